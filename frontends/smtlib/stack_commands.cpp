// The commands that change the assertion stack.
#include "frontends/smtlib/session.hpp"
#include "frontends/smtlib/term_reader.hpp"
#include "kernel/logic/abbreviations.hpp"

namespace realcert::smtlib {

constexpr long kMaxLevels = 999'999;

Session::Reply Session::declare(const SExpr& command) {
  const std::string& what = command.items[0].text;
  const bool has_list = what.ends_with("-fun");
  const bool has_body = what.starts_with("define");
  const std::size_t sort_at = has_list ? 3 : 2;
  command.expect_size(
      sort_at + (has_body ? 2 : 1),
      "(" + what + " NAME" + (has_list ? " (...)" : "") + " SORT" + (has_body ? " TERM)" : ")"));
  const SExpr& name = command.items[1];
  if (has_body) stack_.check_fresh(name, name.symbol());

  TermReader reader(stack_);
  Symbol symbol{has_body ? Symbol::Kind::kDefinition : Symbol::Kind::kConstant, {}, {}};
  if (has_list) {
    const SExpr& list = command.items[2];
    if (!list.is_list()) throw Error(list.position, "expected a list of parameters");
    for (const SExpr& parameter : list.items) {
      if (has_body) parameter.expect_size(2, "(NAME SORT)");
      const SExpr& own = has_body ? parameter.items[0] : parameter;
      const std::string key =
          has_body ? own.symbol() : "|" + std::to_string(symbol.parameters.size()) + "|";
      const TermId sort = reader.term_of_sort(has_body ? parameter.items[1] : parameter);
      symbol.parameters.push_back(reader.add_parameter(own, key, sort));
    }
  }
  TermTable& terms = stack_.terms();
  const TermId sort = reader.term_of_sort(command.items[sort_at]);
  symbol.is_real = terms[sort].sort == Sort::kReal && !terms[sort].is_integer;
  if (has_body) {
    symbol.body = reader.read_like(command.items[sort_at + 1], sort);
  } else if (symbol.parameters.empty()) {
    symbol.body = terms.constant_like(name.symbol(), sort);
  } else {
    symbol.kind = Symbol::Kind::kFunction;
    symbol.body = uninterpreted(terms, name.symbol(), sort, symbol.parameters);
  }
  const Symbol* known = stack_.find(name.text);
  if (known != nullptr && known->kind == Symbol::Kind::kConstant && known->body == symbol.body)
    throw Error(name.position, "'" + name.text + "' is already declared", Error::Kind::kRepetition);
  reader.check_fresh(name);
  reader.commit();
  stack_.define(name.text, std::move(symbol));
  return std::nullopt;
}

Session::Reply Session::define_sort(const SExpr& command) {
  command.expect_size(4, "(define-sort NAME (NAME ...) SORT)");
  const std::string key = sort_key(command.items[1].symbol());
  stack_.check_fresh(command.items[1], key);
  const SExpr& list = command.items[2];
  if (!list.is_list()) throw Error(list.position, "expected a list of parameters");
  TermReader reader(stack_);
  Symbol symbol{Symbol::Kind::kSort, {}, {}};
  for (const SExpr& own : list.items)
    symbol.parameters.push_back(
        reader.add_parameter(own, sort_key(own.symbol()), reader.real_sort()));
  symbol.body = reader.term_of_sort(command.items[3]);
  stack_.define(key, std::move(symbol));
  return std::nullopt;
}

// z3 prints this after a check, as a note of how to complete its own models. It takes a name that
// is new as declared.
Session::Reply Session::add_to_model(const SExpr& command) {
  if (command.items.size() < 2) throw Error(command.position, "expected (model-add NAME ...)");
  const std::string& name = command.items[1].symbol();
  if (stack_.find(name) == nullptr) stack_.refuse(name);
  return std::nullopt;
}

Session::Reply Session::assert_term(const SExpr& command) {
  command.expect_size(2, "(assert TERM)");
  TermReader reader(stack_);
  Assertion assertion{reader.read(command.items[1], Sort::kBool), {}, ""};
  if (options_.is_set(":produce-assertions")) assertion.text = command.items[1].to_string();
  for (const auto& [name, term] : reader.labels()) {
    if (term == assertion.term) assertion.labels.push_back(name);
  }
  const std::vector<SExpr>& parts = command.items[1].items;
  assertion.is_optional =
      stack_.total_functions && parts.size() == 3 && parts[0].is("!") && parts[2].is(":optional");
  reader.commit();
  stack_.add(std::move(assertion));
  last_.reset();
  return std::nullopt;
}

Session::Reply Session::change_scope(const SExpr& command) {
  const bool push = command.items[0].is("push");
  if (command.items.size() > 1) command.expect_size(2, push ? "(push NUMERAL)" : "(pop NUMERAL)");
  const std::optional<Rational> levels =
      command.items.size() == 1 ? Rational(1) : read_numeral(command.items[1]);
  if (!levels || command.items.back().text.find_first_of("-.") != std::string::npos)
    throw Error(command.items[1].position, "expected a number of levels");
  if (push && *levels > kMaxLevels - static_cast<long>(stack_.depth()))
    throw Error(command.position, "the pushed levels must stay below a million");
  if (!push && *levels > static_cast<long>(stack_.depth())) {
    throw Error(command.position, "cannot pop " + levels->to_string() + " of " +
                                      std::to_string(stack_.depth()) + " pushed levels");
  }
  for (long i = levels->numerator().to_long().value(); i > 0; --i) {
    if (push) {
      stack_.push();
    } else {
      stack_.pop();
    }
  }
  last_.reset();
  return std::nullopt;
}

Session::Reply Session::reset(const SExpr& command) {
  command.expect_size(1, "(" + command.items[0].text + ")");
  last_.reset();
  stack_.reset_assertions();
  if (command.items[0].is("reset")) {
    stack_ = AssertionStack(at_terminal_);
    options_.reset();
    channel_.close();
  }
  return std::nullopt;
}

}  // namespace realcert::smtlib
