#include "kernel/methods/elimination/linear_lemma.hpp"

#include <algorithm>

#include "kernel/algebra/polynomials/multivariate.hpp"
#include "kernel/methods/elimination/identity.hpp"

namespace realcert {
namespace {

struct Constraint {
  PolynomialId polynomial;
  SignSet signs;
};

class Explainer {
 public:
  Explainer(Variable x, Sample& sample, AtomTable& atoms)
      : x_(x), sample_(sample), pool_(sample.pool()), atoms_(atoms) {}

  /// a*x + b where a vanishes: the sign of b is what matters.
  Step alone(const Constraint& c) {
    if (degree(c) != 1 || sample_.sign(lead(c)) != 0) return {};
    const Scaled& a = lead(c);
    Identity lemma(x_, sample_, atoms_);
    lemma.add(Polynomial(Integer(1)), {{c.polynomial, c.signs}});
    lemma.add_multiple(Polynomial(x_) * -a.content, a.primitive);
    return std::move(lemma).close();
  }

  /// Eliminates x from `other` with `pivot`.
  Step combine(const Constraint& pivot, const Constraint& other) {
    const bool substitutes = pivot.signs == SignSet::kZero && degree(pivot) <= degree(other);
    if (!substitutes && (degree(pivot) != 1 || degree(other) != 1)) return {};
    if (sample_.sign(lead(pivot)) == 0) return {};
    const Polynomial& divisor = pool_[pivot.polynomial];
    const double cost = degree(other) == 1
                            ? static_cast<double>(divisor.size() * pool_[other.polynomial].size())
                            : resultant_cost(divisor, pool_[other.polynomial], x_);
    pool_.budget().request(cost);
    pool_.budget().charge(100 + 4 * divisor.size() * pool_[other.polynomial].size());
    PseudoDivision division = pseudo_divide(pool_[other.polynomial], divisor, x_);
    if (division.remainder.degree(x_) > 0) return {};
    Identity lemma(x_, sample_, atoms_);
    lemma.add(divisor.leading_coefficient(x_).pow(division.exponent),
              {{other.polynomial, other.signs}});
    lemma.add(std::move(division.quotient) * -1, {{pivot.polynomial, pivot.signs}});
    return std::move(lemma).close();
  }

  /// Two weak bounds leave one point, which a disequation removes: it must differ from a bound.
  Step pinch(const Constraint& first, const Constraint& second, const Constraint& hole) {
    if (degree(hole) != 1) return {};
    Clause clause{~atoms_.sign_literal(hole.polynomial, hole.signs)};
    Step::Resolution premises;
    Clause sides;
    for (const SignSet side : {SignSet::kNegative, SignSet::kPositive}) {
      Step half = combine(first, {hole.polynomial, side});
      if (!half) half = combine(second, {hole.polynomial, side});
      if (!half) return {};
      sides.push_back(atoms_.sign_literal(hole.polynomial, side));
      std::ranges::remove_copy(half.clause(), std::back_inserter(clause), ~sides.back());
      premises.push_back(std::move(half));
    }
    sides.push_back(clause.front());
    premises.emplace_back(std::move(sides), Step::Psatz{});
    return {std::move(clause), std::move(premises)};
  }

 private:
  std::uint32_t degree(const Constraint& c) const { return pool_.degree(c.polynomial, x_); }
  const Scaled& lead(const Constraint& c) { return pool_.coefficients(c.polynomial, x_).back(); }

  Variable x_;
  Sample& sample_;
  PolynomialPool& pool_;
  AtomTable& atoms_;
};

}  // namespace

Step linear_lemma(std::span<const Literal> core, Variable x, Sample& sample, AtomTable& atoms) {
  std::vector<Constraint> parts;
  for (const Literal literal : core) {
    if (atoms[literal].kind != Atom::Kind::kSign) return {};
    parts.push_back({atoms[literal].polynomial, atoms.signs(literal)});
  }
  // Equations first, as the pivot, and disequations last.
  std::ranges::stable_sort(parts, {}, [&](const Constraint& c) {
    return std::tuple(c.signs != SignSet::kZero, c.signs == SignSet::kNonZero,
                      sample.pool().degree(c.polynomial, x));
  });
  Explainer explainer(x, sample, atoms);
  if (parts.size() == 1) return explainer.alone(parts[0]);
  if (parts.size() == 2 && parts[0].polynomial == parts[1].polynomial &&
      (parts[0].signs & parts[1].signs) == SignSet::kEmpty) {
    return {Clause{~core[0], ~core[1]}, Step::Psatz{}};
  }
  if (parts.size() == 2) return explainer.combine(parts[0], parts[1]);
  if (parts.size() == 3 && parts[2].signs == SignSet::kNonZero)
    return explainer.pinch(parts[0], parts[1], parts[2]);
  return {};
}

}  // namespace realcert
