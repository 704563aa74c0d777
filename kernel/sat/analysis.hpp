// Conflict analysis: resolves a false clause back to one that the search can act on.
#pragma once

#include "kernel/sat/trail.hpp"

namespace realcert {

struct Learned {
  Step step;
  /// The literals of the step, highest level first.
  Clause literals;
  /// The atoms that took part.
  std::vector<AtomId> involved;
};

class Analysis {
 public:
  explicit Analysis(const Trail& trail) : trail_(trail) {}

  /// Resolves until one literal is left at the highest level, or until all those left there are
  /// false by evaluation. `now` stamps the clauses used.
  Learned analyse(const Step& conflict, std::uint64_t now);

 private:
  void take(const Clause& clause);
  Level level(Literal literal) const { return trail_.assignment(literal.atom()).level; }
  bool is_marked(Literal literal) { return marks_[literal.atom()] == kInClause; }
  void resolve_top();
  void minimise();

  static constexpr std::uint8_t kInClause = 1;
  static constexpr std::uint8_t kResolved = 2;

  const Trail& trail_;
  IndexMap<AtomId, std::uint8_t> marks_;
  /// Every false literal met so far.
  Clause seen_;
  std::vector<Literal> resolved_;
};

}  // namespace realcert
