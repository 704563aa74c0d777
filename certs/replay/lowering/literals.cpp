#include "certs/replay/lowering/literals.hpp"

#include <algorithm>

#include "certs/checker/meaning.hpp"
#include "certs/replay/calculus/univariate.hpp"

namespace realcert::replay {
namespace {

using checker::kTrue;
using Kind = checker::Atom::Kind;

checker::Polynomial for_checker(const Integer& number) {
  return checker::Polynomial(mpz_class(number.to_string()));
}

}  // namespace

Expr Literals::variable(checker::TermId id) {
  Expr& known = variables_[id];
  const checker::Term& term = terms_[id];
  if (!known)
    known =
        signs_.table().variable(term.is_constant() ? term.text.substr(0, term.text.find('|')) : "t",
                                term.is_formula ? Op::kBool : Op::kReal);
  return known;
}

Expr Literals::function(checker::TermId id) {
  const checker::Term& term = terms_[id];
  if (term.op == "/") return by_zero();
  if (term.op == "^") return power(id).function();
  Expr& known = functions_[checker::unknown_function(terms_, id)];
  const std::size_t bar = term.text.find('|');
  const std::string name =
      bar == std::string::npos ? term.text : term.text.substr(0, bar) + "_by_zero";
  if (!known) known = signs_.table().function(name, term.arguments.size());
  return known;
}

const RationalPower& Literals::power(checker::TermId id) {
  const Rational exponent = rational(mpq_class(terms_[terms_[id].arguments[1]].text));
  return powers_.try_emplace(exponent, signs_.proof(), exponent).first->second;
}

bool Literals::is_law(Expr formula) const {
  return std::ranges::any_of(powers_, [formula](const auto& entry) {
    const RationalPower& own = entry.second;
    return formula == own.law_of(own.function()) || formula == own.law_of(own.other());
  });
}

Polynomial Literals::polynomial(const checker::Polynomial& p) {
  return converted(p, [this](checker::Variable x) { return variable(x); });
}

void Literals::offer(checker::Literal literal, Expr comparison) {
  if (std::abs(literal) != kTrue &&
      comparison->free.size() == meaning_.free_variables(literal).size())
    formulas_.try_emplace(std::abs(literal), literal > 0 ? comparison : ~comparison);
}

Expr Literals::formula(checker::Literal literal) {
  const checker::Literal id = std::abs(literal);
  if (!formulas_.contains(id)) formulas_.emplace(id, formula_of_atom(id));
  return literal > 0 ? formulas_.at(id) : opposite(formulas_.at(id));
}

Expr Literals::formula_of_atom(checker::Literal id) {
  Expressions& table = signs_.table();
  const checker::Atom& atom = meaning_.atom(id);
  std::vector<Expr> inputs;
  inputs.reserve(atom.inputs.size());
  for (const checker::Literal input : atom.inputs) inputs.push_back(formula(input));
  std::vector<Expr> bound;
  bound.reserve(atom.bound.size());
  for (const checker::TermId x : atom.bound) bound.push_back(variable(x));
  switch (atom.kind) {
    case Kind::kConstant: return variable(atom.variable);
    case Kind::kAnd: return table.conjunction(inputs);
    case Kind::kIte: return table.make(Op::kIf, inputs);
    case Kind::kExists: return quantify(Op::kExists, bound, inputs[0]);
    case Kind::kRoot: return in_signs(id) == id ? indexed_root(atom) : formula(in_signs(id));
    case Kind::kBetween: return between(atom);
    case Kind::kSign: break;
  }
  return replay::has_sign(table.polynomial(polynomial(facts_[atom.polynomial])), atom.sign);
}

Expr Literals::by_zero() {
  if (!by_zero_) by_zero_ = signs_.table().function("by_zero", 1);
  return by_zero_;
}

Expr Literals::link_to_function(checker::TermId id) {
  const auto operand = [&](std::size_t i) {
    const auto& [numerator, denominator] = meaning_.fraction(terms_[id].arguments[i]);
    return signs_.table().polynomial(Value(polynomial(numerator), 1 / rational(denominator)));
  };
  const Expr where = terms_[id].op == "/" ? is_zero(operand(1)) : power(id).unspecified(operand(0));
  return make(Op::kImplies, where, equal(variable(id), applied(function(id), {operand(0)})));
}

std::vector<Expr> Literals::links_to_function(const checker::Atom& quantifier) {
  std::vector<Expr> links;
  for (const checker::TermId x : quantifier.bound) {
    if (is_unspecified(x)) links.push_back(link_to_function(x));
  }
  return links;
}

// The upper literal, but with the values that the function gives.
Expr Literals::between(const checker::Atom& atom) {
  const checker::Atom& upper = meaning_.atom(atom.inputs[1]);
  std::vector<Expr> bound;
  bound.reserve(upper.bound.size());
  for (const checker::TermId x : upper.bound) bound.push_back(variable(x));
  std::vector<Expr> parts = links_to_function(upper);
  parts.push_back(formula(upper.inputs[0]));
  return quantify(Op::kExists, bound, signs_.table().conjunction(parts));
}

// There are so many roots in increasing order, with no other below the last.
Expr Literals::indexed_root(const checker::Atom& atom) {
  Expressions& table = signs_.table();
  const Expr x = variable(atom.variable);
  const Op strict = atom.sign < 0 ? Op::kLess : Op::kGreater;
  const Op relation = atom.sign == 0 ? Op::kEqual : strict;
  if (names_roots_) {
    const Expr f = table.in_unknown(polynomial(facts_[atom.polynomial]), x);
    return table.about_roots(Op::kHasRoot, f, atom.index) &
           make(relation, x, table.about_roots(Op::kRoot, f, atom.index));
  }
  const Expr vanishes = is_zero(table.polynomial(polynomial(facts_[atom.polynomial])));
  const Expr other = table.variable("other");
  std::vector<Expr> roots;
  std::vector<Expr> conditions;
  std::vector<Expr> is_other{substitute(vanishes, {{x, other}})};
  for (std::size_t i = 0; i <= atom.index; ++i) {
    const Expr root = roots.emplace_back(table.variable("root"));
    conditions.push_back(substitute(vanishes, {{x, root}}));
    if (i > 0) conditions.push_back(less(roots[i - 1], root));
    is_other.push_back(i < atom.index ? ~equal(other, root) : less(other, root));
  }
  conditions.push_back(~make(Op::kExists, other, table.conjunction(is_other)));
  conditions.push_back(make(relation, x, roots.back()));
  return quantify(Op::kExists, roots, table.conjunction(conditions));
}

checker::Literal Literals::has_sign(const checker::Polynomial& p, int sign) {
  return meaning_.sign_literal(facts_.intern(p), sign);
}

checker::Literal Literals::any(std::vector<checker::Literal> literals) {
  std::erase(literals, -kTrue);
  if (literals.size() == 1) return literals[0];
  for (checker::Literal& literal : literals) literal = -literal;
  return -meaning_.conjunction(literals);
}

checker::Literal Literals::low_degree_root(const checker::Atom& atom) {
  const checker::Polynomial& p = facts_[atom.polynomial];
  const checker::Polynomial slope = p.derivative(atom.variable);
  std::vector<checker::Polynomial> c = p.coefficients(atom.variable);
  c.resize(3);
  const checker::Polynomial discriminant = c[1] * c[1] - checker::Polynomial(4) * c[2] * c[0];
  const auto all = [this](std::vector<checker::Literal> literals) {
    if (std::ranges::count(literals, -kTrue) > 0) return -kTrue;
    for (checker::Literal& literal : literals) literal = -literal;
    return -any(std::move(literals));
  };
  if (atom.index > 1) return -kTrue;
  // The side on which the root lies, of the point where the slope is zero.
  const int side = atom.index == 0 ? -1 : 1;
  std::vector<checker::Literal> cases;
  for (const int lead : {1, -1}) {
    if (atom.index == 0)
      cases.push_back(
          all({has_sign(c[2], 0), has_sign(c[1], lead), has_sign(p, lead * atom.sign)}));
    checker::Literal place = all({has_sign(p, 0), -has_sign(slope, -lead * side)});
    if (atom.sign == side) place = all({has_sign(p, lead), has_sign(slope, lead * side)});
    if (atom.sign == -side) place = any({has_sign(p, -lead), has_sign(slope, -lead * side)});
    const checker::Literal real =
        side < 0 ? -has_sign(discriminant, -1) : has_sign(discriminant, 1);
    cases.push_back(all({has_sign(c[2], lead), real, place}));
  }
  return any(cases);
}

checker::Literal Literals::univariate_root(const checker::Atom& atom) {
  PolynomialPool& pool = signs_.pool();
  const Variable x = variable(atom.variable)->variable;
  std::vector<PolynomialId> factors;
  for (const Factor& factor :
       pool.factors(pool.intern(polynomial(facts_[atom.polynomial])).primitive))
    factors.push_back(factor.polynomial);
  const std::vector<FactorRoot> roots = sorted_roots(pool, factors, x);
  if (atom.index >= roots.size()) return -kTrue;
  const auto& [factor, value] = roots[atom.index];
  const checker::Polynomial unknown = checker::Polynomial::power_of(atom.variable);
  const auto from = [&](const Rational& end) {
    return for_checker(end.denominator()) * unknown - for_checker(end.numerator());
  };
  if (value.is_rational()) return has_sign(from(value.rational()), atom.sign);
  checker::Polynomial p;
  const std::vector<Polynomial> coefficients = pool[factor].coefficients(x);
  for (auto it = coefficients.rbegin(); it != coefficients.rend(); ++it)
    p = p * unknown + for_checker(it->constant());
  int rising = 1;
  for (std::size_t i = atom.index + 1; i < roots.size(); ++i) {
    if (roots[i].factor == factor) rising = -rising;
  }
  const auto neighbour = [&](std::size_t i) {
    return i < roots.size() ? RealBound{roots[i].value, false} : RealBound();
  };
  const RealBound own{value, false};
  const checker::Literal above =
      has_sign(from(simplest_rational(neighbour(atom.index - 1), own, pool.budget())), 1);
  const checker::Literal below =
      has_sign(from(simplest_rational(own, neighbour(atom.index + 1), pool.budget())), -1);
  const checker::Literal inside =
      meaning_.conjunction({above, below, has_sign(p, rising * atom.sign)});
  return atom.sign == 0 ? inside : any({atom.sign < 0 ? -above : -below, inside});
}

checker::Literal Literals::in_signs(checker::Literal literal) {
  const checker::Atom& atom = meaning_.atom(literal);
  if (atom.kind != Kind::kRoot || names_roots_) return literal;
  const int polarity = literal > 0 ? 1 : -1;
  if (facts_.coefficients(atom.polynomial, atom.variable).size() <= 3)
    return polarity * low_degree_root(atom);
  return facts_.variables(atom.polynomial).size() == 1 ? polarity * univariate_root(atom) : literal;
}

}  // namespace realcert::replay
