// From the checker's numbers and polynomials to the solver's.
#pragma once

#include "certs/checker/polynomial.hpp"
#include "certs/replay/calculus/expression.hpp"

namespace realcert::replay {

inline Rational rational(const mpq_class& number) {
  return Rational::from_decimal(number.get_num().get_str()) /
         Rational::from_decimal(number.get_den().get_str());
}

/// `variable` gives the expression of each of the checker's.
template <class Naming>
Polynomial converted(const checker::Polynomial& p, const Naming& variable) {
  if (p.is_constant()) return Polynomial(rational(p.constant()).numerator());
  const Polynomial x(variable(p.top())->variable);
  Polynomial result;
  for (auto it = p.parts().rbegin(); it != p.parts().rend(); ++it)
    result = result * x + converted(*it, variable);
  return result;
}

}  // namespace realcert::replay
