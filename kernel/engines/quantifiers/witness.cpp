// From a witness over one point to a region over which there is one.
//
// The literals that make the body true at the witness hold on a cell around it. That cell is
// cylindrical, so over every point of its base it has a point, and the base is the region. A test
// point from virtual substitution does the same without a cell.
#include <algorithm>

#include "kernel/engines/quantifiers/engines.hpp"
#include "kernel/methods/quantifiers/linear_projection.hpp"
#include "kernel/methods/quantifiers/test_points.hpp"

namespace realcert::quantifiers {
namespace {

/// The clause's literals that depend on the unknowns, negated; and the others as they are.
std::pair<std::vector<Literal>, Clause> divide(Formulas& formulas, const Step& lemma,
                                               const Unknowns& unknowns) {
  std::pair<std::vector<Literal>, Clause> result;
  for (const Literal literal : lemma.clause()) {
    if (meet(formulas.free(literal), unknowns)) {
      result.first.push_back(~literal);
    } else {
      result.second.push_back(literal);
    }
  }
  return result;
}

Step by_example(Formulas& formulas, const Step& lemma, const Unknowns& unknowns, Point& point) {
  auto [literals, clause] = divide(formulas, lemma, unknowns);
  if (literals.empty()) return lemma;
  Transfer::Example example;
  for (const Unknown x : unknowns) {
    if (x.is_real()) {
      example.reals.emplace_back(x.variable(), point.sample.value(x.variable()));
    } else {
      example.booleans.emplace_back(x.atom(), !point.booleans.at(x.atom()));
    }
  }
  for (const Literal literal : literals) {
    const Atom& atom = formulas.atoms()[literal];
    if (atom.kind == Atom::Kind::kRoot)
      example.isolations.push_back(point.sample.isolation(atom.polynomial, atom.variable));
  }
  return {std::move(clause), Transfer{lemma, std::move(example)}};
}

Step by_cell(Formulas& formulas, const Step& lemma, const Unknowns& unknowns, Sample& sample) {
  auto [literals, clause] = divide(formulas, lemma, unknowns);
  if (literals.empty()) return lemma;
  Transfer::Shadow shadow{generalise_point(literals, sample, formulas.atoms(),
                                           equations_among(formulas, literals, sample)),
                          0};
  for (const Stack& stack : shadow.cell.stacks) {
    if (contains(unknowns, Unknown(stack.variable))) {
      ++shadow.stacks;
      continue;
    }
    for (const Piece& piece : stack.pieces) {
      if (piece.literal) clause.push_back(~*piece.literal);
    }
  }
  return {std::move(clause), Transfer{lemma, std::move(shadow)}};
}

Unknowns reals_after(const Sample& sample, std::size_t outer) {
  Unknowns result(sample.order().begin() + static_cast<std::ptrdiff_t>(outer),
                  sample.order().end());
  std::ranges::sort(result);
  return result;
}

}  // namespace

SectionHint equations_among(Formulas& formulas, std::vector<Literal> literals, Sample& sample) {
  std::erase_if(literals, [&](Literal literal) {
    return formulas.kind(literal) != Atom::Kind::kSign ||
           formulas.atoms().signs(literal) != SignSet::kZero;
  });
  return [&formulas, &sample, equations = std::move(literals)](Variable x) {
    PolynomialPool& pool = formulas.pool();
    std::optional<PolynomialId> best;
    const auto cost = [&](PolynomialId p) {
      return std::pair(pool.degree(p, x), pool.total_degree(p));
    };
    for (const Literal equation : equations) {
      const PolynomialId p = formulas.atoms()[equation].polynomial;
      const auto has_value = [&](const Power& power) { return sample.has(power.variable); };
      if (!std::ranges::all_of(pool.degrees(p), has_value) || sample.last_variable(p) != x ||
          sample.roots(p, x)->nullified())
        continue;
      for (const auto& [factor, exponent] : pool.factors(p)) {
        if (pool.degree(factor, x) > 0 && sample.sign(factor) == 0 &&
            (!best || cost(factor) < cost(*best)))
          best = factor;
      }
    }
    return best;
  };
}

Step project_witness(Evaluator& evaluator, const Block& block, Step lemma, Point& point,
                     std::size_t outer, bool instantiate) {
  Formulas& formulas = evaluator.formulas();
  Sample& sample = point.sample;
  lemma =
      by_example(formulas, lemma, Unknowns(block.booleans.begin(), block.booleans.end()), point);
  if (outer == 0) return by_example(formulas, lemma, reals_after(sample, 0), point);
  if (evaluator.plan().linear) {
    if (Step projected = project_linearly(formulas, lemma, reals_after(sample, outer), sample))
      return projected;
  }
  for (; sample.order().size() > outer; sample.pop()) {
    const Variable x = sample.order().back();
    if (std::ranges::none_of(lemma.clause(),
                             [&](Literal literal) { return formulas.depends(literal, x); }))
      continue;
    const Real value = sample.value(x);
    Step next = instantiate ? substitute_value(formulas, lemma, x, sample, outer) : Step();
    if (!next && evaluator.plan().substitute)
      next = substitute_test_point(formulas, lemma, x, sample);
    if (!next) {
      sample.pop();
      sample.push(x, value);
      break;
    }
    ++evaluator.resources().counts.test_points;
    lemma = std::move(next);
  }
  return by_cell(formulas, lemma, reals_after(sample, outer), sample);
}

}  // namespace realcert::quantifiers
