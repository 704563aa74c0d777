#include "kernel/logic/abbreviations.hpp"

namespace realcert {

TermId remainder_of(TermTable& terms, TermId a, TermId b) {
  const TermId quotient = terms.apply(Operator::kQuotient, {a, b});
  return terms.apply(Operator::kSubtract, {a, terms.apply(Operator::kMultiply, {b, quotient})});
}

TermId is_integral(TermTable& terms, TermId a) {
  return terms.apply(Operator::kEqual, {terms.apply(Operator::kFloor, {a}), a});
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
