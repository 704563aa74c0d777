// Division by several polynomials at once, under a monomial order.
#pragma once

#include <memory>
#include <vector>

#include "kernel/algebra/polynomials/polynomial.hpp"
#include "kernel/support/budget.hpp"

namespace realcert {

enum class MonomialOrder : std::uint8_t { kGradedReverse, kLexicographic };

/// scale * dividend = the sum of quotients times divisors + remainder, with a positive scale.
struct Division {
  Integer scale;
  /// Those that are not zero, each with the position of its divisor.
  std::vector<std::pair<std::size_t, Polynomial>> quotients;
  Polynomial remainder;
};

class Divisors {
 public:
  /// For polynomials in these variables, the most significant first.
  Divisors(std::vector<Variable> variables, MonomialOrder order, Budget& budget);
  ~Divisors();

  /// Adds a polynomial that is not zero, at the next position, and returns its leading term.
  Polynomial add(const Polynomial& p);
  /// Divides by those at the positions, until no leading monomial divides a term of the remainder.
  Division divide(const Polynomial& dividend, const std::vector<std::size_t>& positions);

 private:
  struct State;
  std::unique_ptr<State> state_;
  Budget& budget_;
};

}  // namespace realcert
