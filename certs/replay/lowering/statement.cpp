#include "certs/replay/lowering/statement.hpp"

#include <algorithm>

namespace realcert::replay {

using checker::TermId;

namespace {

bool is_rounding(Expr term) { return term->op == Op::kFloor || term->op == Op::kQuotient; }

}  // namespace

Expr Statement::reading(TermId id) {
  if (!readings_.contains(id)) readings_.emplace(id, read(id));
  return readings_.at(id);
}

Expr Statement::read(TermId id) {
  checker::Meaning& meaning = literals_.meaning();
  const checker::Term& term = literals_.terms()[id];
  meaning.read(id);
  if (term.is_constant() || meaning.variables().contains(id) || meaning.is_opaque(id))
    return literals_.variable(id);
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
  if (term.op == "root-obj") throw Unreplayable("an elimination has a root-obj");
  std::vector<Expr> parts;
  parts.reserve(term.arguments.size());
  for (const TermId argument : term.arguments) parts.push_back(reading(argument));
  if (term.op == "ite") return table_.make(Op::kIf, parts);
  if (term.op == "apply") return applied(literals_.function(id), parts);
  if (term.op == "^") return power(id, parts[0]);
  if (term.op == "to_int") return table_.make(Op::kFloor, parts);
  if (term.op == "div0") return table_.make(Op::kQuotient, parts);
  if (term.op == "/0") return table_.make(Op::kDivide, parts);
  if (term.op == "/" && literals_.meaning().variables().contains(id)) {
    const Expr by_zero = make(Op::kApply, literals_.by_zero(), parts[0]);
    return table_.make(Op::kIf, {is_zero(parts[1]), by_zero, table_.make(Op::kDivide, parts)});
  }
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

Expr Statement::power(TermId id, Expr base) {
  if (literals_.meaning().variables().contains(id)) return applied(literals_.function(id), {base});
  const mpq_class exponent(literals_.terms()[literals_.terms()[id].arguments[1]].text);
  const Expr raised = make(Op::kPower, base, table_.number(rational(mpq_class(abs(exponent)))));
  return exponent < 0 ? make(Op::kDivide, table_.number(1), raised) : raised;
}

Expr Statement::with_binders(TermId id, Expr body) {
  const checker::Term& term = literals_.terms()[id];
  const bool exists = term.op == "exists";
  std::vector<Expr> constants;
  for (std::size_t i = term.arguments.size() - 1; i-- > 0;) {
    const Expr x = *constants.insert(constants.begin(), literals_.variable(term.arguments[i]));
    if (literals_.terms()[term.arguments[i]].is_integer)
      body = make(exists ? Op::kAnd : Op::kImplies, make(Op::kInteger, x), body);
  }
  return quantify(exists ? Op::kExists : Op::kForall, constants, body);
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

const checker::Atom& Statement::binder(TermId id) {
  checker::Meaning& meaning = literals_.meaning();
  const checker::Atom& atom = meaning.atom(meaning.literal(id));
  const bool own = atom.kind == checker::Atom::Kind::kBetween && atom.variable == id;
  return own ? meaning.atom(atom.inputs[1]) : atom;
}

std::set<TermId> Statement::all_defined() {
  std::set<TermId> defined = literals_.meaning().variables();
  std::erase_if(defined, [this](TermId id) { return literals_.stays_variable(id); });
  defined.insert(literals_.meaning().opaque().begin(), literals_.meaning().opaque().end());
  return defined;
}

Substitution Statement::values(const std::set<TermId>& defined) {
  Substitution result;
  for (const TermId t : defined) {
    const checker::Term& term = literals_.terms()[t];
    const Expr value = term.is_quantifier()
                           ? with_binders(t, substitute(reading(term.arguments.back()), result))
                           : substitute(operation(t), result);
    result[literals_.variable(t)] = value;
  }
  return result;
}

Theorem Statement::definition(TermId id) {
  const Expr term = operation(id);
  if (literals_.terms()[id].op == "^")
    return literals_.power(id).definition(term[1], literals_.variable(id));
  if (literals_.is_unspecified(id))
    return proof_.rule(Rule::kDefineUnspecified, {},
                       {term[2][0], term[2][1], term[1], literals_.variable(id)});
  std::vector<Expr> open = term->arguments;
  if (term->op == Op::kIf) std::rotate(open.begin(), open.begin() + 1, open.end());
  open.push_back(literals_.variable(id));
  static const std::map<Op, Rule> kDefinitions = {
      {Op::kIf, Rule::kDefineIf},       {Op::kAbs, Rule::kDefineAbs},
      {Op::kMin, Rule::kDefineMin},     {Op::kMax, Rule::kDefineMax},
      {Op::kSqrt, Rule::kDefineSqrt},   {Op::kDivide, Rule::kDefineQuotient},
      {Op::kFloor, Rule::kDefineFloor}, {Op::kQuotient, Rule::kDefineDiv}};
  return proof_.rule(kDefinitions.at(term->op), {}, open);
}

Theorem Statement::expand(Theorem theorem, const std::set<TermId>& defined) {
  const Substitution by = values(defined);
  theorem = proof_.instance(theorem, by);
  for (const TermId t : defined) {
    const Expr value = by.at(literals_.variable(t));
    if (literals_.terms()[t].op == "apply" || literals_.meaning().is_opaque(t)) continue;
    const Theorem own = definition(t);
    const Theorem equivalence = proof_.instance(own, by);
    Theorem fact = proof_.rule(Rule::kForward, {equivalence, proof_.identity(value, value)});
    if (literals_.is_unspecified(t)) {
      const Theorem link =
          relink(proof_.assume(own->conclusion[1][0]), literals_.link_to_function(t));
      theorem = proof_.cut(proof_.cut(proof_.rule(Rule::kLeft, {fact}), proof_.instance(link, by)),
                           theorem);
      fact = proof_.rule(Rule::kRight, {fact});
    }
    if (is_rounding(value)) fact = proof_.rule(Rule::kRight, {fact});
    theorem = proof_.cut(fact, theorem);
  }
  return theorem;
}

Theorem Statement::contract(Theorem fact, const std::set<TermId>& defined) {
  for (auto it = defined.rbegin(); it != defined.rend(); ++it)
    fact = proof_.rewrite(equation(*it), fact);
  return fact;
}

Theorem Statement::relink(Theorem link, Expr wanted) {
  const Expr given = link->conclusion;
  if (given == wanted) return link;
  const Expr place = table_.unknown();
  const Theorem outside =
      proof_.replace(make(given[0]->op, place, given[0][1]), place,
                     proof_.identity(given[0][0], wanted[0][0]), proof_.assume(wanted[0]));
  const Expr pattern = equal(given[1][0], make(Op::kApply, given[1][1][0], place));
  const Theorem same = proof_.identity(wanted[1][1][1], given[1][1][1]);
  return proof_.suppose(
      wanted[0], proof_.replace(pattern, place, same, proof_.rule(Rule::kApply, {link, outside})));
}

Theorem Statement::equation(TermId id) {
  if (literals_.terms()[id].op == "apply") return proof_.assume(application(id));
  const Theorem equivalence = definition(id);
  Theorem fact = backward(literals_.meaning().definition(id));
  if (literals_.is_unspecified(id)) {
    const Theorem link =
        relink(proof_.assume(literals_.link_to_function(id)), equivalence->conclusion[1][0]);
    fact = proof_.rule(Rule::kBoth, {link, fact});
  }
  if (is_rounding(equivalence->conclusion[0][1]))
    fact = proof_.rule(Rule::kBoth, {proof_.assume(equivalence->conclusion[1][0]), fact});
  return proof_.rule(Rule::kBackward, {equivalence, fact});
}

Theorem Statement::congruence(TermId formula, TermId first, TermId second) {
  const Expr claim = reading(formula);
  const std::vector<Theorem> given = conjuncts(proof_, proof_.assume(claim[0]), 3);
  const auto value = [&](TermId id, Theorem zero) {
    const Theorem link =
        relink(proof_.assume(literals_.link_to_function(id)), definition(id)->conclusion[1][0]);
    return proof_.rule(Rule::kApply, {link, zero});
  };
  const Expr place = table_.unknown();
  const Expr image = make(Op::kApply, literals_.function(first), place);
  const Expr other = literals_.variable(second);
  Theorem fact = proof_.replace(equal(other, image), place, given[2], value(second, given[1]));
  fact = proof_.replace(equal(other, place), place, value(first, given[0]), fact);
  return proof_.cut(proof_.suppose(claim[0], signs_.prove(claim[1], signs_.read(fact))),
                    forward(formula));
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

Theorem Statement::by_own_values(TermId id, Theorem body) {
  checker::Meaning& meaning = literals_.meaning();
  const Block bound = block(id);
  std::vector<Theorem> facts;
  facts.reserve(bound.defined.size());
  for (const TermId t : bound.defined)
    facts.push_back(proof_.assume(meant(meaning.definition(t), true)));
  facts.push_back(body);
  const Substitution by = values(bound.defined);
  std::vector<Expr> witnesses;
  std::vector<Theorem> parts;
  if (!bound.constants.empty() || !by.empty()) {
    for (const TermId x : binder(id).bound) {
      const Expr own = literals_.variable(x);
      witnesses.push_back(by.contains(own) ? by.at(own) : own);
    }
    for (const Expr link : literals_.links_to_function(binder(id)))
      parts.push_back(proof_.assume(link));
  }
  parts.push_back(conjoin_inputs(bound.inputs, facts));
  Theorem matrix = conjoin(proof_, parts);
  for (const TermId t : bound.defined) matrix = proof_.cut(forward(meaning.definition(t)), matrix);
  return proof_.witness(meant(id, bound.holds), witnesses, expand(matrix, bound.defined));
}

// The lower literal says that the body holds wherever the definitions do.
Theorem Statement::prove_between(const checker::Clause& clause, checker::Literal gate) {
  checker::Meaning& meaning = literals_.meaning();
  const checker::Atom& atom = meaning.atom(gate);
  const checker::Atom& upper = meaning.atom(atom.inputs[1]);
  const auto assumed = [this](checker::Literal literal) {
    return proof_.assume(literals_.formula(literal));
  };
  const auto variables = [this](const std::set<TermId>& bound) {
    std::vector<Expr> found;
    found.reserve(bound.size());
    for (const TermId x : bound) found.push_back(literals_.variable(x));
    return found;
  };
  const checker::Literal output = std::abs(gate);
  if (!clause.contains(output) || !clause.contains(-atom.inputs[0])) {
    // Beside a power, a quotient that is taken for total leaves the atom with other inputs.
    if (!clause.contains(-output) || !clause.contains(atom.inputs[1]))
      throw Unreplayable("an unspecified quotient by zero under a quantifier");
    std::vector<Expr> parts = literals_.links_to_function(upper);
    parts.push_back(literals_.formula(upper.inputs[0]));
    const Theorem body =
        conjuncts(proof_, proof_.assume(table_.conjunction(parts)), parts.size()).back();
    const Theorem weaker =
        proof_.witness(literals_.formula(atom.inputs[1]), variables(upper.bound), body);
    return proof_.choose(assumed(output), proof_.absurd(weaker, assumed(-atom.inputs[1])),
                         upper.bound.size());
  }
  Block bound = block(atom.variable);
  const checker::Literal body = bound.inputs.back();
  bound.inputs.back() = -body;
  std::vector<Theorem> facts;
  facts.reserve(bound.inputs.size());
  for (const checker::Literal input : bound.inputs) facts.push_back(assumed(input));
  const checker::Literal fails = meaning.exists(bound.defined, meaning.conjunction(bound.inputs));
  const Theorem counterexample = proof_.witness(literals_.formula(fails), variables(bound.defined),
                                                conjoin_inputs(bound.inputs, facts));
  const Theorem holds =
      proof_.conclude(literals_.formula(body), proof_.absurd(counterexample, assumed(-fails)));
  return proof_.choose(assumed(atom.inputs[0]),
                       proof_.absurd(by_own_values(atom.variable, holds), assumed(-output)),
                       bound.constants.size());
}

// The term has a witness, at which each defined variable takes the value of its term.
Theorem Statement::clash_with_no_witness(TermId id) {
  const Block bound = block(id);
  const Substitution by = values(bound.defined);
  const Theorem clash = proof_.absurd(by_own_values(id, forward(bound.body, bound.holds)),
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
  const Block bound = block(id);
  Theorem fact = contract(backward(bound.body, bound.holds), bound.defined);
  Theorem other = proof_.assume(stated(id, !bound.holds));
  if (bound.holds) fact = proof_.witness(reading(id), bound.constants, fact);
  for (const Expr x : bound.holds ? std::vector<Expr>() : bound.constants)
    other = proof_.specialise(other, x);
  Theorem clash = proof_.absurd(fact, other);

  std::vector<checker::Literal> inputs = bound.inputs;
  std::ranges::sort(inputs);
  const bool binds = !bound.constants.empty() || !bound.defined.empty();
  std::vector<Expr> parts = binds ? literals_.links_to_function(binder(id)) : std::vector<Expr>();
  for (const checker::Literal input : inputs) parts.push_back(literals_.formula(input));
  for (const Theorem part :
       conjuncts(proof_, proof_.assume(table_.conjunction(parts)), parts.size()))
    clash = proof_.cut(part, clash);
  return proof_.choose(proof_.assume(meant(id, bound.holds)), clash,
                       binds ? binder(id).bound.size() : 0);
}

}  // namespace realcert::replay
