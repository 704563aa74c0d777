// The linear part of a proof about signs, which Lean takes in one `linear_combination`.
#pragma once

#include "certs/replay/lean/syntax.hpp"
#include "kernel/algebra/numbers/sign_set.hpp"

namespace realcert::replay::lean {

/// A polynomial that is a sum of multiples of hypotheses, and of a constant.
struct Combination {
  /// The hypothesis is an equation a = b for a - b, or an inequality a < b or a <= b for b - a.
  struct Part {
    std::string proof;
    bool equation = false;
    Value multiplier;
  };

  std::vector<Part> parts;
  /// A proof of a != b, for a - b.
  std::optional<Part> unequal{};

  Combination& operator+=(const Combination& other);
  Combination operator*(const Value& factor) const;

  /// The tactic that proves the polynomial zero, or else positive or not negative.
  std::string tactic(Syntax& syntax, Expressions& table, bool equation) const;
};

}  // namespace realcert::replay::lean
