// Cylindrical decompositions. Literals never all hold if each cell has a reason: a literal that is
// false on it, an elimination, or a stack above it with such reasons. Lazard's projection serves
// all cells; a smaller one serves the full-dimensional ones, which suffice where a set is open.
#pragma once

#include "certs/checker/meaning.hpp"

namespace realcert::checker {

/// Polynomials in x and the variables of the levels below, delineable over the cells of those.
struct Level {
  /// Null for the first level.
  const Level* base = nullptr;
  Variable x = 0;
  /// Without this, only the full-dimensional cells count, here and in all that cites the level.
  bool lazard = false;
  std::set<PolynomialId> polynomials;
};

/// A number for each of the first levels.
using Coordinates = std::vector<Number>;

/// No point at which all the literals hold lies over the cell of any of the samples.
struct Elimination {
  const Level* top = nullptr;
  std::set<Coordinates> samples;
  std::set<Literal> literals;
};

/// The cells of `level` over the cell of the sample. If it is barren, no point at which all the
/// literals hold lies over that cell.
struct Cylinder {
  const Level* level = nullptr;
  Coordinates sample;
  std::set<Literal> literals;
  bool barren = true;
};

/// A value of the level's variable, with at most one reason. Without any, the statement holds
/// there.
struct Slice {
  Number value = 0;
  Literal literal = 0;
  const Cylinder* above = nullptr;
  const Elimination* elimination = nullptr;
};

class Sectors {
 public:
  Sectors(const Meaning& meaning, Facts& facts) : meaning_(meaning), facts_(facts) {}

  /// The clause holds at every point, and says that a polynomial is not zero.
  void add_nonzero(const Clause& valid);
  const Level* add_level(Level level);
  /// The clause holds at every point. Its literals deny bounds, or else hypotheses.
  const Elimination* add_elimination(Elimination claim, const Clause& valid, const Clause& bounds);
  const Cylinder* add_stack(Cylinder stack, const std::vector<Slice>& slices,
                            const std::vector<Literal>& statement);
  /// The stack is that of a first level, and the clause negates its literals.
  void check_conclusion(const Cylinder& stack, const Clause& clause);

 private:
  bool within(const Level* top, const Factors* factors) const;
  void check_separation(const Cylinder& stack, const std::vector<Slice>& slices);
  void check_sections(const Cylinder& stack, const std::vector<Slice>& slices);
  bool vanishes(PolynomialId p, const Point& point);
  PolynomialId lazard_evaluation(PolynomialId p, const Cylinder& stack);
  const std::set<Literal>& atoms_under(Literal literal);
  int truth(Literal literal, const Level* level, const Point& point);
  bool is_open(Literal literal);

  const Meaning& meaning_;
  Facts& facts_;
  std::set<PolynomialId> nonzero_;
  std::deque<Level> levels_;
  std::deque<Elimination> eliminations_;
  std::deque<Cylinder> stacks_;
  std::map<Literal, std::set<Literal>> atoms_under_;
};

}  // namespace realcert::checker
