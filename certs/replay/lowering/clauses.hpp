// The rules of a certificate that need no more than its literals. The theorem of a clause is a
// contradiction from the negations of some of its literals.
#pragma once

#include "certs/replay/lowering/literals.hpp"

namespace realcert::replay {

struct ProvedClause {
  checker::Clause literals;
  Theorem theorem = nullptr;
};

/// The negation of each literal, assumed.
std::vector<Theorem> assume_false(Literals& literals, const checker::Clause& clause);

Theorem prove_gate(Literals& literals, const checker::Clause& clause, checker::Literal gate);

Theorem prove_resolvent(Literals& literals, const checker::Clause& clause,
                        const std::vector<const ProvedClause*>& premises);

}  // namespace realcert::replay
