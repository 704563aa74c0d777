#include "kernel/qe/answers.hpp"

#include <algorithm>

#include "kernel/algebra/roots/closed_form.hpp"
#include "kernel/engines/quantifiers/engines.hpp"
#include "kernel/engines/quantifiers/task.hpp"
#include "kernel/qe/terms.hpp"

namespace realcert::qe {

using namespace quantifiers;  // NOLINT(google-build-using-namespace)

namespace {

/// p with x + step in place of x.
Polynomial shifted(const Polynomial& p, Variable x, long step) {
  const std::vector<Polynomial> coefficients = p.coefficients(x);
  Polynomial result;
  for (auto it = coefficients.rbegin(); it != coefficients.rend(); ++it)
    result = result * (Polynomial(x) + Polynomial(Integer(step))) + *it;
  return result;
}

/// A root within the piece, over the sample.
IndexedRoot root_within(const Piece& piece, Variable x, Sample& sample) {
  PolynomialPool& pool = sample.pool();
  if (piece.lower && piece.lower == piece.upper) return *piece.lower;
  const auto value = [&](const IndexedRoot& root) {
    return sample.roots(root.polynomial, x)->values.at(root.index);
  };
  Polynomial p(x);
  if (piece.lower && piece.upper) {
    p = pool[piece.lower->polynomial];
    if (piece.upper->polynomial != piece.lower->polynomial) p = p * pool[piece.upper->polynomial];
    p = p.derivative(x);
  } else if (const std::optional<IndexedRoot> end = piece.lower ? piece.lower : piece.upper) {
    return {pool.intern(shifted(pool[end->polynomial], x, piece.lower ? -1 : 1)).primitive,
            end->index};
  }
  for (const Factor& factor : pool.factors(pool.intern(p).primitive)) {
    if (pool.degree(factor.polynomial, x) == 0) continue;
    for (IndexedRoot root{factor.polynomial, 0};
         root.index < sample.roots(factor.polynomial, x)->values.size(); ++root.index) {
      if ((!piece.lower || sample.compare(value(*piece.lower), value(root)) < 0) &&
          (!piece.upper || sample.compare(value(root), value(*piece.upper)) < 0))
        return root;
    }
  }
  throw std::logic_error("a sector has no point");
}

/// The number as a root of its minimal polynomial.
IndexedRoot as_root(const Real& value, Variable x, PolynomialPool& pool) {
  const ClosedForm form = closed_form(value, pool.budget());
  Polynomial p;
  for (std::uint32_t i = 0; i < form.coefficients.size(); ++i)
    p = p + Polynomial(x, i) * form.coefficients[i];
  return {pool.intern(p).primitive, static_cast<std::uint32_t>(form.index - 1)};
}

/// The same root, of a polynomial without the terms that vanish over the sample if that leaves a
/// line. A quotient reads better than a root.
IndexedRoot simplified(const IndexedRoot& root, Variable x, Sample& sample) {
  PolynomialPool& pool = sample.pool();
  Polynomial p = pool[root.polynomial];
  while (sample.sign(pool.intern(p.leading_coefficient(x))) == 0) p = p.reductum(x);
  if (p.degree(x) != 1) return root;
  const std::vector<Factor>& factors = pool.factors(pool.intern(p).primitive);
  return {std::ranges::find_if(factors,
                               [&](const Factor& f) { return pool.degree(f.polynomial, x) > 0; })
              ->polynomial,
          0};
}

}  // namespace

std::optional<TermId> choose_point(Encoding& encoding, Evaluator& evaluator,
                                   const std::function<void(Goal&)>& run, Literal matrix,
                                   const Unknowns& bound, Point& point) {
  Formulas& formulas = evaluator.formulas();
  TermTable& terms = encoding.terms();
  Unknowns unknowns = bound;
  std::ranges::sort(unknowns);
  // An assumption may be about a constant that the block binds.
  std::vector<Variable> outer = point.sample.order();
  std::erase_if(outer, [&](Variable x) { return contains(unknowns, Unknown(x)); });
  std::erase_if(point.booleans,
                [&](const auto& entry) { return contains(unknowns, Unknown(entry.first)); });
  point.reorder(0, outer);
  const Unknowns parameters = without(formulas.free(matrix), unknowns);
  for (const Unknown x : parameters) {
    if (point.has(x)) continue;
    x.is_real() ? point.sample.push(x.variable(), Real()) : void(point.booleans[x.atom()] = false);
  }
  outer = point.sample.order();
  const Block block = evaluator.block(matrix, unknowns, outer);

  std::map<Variable, Piece> pieces;
  if (parameters.empty()) {
    const bool plain = !formulas.has_quantifier(matrix) && !formulas.has_root(matrix);
    Goal goal(formulas.workspace(), plain ? clauses_of(formulas, matrix)
                                          : std::vector<Step>{{{matrix}, Step::Hypothesis{}}});
    Decision task(formulas, goal);
    if (!plain) goal.set_task(&task);
    run(goal);
    if (goal.solution() == nullptr) return std::nullopt;
    adopt(block, goal.solution()->sample, goal.solution()->true_atoms, point);
  } else {
    if (evaluator.solve(block, point)) throw std::logic_error("a true point has no witness");
    Valuation valuation(evaluator, point);
    valuation.truth(block.body);
    std::vector<Literal> literals;
    const Step implicant = valuation.explain(block.body);
    for (const Literal literal : implicant.clause()) {
      if (formulas.atoms()[literal].is_arithmetic() && meet(formulas.free(literal), unknowns))
        literals.push_back(~literal);
    }
    const SectionHint hint = equations_among(formulas, literals, point.sample);
    const Covering cell = generalise_point(literals, point.sample, formulas.atoms(), hint);
    for (const Stack& stack : cell.stacks)
      pieces[stack.variable] =
          *std::ranges::find_if(stack.pieces, [](const Piece& piece) { return !piece.literal; });
  }

  std::vector<TermId> parts;
  std::vector<Variable> order = block.order;
  if (parameters.empty()) order.clear();
  for (const Unknown x : bound) {
    if (x.is_real() && std::ranges::count(order, x.variable()) == 0) order.push_back(x.variable());
    if (!x.is_real())
      parts.push_back(term_of(encoding, Literal(x.atom(), !point.booleans.at(x.atom()))));
  }
  point.truncate(outer.size());
  for (const Variable x : order) {
    const bool given = parameters.empty() && std::ranges::count(block.order, x) != 0;
    const IndexedRoot root =
        given ? as_root(point.sample.value(x), x, formulas.pool())
              : simplified(root_within(pieces[x], x, point.sample), x, point.sample);
    point.sample.push(x, Real(point.sample.roots(root.polynomial, x)->values.at(root.index)));
    parts.push_back(root_term(encoding, x, 0, root.polynomial, root.index));
  }
  return terms.apply(Operator::kAnd, parts);
}

}  // namespace realcert::qe
