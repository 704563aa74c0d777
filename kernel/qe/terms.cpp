#include "kernel/qe/terms.hpp"

#include <algorithm>
#include <numeric>

namespace realcert::qe {
namespace {

/// The variables of a monomial with their repeats, in increasing order but for the main one last.
std::vector<Variable> spelled(Monomial monomial, std::optional<Variable> main) {
  std::vector<Variable> result;
  for (auto it = monomial.rbegin(); it != monomial.rend(); ++it)
    result.insert(result.end(), it->exponent, it->variable);
  std::stable_partition(result.begin(), result.end(), [&](Variable x) { return x != main; });
  return result;
}

std::vector<std::size_t> printing_order(const Polynomial& p, std::optional<Variable> main) {
  std::vector<std::size_t> order(p.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::tuple<long, long, std::vector<Variable>>> keys;
  keys.reserve(p.size());
  for (const std::size_t i : order)
    keys.emplace_back(main ? -static_cast<long>(exponent_of(p.monomial(i), *main)) : 0,
                      -static_cast<long>(degree_of(p.monomial(i))), spelled(p.monomial(i), main));
  std::ranges::sort(order, [&](std::size_t a, std::size_t b) { return keys[a] < keys[b]; });
  return order;
}

TermId sign_term(Encoding& encoding, PolynomialId id, SignSet signs) {
  using enum Operator;
  TermTable& terms = encoding.terms();
  const Polynomial p = oriented(encoding.pool()[id]);
  signs = signs * only(p.coefficient(0).sign());
  const std::vector<TermId> sides{term_of(encoding, p), terms.number(0)};
  switch (signs) {
    case SignSet::kNegative: return terms.apply(kLess, sides);
    case SignSet::kNonPositive: return terms.apply(kLessEqual, sides);
    case SignSet::kPositive: return terms.apply(kGreater, sides);
    case SignSet::kNonNegative: return terms.apply(kGreaterEqual, sides);
    case SignSet::kZero: return terms.apply(kEqual, sides);
    default: return terms.apply(kNot, {terms.apply(kEqual, sides)});
  }
}

}  // namespace

Polynomial oriented(const Polynomial& p, std::optional<Variable> main) {
  return p.is_zero() || p.coefficient(printing_order(p, main)[0]).sign() > 0 ? p : p * -1;
}

TermId term_of(Encoding& encoding, const Polynomial& p, std::optional<Variable> main) {
  TermTable& terms = encoding.terms();
  std::vector<TermId> summands;
  for (const std::size_t i : printing_order(p, main)) {
    const bool negative = p.coefficient(i).sign() < 0;
    const Integer size = negative ? -p.coefficient(i) : p.coefficient(i);
    std::vector<TermId> factors;
    if (!size.is_one() || p.monomial(i).empty()) factors.push_back(terms.number(Rational(size)));
    for (const Variable x : spelled(p.monomial(i), main)) factors.push_back(encoding.term_of(x));
    const TermId product =
        factors.size() == 1 ? factors[0] : terms.apply(Operator::kMultiply, factors);
    summands.push_back(negative ? terms.apply(Operator::kSubtract, {product}) : product);
  }
  if (summands.size() > 1) return terms.apply(Operator::kAdd, summands);
  return summands.empty() ? terms.number(0) : summands[0];
}

TermId root_term(Encoding& encoding, Variable x, int sign, PolynomialId p, std::uint32_t index) {
  const TermId polynomial = term_of(encoding, oriented(encoding.pool()[p], x), x);
  const Operator strict = sign < 0 ? Operator::kRootLess : Operator::kRootGreater;
  return encoding.terms().apply(
      sign == 0 ? Operator::kRootEqual : strict,
      {encoding.term_of(x), polynomial, encoding.terms().number(static_cast<long>(index) + 1)});
}

TermId term_of(Encoding& encoding, Literal formula) {
  TermTable& terms = encoding.terms();
  const AtomTable& atoms = encoding.atoms();
  const Atom atom = atoms[formula];
  if (atom.kind == Atom::Kind::kTrue)
    return terms.apply(formula.negated() ? Operator::kFalse : Operator::kTrue);
  if (atom.kind == Atom::Kind::kSign)
    return sign_term(encoding, atom.polynomial, atoms.signs(formula));
  if (atom.kind != Atom::Kind::kAnd) {
    const TermId positive =
        atom.kind == Atom::Kind::kTerm
            ? atom.term
            : root_term(encoding, atom.variable, atom.sign, atom.polynomial, atom.index);
    return formula.negated() ? terms.apply(Operator::kNot, {positive}) : positive;
  }
  std::vector<Literal> inputs = atoms.compound(formula).inputs;
  // Short atoms first, and lower bounds before upper ones.
  std::ranges::stable_sort(inputs, {}, [&](Literal input) {
    const Atom& part = atoms[input];
    const PolynomialPool& pool = encoding.pool();
    if (!part.is_arithmetic()) return std::tuple(part.is_compound(), 0U, 0UL, 0U, false);
    return std::tuple(false, pool.total_degree(part.polynomial),
                      pool.degrees(part.polynomial).size(),
                      pool[part.polynomial].top_variable().value, !contains(atoms.signs(input), 1));
  });
  std::vector<TermId> parts;
  parts.reserve(inputs.size());
  for (const Literal input : inputs)
    parts.push_back(term_of(encoding, formula.negated() ? ~input : input));
  return terms.apply(formula.negated() ? Operator::kOr : Operator::kAnd, parts);
}

}  // namespace realcert::qe
