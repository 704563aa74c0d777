#include "tests/support/algebra.hpp"

#include "frontends/infix/parser.hpp"

namespace realcert::testing {

Polynomial polynomial(const std::string& text) {
  Algebra algebra;
  TermTable terms;
  for (const char name : kNames) terms.constant(std::string(1, name), Sort::kReal);
  const TermId equation = infix::parse_goal(text + " = 0", terms).matrix;
  return Encoding(terms, algebra.pool, algebra.atoms)
      .fraction(terms[equation].arguments[0])
      .numerator;
}

Polynomial Random::polynomial(int variables, int terms, int degree) {
  Polynomial sum;
  for (int i = 0; i < terms || sum.is_zero(); ++i) {
    Polynomial term(Integer(between(-3, 3)));
    for (int left = between(0, degree); left > 0; --left) {
      term = term * Polynomial(Variable(static_cast<std::size_t>(between(0, variables - 1))));
    }
    sum = sum + term;
  }
  return sum;
}

}  // namespace realcert::testing
