#include "certs/checker/script.hpp"

#include <algorithm>
#include <sstream>

namespace realcert::checker {
namespace {

/// What a command can change, and so what its failure takes away.
enum class Reach { kNothing, kQuery, kAssertion, kFunction, kSort, kDatatype, kRecursion, kAll };

std::map<std::string, Reach> known_commands() {
  const std::vector<std::pair<Reach, const char*>> lists = {
      {Reach::kNothing,
       "display echo eval get-assertions get-assignment get-consequences get-difficulty get-info "
       "get-learned-literals get-model get-objectives get-option get-proof get-proof-graph "
       "get-qe-disjunct get-timeout-core get-unsat-assumptions get-unsat-core get-value help "
       "help-tactic labels maximize minimize model-del set-info set-logic set-option simplify"},
      {Reach::kQuery, "check-sat check-sat-assuming check-sat-using apply get-qe"},
      {Reach::kAssertion, "assert assert-not assert-soft"},
      {Reach::kFunction, "declare-const declare-fun define-const define-fun model-add"},
      {Reach::kSort, "declare-sort declare-sort-parameter define-sort"},
      {Reach::kDatatype, "declare-datatype declare-datatypes"},
      {Reach::kRecursion, "define-fun-rec define-funs-rec"}};
  std::map<std::string, Reach> commands;
  for (const auto& [reach, list] : lists) {
    std::istringstream names(list);
    for (std::string name; names >> name;) commands[name] = reach;
  }
  return commands;
}

/// Empty if the expression starts with no plain word.
std::string name_of(const SExpr& command) {
  return !command.items.empty() && command[0].kind == SExpr::Kind::kPlain ? command[0].text : "";
}

bool sets_global_declarations(const SExpr& command) {
  return name_of(command) == "set-option" && command.items.size() > 1 &&
         (command[1].is(":global-declarations") || command[1].is(":global-decls"));
}

Reach reach_of(const SExpr& command) {
  static const std::map<std::string, Reach> kCommands = known_commands();
  const auto it = kCommands.find(name_of(command));
  if (it == kCommands.end() || sets_global_declarations(command)) return Reach::kAll;
  const bool needs_name = it->second == Reach::kFunction || it->second == Reach::kSort;
  const bool has_name = command.items.size() > 1 && command[1].is_symbol();
  return needs_name && !has_name ? Reach::kAll : it->second;
}

/// The expression and all that is inside it.
std::vector<const SExpr*> parts_of(const SExpr& root) {
  std::vector<const SExpr*> parts{&root};
  for (std::size_t i = 0; i < parts.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
    const SExpr& part = *parts[i];
    parts.insert(parts.end(), part.items.begin(), part.items.end());
  }
  return parts;
}

void refuse_labels(const std::deque<SExpr>& nodes, Symbols& symbols) {
  for (const SExpr& node : nodes) {
    for (std::size_t i = 2; i < node.items.size(); ++i) {
      if (node[0].is("!") && node[i - 1].is(":named") && node[i].is_symbol())
        symbols.refuse(node[i].text);
    }
  }
}

/// Any symbol in it may be a constructor or a selector, and any that starts a list may be a sort.
void refuse_datatype(const SExpr& command, Symbols& symbols) {
  for (const SExpr* part : parts_of(command)) {
    if (part->is_symbol()) symbols.refuse(part->text);
    const std::size_t first = part == &command ? 1 : 0;
    if (first < part->items.size() && (*part)[first].is_symbol())
      symbols.refuse(Symbols::sort_key((*part)[first].text));
  }
}

}  // namespace

Problem read_problem(Terms& terms, const std::string& text) {
  Script script(terms);
  return {script.read(text), script.in_force("")};
}

std::vector<Query> Script::read(const std::string& text) {
  std::vector<Query> queries;
  for (std::size_t position = 0;;) {
    const std::size_t start = position;
    const auto count_lines = [&] {
      const std::string_view part = std::string_view(text).substr(start, position - start);
      line_ += static_cast<std::size_t>(std::ranges::count(part, '\n'));
    };
    std::deque<SExpr> nodes;
    const SExpr* command = nullptr;
    try {
      command = read_sexpr(text, position, nodes);
    } catch (const Unreadable& error) {
      count_lines();
      state_.fault = "line " + std::to_string(line_) + ": " + error.what();
      throw Unreadable(state_.fault);
    }
    count_lines();
    if (command == nullptr || (name_of(*command) == "exit" && command->items.size() == 1))
      return queries;
    run(*command, nodes, queries);
  }
}

Query Script::in_force(const std::string& command) const {
  const std::string& fault = state_.fault.empty() ? state_.scopes.back().fault : state_.fault;
  return {command,        line_, state_.assertions, false, fault, state_.scopes.back().objectives,
          state_.priority};
}

void Script::run(const SExpr& command, const std::deque<SExpr>& nodes,
                 std::vector<Query>& queries) {
  note_objective(command);
  if (reach_of(command) == Reach::kNothing) return refuse_labels(nodes, state_.symbols);
  if (!sets_global_declarations(command)) state_.started = true;
  try {
    carry_out(command, queries);
  } catch (const Unreadable& error) {
    fail(command, "the command that ends on line " + std::to_string(line_) + ": " + error.what(),
         queries);
    refuse_labels(nodes, state_.symbols);
  }
}

// An objective changes no question of satisfiability, so one that is unreadable spoils none.
void Script::note_objective(const SExpr& command) try {
  const std::string name = name_of(command);
  if (name == "set-option" && command[1].is(":opt.priority")) state_.priority = command[2].text;
  if (name != "minimize" && name != "maximize") return;
  Claim& objective = state_.scopes.back().objectives.emplace_back(name, std::vector<TermId>());
  objective.second.push_back(TermReader(terms_, state_.symbols).term(command[1]));
} catch (const Unreadable&) {
  return;
}

/// Changes nothing if it throws.
void Script::carry_out(const SExpr& command, std::vector<Query>& queries) {
  const std::string name = name_of(command);
  const std::size_t size = command.items.size();
  TermReader reader(terms_, state_.symbols);
  if (name == "assert" && size == 2) {
    state_.assertions.push_back(reader.formula(command[1]));
  } else if (reach_of(command) == Reach::kQuery) {
    queries.push_back(ask(command, reader));
  } else if (name == "model-add") {
    // To z3, this declares the name if it is new.
    expect(state_.symbols.find(command[1].symbol()) != nullptr, "the name is not declared");
  } else if (reach_of(command) == Reach::kFunction) {
    declare(command, reader);
  } else if (name == "define-sort") {
    define_sort(command, reader);
  } else if (name == "push" || name == "pop") {
    change_scope(command);
  } else if (name == "reset-assertions" && size == 1) {
    while (!state_.scopes.empty()) pop();
    state_.scopes.emplace_back();
  } else if (name == "reset" && size == 1) {
    state_ = {};
  } else if (sets_global_declarations(command)) {
    set_global_declarations(command);
  } else {
    const std::string& word = (size == 0 ? command : command[0]).text;
    throw Unreadable("'" + word.substr(0, 50) + "' is unknown, unsupported or malformed");
  }
  for (const auto& [label, term] : reader.labels()) state_.symbols.add(label, {{}, term});
}

void Script::fail(const SExpr& command, const std::string& fault, std::vector<Query>& queries) {
  const auto note = [&](std::string& earliest) {
    if (earliest.empty()) earliest = fault;
  };
  switch (reach_of(command)) {
    case Reach::kQuery: return queries.push_back({command[0].text, line_, {}, false, fault});
    case Reach::kAssertion: return note(state_.scopes.back().fault);
    case Reach::kFunction: return state_.symbols.refuse(command[1].text);
    case Reach::kSort: return state_.symbols.refuse(Symbols::sort_key(command[1].text));
    case Reach::kDatatype: return refuse_datatype(command, state_.symbols);
    case Reach::kRecursion:
      // It declares its functions, and asserts their equations for as long as they live.
      for (const SExpr* part : parts_of(command.items.size() > 1 ? command[1] : command)) {
        if (part->is_symbol()) state_.symbols.refuse(part->text);
      }
      return note(state_.global_declarations ? state_.fault : state_.scopes.back().fault);
    default: return note(state_.fault);
  }
}

Query Script::ask(const SExpr& command, TermReader& reader) const {
  const std::string& name = command[0].text;
  const std::size_t size = command.items.size();
  expect(name == "check-sat" || size == 2 || (name == "check-sat-using" && size > 2),
         "the command is malformed");
  if (name == "get-qe") return {name, line_, {reader.formula(command[1])}, false, state_.fault};
  std::vector<const SExpr*> assumptions;
  if (name == "check-sat") assumptions.assign(command.items.begin() + 1, command.items.end());
  if (name == "check-sat-assuming") {
    expect(command[1].kind == SExpr::Kind::kList, "the command is malformed");
    assumptions = command[1].items;
  }
  Query query = in_force(name);
  query.has_assumptions = !assumptions.empty();
  for (const SExpr* assumption : assumptions)
    query.assertions.push_back(reader.formula(*assumption));
  return query;
}

void Script::declare(const SExpr& command, TermReader& reader) {
  const std::string& name = command[1].symbol();
  const bool has_list = command[0].text.ends_with("-fun");
  const bool has_body = command[0].text.starts_with("define");
  const std::size_t sort_at = has_list ? 3 : 2;
  expect(command.items.size() == sort_at + (has_body ? 2 : 1) &&
             (!has_list || command[2].kind == SExpr::Kind::kList),
         "the command is malformed");
  const TermId sort = reader.sort(command[sort_at]);
  Symbol symbol;
  for (std::size_t i = 0; has_list && i < command[2].items.size(); ++i) {
    const SExpr& parameter = command[2][i];
    expect(!has_body || parameter.items.size() == 2, "a parameter is malformed");
    symbol.parameters.push_back(
        has_body ? reader.add_parameter(parameter[0].symbol(), reader.sort(parameter[1]))
                 : reader.add_parameter("|" + std::to_string(i) + "|", reader.sort(parameter)));
  }
  symbol.is_declared_constant = !has_body && symbol.parameters.empty();
  TermId body = has_body ? reader.term(command[sort_at + 1]) : terms_.constant_like(name, sort);
  if (!has_body && !symbol.parameters.empty())
    body = reader.uninterpreted(name, sort, symbol.parameters);
  expect(terms_[body].fits(terms_[sort]), "a definition has the wrong sort");
  const Symbol* known = state_.symbols.find(name);
  if (symbol.is_declared_constant && known != nullptr && known->is_declared_constant &&
      known->body == body)
    return;
  state_.symbols.expect_fresh(name);
  expect(!reader.labels().contains(name), "a function has the name of one of its terms");
  symbol.body = body;
  state_.symbols.add(name, std::move(symbol));
}

void Script::define_sort(const SExpr& command, TermReader& reader) {
  const std::string name = Symbols::sort_key(command[1].symbol());
  expect(command.items.size() == 4 && command[2].kind == SExpr::Kind::kList,
         "the command is malformed");
  Symbol symbol;
  for (const SExpr* parameter : command[2].items)
    symbol.parameters.push_back(
        reader.add_parameter(Symbols::sort_key(parameter->symbol()), reader.real_sort()));
  symbol.body = reader.sort(command[3]);
  state_.symbols.expect_fresh(name);
  state_.symbols.add(name, std::move(symbol));
}

void Script::change_scope(const SExpr& command) {
  std::vector<Scope>& scopes = state_.scopes;
  const bool pushes = command[0].is("push");
  const std::size_t most = pushes ? kMaxScopes - scopes.size() : scopes.size() - 1;
  mpq_class levels = 1;
  if (command.items.size() > 1) {
    const std::optional<mpq_class> given = numeral(command[1]);
    expect(command.items.size() == 2 && given &&
               command[1].text.find_first_of("-.") == std::string::npos,
           "the command is malformed");
    levels = given.value();
  }
  expect(levels <= most, "there are too many levels");
  for (; levels > 0; --levels) {
    if (pushes) {
      scopes.push_back({state_.assertions.size(), state_.symbols.mark(), scopes.back().fault,
                        scopes.back().objectives});
    } else {
      pop();
    }
  }
}

void Script::pop() {
  if (!state_.global_declarations) state_.symbols.end_scope(state_.scopes.back().symbols);
  state_.assertions.resize(state_.scopes.back().assertions);
  state_.scopes.pop_back();
}

// Solvers differ on what a late change means.
void Script::set_global_declarations(const SExpr& command) {
  expect(command.items.size() == 3 && (command[2].is("true") || command[2].is("false")),
         "the command is malformed");
  const bool value = command[2].is("true");
  expect(!state_.started || value == state_.global_declarations,
         ":global-declarations changes after the start");
  state_.global_declarations = value;
}

}  // namespace realcert::checker
