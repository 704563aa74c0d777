#include "kernel/logic/term.hpp"

#include <algorithm>
#include <set>

namespace realcert {

TermId TermTable::constant(std::string name, Sort sort, bool is_integer) {
  return intern({Operator::kConstant, sort, {}, std::move(name), {}, is_integer});
}

TermId TermTable::constant_like(std::string name, TermId sample) {
  return constant(std::move(name), (*this)[sample].sort, (*this)[sample].is_integer);
}

TermId TermTable::application(std::string name, bool is_integer, std::vector<TermId> arguments) {
  return intern(
      {Operator::kApply, Sort::kReal, std::move(arguments), std::move(name), {}, is_integer});
}

TermId TermTable::number(Rational value) {
  return intern({Operator::kNumber, Sort::kReal, {}, {}, std::move(value)});
}

TermId TermTable::apply(Operator op, std::vector<TermId> arguments) {
  Sort sort = role_of(op) == Role::kRealFunction ? Sort::kReal : Sort::kBool;
  if (op == Operator::kIte) sort = (*this)[arguments[1]].sort;
  return intern({op, sort, std::move(arguments), {}, {}});
}

bool TermTable::gives_integer(const Term& term) const {
  using enum Operator;
  const std::vector<TermId>& parts = term.arguments;
  const auto is_integer = [this](TermId id) { return (*this)[id].is_integer; };
  switch (term.op) {
    case kConstant:
    case kApply: return term.is_integer;
    case kNumber: return term.value.is_integer();
    case kFloor: return true;
    case kIte: return is_integer(parts[1]) && is_integer(parts[2]);
    case kPower: return std::ranges::all_of(parts, is_integer) && (*this)[parts[1]].value >= 0;
    case kAdd:
    case kSubtract:
    case kMultiply:
    case kAbs:
    case kMin:
    case kMax:
    case kQuotient: return std::ranges::all_of(parts, is_integer);
    default: return false;
  }
}

TermId TermTable::intern(Term term) {
  term.is_integer = gives_integer(term);
  std::size_t hash =
      combine_hash(static_cast<std::size_t>(term.op), std::hash<std::string>{}(term.name));
  hash = combine_hash(combine_hash(hash, term.value.numerator().hash()),
                      term.value.denominator().hash());
  for (const TermId argument : term.arguments) hash = combine_hash(hash, argument.value);
  for (auto [it, end] = by_hash_.equal_range(hash); it != end; ++it) {
    if ((*this)[it->second] == term) return it->second;
  }
  has_distinct_ = has_distinct_ || term.op == Operator::kDistinct;
  const TermId id(terms_.size());
  terms_.push_back(std::move(term));
  by_hash_.emplace(hash, id);
  return id;
}

std::vector<TermId> TermTable::subterms(TermId root) const {
  std::set<TermId> found{root};
  for (auto it = found.end(); it != found.begin();) {
    const Term& term = (*this)[*--it];
    found.insert(term.arguments.begin(), term.arguments.end());
  }
  return {found.begin(), found.end()};
}

bool TermTable::is_quantified(TermId root) const {
  return std::ranges::any_of(subterms(root),
                             [this](TermId id) { return (*this)[id].needs_quantifier_engine(); });
}

bool TermTable::goes_beyond_reals(TermId root) const {
  return std::ranges::any_of(subterms(root),
                             [this](TermId id) { return (*this)[id].is_beyond_reals(); });
}

TermId TermTable::import(const TermTable& source, TermId root, Renaming& renaming) {
  std::vector<TermId> missing;
  const auto note = [&](TermId id) {
    if (renaming.emplace(id, id).second) missing.push_back(id);
  };
  note(root);
  for (std::size_t i = 0; i < missing.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
    for (const TermId argument : source[missing[i]].arguments) note(argument);
  }
  std::ranges::sort(missing);
  for (const TermId id : missing) {
    Term copy = source[id];
    for (TermId& argument : copy.arguments) argument = renaming.at(argument);
    renaming[id] = intern(std::move(copy));
  }
  return renaming.at(root);
}

}  // namespace realcert
