#include "kernel/optimise/claims.hpp"

#include <algorithm>
#include <set>

namespace realcert::optimise {

TermId Claims::term_of(const ClosedForm& value) const {
  if (value.is_rational()) return terms_.number(value.rational());
  std::vector<TermId> arguments{terms_.number(static_cast<long>(value.index))};
  for (const Integer& c : value.coefficients) arguments.push_back(terms_.number(Rational(c)));
  return terms_.apply(Operator::kRootObject, std::move(arguments));
}

TermId Claims::less(TermId a, TermId b, bool or_equal) const {
  const Operator for_minimum = or_equal ? Operator::kLessEqual : Operator::kLess;
  const Operator for_maximum = or_equal ? Operator::kGreaterEqual : Operator::kGreater;
  return terms_.apply(objective_.maximal ? for_maximum : for_minimum, {a, b});
}

// No reader gives a variable this name.
TermId Claims::level() const { return terms_.constant("b|999999999", Sort::kReal); }

Statement Claims::with(TermId last) const {
  Statement all = constraints_;
  all.push_back(last);
  return all;
}

// The order of the constants is the checker's.
TermId Claims::somewhere(TermId condition) const {
  const TermId body = terms_.apply(Operator::kAnd, with(condition));
  std::vector<TermId> parts = terms_.subterms(body);
  std::erase_if(parts, [this](TermId x) {
    return terms_[x].op != Operator::kConstant || terms_[x].name.find('|') != std::string::npos;
  });
  std::ranges::sort(parts, {}, [this](TermId x) {
    return std::tuple(terms_[x].sort == Sort::kReal, terms_[x].name, terms_[x].is_integer);
  });
  parts.push_back(body);
  return terms_.apply(Operator::kExists, std::move(parts));
}

Statement Claims::reached(const ClosedForm& value) const {
  return with(less(objective_.term, term_of(value), true));
}

Statement Claims::bound(const ClosedForm& value) const {
  return with(terms_.apply(Operator::kNot, {less(term_of(value), objective_.term, true)}));
}

Statement Claims::strict_bound(const ClosedForm& value) const {
  return with(terms_.apply(Operator::kNot, {less(term_of(value), objective_.term)}));
}

Statement Claims::approached(const ClosedForm& value) const {
  return {less(term_of(value), level()), unbounded()[0]};
}

Statement Claims::unbounded() const {
  return {terms_.apply(Operator::kNot, {somewhere(less(objective_.term, level()))})};
}

TermId Claims::reachable() const { return somewhere(less(objective_.term, level(), true)); }

}  // namespace realcert::optimise
