// The `psatz` rule: products of known signs that add up to zero.
#pragma once

#include "certs/replay/calculus/signs.hpp"

namespace realcert::replay {

struct Product {
  Rational coefficient;
  std::vector<std::pair<Value, unsigned long>> factors;
};

/// Proves false.
Theorem prove_psatz(Signs& signs, const Assumptions& assumed, const std::vector<Product>& products);

}  // namespace realcert::replay
