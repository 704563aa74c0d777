#include "kernel/logic/abbreviations.hpp"

#include "kernel/support/budget.hpp"

namespace realcert {

TermId remainder_of(TermTable& terms, TermId a, TermId b) {
  const TermId quotient = terms.apply(Operator::kQuotient, {a, b});
  return terms.apply(Operator::kSubtract, {a, terms.apply(Operator::kMultiply, {b, quotient})});
}

TermId is_integral(TermTable& terms, TermId a) {
  return terms.apply(Operator::kEqual, {terms.apply(Operator::kFloor, {a}), a});
}

TermId all_pairs(TermTable& terms, const std::vector<TermId>& arguments) {
  using enum Operator;
  if (arguments.size() * (arguments.size() - 1) / 2 > 1'000'000)
    throw LimitExceeded("a 'distinct' must be written out here, and has over a million pairs");
  std::vector<TermId> parts;
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j)
      parts.push_back(terms.apply(kNot, {terms.apply(kEqual, {arguments[j], arguments[i]})}));
  }
  if (parts.empty()) return terms.apply(kTrue);
  return parts.size() == 1 ? parts[0] : terms.apply(kAnd, std::move(parts));
}

void expand_distinct(TermTable& terms, std::vector<TermId>& formulas) {
  if (!terms.has_distinct()) return;
  TermTable::Renaming image;
  for (TermId& formula : formulas) {
    for (const TermId id : terms.subterms(formula)) {
      if (terms[id].op != Operator::kDistinct || image.contains(id)) continue;
      const TermId pairs = all_pairs(terms, std::vector(terms[id].arguments));
      image[id] = terms.import(terms, pairs, image);
    }
    formula = terms.import(terms, formula, image);
  }
}

TermId uninterpreted(TermTable& terms, std::string name, TermId sample,
                     std::vector<TermId> arguments) {
  for (TermId& id : arguments) {
    if (terms[id].sort == Sort::kBool)
      id = terms.apply(Operator::kIte, {id, terms.number(1), terms.number(0)});
  }
  const TermId value =
      terms.application(std::move(name), terms[sample].is_integer, std::move(arguments));
  if (terms[sample].sort == Sort::kReal) return value;
  return terms.apply(Operator::kGreater, {value, terms.number(0)});
}

}  // namespace realcert
