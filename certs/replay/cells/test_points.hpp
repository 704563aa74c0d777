// Virtual substitution. Each function takes a contradiction that holds for every x, moves x to a
// test point, and returns a contradiction from `facts` and the hypotheses that x is not in.
#pragma once

#include "certs/replay/calculus/signs.hpp"

namespace realcert::replay {

/// To a root of p, of degree 1 or 2, at which its derivative is zero or has the sign `side`.
Theorem move_to_root(Signs& signs, Theorem general, const std::vector<Theorem>& facts, Expr x,
                     const Value& p, int side);

/// A little to that side, or far to it.
Theorem move_to_limit(Signs& signs, Theorem general, const std::vector<Theorem>& facts, Expr x,
                      int side, bool far);

}  // namespace realcert::replay
