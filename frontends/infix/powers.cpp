#include "frontends/infix/powers.hpp"

namespace realcert::infix {

// What is left after the square roots and the quotient is a power that is specified everywhere.
TermId total_power(TermTable& terms, TermId base, const Rational& exponent) {
  if (exponent.sign() < 0)
    return terms.apply(Operator::kDivideTotal,
                       {terms.number(1), total_power(terms, base, -exponent)});
  if (Rational(exponent.denominator(), 2).is_integer()) {
    const TermId root = terms.apply(Operator::kSqrt, {base});
    return exponent * 2 == 1 ? root : total_power(terms, root, exponent * 2);
  }
  return terms.apply(Operator::kPower, {base, terms.number(exponent)});
}

}  // namespace realcert::infix
