#include "kernel/engines/mcsat/explain.hpp"

#include <algorithm>

#include "kernel/cells/feasible_set.hpp"
#include "kernel/methods/elimination/linear_lemma.hpp"
#include "kernel/methods/elimination/quadratic_lemma.hpp"

namespace realcert::mcsat {
namespace {

/// A minimal conflict among the literals, which come cheapest first. It repeatedly takes the
/// literal at which the intersection becomes empty, so a dear literal is used only where it must
/// be.
std::vector<Literal> minimal_core(const std::vector<Literal>& literals, Variable x, Sample& sample,
                                  const AtomTable& atoms) {
  std::vector<FeasibleSet> sets;
  std::vector<Literal> core;
  for (FeasibleSet required; !required.empty();) {
    FeasibleSet left = required;
    std::size_t i = 0;
    for (; !left.empty(); ++i) {
      if (i == sets.size()) sets.emplace_back(literals.at(i), x, atoms, sample);
      left = left.intersect(sets[i], sample);
    }
    core.push_back(literals[i - 1]);
    required = required.intersect(sets[i - 1], sample);
  }
  std::ranges::reverse(core);
  return core;
}

std::vector<PlacedPiece> choose_cover(const std::vector<Literal>& core, Variable x, Sample& sample,
                                      const AtomTable& atoms) {
  const auto equation = std::ranges::find_if(
      core, [&](Literal literal) { return atoms.signs(literal) == SignSet::kZero; });
  std::vector<PlacedPiece> pieces;
  for (auto it = core.begin(); it != core.end(); ++it) {
    if (it == equation) continue;
    for (PlacedPiece& piece : excluded_pieces(*it, x, atoms, sample))
      pieces.push_back(std::move(piece));
  }
  if (equation == core.end()) return cover_line(pieces, sample).value();
  return cover_sections(excluded_pieces(*equation, x, atoms, sample), pieces, sample).value();
}

}  // namespace

Step explain_conflict(Variable x, std::vector<Literal> literals, Sample& sample, AtomTable& atoms,
                      const SectionHint& hint, bool elementary) {
  const PolynomialPool& pool = sample.pool();
  std::ranges::stable_sort(literals, {}, [&](Literal literal) {
    const Atom& atom = atoms[literal];
    return std::tuple(pool.degree(atom.polynomial, x), atom.kind,
                      pool.total_degree(atom.polynomial), pool.degrees(atom.polynomial).size());
  });
  const std::vector<Literal> core = minimal_core(literals, x, sample, atoms);
  if (Step lemma = linear_lemma(core, x, sample, atoms)) return lemma;
  const auto univariate = [&](Literal literal) {
    return pool.degrees(atoms[literal].polynomial).size() == 1;
  };
  if (elementary && !std::ranges::all_of(core, univariate))
    return quadratic_lemma(core, x, sample, atoms);
  return Step(generalise_cover(x, choose_cover(core, x, sample, atoms), sample, atoms, hint));
}

}  // namespace realcert::mcsat
