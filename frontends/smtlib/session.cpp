// The command loop, and the commands that change the assertion stack.
#include "frontends/smtlib/session.hpp"

#include <algorithm>
#include <iostream>
#include <set>

#include "frontends/formula_text.hpp"
#include "frontends/smtlib/term_reader.hpp"

namespace realcert::smtlib {
namespace {

constexpr long kMaxLevels = 999'999;

bool declares_symbol(const std::string& name) {
  return name == "declare-const" || name == "declare-fun" || name == "define-const" ||
         name == "define-fun";
}

bool may_assert(const std::string& name) {
  return name.starts_with("assert") || name.ends_with("-rec");
}

bool is_check(const std::string& name) {
  return name == "check-sat" || name == "check-sat-assuming";
}

bool is_elimination(const std::string& name) { return name == "get-qe" || name == "apply"; }

bool shapes_problem(const std::string& name, const SExpr& command) {
  if (name == "set-option")
    return command.items.size() > 1 && command.items[1].is(":global-declarations");
  return !name.starts_with("get-") && name != "apply" && name != "echo" && name != "set-info";
}

/// Whether a tactic in z3's notation eliminates quantifiers, alone or in a sequence.
bool has_qe(const SExpr& tactic) {
  return tactic.is("qe") || tactic.is("qe2") || tactic.is("qe_rec") ||
         std::ranges::any_of(tactic.items, has_qe);
}

/// Empty if the expression is no command.
std::string name_of(const SExpr* command) {
  const bool named = command != nullptr && !command->items.empty() &&
                     command->items[0].kind == SExpr::Kind::kPlain;
  const auto fits = [](char c) { return (c >= 'a' && c <= 'z') || c == '-' || c == '_'; };
  return named && std::ranges::all_of(command->items[0].text, fits) ? command->items[0].text : "";
}

/// Whether a sort's declaration takes a name that has a meaning here.
bool hides_a_name(const SExpr& node, std::size_t name_at) {
  static const std::set<std::string> kExtensions = {"abs",   "^",     "to_real",
                                                    "root<", "root=", "root>"};
  return kExtensions.contains(node.text) || (node.text.starts_with('-') && is_numeral(node)) ||
         (name_at < node.items.size() && node.items[name_at].text == "Real") ||
         std::ranges::any_of(node.items, [](const SExpr& item) { return hides_a_name(item, 0); });
}

/// Whether a command that is not supported may change what the others mean.
bool may_redefine(const std::string& name, const SExpr* command) {
  const bool of_sort = name.starts_with("declare-sort") || name.starts_with("declare-datatype") ||
                       name == "define-sort";
  return name == "include" || (of_sort && hides_a_name(*command, 1));
}

std::string why_no_command(const SExpr& node) {
  const SExpr& word = node.items.empty() ? node : node.items[0];
  if (word.text.find('\0') != std::string::npos)
    return "found a NUL byte; the text must be UTF-8 or UTF-16";
  if (word.text.starts_with('\x1B')) return "found a terminal escape code";
  if (word.kind != SExpr::Kind::kPlain && node.is_list()) return "expected the name of a command";
  return (node.is_list() ? "expected the name of a command, found "
                         : "expected a command in parentheses, found ") +
         show_word(word.text);
}

}  // namespace

bool Session::run(std::istream& in) {
  Reader reader(in);
  bool clean = true;
  while (true) {
    std::optional<SExpr> command;
    evaluated_.clear();
    try {
      command = reader.next();
      if (!command) return clean;
      const bool confirm = option_is_set(":print-success");
      const Reply reply = pysmt_ ? execute_for_pysmt(*command, reader.source())
                                 : execute(*command, reader.source());
      const bool resets = name_of(&*command) == "reset";
      if (reply || (resets ? confirm : option_is_set(":print-success"))) {
        const std::string text = reply.value_or("success");
        // pySMT would take the rest of a value's line for the next reply.
        print(json_ ? describe(&*command, text, false) : text,
              !pysmt_ || name_of(&*command) != "get-value");
      }
      if (name_of(&*command) == "exit") return clean;
    } catch (const Error& error) {
      clean = false;
      recover(command ? &*command : nullptr, error);
      print(json_ ? describe(command ? &*command : nullptr, error.what(), true)
                  : "(error " + quote_string(error.what()) + ")");
    }
    if (!out_) return false;
  }
}

Problem Session::read_problem(std::istream& in) {
  Problem problem;
  const auto take = [&] {
    driver_.echo_to_checker("(check-sat)");
    problem.terms = context_.terms();
    for (const Assertion& assertion : context_.assertions())
      problem.assertions.push_back(assertion.term);
  };
  Reader reader(in);
  while (const std::optional<SExpr> command = reader.next()) {
    const std::string name = name_of(&*command);
    if (name == "exit") break;
    if (is_check(name)) {
      if (std::exchange(problem.asked, true) || command->items.size() > 1)
        throw Error(command->position, "expected at most one check-sat, without assumptions");
      take();
    } else if (shapes_problem(name, *command)) {
      execute(*command, reader.source());
      if (!problem.asked) problem.commands += reader.source();
    }
  }
  if (!problem.asked) take();
  return problem;
}

void Session::print(const std::string& text, bool end_line) {
  const auto channel = options_.find(":regular-output-channel");
  std::ostream* out = channel_.is_open() ? &channel_ : &out_;
  if (channel != options_.end() && channel->second == "\"stderr\"") out = &std::cerr;
  *out << text << (end_line ? "\n" : "") << std::flush;
}

void Session::recover(const SExpr* command, const Error& error) {
  const std::string name = name_of(command);
  const bool unsupported = error.kind == Error::Kind::kUnsupported;
  if ((name.empty() || may_assert(name) || may_redefine(name, command)) &&
      (unsupported || !interactive_)) {
    context_.spoil(std::string("an assertion could not be read: ") + error.what());
    last_.reset();
  }
  if (is_check(name)) last_.reset();
  if (is_check(name) || is_elimination(name)) driver_.give_up(error.what());
  if (declares_symbol(name)) {
    const bool named = command->items.size() > 1 && command->items[1].is_symbol();
    if (named && (unsupported || !interactive_) &&
        context_.find(command->items[1].text) == nullptr) {
      context_.define(command->items[1].text, {});
    }
  } else if (unsupported &&
             (name.starts_with("declare") || name.starts_with("define") || name == "set-logic")) {
    context_.note_unknown_names();
  }
}

Session::Reply Session::execute(const SExpr& command, const std::string& source) {
  using Handler = Reply (Session::*)(const SExpr&);
  static const std::map<std::string, Handler> kChanging = {
      {"declare-const", &Session::declare},  {"declare-fun", &Session::declare},
      {"define-const", &Session::declare},   {"define-fun", &Session::declare},
      {"assert", &Session::assert_term},     {"push", &Session::change_scope},
      {"pop", &Session::change_scope},       {"reset", &Session::reset},
      {"reset-assertions", &Session::reset}, {"set-option", &Session::set_option}};
  static const std::map<std::string, Handler> kAsking = {
      {"set-logic", &Session::set_logic},      {"get-option", &Session::get_option},
      {"get-info", &Session::get_info},        {"get-value", &Session::get_value},
      {"get-unsat-core", &Session::get_core},  {"get-unsat-assumptions", &Session::get_core},
      {"get-model", &Session::get_other},      {"get-proof", &Session::get_other},
      {"get-assertions", &Session::get_other}, {"get-assignment", &Session::get_other}};

  const std::string name = name_of(&command);
  if (name.empty()) throw Error(command.position, why_no_command(command));
  if (const auto it = kChanging.find(name); it != kChanging.end()) {
    Reply reply = (this->*it->second)(command);
    driver_.echo_to_checker(source);
    return reply;
  }
  if (const auto it = kAsking.find(name); it != kAsking.end()) {
    try {
      return (this->*it->second)(command);
    } catch (const LimitExceeded& limit) {
      last_.reset();
      throw Error(command.position, limit.what());
    }
  }
  if (is_check(name)) return check_sat(command, source);
  if (is_elimination(name)) return eliminate(command, source);
  if (name == "echo") {
    command.expect_size(2, "(echo STRING)");
    return command.items[1].to_string();
  }
  if (name == "exit") command.expect_size(1, "(exit)");
  if (name == "exit" || name == "set-info") return std::nullopt;
  throw Error(command.items[0].position, "the command '" + name + "' is not supported",
              Error::Kind::kUnsupported);
}

Session::Reply Session::declare(const SExpr& command) {
  const std::string& what = command.items[0].text;
  const bool has_list = what.ends_with("-fun");
  const bool has_body = what.starts_with("define");
  const std::size_t sort_at = has_list ? 3 : 2;
  command.expect_size(
      sort_at + (has_body ? 2 : 1),
      "(" + what + " NAME" + (has_list ? " (...)" : "") + " SORT" + (has_body ? " TERM)" : ")"));
  const SExpr& name = command.items[1];
  context_.check_fresh(name);

  TermReader reader(context_);
  Symbol symbol{has_body ? Symbol::Kind::kDefinition : Symbol::Kind::kConstant, {}, {}, 0};
  if (has_list) {
    const SExpr& list = command.items[2];
    if (!list.is_list()) throw Error(list.position, "expected a list of parameters");
    if (!has_body && !list.items.empty()) {
      throw Error(
          name.position,
          "'" + name.text +
              "' is a function with arguments, and uninterpreted functions are not supported",
          Error::Kind::kUnsupported);
    }
    for (const SExpr& parameter : list.items)
      symbol.parameters.push_back(reader.add_parameter(parameter));
  }
  const Sort sort = read_sort(command.items[sort_at]);
  symbol.body = has_body ? reader.read(command.items[sort_at + 1], sort)
                         : context_.terms().constant(name.text, sort);
  reader.check_fresh(name);
  reader.commit();
  context_.define(name.text, std::move(symbol));
  return std::nullopt;
}

Session::Reply Session::assert_term(const SExpr& command) {
  command.expect_size(2, "(assert TERM)");
  TermReader reader(context_);
  Assertion assertion{reader.read(command.items[1], Sort::kBool), {}, ""};
  if (option_is_set(":produce-assertions")) assertion.text = command.items[1].to_string();
  for (const auto& [name, term] : reader.labels()) {
    if (term == assertion.term) assertion.labels.push_back(name);
  }
  reader.commit();
  context_.add(std::move(assertion));
  last_.reset();
  return std::nullopt;
}

Session::Reply Session::change_scope(const SExpr& command) {
  const bool push = command.items[0].is("push");
  if (command.items.size() > 1) command.expect_size(2, push ? "(push NUMERAL)" : "(pop NUMERAL)");
  const std::optional<Rational> levels =
      command.items.size() == 1 ? Rational(1) : read_numeral(command.items[1]);
  if (!levels || !levels->is_integer() || levels->sign() < 0)
    throw Error(command.items[1].position, "expected a number of levels");
  if (push && *levels > kMaxLevels - static_cast<long>(context_.depth()))
    throw Error(command.position, "the pushed levels must stay below a million");
  if (!push && *levels > static_cast<long>(context_.depth())) {
    throw Error(command.position, "cannot pop " + levels->to_string() + " of " +
                                      std::to_string(context_.depth()) + " pushed levels");
  }
  for (long i = levels->numerator().to_long().value(); i > 0; --i)
    push ? context_.push() : context_.pop();
  last_.reset();
  return std::nullopt;
}

Session::Reply Session::reset(const SExpr& command) {
  command.expect_size(1, "(" + command.items[0].text + ")");
  last_.reset();
  context_.reset_assertions();
  if (command.items[0].is("reset")) {
    context_ = Context();
    options_.clear();
    channel_.close();
    timeout_.reset();
  }
  return std::nullopt;
}

Session::Reply Session::check_sat(const SExpr& command, const std::string& source) {
  const bool assuming = command.items[0].is("check-sat-assuming");
  command.expect_size(assuming ? 2 : 1,
                      assuming ? "(check-sat-assuming (TERM ...))" : "(check-sat)");
  if (assuming && !command.items[1].is_list())
    throw Error(command.items[1].position, "expected a list of assumptions");

  std::vector<TermId> assertions;
  for (const Assertion& assertion : context_.assertions()) assertions.push_back(assertion.term);
  LastCheck check;
  TermReader reader(context_);
  for (std::size_t i = 0; assuming && i < command.items[1].items.size(); ++i) {
    assertions.push_back(reader.read(command.items[1].items[i], Sort::kBool));
    check.assumptions.push_back(command.items[1].items[i].to_string());
  }
  reader.commit();
  last_.reset();
  driver_.echo_to_checker(source);
  check.result = context_.spoilt().empty() ? driver_.decide(context_.terms(), assertions, timeout_)
                                           : driver_.give_up(context_.spoilt());
  return std::string(realcert::name_of(last_.emplace(std::move(check)).result.answer));
}

Session::Reply Session::eliminate(const SExpr& command, const std::string& source) {
  const bool applies = command.items[0].is("apply");
  command.expect_size(2, applies ? "(apply qe)" : "(get-qe TERM)");
  std::vector<TermId> formulas;
  if (applies) {
    if (!has_qe(command.items[1]))
      throw Error(command.items[1].position, "the only tactic is qe", Error::Kind::kUnsupported);
    for (const Assertion& assertion : context_.assertions()) formulas.push_back(assertion.term);
  } else {
    TermReader reader(context_);
    formulas.push_back(reader.read(command.items[1], Sort::kBool));
    reader.commit();
  }
  driver_.echo_to_checker(source);
  const Result result = applies && !context_.spoilt().empty()
                            ? driver_.give_up(context_.spoilt())
                            : driver_.eliminate(context_.terms(), formulas, {}, timeout_);
  if (!result.attempt) return "unknown";
  const std::string text = print_formula(result.attempt->terms(),
                                         result.attempt->equivalence()->formula, Format::kSmtlib);
  return applies ? "(goals\n(goal\n  " + text + "\n  :precision precise :depth 1)\n)" : text;
}

}  // namespace realcert::smtlib
