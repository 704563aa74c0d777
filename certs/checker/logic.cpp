// The logic rules: clauses of gates, and resolution with hints.
#include <algorithm>

#include "certs/checker/rules.hpp"

namespace realcert::checker {

void check_gate(const Meaning& meaning, const Clause& clause, Literal gate) {
  const Literal output = std::abs(gate);
  const Atom& atom = meaning.atom(output);
  const std::vector<Literal>& in = atom.inputs;
  const auto has = [&](Literal literal) { return literal == -kTrue || clause.contains(literal); };
  bool defining = false;
  if (atom.kind == Atom::Kind::kAnd) {
    const auto is_input = [&](Literal literal) { return std::ranges::binary_search(in, literal); };
    defining = (has(-output) && (is_input(-kTrue) || std::ranges::any_of(clause, is_input))) ||
               (has(output) && std::ranges::all_of(in, has, std::negate{}));
  } else if (atom.kind == Atom::Kind::kIte) {
    for (const int side : {1, -1}) {
      const bool branch = (has(-in[0]) && has(side * in[1])) || (has(in[0]) && has(side * in[2]));
      defining = defining || (has(-side * output) && branch);
    }
  } else if (atom.kind == Atom::Kind::kExists || atom.kind == Atom::Kind::kBetween) {
    defining = (has(output) && has(-in[0])) || (in.size() == 2 && has(-output) && has(in[1]));
  }
  require(defining, "the clause is not part of the gate's definition");
}

void check_resolution(const Clause& clause, const std::vector<const Clause*>& premises) {
  Clause falsified = clause;
  falsified.insert(-kTrue);
  for (const Literal literal : falsified) {
    if (falsified.contains(-literal)) return;
  }
  for (const Clause* premise : premises) {
    std::vector<Literal> open;
    for (const Literal literal : *premise) {
      if (!falsified.contains(literal)) open.push_back(literal);
    }
    if (open.empty()) return;
    if (open.size() == 1) falsified.insert(-open[0]);
  }
  throw Rejected("the premises do not lead to a conflict");
}

}  // namespace realcert::checker
