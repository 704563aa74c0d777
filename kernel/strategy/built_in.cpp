#include "kernel/strategy/catalogue.hpp"

namespace realcert::strategy {

// The shares of the interleavings were measured on SMT-LIB, RAHD and proof-assistant problems.
std::string_view built_in_strategies() {
  return R"strategies(
# Steps that need no search.
tidy = repeat(simplify; parity; factor)
narrow = tidy; simplex; contract; tidy
quick = tidy; simplex; finish(contract); univariate; tidy

# Passmore and Jackson's order. Sub-cases start again from the top.
waterfall = split-weak; split-unequal; cases(
  narrow; univariate;
  if open then budget(20M, open-cad);
  budget(20M, ideal); factor; budget(20M, rewrite); narrow;
  budget(20M, open-cad);
  budget(20M, radical); narrow;
  split-factors;
  if disjunctions > 0 then waterfall else mcsat)

squares = repeat(sos; tidy)
divided = if equations > 0 then (repeat(divide; quick); squares)
algebraic = interleave(100k: squares, 30k: ideal, 30k: boxes, 10k: products)
elementary = quick; interleave(100k: cases(quick; interleave(100k: squares, 30k: ideal, 30k: boxes, 10k: products, 30k: virtual)), 30k: virtual)
strata = quick; open-cad; if equations = 0 and not open then (split-weak; split-unequal; cases(strata))
replayable = interleave(100k: elementary, 50k: (quick; cases(strata)))

fast = quick; cases(quick; interleave(100k: squares, 30k: ideal, 30k: boxes, 30k: strata))
default = simplify; if thread > 1 then mcsat else interleave(300k: mcsat, 150k: fast)
)strategies";
}

}  // namespace realcert::strategy
