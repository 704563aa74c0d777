#include "certs/replay/lowering/statement.hpp"

#include <algorithm>

namespace realcert::replay {

using checker::TermId;

Expr Statement::reading(TermId id) {
  if (!readings_.contains(id)) readings_.emplace(id, read(id));
  return readings_.at(id);
}

Expr Statement::read(TermId id) {
  checker::Meaning& meaning = literals_.meaning();
  const checker::Term& term = literals_.terms()[id];
  meaning.read(id);
  if (term.is_constant() || meaning.variables().contains(id)) return literals_.variable(id);
  if (term.op.starts_with("root")) return literals_.formula(meaning.literal(id));
  if (term.is_quantifier()) {
    const Block bound = block(id);
    return quantify(bound.holds ? Op::kExists : Op::kForall, bound.constants,
                    substitute(reading(bound.body), values(bound.defined)));
  }
  const Expr result = operation(id);
  if (result->is_comparison() && !literals_.terms()[term.arguments[0]].is_formula)
    literals_.offer(meaning.literal(id), result);
  return result;
}

Expr Statement::operation(TermId id) {
  const checker::Term& term = literals_.terms()[id];
  if (term.op == "number") return table_.number(rational(mpq_class(term.text)));
  std::vector<Expr> parts;
  parts.reserve(term.arguments.size());
  for (const TermId argument : term.arguments) parts.push_back(reading(argument));
  if (term.op == "ite") return table_.make(Op::kIf, parts);
  if (term.op == "/0") return table_.make(Op::kDivide, parts);
  if (term.op == "-" && parts.size() == 1) return table_.make(Op::kNegate, parts);
  if (term.op == "xor") return ~table_.make(Op::kIff, parts);
  if (term.op == "=" && literals_.terms()[term.arguments[0]].is_formula)
    return table_.make(Op::kIff, parts);
  const Op op = op_named(term.op);
  const bool connective = op == Op::kAnd || op == Op::kOr;
  if (!connective && op != Op::kAdd && op != Op::kSubtract && op != Op::kMultiply)
    return table_.make(op, parts);
  if (connective) std::ranges::reverse(parts);
  Expr result = parts[0];
  for (const Expr part : std::span(parts).subspan(1))
    result = connective ? make(op, part, result) : make(op, result, part);
  return result;
}

// As the checker's `read_quantifier` has it.
Statement::Block Statement::block(TermId id) {
  checker::Meaning& meaning = literals_.meaning();
  const checker::Term& term = literals_.terms()[id];
  Block result{{}, {}, term.op == "exists", term.arguments.back(), {}};
  const std::vector<TermId> constants(term.arguments.begin(), term.arguments.end() - 1);
  for (const TermId x : constants) result.constants.push_back(literals_.variable(x));
  for (const TermId t : meaning.defined_variables({result.body})) {
    const std::vector<TermId> parts = literals_.terms().subterms({t});
    if (!constants.empty() && std::ranges::find_first_of(parts, constants) == parts.end()) continue;
    result.defined.insert(t);
    result.inputs.push_back(meaning.literal(meaning.definition(t)));
  }
  result.inputs.push_back((result.holds ? 1 : -1) * meaning.literal(result.body));
  return result;
}

Substitution Statement::values(const std::set<TermId>& defined) {
  Substitution result;
  for (const TermId t : defined) {
    const Expr value = substitute(operation(t), result);
    result[literals_.variable(t)] = value;
  }
  return result;
}

Theorem Statement::definition(TermId id) {
  const Expr term = operation(id);
  std::vector<Expr> open = term->arguments;
  if (term->op == Op::kIf) std::rotate(open.begin(), open.begin() + 1, open.end());
  open.push_back(literals_.variable(id));
  static const std::map<Op, Rule> kDefinitions = {
      {Op::kIf, Rule::kDefineIf},     {Op::kAbs, Rule::kDefineAbs},
      {Op::kMin, Rule::kDefineMin},   {Op::kMax, Rule::kDefineMax},
      {Op::kSqrt, Rule::kDefineSqrt}, {Op::kDivide, Rule::kDefineQuotient}};
  return proof_.rule(kDefinitions.at(term->op), {}, open);
}

Theorem Statement::expand(Theorem theorem, const std::set<TermId>& defined) {
  const Substitution by = values(defined);
  theorem = proof_.instance(theorem, by);
  for (const TermId t : defined) {
    const Expr value = by.at(literals_.variable(t));
    const Theorem equivalence = proof_.instance(definition(t), by);
    theorem = proof_.cut(proof_.rule(Rule::kForward, {equivalence, proof_.identity(value, value)}),
                         theorem);
  }
  return theorem;
}

Expr Statement::meant(TermId id, bool holds) {
  reading(id);
  return literals_.formula((holds ? 1 : -1) * literals_.meaning().literal(id));
}

Theorem Statement::forward(TermId id, bool holds) {
  if (!links_.contains({id, holds})) links_.emplace(std::pair(id, holds), link(id, holds));
  return links_.at({id, holds});
}

Theorem Statement::backward(TermId id, bool holds) {
  const Theorem assumed = proof_.assume(meant(id, holds));
  if (stated(id, holds) == assumed->conclusion) return assumed;
  const Theorem clash = proof_.absurd(forward(id, !holds), assumed);
  return holds ? proof_.conclude(reading(id), clash) : proof_.deny(reading(id), clash);
}

Theorem Statement::link(TermId id, bool holds) {
  const checker::Term& term = literals_.terms()[id];
  const Expr goal = meant(id, holds);
  const Theorem assumed = proof_.assume(stated(id, holds));
  const Expr formula = assumed->conclusion;
  if (goal->op == Op::kTrue) return proof_.rule(Rule::kTruth);
  if (formula == goal || formula == ~~goal) return as(proof_, assumed, goal);
  if (formula->op == Op::kFalse) return proof_.conclude(goal, assumed);
  if (term.op == "not")
    return proof_.cut(as(proof_, assumed, stated(term.arguments[0], !holds)),
                      forward(term.arguments[0], !holds));
  if (term.is_quantifier())
    return proof_.conclude(
        goal, holds == (term.op == "exists") ? clash_with_no_witness(id) : clash_with_witness(id));
  if (term.op == "and" || term.op == "or" || term.op == "=>") return link_conjunction(id, holds);
  if (literals_.terms()[term.arguments[0]].is_formula) return link_by_cases(id, holds, {}, {});
  const Quantity known = signs_.read(assumed);
  return condition_of(goal) ? signs_.prove(goal, known)
                            : proof_.conclude(goal, signs_.refute(known));
}

Theorem Statement::conjoin_inputs(std::vector<checker::Literal> inputs,
                                  const std::vector<Theorem>& facts) {
  std::map<checker::Literal, Theorem> by_literal;
  for (std::size_t i = 0; i < inputs.size(); ++i) by_literal[inputs[i]] = facts[i];
  std::ranges::sort(inputs);
  std::vector<Theorem> sorted;
  sorted.reserve(inputs.size());
  for (const checker::Literal input : inputs) sorted.push_back(by_literal.at(input));
  return conjoin(proof_, sorted);
}

// `and`, or the negation of `or` or `=>`, is a conjunction of its arguments or of their negations.
Theorem Statement::link_conjunction(TermId id, bool holds) {
  const checker::Term& term = literals_.terms()[id];
  const std::size_t count = term.arguments.size();
  const bool conjunction = term.op == "and";
  const auto side = [&](std::size_t i) { return conjunction || (term.op == "=>" && i == 0); };
  std::vector<checker::Literal> inputs;
  inputs.reserve(count);
  for (std::size_t i = 0; i < count; ++i)
    inputs.push_back((side(i) ? 1 : -1) * literals_.meaning().literal(term.arguments[i]));
  static const std::map<std::string, std::array<Rule, 3>> kRules = {
      {"and", {Rule::kLeft, Rule::kRight, Rule::kBoth}},
      {"or", {Rule::kNorLeft, Rule::kNorRight, Rule::kNeither}},
      {"=>", {Rule::kAntecedent, Rule::kConsequent, Rule::kCounterexample}}};
  const auto [first, rest, join] = kRules.at(term.op);
  std::vector<Theorem> facts;
  if (holds == conjunction) {
    Theorem whole = proof_.assume(stated(id, holds));
    for (std::size_t i = 0; i < count; ++i) {
      const Theorem part = i + 1 < count ? proof_.rule(first, {whole}) : whole;
      facts.push_back(proof_.cut(part, forward(term.arguments[i], side(i))));
      if (i + 1 < count) whole = proof_.rule(rest, {whole});
    }
    return conjoin_inputs(inputs, facts);
  }
  std::vector<checker::Literal> sorted = inputs;
  std::ranges::sort(sorted);
  const std::vector<Theorem> parts = conjuncts(proof_, proof_.assume(meant(id, !holds)), count);
  Theorem whole = nullptr;
  for (std::size_t i = count; i-- > 0;) {
    const auto position = std::ranges::lower_bound(sorted, inputs[i]) - sorted.begin();
    const Theorem part =
        proof_.cut(parts[static_cast<std::size_t>(position)], backward(term.arguments[i], side(i)));
    whole = whole == nullptr ? part : proof_.rule(join, {part, whole});
  }
  return proof_.conclude(meant(id, holds), proof_.absurd(whole, proof_.assume(stated(id, holds))));
}

// `ite`, `=` and `xor`, by cases on the literals of their arguments.
Theorem Statement::link_by_cases(TermId id, bool holds, std::vector<Theorem> written,
                                 std::vector<Theorem> literals) {
  const std::vector<TermId>& arguments = literals_.terms()[id].arguments;
  Evaluation as_written(proof_, written);
  Evaluation as_meant(proof_, literals);
  if (as_meant.truth(meant(id, holds)) > 0) return as_meant.justify(meant(id, holds));
  if (as_written.truth(stated(id, holds)) < 0)
    return proof_.conclude(meant(id, holds), proof_.absurd(proof_.assume(stated(id, holds)),
                                                           as_written.justify(stated(id, holds))));
  const TermId next = arguments.at(written.size());
  const Expr formula = meant(next, true);
  written.emplace_back();
  literals.emplace_back();
  std::vector<Theorem> branches;
  for (const bool side : {true, false}) {
    literals.back() = as(proof_, proof_.assume(side ? formula : ~formula), meant(next, side));
    written.back() = proof_.cut(literals.back(), backward(next, side));
    const auto clashes = [&](Theorem earlier) { return earlier->conclusion == meant(next, !side); };
    const auto earlier = std::ranges::find_if(literals, clashes);
    branches.push_back(
        earlier == literals.end()
            ? link_by_cases(id, holds, written, literals)
            : proof_.conclude(meant(id, holds), proof_.absurd(*earlier, literals.back())));
  }
  return proof_.cases(formula, branches[0], branches[1]);
}

// The term has a witness, at which each defined variable takes the value of its term.
Theorem Statement::clash_with_no_witness(TermId id) {
  checker::Meaning& meaning = literals_.meaning();
  const Block bound = block(id);
  std::vector<Theorem> facts;
  facts.reserve(bound.defined.size());
  for (const TermId t : bound.defined) facts.push_back(forward(meaning.definition(t)));
  facts.push_back(forward(bound.body, bound.holds));
  const Substitution by = values(bound.defined);
  std::vector<Expr> witnesses;
  if (!bound.constants.empty() || !by.empty()) {
    for (const TermId x : meaning.atom(meaning.literal(id)).bound)
      witnesses.push_back(substitute(literals_.variable(x), by));
  }
  const Theorem body = expand(conjoin_inputs(bound.inputs, facts), bound.defined);
  Theorem clash = proof_.absurd(proof_.witness(meant(id, bound.holds), witnesses, body),
                                proof_.assume(meant(id, !bound.holds)));
  if (bound.holds) return proof_.choose(proof_.assume(reading(id)), clash, bound.constants.size());
  const Expr matrix = substitute(reading(bound.body), by);
  Theorem general = proof_.conclude(matrix, clash);
  for (auto it = bound.constants.rbegin(); it != bound.constants.rend(); ++it)
    general = proof_.generalise(*it, general);
  return proof_.absurd(general, proof_.assume(~reading(id)));
}

// The literal has a witness, at which the definitions leave each variable one value.
Theorem Statement::clash_with_witness(TermId id) {
  checker::Meaning& meaning = literals_.meaning();
  const Block bound = block(id);
  Theorem fact = backward(bound.body, bound.holds);
  for (auto it = bound.defined.rbegin(); it != bound.defined.rend(); ++it)
    fact = proof_.rewrite(
        proof_.rule(Rule::kBackward, {definition(*it), backward(meaning.definition(*it))}), fact);
  Theorem other = proof_.assume(stated(id, !bound.holds));
  if (bound.holds) fact = proof_.witness(reading(id), bound.constants, fact);
  for (const Expr x : bound.holds ? std::vector<Expr>() : bound.constants)
    other = proof_.specialise(other, x);
  Theorem clash = proof_.absurd(fact, other);

  std::vector<checker::Literal> inputs = bound.inputs;
  std::ranges::sort(inputs);
  std::vector<Expr> parts;
  parts.reserve(inputs.size());
  for (const checker::Literal input : inputs) parts.push_back(literals_.formula(input));
  for (const Theorem part :
       conjuncts(proof_, proof_.assume(table_.conjunction(parts)), parts.size()))
    clash = proof_.cut(part, clash);
  const bool binds = !bound.constants.empty() || !bound.defined.empty();
  return proof_.choose(proof_.assume(meant(id, bound.holds)), clash,
                       binds ? meaning.atom(meaning.literal(id)).bound.size() : 0);
}

}  // namespace realcert::replay
