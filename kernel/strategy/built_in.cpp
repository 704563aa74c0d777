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

# Squares that must vanish give equations, with which the search starts again.
squares = repeat(sos; tidy)
cleared = if equations > 0 then (repeat(divide; quick); squares)
# A weak inequality is strict, or is an equation that may remove a variable.
strata = quick; repeat(divide; quick); open-cad;
  if equations > 0 then virtual else if not open then (split-weak; cases(strata))

# The procedures of the theatres of cad.
bounding = budget(300k, narrow; if disjunctions > 0 then cases(narrow))
thorough = bounding; budget(100k, cases(boxes)); budget(300k, cases(squares))

elementary = quick; interleave(
  200k: cases(quick; interleave(
    100k: squares, 50k: ideal, 30k: cleared, 30k: boxes, 10k: products, 30k: virtual)),
  30k: if disjunctions > 0 then virtual)

full-dimensional = budget(10M, elementary); interleave(10M: elementary, 5M: quick; cases(strata))

replayable = lowest-terms;
  if quantified then quantifiers else interleave(3M: full-dimensional, 1M: default)

fast = quick; cases(quick; interleave(
  100k: squares, 100k: ideal, 150k: if variables <= 4 then strata,
  30k: cleared, 30k: boxes, 20k: if variables > 4 then strata))

# A linear problem needs only virtual substitution, which the search tries first.
quantifiers = if degree <= 1 then mcsat else interleave(4M: mcsat, 300k: coverings)

# Methods that look for solutions only.
guesses = interleave(100k: walk, 60k: descent, 40k: small-values, 10k: subtropical)

few-atoms = budget(20k, mcsat); budget(100k, finish(quick));
  if variables = 2 and equations = 2 then budget(2G, intersect);
  interleave(40k: descent, 100k: mcsat, 400k: fast, 15k: guesses, 15k: linearise,
    50k: intersect)
many-atoms = choices; fourier; if degree <= 1 then linearise;
  budget(15M, interleave(
    150k: linearise, 100k: walk, 50k: descent, 30k: finish(quick), 250k: mcsat));
  interleave(10M: mcsat, 3M: linearise, 2M: guesses, 1M: fast)

# Of several threads, the second runs the mixture, and the others only their share of the search.
mixture = simplify;
  if quantified then quantifiers
  else if variables <= 1 or threads > 1 and not thread = 2 then mcsat
  else if atoms <= 60 then few-atoms
  else many-atoms

# Cones read radicals from equations, so they come before those are solved.
inequality = cases(
  budget(100k, finish(parity; factor; contract)); budget(100k, finish(quick));
  cones; budget(1M, mixture))

# The questions of an optimisation are about bounds that only just hold.
extremum =
  if quantified or atoms > 60 or degree <= 1 or threads > 1 and not thread = 2 then (resume; mixture)
  else (budget(300k, mixture); interleave(
    1M: cases(simplify; lagrange), 500k: mixture, 500k: mcsat, 500k: cases(simplify; squares)))

default = resume;
  if quantified or atoms > 100 or degree <= 1 or threads > 1 and not thread = 2 then mixture
  else interleave(2M: mixture, 6M: inequality)
)strategies";
}

}  // namespace realcert::strategy
