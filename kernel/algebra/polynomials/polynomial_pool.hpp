// Each polynomial is stored once, up to a constant factor, together with what has been computed
// about it: factors, discriminants and resultants.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <tuple>
#include <unordered_map>

#include "kernel/algebra/polynomials/polynomial.hpp"
#include "kernel/support/budget.hpp"

namespace realcert {

class SymbolSource;

struct Factor {
  PolynomialId polynomial;
  std::uint32_t exponent = 1;
};

/// content * primitive. A constant has the polynomial `PolynomialPool::kOne`.
struct Scaled {
  Integer content;
  PolynomialId primitive;
};

/// Where `principal` is not zero and all of `below` is, two polynomials have a gcd of this degree.
struct GcdCase {
  std::uint32_t degree = 0;
  PolynomialId principal;
  std::vector<PolynomialId> below;
};

/// How cells keep the roots of their polynomials apart where a projection vanishes.
enum class CellTheory : std::uint8_t {
  kOrders,       // McCallum's
  kLowestTerms,  // by subresultants, which proof assistants can replay
};

/// References into the pool stay valid as long as it lives.
class PolynomialPool {
 public:
  static constexpr PolynomialId kOne{0};

  explicit PolynomialPool(Budget& budget);

  Scaled intern(Polynomial p);
  /// Primitive, and with a positive first coefficient.
  const Polynomial& operator[](PolynomialId p) const { return entries_[p.value].polynomial; }
  /// Each variable with its degree, by increasing variable.
  const std::vector<Power>& degrees(PolynomialId p) const { return entries_[p.value].degrees; }
  std::uint32_t degree(PolynomialId p, Variable x) const { return exponent_of(degrees(p), x); }
  std::uint32_t total_degree(PolynomialId p) const { return entries_[p.value].total_degree; }

  /// The irreducible factors, whose product is exactly p.
  const std::vector<Factor>& factors(PolynomialId p);
  /// The coefficients of 1, x, x^2 and so on.
  const std::vector<Scaled>& coefficients(PolynomialId p, Variable x);
  /// The factors of the resultant of two coprime polynomials. May throw `TooExpensive`.
  const std::vector<Factor>& resultant(PolynomialId p, PolynomialId q, Variable x);
  /// The factors of the discriminant of a square-free polynomial. May throw `TooExpensive`.
  const std::vector<Factor>& discriminant(PolynomialId p, Variable x);
  /// By increasing degree, for two polynomials of positive degree in x. May throw `TooExpensive`.
  const std::vector<GcdCase>& gcd_cases(PolynomialId p, PolynomialId q, Variable x);

  /// For the cells that are built from now on.
  CellTheory& cell_theory() { return cell_theory_; }
  Budget& budget() const { return budget_; }
  /// Shared by all samples, so that a number can go from one to another.
  std::shared_ptr<SymbolSource>& symbols() { return symbols_; }
  std::size_t size() const { return entries_.size(); }
  /// Of all coefficients.
  std::size_t words() const { return words_; }
  std::size_t projections() const { return projections_.size(); }

 private:
  struct Entry {
    Polynomial polynomial;
    std::vector<Power> degrees;
    std::uint32_t total_degree = 0;
    std::optional<std::vector<Factor>> factors;
    std::map<Variable, std::vector<Scaled>> coefficients;
  };
  const std::vector<Factor>& project(PolynomialId p, PolynomialId q, Variable x);

  Budget& budget_;
  std::shared_ptr<SymbolSource> symbols_;
  std::deque<Entry> entries_;
  std::size_t words_ = 0;
  std::unordered_multimap<std::size_t, PolynomialId> by_hash_;
  /// Resultants, and discriminants under the key (p, p, x).
  std::map<std::tuple<PolynomialId, PolynomialId, Variable>, PolynomialId> projections_;
  std::map<std::tuple<PolynomialId, PolynomialId, Variable>, std::vector<GcdCase>> gcd_cases_;
  CellTheory cell_theory_ = CellTheory::kOrders;
};

}  // namespace realcert
