#include "certs/replay/lean_core/reply.hpp"

#include <algorithm>
#include <ostream>

#include "certs/checker/text.hpp"
#include "certs/replay/lean_core/steps.hpp"

namespace realcert::replay::lean_core {
namespace {

bool is_long_polynomial(Expr term) {
  const auto is_plain = [](Expr part) {
    return part->op == Op::kReal || (part->is_arithmetic() && part->op != Op::kDivide);
  };
  return !term->arguments.empty() && std::ranges::all_of(subexpressions({term}), is_plain) &&
         !value_of(term).is_constant();
}

/// The formula with a new variable for each such side of a comparison.
Expr with_places(Expr formula, Substitution& sides) {
  if (!formula->is_comparison() && kind_of(formula->op) != OpKind::kConnective) return formula;
  std::vector<Expr> parts = formula->arguments;
  for (Expr& part : parts) {
    if (!formula->is_comparison()) {
      part = with_places(part, sides);
    } else if (is_long_polynomial(part)) {
      part = sides.emplace(part->table->variable("side"), part).first->first;
    }
  }
  return formula->table->make(formula->op, std::move(parts));
}

/// The same equivalence, with powers and differences on its right.
Theorem tidied(Proof& proof, Theorem equivalence) {
  Substitution sides;
  const Expr claim = equivalence->conclusion;
  const Expr form = make(Op::kIff, claim[0], with_places(claim[1], sides));
  Theorem general = proof.assume(form);
  std::vector<Theorem> facts{equivalence};
  for (const auto& [place, side] : sides) {
    const Value& value = value_of(side);
    const Expr tidy = proof.table().monomials(value.primitive * value.content.numerator(), true);
    general = proof.rewrite(proof.assume(equal(place, tidy)), general);
    facts.push_back(proof.identity(side, tidy));
  }
  Theorem result = proof.instance(general, sides);
  for (const Theorem fact : facts) result = proof.cut(fact, result);
  return result;
}

}  // namespace

void write_reply(std::ostream& out, const Lowered& section) {
  Proof& proof = *section.proof;
  proof.watch({});
  Theorem theorem = section.theorem;
  while (theorem->inference == Inference::kGeneralise) theorem = theorem->premises[0];
  if (section.answer == "equivalent") theorem = tidied(proof, theorem);
  std::vector<Expr> declarations;
  for (; declarations.size() < section.declarations; theorem = theorem->premises[0])
    declarations.push_back(theorem->terms[0]);
  std::vector<Expr> assertions;
  for (; section.answer == "unsat" && assertions.size() + 1 < section.assertions;
       theorem = theorem->premises[0])
    assertions.push_back(theorem->terms[0]);
  std::string positions;
  for (std::size_t i = assertions.size(); i-- > 0;) {
    if (!theorem->assumes(assertions[i])) continue;
    theorem = proof.suppose(assertions[i], theorem);
    positions.insert(0, std::to_string(i) + (positions.empty() ? "" : " "));
  }
  for (auto it = declarations.rbegin(); it != declarations.rend(); ++it)
    theorem = proof.suppose(*it, theorem);
  const std::vector<Expr> variables = theorem->conclusion->free.list();
  for (const Expr x : variables)
    out << (x == variables[0] ? "" : " ")
        << checker::printable(x->text.substr(0, x->text.find(':')));
  for (auto it = variables.rbegin(); it != variables.rend(); ++it)
    theorem = proof.generalise(*it, theorem);
  write_steps(out << '\n' << positions << '\n', proof, theorem, "");
  out << '\n';
}

}  // namespace realcert::replay::lean_core
