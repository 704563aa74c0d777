// What the checker has established of a certificate's decompositions, kept past its sections: the
// origin of each projection factor, the root at each end of a cell, and what each refutation rests
// on. It is read from the checker's own records, as each step is accepted.
#pragma once

#include "certs/checker/certificate.hpp"

namespace realcert::audit {

using checker::StepNumber;
/// A position in `Geometry::polynomials`.
using Factor = std::size_t;

/// A polynomial that the checker required to be a product of factors of lower levels.
struct Projected {
  enum class Kind : std::uint8_t { kLeading, kTrailing, kDiscriminant, kResultant };
  Kind kind = Kind::kLeading;
  /// The same twice, but for a resultant.
  Factor of = 0;
  Factor with = 0;
  std::vector<Factor> factors;
};

struct LevelRecord {
  /// Null for a first level.
  const LevelRecord* base = nullptr;
  /// The last level that was stated over it, if any was.
  const LevelRecord* next = nullptr;
  checker::TermId variable = 0;
  std::size_t depth = 1;
  bool lazard = false;
  std::set<Factor> polynomials;
  std::vector<Projected> projection;
};

/// One root function over a cell, as it is at the sample.
struct Wall {
  /// Where a factor vanishes identically, this is the derivative that stands for it.
  Factor polynomial = 0;
  /// Among its distinct real roots, from 1.
  std::size_t index = 1;
  double value = 0;
  /// Of the polynomial just above the root, and of its leading coefficient. The second is 0 unless
  /// that is known to keep its sign on the cell.
  int sign_above = 0;
  int lead = 0;
};

/// Literals that hold together nowhere over some cells.
struct Refuted {
  std::set<Factor> factors;
  /// Whether they are built from strict inequalities.
  bool is_open = true;
  /// Whether each is a conjunct of the statement.
  bool is_stated = true;
};

struct StackRecord {
  const LevelRecord* level = nullptr;
  std::vector<Wall> walls;
  /// For each of the step's values, the number of walls at or below it.
  std::vector<std::size_t> walls_below;
  /// Whether no cell in or above it is true.
  bool barren = true;
  Refuted refuted;
};

struct EliminationRecord {
  const LevelRecord* top = nullptr;
  Refuted refuted;
};

class Geometry {
 public:
  void add(const checker::Finding& finding);

  /// Its variables are terms.
  const checker::Polynomial& polynomial(Factor factor) const { return *polynomials_[factor]; }
  std::size_t polynomials() const { return polynomials_.size(); }
  /// These take the number of a step of that kind.
  checker::TermId term(StepNumber step) const { return terms_.at(step); }
  const StackRecord& stack(StepNumber step) const { return stacks_.at(step); }
  const EliminationRecord& elimination(StepNumber step) const { return eliminations_.at(step); }
  /// The last step that made the term.
  StepNumber step_of(checker::TermId term) const { return steps_.at(term); }

 private:
  /// The checker's names last only for a section, and those that continue it.
  struct SectionNames {
    std::map<checker::PolynomialId, Factor> factors;
    std::map<const checker::Level*, LevelRecord*> levels;
    std::vector<checker::Literal> assertions;
    std::set<checker::Literal> conjuncts;
    std::map<checker::Literal, Refuted> literals;
  };

  Factor keep(checker::PolynomialId p, const checker::Facts& facts);
  void add_conjuncts(checker::Literal literal, const checker::Meaning& meaning);
  const Refuted& describe(checker::Literal literal, const checker::Finding& finding);
  Refuted describe(const std::set<checker::Literal>& literals, const checker::Finding& finding);
  void add_level(const checker::Level& level, checker::Facts& facts);
  void add_stack(const checker::Cylinder& stack, const checker::Finding& finding);

  std::map<checker::Polynomial, Factor> numbers_;
  std::vector<const checker::Polynomial*> polynomials_;
  std::map<StepNumber, checker::TermId> terms_;
  std::map<checker::TermId, StepNumber> steps_;
  std::deque<LevelRecord> levels_;
  std::map<StepNumber, StackRecord> stacks_;
  std::map<StepNumber, EliminationRecord> eliminations_;
  SectionNames names_;
  bool has_ended_ = true;
};

}  // namespace realcert::audit
