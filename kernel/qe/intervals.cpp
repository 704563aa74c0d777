#include "kernel/qe/intervals.hpp"

#include <algorithm>

#include "kernel/logic/model.hpp"
#include "kernel/qe/terms.hpp"

namespace realcert::qe {
namespace {

struct Boundary {
  Real value;
  ClosedForm form;
};

/// The roots of all atoms, in order.
std::vector<Boundary> boundaries(const AtomTable& atoms, Sample& sample, Variable x) {
  PolynomialPool& pool = sample.pool();
  std::set<PolynomialId> factors;
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    if (!atoms[AtomId(i)].is_arithmetic()) continue;
    for (const Factor& factor : pool.factors(atoms[AtomId(i)].polynomial))
      factors.insert(factor.polynomial);
  }
  std::vector<Boundary> all;
  for (const PolynomialId p : factors) {
    ClosedForm form{{}, 0};
    for (const Polynomial& part : pool[p].coefficients(x))
      form.coefficients.push_back(part.constant());
    const std::shared_ptr<const Roots> roots = sample.roots(p, x);
    for (const Real& root : roots->values) {
      ++form.index;
      all.push_back({root, form});
    }
  }
  std::ranges::sort(all, [&](const Boundary& a, const Boundary& b) {
    return sample.compare(a.value, b.value) < 0;
  });
  return all;
}

/// The variable is on that side of the end, or is the end if that is closed.
TermId beside(Encoding& encoding, Variable x, int side, const IntervalEnd& end) {
  TermTable& terms = encoding.terms();
  const ClosedForm& form = end.value.value();
  const int sign = end.closed ? -side : side;
  Polynomial p;
  for (std::uint32_t i = 0; i < form.coefficients.size(); ++i)
    p = p + Polynomial(x, i) * form.coefficients[i];
  const PolynomialId id = encoding.pool().intern(p).primitive;
  if (form.is_rational())
    return term_of(encoding,
                   encoding.atoms().sign_literal(id, end.closed ? ~only(sign) : only(sign)));
  const TermId strict =
      root_term(encoding, x, sign, id, static_cast<std::uint32_t>(form.index - 1));
  return end.closed ? terms.apply(Operator::kNot, {strict}) : strict;
}

TermId joined_by(TermTable& terms, Operator op, Operator none, const std::vector<TermId>& parts) {
  return parts.size() == 1 ? parts[0] : terms.apply(parts.empty() ? none : op, parts);
}

}  // namespace

Intervals intervals_of(const TermTable& terms, TermId formula, Budget& budget) {
  Intervals result;
  for (const TermId id : terms.subterms(formula)) {
    if (terms[id].op != Operator::kConstant) continue;
    if (result.variable || terms[id].sort != Sort::kReal)
      throw LimitExceeded("intervals need a formula in one real variable");
    result.variable = id;
  }
  // A table of its own has only the atoms of the formula.
  TermTable own;
  TermTable::Renaming renaming;
  AtomTable atoms;
  PolynomialPool pool(budget);
  Encoding meaning(own, pool, atoms);
  const TermId subject = own.import(terms, formula, renaming);
  meaning.catch_up();
  const Variable x(0);
  Sample line(pool);
  const auto holds_at = [&](const Real& value) {
    Sample point(pool);
    if (result.variable) point.push(x, value);
    return Model(meaning, point, {}, meaning.variables()).truth(subject);
  };
  // The pieces come from left to right, and one that holds extends an interval that has not ended.
  bool inside = false;
  const auto visit = [&](const Real& value, const IntervalEnd& lower, const IntervalEnd& upper) {
    const bool continues = std::exchange(inside, holds_at(value));
    if (inside && !continues) result.parts.emplace_back(lower, upper);
    if (inside) result.parts.back().second = upper;
  };
  RealBound below;
  IntervalEnd last;
  for (const auto& [value, form] : boundaries(atoms, line, x)) {
    visit(simplest_rational(below, {value, false}, budget), last, {form, false});
    visit(value, {form, true}, {form, true});
    below = {value, false};
    last = {form, false};
  }
  visit(simplest_rational(below, {}, budget), last, {});
  return result;
}

TermId term_of(Encoding& encoding, const Intervals& intervals) {
  std::vector<TermId> cases;
  for (const auto& [lower, upper] : intervals.parts) {
    std::vector<TermId> bounds;
    for (const auto& [side, end] : {std::pair(1, &lower), std::pair(-1, &upper)}) {
      if (end->value)
        bounds.push_back(
            beside(encoding, encoding.unknown(intervals.variable.value()).variable(), side, *end));
    }
    cases.push_back(joined_by(encoding.terms(), Operator::kAnd, Operator::kTrue, bounds));
  }
  return joined_by(encoding.terms(), Operator::kOr, Operator::kFalse, cases);
}

}  // namespace realcert::qe
