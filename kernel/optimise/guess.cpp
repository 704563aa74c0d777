#include "kernel/optimise/guess.hpp"

#include "kernel/optimise/critical_point.hpp"
#include "kernel/optimise/recognition.hpp"

namespace realcert::optimise {
namespace {

TermId is_near(TermTable& terms, TermId x, const Rational& centre) {
  const Rational radius = (1 + centre.abs()) / 10'000;
  const Rational lower = simplest_rational({centre - 2 * radius, true}, {centre - radius, true});
  const Rational upper = simplest_rational({centre + radius, true}, {centre + 2 * radius, true});
  return terms.apply(Operator::kAnd, {terms.apply(Operator::kLess, {terms.number(lower), x}),
                                      terms.apply(Operator::kLess, {x, terms.number(upper)})});
}

TermId is_root(TermTable& terms, TermId x, const ClosedForm& form) {
  std::vector<TermId> summands;
  for (const Integer& c : form.coefficients) {
    const TermId power = terms.apply(Operator::kPower, {x, terms.number(std::ssize(summands))});
    summands.push_back(terms.apply(Operator::kMultiply, {terms.number(Rational(c)), power}));
  }
  return terms.apply(Operator::kEqual, {terms.apply(Operator::kAdd, summands), terms.number(0)});
}

}  // namespace

std::optional<Expectation> expect_minimum(Attempt& solved, const Claims& claims,
                                          const Rational& slack, Ticks ticks) {
  Budget& budget = solved.budget();
  const std::optional<Programme> programme = programme_at(solved, claims);
  if (!programme) return std::nullopt;
  const std::optional<LocalMinimum> minimum = search_locally(*programme, ticks, budget);
  if (!minimum) return std::nullopt;
  const CriticalPoint point(*programme, *minimum,
                            std::max(tuning::optimum::kBits, -2 * magnitude_of(slack)), budget);
  const long bits = std::min(point.accuracy(), tuning::optimum::kBits);
  Expectation result{point.value(), {}, {}, {}};
  if (bits > 0)
    result.exact = recognise(claims.objective().maximal ? -result.cost : result.cost, bits, budget);

  TermTable& terms = claims.terms();
  const std::vector<std::pair<Rational, bool>> inner = point.inner_point(slack);
  for (std::size_t i = 0; i < inner.size(); ++i) {
    const TermId x = programme->terms[i];
    const auto& [value, is_solved] = inner[i];
    result.near.push_back(is_solved ? is_near(terms, x, value)
                                    : terms.apply(Operator::kEqual, {x, terms.number(value)}));
    if (!result.exact) continue;
    const std::optional<ClosedForm> form = recognise(point.coordinates()[i], bits, budget);
    if (form) result.at.push_back(is_root(terms, x, *form));
    if (form && !form->is_rational()) result.at.push_back(is_near(terms, x, value));
  }
  return result;
}

}  // namespace realcert::optimise
