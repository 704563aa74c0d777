#include "kernel/logic/expansion.hpp"

#include "kernel/logic/encoding.hpp"

namespace realcert {
namespace {

std::optional<std::vector<Rational>> expand(const TermTable& terms, TermId term,
                                            std::optional<TermId> x) {
  TermTable own;
  TermTable::Renaming renaming;
  // The first term of the table is the first variable.
  if (x) own.import(terms, *x, renaming);
  const TermId copy = own.import(terms, term, renaming);
  Budget budget;
  PolynomialPool pool(budget);
  AtomTable atoms;
  const Fraction value = Encoding(own, pool, atoms).fraction(copy);
  if (!x && !value.numerator.is_constant()) return std::nullopt;
  if (value.numerator.is_zero()) return std::vector<Rational>{0};
  std::vector<Rational> coefficients;
  for (const Polynomial& part : value.numerator.coefficients(Variable(0))) {
    if (!part.is_constant()) return std::nullopt;
    coefficients.emplace_back(part.constant(), value.denominator);
  }
  return coefficients;
}

}  // namespace

std::optional<std::vector<Rational>> coefficients_in(const TermTable& terms, TermId term,
                                                     TermId x) {
  return expand(terms, term, x);
}

std::optional<Rational> constant_value(const TermTable& terms, TermId term) {
  if (terms[term].op == Operator::kNumber) return terms[term].value;
  const std::optional<std::vector<Rational>> coefficients = expand(terms, term, std::nullopt);
  return coefficients ? std::optional(coefficients->front()) : std::nullopt;
}

}  // namespace realcert
