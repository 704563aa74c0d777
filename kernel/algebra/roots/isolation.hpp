// Real root isolation by Descartes' rule of signs, over the integers and over a tower.
// For kernel/algebra only.
#pragma once

#include "kernel/algebra/roots/tower.hpp"

namespace realcert {

/// Hands out the symbols of new algebraic numbers, in increasing order.
class SymbolSource {
 public:
  /// Stands for the unknown of a polynomial over a tower, and is larger than every symbol.
  static constexpr Variable kUnknown{0xFFFFFFFFU};
  Variable fresh() { return Variable(next_++); }

 private:
  std::atomic<std::size_t> next_ = 0;
};

/// The distinct real roots in increasing order. The polynomial is in `SymbolSource::kUnknown` and
/// the symbols of the tower, and its leading coefficient does not vanish.
std::vector<Real> isolate_roots(const Polynomial& p, const Tower& tower, SymbolSource& symbols,
                                Budget& budget);

}  // namespace realcert
