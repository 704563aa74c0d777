#include "kernel/strategy/catalogue.hpp"

#include <algorithm>
#include <set>

#include "kernel/engines/cad/run.hpp"
#include "kernel/engines/quantifiers/task.hpp"
#include "kernel/methods/methods.hpp"

namespace realcert::strategy {
namespace {

bool choose_lowest_terms(Goal& goal) {
  goal.pool().cell_theory() = CellTheory::kLowestTerms;
  return false;
}

constexpr std::array<MethodEntry, 36> kMethods = {{
    {"lowest-terms", "from now on, build only cells that a proof assistant can replay",
     choose_lowest_terms, false, std::nullopt, true},
    {"resume", "in a session, try the last solution, and go on with the last simplex",
     methods::resume},
    {"simplify", "propagate unit clauses, and solve equations with a constant coefficient",
     methods::simplify},
    {"factor", "cancel factors of known sign, and literals that the bounds decide",
     methods::cancel_factors},
    {"divide", "solve an equation for a variable whose coefficient is proved non-zero",
     methods::divide},
    {"split-factors", "pq = 0 to p = 0 or q = 0; other products by the sign of a factor",
     methods::split_factors},
    {"split-weak", "p <= 0 to p < 0 or p = 0", methods::split_weak},
    {"split-unequal", "p != 0 to p < 0 or p > 0", methods::split_unequal},
    {"simplex", "linear arithmetic over monomials", methods::simplex},
    {"products", "linear arithmetic over products of the facts", methods::products},
    {"fourier", "eliminate the variables that only a few linear facts have", methods::fourier},
    {"choices", "bound the variables that choose between two linear terms", methods::bound_choices},
    {"linearise", "clause learning with a simplex, and lemmas about products", methods::linearise},
    {"small-values", "find a solution where a few small values leave the rest linear",
     methods::small_values},
    {"subtropical", "find a solution far out, where single terms outweigh the rest",
     methods::subtropical},
    {"walk", "find a solution by local search with cell jumps", methods::walk},
    {"descent", "find a solution by numerical optimisation and exact repair", methods::descent},
    {"contract", "tighten the bounds of variables by interval arithmetic", methods::contract},
    {"boxes", "branch and prune, with Bernstein forms; finds solutions too",
     methods::branch_and_prune},
    {"lagrange", "boxes, with a combination of the constraints on each; for tight bounds",
     methods::branch_and_combine},
    {"parity", "facts whose terms all have one sign; sums of squares that vanish", methods::parity},
    {"sos", "sums of squares by semidefinite programming, in rising degree",
     methods::sums_of_squares},
    {"cones", "refute an inequality with radicals by its coefficients on simplicial cones",
     methods::subdivide},
    {"ideal", "refute by a Groebner basis of the equations", methods::ideal},
    {"rewrite", "reduce the other literals modulo the equations", methods::rewrite},
    {"eliminate", "replace the equations by a triangular basis", methods::eliminate},
    {"radical", "take real roots where a power of a variable is rational", methods::radical},
    {"univariate", "decide the facts in each single variable by root isolation",
     methods::univariate},
    {"intersect", "find a solution among the common points of the equations", methods::intersect},
    {"virtual", "search with virtual substitution, for degrees 1 and 2", nullptr, true},
    {"open-cad", "decide the strict facts on full-dimensional cells",
     [](Goal& goal) { return cad::decide_strict_facts(goal); }},
    {"cad", "decide the facts by partial CAD with Lazard's projection",
     [](Goal& goal) { return cad::decide(goal, {.partial = true}); }, false,
     quantifiers::Algorithm::kCad},
    {"mcsat", "model-constructing search, which is complete", nullptr, false,
     quantifiers::Algorithm::kSearch},
    {"coverings", "cylindrical algebraic coverings, which are complete", nullptr, false,
     quantifiers::Algorithm::kCoverings},
    {"nucad", "non-uniform CAD, which is complete", nullptr, false, quantifiers::Algorithm::kNucad},
    {"skip", "do nothing", [](Goal& /*goal*/) { return false; }},
}};

std::uint64_t literals(const Goal& goal, const std::function<bool(const Atom&, SignSet)>& counts) {
  std::set<AtomId> found;
  for (const Step& step : goal.clauses()) {
    goal.budget().charge(step.clause().size());
    for (const Literal literal : step.clause()) {
      if (counts(goal.atoms()[literal], goal.atoms().signs(literal))) found.insert(literal.atom());
    }
  }
  return found.size();
}

std::vector<PolynomialId> polynomials_of(const Goal& goal) {
  return goal.task() != nullptr ? goal.task()->polynomials() : goal.polynomials();
}

std::uint64_t count_variables(const Goal& goal, Lane /*lane*/) {
  std::set<Variable> found;
  for (const PolynomialId p : polynomials_of(goal)) {
    for (const Power& power : goal.pool().degrees(p)) found.insert(power.variable);
  }
  return found.size();
}

std::uint64_t highest_degree(const Goal& goal, Lane /*lane*/) {
  std::uint32_t degree = 0;
  for (const PolynomialId p : polynomials_of(goal))
    degree = std::max(degree, goal.pool().total_degree(p));
  return degree;
}

std::uint64_t count_atoms(const Goal& goal, Lane /*lane*/) {
  return literals(goal, [](const Atom& atom, SignSet /*signs*/) { return atom.is_arithmetic(); });
}

std::uint64_t count_terms(const Goal& goal, Lane /*lane*/) {
  std::uint64_t terms = 0;
  for (const PolynomialId p : polynomials_of(goal)) terms += goal.pool()[p].size();
  return terms;
}

std::uint64_t count_equations(const Goal& goal, Lane /*lane*/) {
  return static_cast<std::uint64_t>(std::ranges::count_if(goal.facts(), &Fact::is_equation));
}

std::uint64_t count_disjunctions(const Goal& goal, Lane /*lane*/) {
  return static_cast<std::uint64_t>(std::ranges::count_if(
      goal.clauses(), [](const Step& step) { return step.clause().size() > 1; }));
}

std::uint64_t thread_number(const Goal& /*goal*/, Lane lane) { return lane.index + 1; }

std::uint64_t is_open(const Goal& goal, Lane /*lane*/) {
  const auto weak = [](const Atom& atom, SignSet signs) {
    return atom.is_arithmetic() && contains(signs, 0);
  };
  return literals(goal, weak) == 0 ? 1 : 0;
}

constexpr std::array<MeasureEntry, 10> kMeasures = {{
    {"variables", "the number of real variables", count_variables},
    {"degree", "the highest total degree", highest_degree},
    {"atoms", "the number of arithmetic atoms", count_atoms},
    {"terms", "the number of terms in all polynomials", count_terms},
    {"equations", "the number of facts that are equations", count_equations},
    {"disjunctions", "the number of clauses with two or more literals", count_disjunctions},
    {"thread", "the number of the thread, from 1", thread_number},
    {"threads", "the number of threads",
     [](const Goal& /*goal*/, Lane lane) -> std::uint64_t { return lane.count; }},
    {"open", "a condition by itself: every arithmetic literal is strict", is_open, true},
    {"quantified", "a condition by itself: the goal has quantifiers, or is an elimination",
     [](const Goal& goal, Lane /*lane*/) -> std::uint64_t {
       return goal.task() != nullptr ? 1 : 0;
     },
     true},
}};

template <class Entry>
std::string list(std::span<const Entry> entries) {
  constexpr std::size_t kWidth = 15;
  std::string text;
  for (const Entry& entry : entries)
    text += "#   " + std::string(entry.name) + std::string(kWidth - entry.name.size(), ' ') +
            std::string(entry.summary) + "\n";
  return text;
}

}  // namespace

std::span<const MethodEntry> method_table() { return kMethods; }

std::span<const MeasureEntry> measures() { return kMeasures; }

std::string describe_language() {
  return "# Methods\n" + list(method_table()) + R"(#
# Combinators
#   A; B                        A, and then B on what is left
#   A | B                       the first that changes or closes the goal
#   repeat(A)                   A, until it changes nothing
#   finish(A)                   A, but undone unless it closes the goal
#   cases(A)                    A on each case of the disjunctions, lazily
#   budget(200k, A)             A, but undone if it takes more than so many ticks
#   interleave(1M: A, 2M: B)    each in turn, on growing budgets, until one closes the goal
#   cad(OPTION, ...)            open, partial, prune, theatre: intervals | deep | graded, width: N,
#                               selection: halves | stacks | singles, procedure: A
#   if C then A else B          C compares measures with numbers, and may use and, or, not
#
# Measures
)" + list(measures()) +
         std::string(built_in_strategies());
}

}  // namespace realcert::strategy
