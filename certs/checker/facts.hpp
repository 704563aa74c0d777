// Polynomials by name, and what has been verified about them.
#pragma once

#include <tuple>

#include "certs/checker/roots.hpp"

namespace realcert::checker {

/// Names a primitive polynomial with a positive leading integer. Products of such are such.
using PolynomialId = std::size_t;
inline constexpr PolynomialId kOne = 0;

/// content * primitive.
struct Scaled {
  mpz_class content;
  PolynomialId primitive = kOne;
};

using Factors = std::vector<std::pair<PolynomialId, unsigned long>>;
/// Gives the coordinates of a sample.
using Point = std::function<std::optional<Number>(Variable)>;

/// On a cell where some polynomials are zero and another never is, p/q has one form in lowest
/// terms.
struct LowestTerms {
  /// The degrees to which p and q are cut, and that of their gcd.
  struct Degrees {
    std::size_t first = 0;
    std::size_t second = 0;
    std::size_t common = 0;
    friend auto operator<=>(const Degrees&, const Degrees&) = default;
  };
  std::vector<PolynomialId> zero;
  PolynomialId nonzero = kOne;
};

class Facts {
 public:
  Facts() { intern(Polynomial(1)); }

  Scaled intern(Polynomial p);
  const Polynomial& operator[](PolynomialId p) const { return *entries_[p].polynomial; }
  const std::set<Variable>& variables(PolynomialId p) const { return entries_[p].variables; }
  /// The coefficients of 1, x, x^2 and so on.
  const std::vector<Scaled>& coefficients(PolynomialId p, Variable x);
  Polynomial product(const Factors& factors) const;

  /// Each of these verifies a claim, up to a constant factor, and records it.
  void add_factors(PolynomialId p, const Factors& factors);
  void add_resultant(PolynomialId p, PolynomialId q, Variable x, const Factors& factors);
  void add_discriminant(PolynomialId p, Variable x, const Factors& factors);
  void add_lowest(PolynomialId p, PolynomialId q, Variable x, LowestTerms::Degrees degrees);
  const Roots& add_roots(PolynomialId p, Variable x, const Point& point,
                         const std::vector<mpq_class>& separators,
                         const std::vector<std::optional<mpq_class>>& exact);

  /// The recorded factors of p, or else p itself.
  const Factors& factors(PolynomialId p) const { return entries_[p].factors; }
  /// These three return null where nothing is recorded.
  const Factors* resultant(PolynomialId p, PolynomialId q, Variable x) const;
  const Factors* discriminant(PolynomialId p, Variable x) const;
  const Roots* roots(PolynomialId p, Variable x, const Point& point) const;

  const std::map<LowestTerms::Degrees, LowestTerms>& lowest(PolynomialId p, PolynomialId q,
                                                            Variable x) {
    return lowest_[{p, q, x}];
  }

  /// Nothing if the point lacks a variable of p.
  std::optional<int> sign(PolynomialId p, const Point& point);
  /// A positive multiple of p over the point, with `kUnknown` for one variable.
  Polynomial specialise(PolynomialId p, Variable unknown, const Point& point) const;
  Numbers& numbers() { return numbers_; }

 private:
  struct Entry {
    const Polynomial* polynomial;
    std::set<Variable> variables;
    Factors factors;
    std::map<Variable, std::vector<Scaled>> coefficients;
  };
  std::optional<std::vector<Number>> coordinates(PolynomialId p, Variable except,
                                                 const Point& point) const;

  Numbers numbers_;
  std::map<Polynomial, PolynomialId> ids_;
  std::deque<Entry> entries_;
  std::map<std::tuple<PolynomialId, PolynomialId, Variable>, Factors> resultants_;
  std::map<std::pair<PolynomialId, Variable>, Factors> discriminants_;
  std::map<std::tuple<PolynomialId, PolynomialId, Variable>,
           std::map<LowestTerms::Degrees, LowestTerms>>
      lowest_;
  std::map<std::tuple<PolynomialId, Variable, std::vector<Number>>, Roots> roots_;
  std::map<std::pair<PolynomialId, std::vector<Number>>, int> signs_;
};

}  // namespace realcert::checker
