#include "certs/replay/lowering/theory.hpp"

namespace realcert::replay {
namespace {

void expect_same(Expr a, Expr b) {
  if (a != b) throw Unreplayable("an instance changes a divisor or a root of its quantifier");
}

/// (true and true and a = c and ...) implies f(a, ...) = f(c, ...).
Theorem prove_congruence(Proof& proof, Expr formula) {
  const Expr right = formula[1][1];
  std::vector<Expr> arguments = spine_of(right);
  const Expr function = arguments.front();
  arguments.erase(arguments.begin());
  const std::vector<Theorem> given =
      conjuncts(proof, proof.assume(formula[0]), arguments.size() + 2);
  const Expr place = proof.table().variable("place");
  Theorem fact = proof.identity(right, right);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Theorem same = given[i + 2];
    arguments[i] = place;
    fact = proof.replace(equal(applied(function, arguments), right), place, same, fact);
    arguments[i] = same->conclusion[0];
  }
  return proof.suppose(formula[0], fact);
}

/// A lemma about a quantifier, whose matrix first says that so many of its constants are integers.
class Instantiation {
 public:
  Instantiation(Proof& proof, Integrality& integrality, const TheoryLemma& lemma)
      : proof_(proof),
        integrality_(integrality),
        lemma_(lemma),
        whole_(lemma.quantifier),
        matrix_(whole_) {
    for (; constants_.size() < lemma.values.size(); matrix_ = matrix_[1])
      constants_.push_back(matrix_[0]);
    for (body_ = matrix_; guards_.size() < lemma.integers; body_ = body_[1])
      guards_.push_back(body_[0]);
  }

  Theorem instance() {
    const Expr instance = lemma_.formula[exists() ? 0 : 1];
    expect_same(at(lemma_.values, body_), instance);
    std::vector<Theorem> parts = integers_at(lemma_.values);
    if (exists()) {
      parts.push_back(proof_.assume(instance));
      return proof_.suppose(instance,
                            proof_.witness(whole_, lemma_.values, conjoin(proof_, parts)));
    }
    Theorem fact = proof_.assume(whole_);
    for (const Expr value : lemma_.values) fact = proof_.specialise(fact, value);
    for (const Theorem part : parts) fact = proof_.rule(Rule::kApply, {fact, part});
    return proof_.suppose(whole_, fact);
  }

  /// Some values satisfy the lemma: a witness or a counterexample if there is one, and else any.
  Theorem choose(Theorem contradiction) {
    expect_same(at(lemma_.values, body_), lemma_.formula[exists() ? 1 : 0]);
    std::vector<Expr> parts;
    parts.reserve(guards_.size() + 1);
    for (const Expr guard : guards_) parts.push_back(at(lemma_.values, guard));
    parts.push_back(lemma_.formula);
    const Expr matrix = proof_.table().conjunction(parts);
    claim_ = quantify(Op::kExists, lemma_.values, matrix);
    std::vector<Expr> any;
    any.reserve(constants_.size());
    for (const Expr x : constants_)
      any.push_back(x->op == Op::kBool ? proof_.table().truth(false) : proof_.table().number(0));
    const Theorem lemma =
        exists() ? proof_.suppose(whole_, proof_.conclude(at(any, body_), no_witness()))
                 : proof_.suppose(at(any, body_), no_counterexample());
    const Theorem existence = proof_.conclude(claim_, against_claim(any, integers_at(any), lemma));
    for (const Theorem part : conjuncts(proof_, proof_.assume(matrix), parts.size()))
      contradiction = proof_.cut(part, contradiction);
    return proof_.choose(existence, contradiction, constants_.size());
  }

 private:
  bool exists() const { return whole_->op == Op::kExists; }

  Expr at(const std::vector<Expr>& values, Expr formula) const {
    Substitution by;
    for (std::size_t i = 0; i < values.size(); ++i) by[constants_[i]] = values[i];
    return substitute(formula, by);
  }

  std::vector<Theorem> integers_at(const std::vector<Expr>& values) {
    std::vector<Theorem> facts;
    facts.reserve(guards_.size());
    for (const Expr guard : guards_) facts.push_back(integrality_.prove(at(values, guard)[0]));
    return facts;
  }

  Theorem against_claim(const std::vector<Expr>& values, std::vector<Theorem> parts,
                        Theorem lemma) {
    parts.push_back(lemma);
    return proof_.absurd(proof_.witness(claim_, values, conjoin(proof_, parts)),
                         proof_.assume(~claim_));
  }

  /// These two assume that the claim fails. The first is a contradiction under the quantifier, and
  /// the second is the quantifier.
  Theorem no_witness() {
    std::vector<Theorem> parts = conjuncts(proof_, proof_.assume(matrix_), guards_.size() + 1);
    const Theorem lemma = proof_.suppose(whole_, parts.back());
    parts.pop_back();
    return proof_.choose(proof_.assume(whole_), against_claim(constants_, parts, lemma),
                         constants_.size());
  }

  Theorem no_counterexample() {
    std::vector<Theorem> parts;
    parts.reserve(guards_.size() + 1);
    for (const Expr guard : guards_) parts.push_back(proof_.assume(guard));
    const Theorem clash = proof_.absurd(proof_.assume(body_), proof_.assume(~body_));
    const Theorem lemma = proof_.suppose(body_, proof_.conclude(whole_, clash));
    Theorem fact = proof_.conclude(body_, against_claim(constants_, parts, lemma));
    for (auto it = guards_.rbegin(); it != guards_.rend(); ++it) fact = proof_.suppose(*it, fact);
    for (auto it = constants_.rbegin(); it != constants_.rend(); ++it)
      fact = proof_.generalise(*it, fact);
    return fact;
  }

  Proof& proof_;
  Integrality& integrality_;
  const TheoryLemma& lemma_;
  Expr whole_;
  Expr matrix_;
  std::vector<Expr> constants_;
  std::vector<Expr> guards_;
  Expr body_;
  Expr claim_;
};

}  // namespace

Theorem Integrality::prove(Expr term) {
  if (!known_.contains(term)) known_.emplace(term, by_form(term));
  return known_.at(term);
}

Theorem Integrality::declared(Expr variable) {
  std::vector<Expr> arguments;
  while (arguments.size() < variable->arity) arguments.push_back(proof_.table().variable("u"));
  const Expr claim = make(Op::kInteger, applied(variable, arguments));
  return proof_.assume(declarations_.emplace_back(quantify(Op::kForall, arguments, claim)));
}

// An identity takes only polynomials, so the base is a variable at first.
Theorem Integrality::of_power(Expr term) {
  Expressions& table = proof_.table();
  const Expr base = table.variable("base");
  const Expr place = table.variable("place");
  const Theorem given = proof_.assume(make(Op::kInteger, base));
  Theorem product = proof_.whole(table.number(1));
  for (long i = std::stol(term[1]->text); i > 0; --i)
    product = proof_.rule(Rule::kIntegerMul, {product, given});
  const Theorem same = proof_.identity(make(Op::kPower, base, term[1]), product->conclusion[0]);
  const Theorem general = proof_.replace(make(Op::kInteger, place), place, same, product);
  return proof_.cut(prove(term[0]), proof_.instance(general, {{base, term[0]}}));
}

Theorem Integrality::by_form(Expr term) {
  static const std::map<Op, Rule> kClosures = {
      {Op::kAdd, Rule::kIntegerAdd},      {Op::kSubtract, Rule::kIntegerSub},
      {Op::kMultiply, Rule::kIntegerMul}, {Op::kMin, Rule::kIntegerMin},
      {Op::kMax, Rule::kIntegerMax},      {Op::kNegate, Rule::kIntegerNeg},
      {Op::kAbs, Rule::kIntegerAbs}};
  switch (term->op) {
    case Op::kNumber: return proof_.whole(term);
    case Op::kReal:
    case Op::kFunction: return declared(term);
    case Op::kApply: return proof_.specialise(prove(term[0]), term[1]);
    case Op::kPower: return of_power(term);
    case Op::kFloor: return proof_.rule(Rule::kIntegerFloor, {}, term->arguments);
    case Op::kQuotient: return proof_.rule(Rule::kIntegerDiv, {}, term->arguments);
    case Op::kIf: return proof_.rule(Rule::kIntegerIf, {prove(term[1]), prove(term[2])}, {term[0]});
    default: break;
  }
  std::vector<Theorem> parts;
  for (const Expr argument : term->arguments) parts.push_back(prove(argument));
  return proof_.rule(kClosures.at(term->op), parts);
}

TheoryLemma expanded(TheoryLemma lemma, Substituter& expansion) {
  lemma.formula = expansion.apply(lemma.formula);
  if (lemma.quantifier) lemma.quantifier = expansion.apply(lemma.quantifier);
  for (Expr& value : lemma.values) value = expansion.apply(value);
  return lemma;
}

Theorem prove_instance(Proof& proof, Integrality& integrality, const TheoryLemma& lemma) {
  return Instantiation(proof, integrality, lemma).instance();
}

Theorem discharge(Proof& proof, Integrality& integrality, const std::vector<TheoryLemma>& lemmas,
                  const Substitution& by, Theorem contradiction) {
  using enum TheoryLemma::Kind;
  Substituter expansion(by);
  std::vector<TheoryLemma> choices;
  for (const TheoryLemma& own : lemmas) {
    const TheoryLemma lemma = expanded(own, expansion);
    const Expr formula = lemma.formula;
    if (lemma.kind == kChoice) choices.push_back(lemma);
    if (lemma.kind == kChoice || !contradiction->assumes(formula)) continue;
    Theorem fact = nullptr;
    if (lemma.kind == kCongruence) fact = prove_congruence(proof, formula);
    if (lemma.kind == kInstance) fact = prove_instance(proof, integrality, lemma);
    if (lemma.kind == kBranch)
      fact = proof.rule(Rule::kBranch,
                        {integrality.prove(formula[0][0]), integrality.prove(formula[0][1])});
    contradiction = proof.cut(fact, contradiction);
  }
  for (auto it = choices.rbegin(); it != choices.rend(); ++it)
    contradiction = Instantiation(proof, integrality, *it).choose(contradiction);
  return contradiction;
}

}  // namespace realcert::replay
