#include "certs/replay/lean/combination.hpp"

#include <algorithm>

namespace realcert::replay::lean {

Combination& Combination::operator+=(const Combination& other) {
  for (const Part& part : other.parts) {
    const auto same = std::ranges::find(parts, part.proof, &Part::proof);
    if (same == parts.end()) {
      parts.push_back(part);
    } else {
      same->multiplier = same->multiplier + part.multiplier;
    }
  }
  if (other.unequal) unequal = other.unequal;
  return *this;
}

Combination Combination::operator*(const Value& factor) const {
  Combination result = *this;
  for (Part& part : result.parts) part.multiplier = part.multiplier * factor;
  if (unequal) result.unequal->multiplier = unequal->multiplier * factor;
  return result;
}

// Lean adds up left sides minus right sides, so in an inequality an equation changes its sign.
std::string Combination::tactic(Syntax& syntax, Expressions& table, bool equation) const {
  std::string sum;
  for (const Part& part : parts) {
    if (part.multiplier.is_zero()) continue;
    Value size = part.multiplier;
    const bool negative = (size.content.sign() < 0) != (part.equation && !equation);
    size.content = size.content.abs();
    sum += sum.empty() ? (negative ? " -" : " ") : (negative ? " - " : " + ");
    if (size != Value(1)) sum += syntax.factor(table.polynomial(size)) + " * ";
    sum += part.proof;
  }
  return "linear_combination" + sum;
}

}  // namespace realcert::replay::lean
