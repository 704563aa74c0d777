// Gröbner bases by Buchberger's algorithm, with the sugar strategy and the criteria of Gebauer and
// Möller.
//
// Each new element comes with a Psatz step from the elements that it was reduced by. So cofactors
// stay as small as one division, and are never multiplied out down to the equations.
#pragma once

#include <set>

#include "kernel/algebra/polynomials/divisors.hpp"
#include "kernel/methods/goal.hpp"

namespace realcert {

/// scale * p = remainder + multiples of the basis, with a positive scale.
struct Reduction {
  Integer scale;
  Polynomial remainder;
  /// The multiples.
  Step::Psatz multiples;
  /// For each element that they use, the literal that it is not zero.
  Clause denials;
};

class Basis {
 public:
  /// Starts from the goal's equations. The most significant variable comes first.
  Basis(const Goal& goal, std::vector<Variable> variables, MonomialOrder order);
  /// The goal's variables, those that occur only in equations first, and then those of least
  /// degree.
  static std::vector<Variable> elimination_order(const Goal& goal);

  /// Works through the pairs up to this sugar degree, or until the ideal turns out to be trivial.
  /// A basis that is cut short still reduces soundly.
  void complete(std::uint32_t max_degree = UINT32_MAX);
  /// As `complete`, but stops quietly after so many ticks.
  void complete_within(Ticks ticks, std::uint32_t max_degree = UINT32_MAX);
  /// The lemma that the equations have no common root, once that is known.
  const Step& contradiction() const { return contradiction_; }

  bool empty() const { return active_.empty(); }
  bool is_standard(Monomial monomial) const;
  Reduction reduce(const Polynomial& p) { return certify(divisors_.divide(p, active_)); }
  /// The reduction without its multiples.
  Division divide(const Polynomial& p) { return divisors_.divide(p, active_); }
  /// Restates a lemma about elements of the basis as one about the goal's equations.
  Step from_equations(const Step& lemma) const { return resolve_back(lemma, trail_); }
  /// The elements, each reduced by the others, as lemmas from the equations.
  std::vector<Implication> reduced_elements();

 private:
  struct Element {
    PolynomialId polynomial;
    Polynomial lead;
    std::uint32_t sugar = 0;
  };
  /// Two elements. An equation that waits to be added has no `second`, and a position in `inputs_`.
  struct Pair {
    std::uint32_t sugar = 0;
    std::uint32_t degree = 0;
    std::optional<std::size_t> second;
    std::size_t first = 0;
    std::vector<Power> lcm;

    bool operator<(const Pair& other) const {
      return std::tie(sugar, degree, second, first) <
             std::tie(other.sugar, other.degree, other.second, other.first);
    }
  };

  Reduction certify(Division division);
  std::optional<PolynomialId> derive(
      const std::vector<std::pair<Polynomial, PolynomialId>>& combination,
      const std::vector<std::size_t>& divisors);
  void process(const Pair& pair);
  void insert(PolynomialId p, std::uint32_t sugar);

  PolynomialPool& pool_;
  AtomTable& atoms_;
  Divisors divisors_;
  std::vector<PolynomialId> inputs_;
  std::vector<Element> elements_;
  /// The elements whose leading monomials no later one divides.
  std::vector<std::size_t> active_;
  std::set<Pair> pairs_;
  std::vector<Implication> trail_;
  /// The polynomials known to vanish.
  std::set<PolynomialId> known_;
  Step contradiction_;
};

}  // namespace realcert
