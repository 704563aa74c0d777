// Values for some real variables and Boolean constants.
#pragma once

#include <map>

#include "kernel/algebra/roots/sample.hpp"
#include "kernel/logic/atom.hpp"

namespace realcert::quantifiers {

struct Point {
  explicit Point(PolynomialPool& pool) : sample(pool) {}

  Sample sample;
  std::map<AtomId, bool> booleans;

  bool has(Unknown x) const {
    return x.is_real() ? sample.has(x.variable()) : booleans.contains(x.atom());
  }
  /// For an arithmetic or Boolean literal whose unknowns have values.
  bool holds(Literal literal, const AtomTable& atoms) {
    if (atoms[literal].is_arithmetic()) return atoms.holds(literal, sample);
    return (literal.atom() == kTrue.atom() || booleans.at(literal.atom())) != literal.negated();
  }
  void truncate(std::size_t coordinates) {
    while (sample.order().size() > coordinates) sample.pop();
  }
  /// Keeps the first coordinates, and puts these after them with the values that they last had.
  void reorder(std::size_t kept, const std::vector<Variable>& order) {
    truncate(kept);
    for (const Variable x : order) sample.push(x, Real(sample.value(x)));
  }
};

}  // namespace realcert::quantifiers
