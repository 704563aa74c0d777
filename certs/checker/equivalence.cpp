#include "certs/checker/rules.hpp"

#include <algorithm>

namespace realcert::checker {
namespace {

/// [answer] The conjuncts of a point fix the variables of the block, one after another.
void check_point(const Terms& terms, TermId point, std::set<TermId> open) {
  require(terms[point].op == "and", "a point is not a conjunction");
  for (TermId part : terms[point].arguments) {
    if (terms[part].op == "not" && terms[terms[part].arguments[0]].op == "bool")
      part = terms[part].arguments[0];
    const bool is_root = terms[part].op == "root=";
    require(open.erase(is_root ? terms[part].arguments[0] : part) == 1,
            "a part of a point fixes no variable");
    for (const TermId id : terms.subterms({part}))
      require(!open.contains(id), "a part of a point uses a later variable");
  }
  require(open.empty(), "a point leaves a variable open");
}

}  // namespace

std::vector<Claim> check_equivalence(Terms& terms, Meaning& meaning, std::vector<TermId> assertions,
                                     const Equivalence& claim) {
  // The value of such a literal depends on the constants alone.
  const auto closed = [&](TermId id) { return meaning.literal(terms.apply("exists", {id})); };
  const auto plain = [&](TermId id) {
    require(std::ranges::none_of(terms.subterms({id}),
                                 [&](TermId t) { return terms[t].is_quantifier(); }),
            "a result has a quantifier");
    return closed(id);
  };
  const auto proves = [&](const Clause* lemma, Clause allowed, const char* complaint) {
    allowed.insert({-closed(claim.assumption), -kTrue});
    require(allowed.contains(kTrue) || std::ranges::includes(allowed, *lemma), complaint);
  };
  if (assertions.empty()) assertions.push_back(terms.apply("true", {}));
  TermId body = assertions.size() == 1 ? assertions[0] : terms.apply("and", assertions);
  const Literal statement = closed(body);
  const Literal formula = plain(claim.formula);
  proves(claim.forward, {-statement, formula}, "the statement is not shown to imply the formula");
  proves(claim.backward, {statement, -formula}, "the formula is not shown to imply the statement");
  std::vector<Claim> verified{{"equivalent", {claim.formula}}};
  if (terms[claim.assumption].op != "true")
    verified.insert(verified.begin(), {"assume", {claim.assumption}});
  if (claim.coverage == nullptr) return verified;

  const std::string kind = terms[body].op;
  std::set<TermId> block;
  for (; terms[body].is_quantifier() && terms[body].op == kind; body = terms[body].arguments.back())
    block.insert(terms[body].arguments.begin(), terms[body].arguments.end() - 1);
  require(!block.empty(), "the statement does not start with a quantifier");
  if (kind == "forall") body = terms.apply("not", {body});
  Clause guards{kind == "forall" ? formula : -formula};
  for (const auto& [guard, point, lemma] : claim.answers) {
    check_point(terms, point, block);
    std::vector<TermId> arguments(block.begin(), block.end());
    arguments.push_back(terms.apply("and", {point, body}));
    proves(lemma, {-plain(guard), closed(terms.apply("exists", arguments))},
           "a guard is not shown to imply the body at its point");
    guards.insert(plain(guard));
    verified.push_back({kind == "forall" ? "counterexample" : "answer", {guard, point}});
  }
  proves(claim.coverage, guards, "the guards are not shown to cover the formula");
  return verified;
}

}  // namespace realcert::checker
