#include "kernel/theories/integers.hpp"

#include <algorithm>

#include "kernel/qe/terms.hpp"
#include "kernel/support/tuning.hpp"
#include "kernel/theories/lattice.hpp"

namespace realcert::theories {
namespace {

struct Range {
  std::optional<Rational> lower;
  std::optional<Rational> upper;

  void restrict(const Rational& bound, SignSet signs) {
    if (!contains(signs, -1)) lower = std::max(lower.value_or(bound), bound);
    if (!contains(signs, 1)) upper = std::min(upper.value_or(bound), bound);
  }
};

Integer constant_term(const Polynomial& p) {
  return !p.is_zero() && p.monomial(p.size() - 1).empty() ? p.coefficient(p.size() - 1) : Integer();
}

bool is_in_a_product(const Polynomial& p, Variable x) {
  const std::vector<Polynomial> c = p.coefficients(x);
  return c.size() > 2 || (c.size() == 2 && !c[1].is_constant());
}

/// Without the constant term of the result.
Polynomial composed(const Polynomial& p, Variable x, const Polynomial& value) {
  Polynomial result;
  const std::vector<Polynomial> c = p.coefficients(x);
  for (auto it = c.rbegin(); it != c.rend(); ++it) result = result * value + *it;
  return result - Polynomial(constant_term(result));
}

}  // namespace

bool Integers::is_integer(const Polynomial& p) const {
  return std::ranges::all_of(p.degrees(),
                             [this](const Power& power) { return is_integer(power.variable); });
}

Integers::Comparison Integers::comparison_of(Literal literal) const {
  const Polynomial& p = encoding_.pool()[encoding_.atoms()[literal].polynomial];
  const Integer constant = constant_term(p);
  const Scaled form = encoding_.pool().intern(p - Polynomial(constant));
  return {form.primitive, Rational(-constant, form.content), encoding_.atoms().signs(literal)};
}

void Integers::branch(const Polynomial& form, const Rational& below) {
  using enum Operator;
  TermTable& terms = encoding_.terms();
  const TermId a = qe::term_of(encoding_, form);
  const TermId k = terms.number(below);
  const TermId at_most = terms.apply(kLessEqual, {a, k});
  const TermId next = terms.apply(kAdd, {k, terms.number(1)});
  const TermId formula = terms.apply(kOr, {at_most, terms.apply(kGreaterEqual, {a, next})});
  if (made_.insert(formula).second)
    branches_.emplace_back(Clause{encoding_.literal(formula)},
                           Step::Theory{Step::Theory::Rule::kBranch, formula, {}});
}

void Integers::tighten(const std::set<Literal>& literals) {
  for (const Literal literal : literals) {
    const auto [id, bound, signs] = comparison_of(literal);
    const Polynomial form = encoding_.pool()[id];
    if (!is_integer(form)) continue;
    if (!bound.is_integer()) {
      branch(form, bound.floor());
    } else if (!contains(signs, 0)) {
      if (contains(signs, -1)) branch(form, bound - 1);
      if (contains(signs, 1)) branch(form, bound);
    }
  }
}

std::vector<Polynomial> Integers::bounded_forms(Model& model,
                                                const std::set<Literal>& literals) const {
  std::map<PolynomialId, Range> ranges;
  for (const Literal literal : literals) {
    if (!model.holds(literal)) continue;
    const Comparison comparison = comparison_of(literal);
    ranges[comparison.form].restrict(comparison.bound, comparison.signs);
  }
  std::multimap<Rational, PolynomialId> by_width;
  for (const auto& [form, range] : ranges) {
    if (range.lower && range.upper) by_width.emplace(*range.upper - *range.lower, form);
  }
  return first_of(by_width);
}

std::vector<Polynomial> Integers::tight_forms(Model& model,
                                              const std::set<Literal>& literals) const {
  std::multimap<Rational, PolynomialId> by_slack;
  for (const Literal literal : literals) {
    const auto [form, bound, signs] = comparison_of(literal);
    if (signs == SignSet::kNonZero || !model.holds(literal)) continue;
    const Real value = model.value(encoding_.pool()[form]);
    by_slack.emplace((floor_of(value, encoding_.pool().budget()) - bound).abs(), form);
  }
  return first_of(by_slack);
}

std::vector<Polynomial> Integers::first_of(
    const std::multimap<Rational, PolynomialId>& forms) const {
  std::vector<Polynomial> first;
  for (const auto& [key, form] : forms) {
    if (first.size() < tuning::theories::kRows) first.push_back(encoding_.pool()[form]);
  }
  return first;
}

std::vector<TermId> Integers::quotients(Model& model, const std::set<Literal>& literals) {
  std::vector<TermId> found;
  TermTable& terms = encoding_.terms();
  for (const Polynomial& form : bounded_forms(model, literals)) {
    if (!is_integer(form)) continue;
    Integer common;
    for (const Power& power : form.degrees()) {
      if (!is_in_a_product(form, power.variable))
        common = gcd(common, form.leading_coefficient(power.variable).constant());
    }
    const Rational modulus(common);
    if (modulus < 2 || modulus > tuning::theories::kLargestModulus) continue;
    for (const Power& power : form.degrees()) {
      if (is_in_a_product(form, power.variable))
        found.push_back(terms.apply(Operator::kQuotient,
                                    {encoding_.term_of(power.variable), terms.number(modulus)}));
    }
  }
  return found;
}

std::vector<Polynomial> Integers::by_residues(Model& model, std::vector<Polynomial> forms) const {
  bool changed = false;
  for (const Polynomial& row : std::vector(forms)) {
    if (row.size() != 2 || row.total_degree() != 1 || !is_integer(row)) continue;
    const std::size_t unit = Rational(row.coefficient(1)).abs() == 1 ? 1 : 0;
    const Variable x = row.monomial(unit)[0].variable;
    const auto multiplies = [x](const Polynomial& form) { return is_in_a_product(form, x); };
    if (Rational(row.coefficient(unit)).abs() != 1 || std::ranges::none_of(forms, multiplies))
      continue;
    const Polynomial residue(floor_of(model.value(row), encoding_.pool().budget()).numerator());
    const Polynomial value = Polynomial(x) + (residue - row) * row.coefficient(unit);
    for (Polynomial& form : forms) form = composed(form, x, value);
    changed = true;
  }
  return changed ? forms : std::vector<Polynomial>();
}

std::optional<Literal> Integers::separate(Model& model, const std::vector<TermId>& variables,
                                          const std::set<Literal>& literals) {
  Budget& budget = encoding_.pool().budget();
  std::optional<Literal> rounding;
  // Returns whether the form has a fraction.
  const auto exclude = [&](const Polynomial& form) {
    const Real value = model.value(form);
    const Rational below = floor_of(value, budget);
    if (compare(value, below, budget) == 0) return false;
    branch(form, below);
    const bool up = compare(value, below + Rational(1) / 2, budget) > 0;
    const Polynomial nearest((up ? below + 1 : below).numerator());
    if (form.total_degree() == 1)
      rounding =
          encoding_.atoms().sign_literal(encoding_.pool().intern(form - nearest), SignSet::kZero);
    return true;
  };
  // The last rounding counts, and a constant decides the terms that are built on it.
  std::size_t count = 0;
  for (auto it = variables.rbegin(); it != variables.rend(); ++it) {
    if (count < tuning::theories::kBranches &&
        exclude(Polynomial(encoding_.unknown(*it).variable())))
      ++count;
  }
  if (count == 0) return std::nullopt;
  const auto is_whole = [this](Variable x) { return is_integer(x); };
  const std::vector<Polynomial> forms = bounded_forms(model, literals);
  for (const std::vector<Polynomial>& rows :
       {by_residues(model, forms), tight_forms(model, literals), forms}) {
    for (const Polynomial& form : adapted_basis(rows, is_whole, budget)) {
      if (exclude(form)) break;
    }
  }
  return rounding;
}

bool Integers::is_boxed(const std::vector<TermId>& variables,
                        const std::set<Literal>& literals) const {
  using enum Operator;
  std::map<TermId, Range> ranges;
  for (const Literal literal : literals) {
    const auto [id, bound, signs] = comparison_of(literal);
    const Polynomial& form = encoding_.pool()[id];
    if (form.size() == 1 && form.total_degree() == 1)
      ranges[encoding_.term_of(form.top_variable())].restrict(bound, signs);
  }
  const TermTable& terms = encoding_.terms();
  std::set<TermId> seen;
  for (std::vector pending = variables; !pending.empty();) {
    const TermId id = pending.back();
    pending.pop_back();
    const Term& term = terms[id];
    if (term.sort == Sort::kBool || !seen.insert(id).second) continue;
    if (ranges[id].lower && ranges[id].upper) continue;
    const bool may_be_large = term.op == kConstant || term.op == kApply || term.op == kDivide ||
                              term.op == kDivideTotal || term.op == kPower;
    if (may_be_large && std::ranges::binary_search(encoding_.variables(), id)) return false;
    pending.insert(pending.end(), term.arguments.begin(), term.arguments.end());
  }
  return true;
}

}  // namespace realcert::theories
