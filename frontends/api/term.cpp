#include <algorithm>
#include <ostream>

#include "frontends/api/calls.hpp"
#include "frontends/api/nodes.hpp"
#include "frontends/driver/large_stack.hpp"
#include "frontends/infix/parser.hpp"
#include "frontends/smtlib/term_reader.hpp"
#include "frontends/text/formula_text.hpp"

namespace realcert::api {
namespace {

using namespace detail;
using enum Operator;

Term make(Operator op, Sort sort, const std::vector<Term>& arguments, std::string text = "",
          bool is_integer = false) {
  const auto node = std::make_shared<Node>();
  node->op = op;
  node->sort = sort;
  node->is_integer = is_integer;
  node->text = std::move(text);
  for (const Term& argument : arguments) {
    node->arguments.push_back(Access::node(argument));
    node->height = std::max(node->height, node->arguments.back()->height);
  }
  return Access::make<Term>(std::shared_ptr<const Node>(node));
}

/// For an operator whose arguments are all of one sort.
Term apply(Operator op, Sort sort, const std::vector<Term>& arguments) {
  for (const Term& argument : arguments)
    expect_sort(argument, sort, op == kDivideTotal ? "/" : name_of(op));
  return make(op, role_of(op) == Role::kRealFunction ? Sort::kReal : Sort::kBool, arguments);
}

/// A variable, or with arguments the value of a function.
Term named(const std::string& name, Sort sort, bool is_integer, std::vector<Term> arguments = {}) {
  if (name.empty() || name.find('|') != std::string::npos)
    throw Error("the name '" + name + "' is empty or has a bar in it");
  for (Term& argument : arguments) {
    if (argument.is_formula()) argument = ite(argument, 1, 0);
  }
  return make(arguments.empty() ? kConstant : kApply, sort, arguments, name, is_integer);
}

void expect_integers(const std::vector<Term>& terms, const std::string& operation) {
  prepare_thread();
  TermTable table;
  for (const TermId id : lower(terms, table)) {
    if (!table[id].is_integer) throw Error(operation + " takes integer terms; to_int rounds down");
  }
}

/// The bound variables get names that are neither free anywhere nor bound in the body.
Term quantify(Operator op, const std::vector<Term>& variables, const Term& body) {
  expect_sort(body, Sort::kBool, name_of(op));
  if (variables.empty()) return body;
  prepare_thread();
  TermTable table;
  TermTable::Renaming renaming;
  std::vector<TermId> arguments;
  const std::string suffix = "|" + std::to_string(Access::node(body)->height + 1);
  for (const Term& term : variables) {
    const Node& node = *Access::node(term);
    if (node.op != kConstant) throw Error(std::string(name_of(op)) + " binds only variables");
    const TermId bound = table.constant(node.text + suffix, node.sort, node.is_integer);
    if (renaming.emplace(lower(term, table), bound).second) arguments.push_back(bound);
  }
  arguments.push_back(table.import(table, lower(body, table), renaming));
  return lift(table, table.apply(op, std::move(arguments)));
}

/// The constants whose name a constant of the other sort has too. No others can be confused, since
/// a quantifier binds every variable of its name and sort.
std::vector<TermId> namesakes(const TermTable& table) {
  std::map<std::string, std::set<std::pair<Sort, bool>>> sorts;
  std::vector<TermId> constants;
  for (std::size_t i = 0; i < table.size(); ++i) {
    const realcert::Term& term = table[TermId(i)];
    if (term.op != kConstant) continue;
    sorts[written_name(term)].emplace(term.sort, term.is_integer);
    constants.emplace_back(i);
  }
  std::erase_if(constants, [&](TermId id) {
    const std::string name = written_name(table[id]);
    return sorts.at(name).size() == 1 && name.find('#') == std::string::npos;
  });
  return constants;
}

Term read(const std::string& text, Sort sort) {
  std::optional<Term> result;
  try {
    on_large_stack([&] {
      prepare_thread();
      TermTable table;
      const TermId id =
          sort == Sort::kBool ? infix::parse_formula(text, table) : infix::parse_term(text, table);
      result = lift(table, id);
    });
  } catch (const infix::SyntaxError& error) {
    throw Error(error.show(text));
  }
  return result.value();
}

}  // namespace

Term Term::whole(const std::string& digits) { return make(kNumber, Sort::kReal, {}, digits); }

bool Term::is_formula() const { return node_->sort == Sort::kBool; }

std::string Term::to_string() const {
  prepare_thread();
  TermTable table;
  const TermId id = lower(*this, table);
  return print_formula(ConstantNames(table, namesakes(table)), id, Format::kInfix);
}

std::ostream& operator<<(std::ostream& out, const Term& term) { return out << term.to_string(); }

Term real(const std::string& name) { return named(name, Sort::kReal, false); }
Term integer(const std::string& name) { return named(name, Sort::kReal, true); }
Term boolean(const std::string& name) { return named(name, Sort::kBool, false); }
Term truth(bool value) { return make(value ? kTrue : kFalse, Sort::kBool, {}); }

Term number(const std::string& text) {
  prepare_thread();
  const std::optional<Rational> value =
      text.size() > kMaxDigits ? std::nullopt : smtlib::read_rational(text);
  if (!value) throw Error("'" + text.substr(0, 40) + "' is not a number such as -12, 0.1 or 22/7");
  return make(kNumber, Sort::kReal, {}, value->to_string());
}

Term parse(const std::string& formula) { return read(formula, Sort::kBool); }
Term parse_term(const std::string& term) { return read(term, Sort::kReal); }

Term operator-(const Term& a) { return apply(kSubtract, Sort::kReal, {a}); }
Term operator+(const Term& a, const Term& b) { return apply(kAdd, Sort::kReal, {a, b}); }
Term operator-(const Term& a, const Term& b) { return apply(kSubtract, Sort::kReal, {a, b}); }
Term operator*(const Term& a, const Term& b) { return apply(kMultiply, Sort::kReal, {a, b}); }
Term operator/(const Term& a, const Term& b) { return apply(kDivideTotal, Sort::kReal, {a, b}); }
Term abs(const Term& a) { return apply(kAbs, Sort::kReal, {a}); }
Term sqrt(const Term& a) { return apply(kSqrt, Sort::kReal, {a}); }
Term min(const Term& a, const Term& b) { return apply(kMin, Sort::kReal, {a, b}); }
Term max(const Term& a, const Term& b) { return apply(kMax, Sort::kReal, {a, b}); }

Term pow(const Term& base, int exponent) {
  if (exponent < 0) throw Error("an exponent must not be negative");
  return apply(kPower, Sort::kReal, {base, exponent});
}

Term to_int(const Term& a) { return apply(kFloor, Sort::kReal, {a}); }
Term is_int(const Term& a) { return to_int(a) == a; }

Term div(const Term& a, const Term& b) {
  expect_integers({a, b}, "div");
  return apply(kQuotient, Sort::kReal, {a, b});
}

Term mod(const Term& a, const Term& b) {
  expect_integers({a, b}, "mod");
  return a - b * apply(kQuotient, Sort::kReal, {a, b});
}

Term real_function(const std::string& name, const std::vector<Term>& arguments) {
  return named(name, Sort::kReal, false, arguments);
}

Term integer_function(const std::string& name, const std::vector<Term>& arguments) {
  return named(name, Sort::kReal, true, arguments);
}

Term predicate(const std::string& name, const std::vector<Term>& arguments) {
  return arguments.empty() ? boolean(name) : real_function(name + "?", arguments) > 0;
}

Term ite(const Term& condition, const Term& then, const Term& otherwise) {
  const Sort sort = Access::node(then)->sort;
  expect_sort(condition, Sort::kBool, "the condition of ite");
  expect_sort(otherwise, sort, "the second branch of ite");
  return make(kIte, sort, {condition, then, otherwise});
}

Term operator<(const Term& a, const Term& b) { return apply(kLess, Sort::kReal, {a, b}); }
Term operator<=(const Term& a, const Term& b) { return apply(kLessEqual, Sort::kReal, {a, b}); }
Term operator>(const Term& a, const Term& b) { return apply(kGreater, Sort::kReal, {a, b}); }
Term operator>=(const Term& a, const Term& b) { return apply(kGreaterEqual, Sort::kReal, {a, b}); }
Term operator==(const Term& a, const Term& b) {
  return apply(kEqual, Access::node(a)->sort, {a, b});
}
Term operator!=(const Term& a, const Term& b) { return !(a == b); }

Term operator!(const Term& a) { return apply(kNot, Sort::kBool, {a}); }
Term operator&&(const Term& a, const Term& b) { return apply(kAnd, Sort::kBool, {a, b}); }
Term operator||(const Term& a, const Term& b) { return apply(kOr, Sort::kBool, {a, b}); }
Term implies(const Term& a, const Term& b) { return apply(kImplies, Sort::kBool, {a, b}); }

Term exists(const std::vector<Term>& variables, const Term& body) {
  return quantify(kExists, variables, body);
}

Term forall(const std::vector<Term>& variables, const Term& body) {
  return quantify(kForall, variables, body);
}

}  // namespace realcert::api
