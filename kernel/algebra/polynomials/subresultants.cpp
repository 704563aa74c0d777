#include "kernel/algebra/polynomials/subresultants.hpp"

#include <algorithm>

#include "kernel/algebra/polynomials/multivariate.hpp"

namespace realcert {
namespace {

Bezout rescaled(const Bezout& member, const Polynomial& above, const Polynomial& below) {
  return {exact_quotient(member.value * above, below), exact_quotient(member.left * above, below),
          exact_quotient(member.right * above, below)};
}

}  // namespace

Subresultants::Subresultants(const Polynomial& p, const Polynomial& q, Variable x,
                             bool with_cofactors)
    : x_(x), a_{p, {}, {}}, b_{q, {}, {}} {
  if (with_cofactors) a_.left = b_.right = Polynomial(Integer(1));
  if (p.degree(x) < q.degree(x)) std::swap(a_, b_);
}

bool Subresultants::step() {
  if (b_.value.degree(x_) == 0) return false;
  const std::uint32_t drop = a_.value.degree(x_) - b_.value.degree(x_);
  const Polynomial lead = b_.value.leading_coefficient(x_);
  const PseudoDivision division = pseudo_divide(a_.value, b_.value, x_);
  const Polynomial multiplier = lead.pow(drop + 1);
  const Polynomial missing = lead.pow(drop + 1 - division.exponent);
  const Polynomial quotient = division.quotient * missing;
  const Polynomial divisor = g_ * h_.pow(drop);
  const auto next = [&](Polynomial Bezout::*part) {
    return exact_quotient(multiplier * a_.*part - quotient * b_.*part, divisor);
  };
  Bezout c{exact_quotient(division.remainder * missing, divisor), next(&Bezout::left),
           next(&Bezout::right)};
  a_ = std::exchange(b_, std::move(c));
  g_ = lead;
  if (drop > 0) h_ = exact_quotient(g_.pow(drop), h_.pow(drop - 1));
  return true;
}

Bezout Subresultants::regular() const { return rescaled(a_, h_, g_); }

// After a gap in the degrees, the resultant is a multiple of the last remainder.
Bezout Subresultants::resultant() {
  while (step()) {
  }
  const std::uint32_t gap = std::max(degree(), 1U) - 1;
  return rescaled(b_, b_.value.pow(gap), h_.pow(gap));
}

Polynomial cut_to_degree(Polynomial p, Variable x, std::uint32_t degree) {
  while (p.degree(x) > degree) p = p.reductum(x);
  return p;
}

}  // namespace realcert
