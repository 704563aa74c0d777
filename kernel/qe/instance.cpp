#include "kernel/qe/instance.hpp"

namespace realcert::qe {

Instance instantiate(Encoding& encoding, const Equivalence& result,
                     const std::map<TermId, Value>& parameters) {
  TermTable& terms = encoding.terms();
  // A table of its own holds only the terms that are to be evaluated.
  TermTable own;
  TermTable::Renaming renaming;
  AtomTable atoms;
  PolynomialPool pool(encoding.pool().budget());
  Encoding meaning(own, pool, atoms);
  Sample sample(pool);
  std::vector<AtomId> true_atoms;
  for (const auto& [constant, value] : parameters) {
    const Unknown x = meaning.unknown(own.import(terms, constant, renaming));
    if (x.is_real()) sample.push(x.variable(), std::get<Real>(value));
    if (!x.is_real() && std::get<bool>(value)) true_atoms.push_back(x.atom());
  }
  Model model(meaning, sample, true_atoms, meaning.variables());
  const auto holds = [&](TermId formula) {
    return model.truth(own.import(terms, formula, renaming));
  };
  Instance instance{holds(result.assumption), holds(result.formula), {}};
  for (const GuardedPoint& answer : result.answers) {
    if (!holds(answer.guard)) continue;
    for (const TermId part : terms[answer.point].arguments) {
      const Term& term = terms[part];
      if (term.op != Operator::kRootEqual) {
        instance.answer.emplace_back(term.op == Operator::kNot ? term.arguments[0] : part,
                                     term.op != Operator::kNot);
        continue;
      }
      const Variable x = meaning.unknown(own.import(terms, term.arguments[0], renaming)).variable();
      const PolynomialId p =
          pool.intern(meaning.fraction(own.import(terms, term.arguments[1], renaming)).numerator)
              .primitive;
      const auto index =
          static_cast<std::size_t>(terms[term.arguments[2]].value.numerator().to_long().value());
      sample.push(x, Real(sample.roots(p, x)->values.at(index - 1)));
      instance.answer.emplace_back(term.arguments[0], sample.value(x));
    }
    break;
  }
  return instance;
}

}  // namespace realcert::qe
