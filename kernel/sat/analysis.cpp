// Resolving a false clause with the reason of its latest literal leaves it false, with earlier
// literals. So this ends at a clause that is no longer false after backtracking (Marques-Silva and
// Sakallah 1999). The reasons used are the premises of its step.
#include "kernel/sat/analysis.hpp"

#include <algorithm>

namespace realcert {

void Analysis::take(const Clause& clause) {
  for (const Literal literal : clause) {
    if (marks_[literal.atom()] != 0) continue;
    const bool is_unit = level(literal) == Level(0);
    marks_[literal.atom()] = is_unit ? kResolved : kInClause;
    (is_unit ? resolved_ : seen_).push_back(literal);
  }
}

void Analysis::resolve_top() {
  Level top;
  for (const Literal literal : seen_) top = std::max(top, level(literal));
  const auto at_top = [&](Literal literal) { return level(literal) == top; };
  auto open = std::ranges::count_if(seen_, at_top);
  const std::vector<Literal>& literals = trail_.literals();
  for (std::size_t i = literals.size(); open > 1 && i-- > 0 && level(literals[i]) >= top;) {
    const StoredClause* reason = trail_.assignment(literals[i].atom()).reason;
    if (!is_marked(literals[i]) || reason == nullptr) continue;
    marks_[literals[i].atom()] = kResolved;
    resolved_.push_back(literals[i]);
    const auto known = static_cast<std::ptrdiff_t>(seen_.size());
    take(reason->literals);
    open += std::count_if(seen_.begin() + known, seen_.end(), at_top) - 1;
  }
}

// Drops each literal whose reason lies within what has been seen, but for units.
void Analysis::minimise() {
  Level top;
  for (const Literal literal : seen_) top = std::max(top, level(literal));
  for (const Literal literal : seen_) {
    const StoredClause* reason = trail_.assignment(literal.atom()).reason;
    if (!is_marked(literal) || reason == nullptr || level(literal) == top) continue;
    const auto known = [this](Literal other) {
      return marks_[other.atom()] != 0 || level(other) == Level(0);
    };
    if (!std::ranges::all_of(reason->literals, known)) continue;
    marks_[literal.atom()] = kResolved;
    resolved_.push_back(literal);
    take(reason->literals);
  }
}

Learned Analysis::analyse(const Step& conflict, std::uint64_t now) {
  take(conflict.clause());
  resolve_top();
  minimise();

  Learned learned;
  for (const Literal literal : seen_) {
    if (is_marked(literal)) learned.literals.push_back(literal);
    learned.involved.push_back(literal.atom());
  }
  std::ranges::stable_sort(learned.literals, std::greater{},
                           [this](Literal literal) { return level(literal); });
  std::ranges::sort(resolved_, {},
                    [this](Literal literal) { return trail_.assignment(literal.atom()).position; });
  Step::Resolution premises;
  for (const Literal literal : resolved_) {
    StoredClause* reason = trail_.assignment(literal.atom()).reason;
    premises.push_back(reason == nullptr ? trail_.unit(literal.atom()) : reason->step);
    if (reason != nullptr) reason->last_used = now;
    marks_[literal.atom()] = 0;
  }
  premises.push_back(conflict);
  learned.step = resolved_.empty() ? Step(conflict) : Step(learned.literals, std::move(premises));

  for (const Literal literal : seen_) marks_[literal.atom()] = 0;
  seen_.clear();
  resolved_.clear();
  return learned;
}

}  // namespace realcert
