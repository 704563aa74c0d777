// The open rule: where a set is open, it is empty if no sample of a full-dimensional cell is in it.
// docs/soundness.md has the proof, which needs only that simple roots move continuously.
#pragma once

#include "certs/checker/meaning.hpp"

namespace realcert::checker {

/// Polynomials in x and the variables of the levels below. Wherever none of the lower polynomials
/// vanishes, the roots of these in x are simple, distinct and constant in number.
struct Level {
  /// Null for the first level.
  const Level* base = nullptr;
  Variable x = 0;
  std::set<PolynomialId> polynomials;
};

/// No point at which all the literals hold lies over the open cell around the sample, which has a
/// coordinate for each level below `level`.
struct Barren {
  const Level* level = nullptr;
  std::vector<mpq_class> sample;
  std::set<Literal> literals;
};

/// A value of the level's variable, and why its sector has no solution: a literal that is false
/// there, or else the stack above.
struct Sector {
  mpq_class value;
  Literal literal = 0;
  const Barren* above = nullptr;
};

class Sectors {
 public:
  Sectors(const Meaning& meaning, Facts& facts) : meaning_(meaning), facts_(facts) {}

  const Level* add_level(Level level);
  const Barren* add_stack(const Level* level, std::vector<mpq_class> sample,
                          const std::vector<Sector>& sectors);
  /// The stack is that of a first level, and the clause negates its literals.
  static void check_open(const Barren& stack, const Clause& clause);

 private:
  std::map<Variable, Fraction> coordinates(const Barren& stack) const;
  void check_separation(const Barren& stack, const std::vector<Sector>& sectors);
  void check_false(const Barren& stack, const Sector& sector);

  const Meaning& meaning_;
  Facts& facts_;
  std::deque<Level> levels_;
  std::deque<Barren> stacks_;
};

}  // namespace realcert::checker
