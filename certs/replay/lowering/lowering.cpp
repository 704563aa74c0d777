// Reads a certificate that the checker has accepted, and so checks nothing itself.
#include "certs/replay/lowering/lowering.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <variant>

#include "certs/checker/certificate.hpp"
#include "certs/checker/parser.hpp"
#include "certs/join/sections.hpp"
#include "certs/replay/calculus/univariate.hpp"
#include "certs/replay/cells/cell_steps.hpp"
#include "certs/replay/cells/open_cad.hpp"
#include "certs/replay/cells/test_points.hpp"
#include "certs/replay/lowering/objects.hpp"
#include "certs/replay/lowering/psatz.hpp"
#include "certs/replay/lowering/verdicts.hpp"

namespace realcert::replay {
namespace {

using checker::StepNumber;
using checker::TermId;
namespace rule = checker::rule;

// Under a ceiling, the lowering's own algebra may take about a tenth as long as the replay.
constexpr double kTicksPerSecondOfReplay = 4e6;

/// What a section shares with the certificates that prove its lemmas again.
struct Common {
  Common(const Backend& chosen, const OtherProofs& proofs, bool function)
      : backend(chosen), others(proofs), divides_by_function(function) {
    if (std::isinf(backend.ceiling)) return;
    proof->watch(
        [bill = Bill(backend.prices), ceiling = backend.ceiling](const Deduction& step) mutable {
          bill.add(step);
          if (bill.seconds() > ceiling) throw OverCeiling();
        });
  }

  const Backend& backend;
  const OtherProofs& others;
  /// Otherwise a quotient by zero is 0.
  bool divides_by_function;
  /// The step of each term of the section, which names it in a denial, and back.
  StepsOfTerms steps;
  std::map<StepNumber, TermId> terms;
  std::shared_ptr<Proof> proof = std::make_shared<Proof>();
  Budget budget;
  PolynomialPool pool{budget};
  Signs signs{*proof, pool};
  Literals literals{signs, backend.takes_cells};
  Statement statement{literals};
  std::vector<Gap> gaps;
};

struct Checked {
  explicit Checked(const std::string& certificate) {
    std::vector<checker::ParsedStep*> all;
    const auto keep = [&](const checker::Finding& finding) {
      all.push_back(&steps.emplace_back(finding.step));
    };
    checker::Terms terms;
    std::istringstream in(certificate);
    checker::check_certificate(in, terms, nullptr, keep);
    sections = join::standing_alone(all);
  }

  std::deque<checker::ParsedStep> steps;
  std::vector<join::Section> sections;
};

class SectionLowering : Objects {
 public:
  /// A nested section is about a `Denial`, and must leave no gap.
  SectionLowering(Common& common, bool nested)
      : Objects(*common.proof, common.signs, common.literals), common_(common), nested_(nested) {}

  Lowered lower(const join::Section& steps) {
    if (steps.back()->as<rule::Optimum>() != nullptr)
      return {common_.proof, "optimum", nullptr, {}};
    const auto has_stack = [](const checker::ParsedStep* step) {
      return step->as<rule::Cell>() != nullptr || step->as<rule::Cover>() != nullptr;
    };
    const bool follows = common_.backend.takes_cells && std::ranges::any_of(steps, has_stack);
    // Cells follow the checker's derivation, which lives as long as its section.
    checker::Terms terms;
    const checker::Observer observer = [this](const checker::Finding& finding) { take(finding); };
    const checker::StepCheck check =
        checker::open_section(terms, checker::kLatestVersion, observer);
    for (const checker::ParsedStep* step : steps) {
      current_ = step;
      if (follows && !step->is_verdict()) {
        check(*step);
      } else {
        make_object();
      }
    }
    state_algebraic_numbers();
    Verdicts verdicts(literals_, common_.statement, assertions_);
    const Theorem theorem = verdict(verdicts);
    return {common_.proof,      std::string(current_->name), theorem, {},
            assertions_.size(), verdicts.declarations()};
  }

 private:
  using Objects::make;

  void make_object() {
    objects_.emplace(current_->number,
                     std::visit([this](const auto& body) { return make(body); }, current_->body));
  }

  void take(const checker::Finding& finding) {
    if (!cells_) cells_.emplace(sample_, finding.facts);
    cells_->begin_step(finding);
    make_object();
    const auto* own = std::get_if<TermId>(&objects_.at(current_->number));
    if (own != nullptr && meaning_.variables().contains(*own))
      cells_.value().name(std::get<TermId>(finding.made), literals_.variable(*own));
  }

  /// A `root-obj` stays a variable of the theorem, whose definition comes before the assertions.
  void state_algebraic_numbers() {
    for (const TermId id : literals_.terms().subterms(assertions_)) {
      if (literals_.terms()[id].op == "root-obj")
        assertions_.insert(assertions_.begin(), meaning_.definition(id));
    }
  }

  void expect_theories() const {
    if (!common_.backend.takes_theories) throw Unreplayable("it has integers or functions");
  }

  TermId add_term(TermId id) {
    const checker::Term& own = literals_.terms()[id];
    meaning_.read(id);
    if (nested_) return id;
    const bool is_function =
        own.op == "apply" || (own.op == "^" && meaning_.variables().contains(id));
    if (is_function || own.op == "to_int" || own.op == "div0" || meaning_.is_opaque(id))
      expect_theories();
    common_.steps.emplace(id, current_->number);
    common_.terms.emplace(current_->number, id);
    // So that their comparisons are the first to mean their atoms.
    common_.statement.reading(id);
    if (!literals_.terms()[id].is_constant() && meaning_.variables().contains(id))
      common_.statement.reading(meaning_.definition(id));
    return id;
  }

  Object make(const rule::Constant& step) {
    const std::string& name = step.name.text;
    if (nested_) return add_term(common_.terms.at(std::stoul(name.substr(1))));
    if (step.arguments.empty())
      return add_term(literals_.terms().constant(name, step.is_formula, step.is_integer));
    return add_term(literals_.terms().application(name, step.is_integer, terms(step.arguments)));
  }

  Object make(const rule::Numeral& step) { return add_term(literals_.terms().number(step.value)); }

  Object make(const rule::Compound& step) {
    if (const checker::Literal own = nested_ ? literal_of_denial(step) : 0; own != 0)
      return checker::NamedLiteral{own};
    if (step.op == "distinct") return add_term(literals_.terms().all_pairs(terms(step.arguments)));
    const bool total = step.op == "/" && !common_.divides_by_function;
    return add_term(literals_.terms().apply(total ? "/0" : step.op, terms(step.arguments)));
  }

  Object make(const rule::Cell& step) {
    if (cells_) cells_->add_cell(literals_of(step.line), number(step.sample, sample_));
    return &step;
  }

  ProvedClause unit(checker::Literal claim, Theorem fact) {
    return {{claim}, proof_.absurd(fact, proof_.assume(literals_.formula(-claim)))};
  }

  Object make(const rule::Assert& step) {
    const checker::Literal claim = literal({step.formula.step});
    if (nested_) return unit(claim, proof_.assume(literals_.formula(claim)));
    return unit(claim, common_.statement.forward(assertions_.emplace_back(term(step.formula))));
  }

  Object assume(Cited formula, TheoryLemma lemma) {
    expect_theories();
    lemma.formula = common_.statement.reading(term(formula));
    theory_.push_back(std::move(lemma));
    return unit(literal({formula.step}), common_.statement.forward(term(formula)));
  }

  Object make(const rule::Branch& step) {
    return assume(step.formula, {TheoryLemma::Kind::kBranch});
  }

  /// With `distinct` written out, its lemmas follow from the definitions of two gates.
  Object lemma_of_distinct(const rule::Instance& step) {
    const checker::Literal claim = literal({step.formula.step});
    const checker::Literal all = literal({step.quantifier.step});
    std::vector<ProvedClause> gates;
    const auto add = [&](const Clause& clause, checker::Literal gate) {
      gates.push_back({clause, prove_gate(literals_, clause, gate)});
    };
    for (const checker::Literal input : meaning_.atom(claim).inputs) add({claim, input}, -claim);
    if (!step.values.empty())
      add({-all, meaning_.literal(literals_.terms().all_pairs(terms(step.values)))}, all);
    std::vector<const ProvedClause*> premises;
    premises.reserve(gates.size());
    for (const ProvedClause& gate : gates) premises.push_back(&gate);
    return ProvedClause{{claim}, prove_resolvent(literals_, {claim}, premises)};
  }

  Object make(const rule::Instance& step) {
    if (!meaning_.is_opaque(term(step.quantifier))) return lemma_of_distinct(step);
    using enum TheoryLemma::Kind;
    TheoryLemma lemma{step.chosen ? kChoice : kInstance, {}, variable(step.quantifier)};
    for (const TermId id : terms(step.values))
      lemma.values.push_back(common_.statement.reading(id));
    const auto is_integer = [this](TermId id) { return literals_.terms()[id].is_integer; };
    lemma.integers = static_cast<std::size_t>(
        std::ranges::count_if(literals_.terms()[term(step.quantifier)].arguments, is_integer));
    Object clause = assume(step.formula, std::move(lemma));
    if (step.chosen) {
      const std::vector<TermId>& sides = literals_.terms()[term(step.formula)].arguments;
      const TermId quantifier = term(step.quantifier);
      choices_.push_back({quantifier, sides[sides[0] == quantifier ? 1 : 0], theory_.back()});
    }
    return clause;
  }

  // What SMT-LIB says of a quotient follows from the definition that makes x/0 zero.
  Object make(const rule::Define& step) {
    const checker::Literal claim = meaning_.literal(term(step.formula));
    const std::string& op = literals_.terms()[term(step.subject)].op;
    if (step.other && op == "apply") return assume(step.formula, {TheoryLemma::Kind::kCongruence});
    if (step.other && (op == "^" || common_.divides_by_function))
      return unit(claim, common_.statement.congruence(term(step.formula), term(step.subject),
                                                      term(*step.other)));
    std::vector<Cited> subjects{step.subject};
    if (step.other) subjects.push_back(*step.other);
    Clause clause{claim};
    std::vector<Theorem> facts;
    for (const Cited subject : subjects) {
      const TermId defining = meaning_.definition(term(subject));
      facts.push_back(common_.statement.forward(defining));
      if (meaning_.literal(defining) == claim) return unit(claim, facts.back());
      clause.insert(-meaning_.literal(defining));
    }
    Theorem result = step.other ? fall_back(clause, "quotients by zero with equal numerators")
                                : weaken_definition(claim, facts[0]);
    for (const Theorem fact : facts) result = proof_.cut(fact, result);
    return ProvedClause{{claim}, result};
  }

  Theorem weaken_definition(checker::Literal claim, Theorem strong) {
    const Expr weak = literals_.formula(claim);
    const Theorem by_zero = proof_.assume(weak[0]);
    const Theorem otherwise = proof_.assume(~weak[0]);
    const Expr whole = strong->conclusion;
    const Theorem product = proof_.rule(
        Rule::kForward, {proof_.rule(Rule::kElse, {otherwise}, {whole[1], whole[2]}), strong});
    const auto by = [&](Rule choice, Theorem condition, Theorem branch) {
      return proof_.rule(Rule::kBackward,
                         {proof_.rule(choice, {condition}, {weak[1], weak[2]}), branch});
    };
    return unit(claim, proof_.cases(weak[0], by(Rule::kThen, by_zero, proof_.rule(Rule::kTruth)),
                                    by(Rule::kElse, otherwise, product)))
        .theorem;
  }

  Object make(const rule::Lemma& step) {
    ProvedClause proved{clause_of(step.clause)};
    try {
      const auto by = [&](const auto& reason) { return prove(proved.literals, reason); };
      proved.theorem = std::visit(by, step.reason);
    } catch (const Unreplayable& lack) {
      proved.theorem = fall_back(proved.literals, lack.what());
    }
    return proved;
  }

  Theorem prove(const Clause& clause, const rule::Gate& reason) {
    const checker::Literal gate = literal(reason.gate);
    if (meaning_.atom(gate).kind == checker::Atom::Kind::kBetween)
      return common_.statement.prove_between(clause, gate);
    return prove_gate(literals_, clause, gate);
  }

  Theorem prove(const Clause& clause, const rule::Resolve& reason) {
    return prove_resolvent(literals_, clause, clauses(reason.premises));
  }

  Theorem prove(const Clause& clause, const rule::Psatz& reason) {
    const std::vector<Theorem> facts = assume_false(literals_, clause);
    std::vector<Product> products;
    for (const auto& [coefficient, factors] : reason.products) {
      Product& product = products.emplace_back(Product{rational(coefficient), {}});
      for (const auto& [factor, exponent] : factors)
        product.factors.emplace_back(value({factor}), exponent);
    }
    return prove_psatz(signs_, Assumptions(signs_, facts), products);
  }

  Theorem prove(const Clause& clause, const rule::Interval& reason) {
    return refute_on_box(signs_, Assumptions(signs_, assume_false(literals_, clause)),
                         value(reason.polynomial).primitive, reason.bernstein);
  }

  Theorem prove(const Clause& clause, const rule::Cover& reason) {
    const std::vector<Expr> formulas = literals_of(reason.line);
    const auto is_root = [](Expr part) { return part->op == Op::kRoot; };
    if (reason.base.step == 0 && std::ranges::none_of(subexpressions(formulas), is_root))
      return refute_in_one_variable(signs_, assume_false(literals_, clause),
                                    variable(reason.variable));
    return cells().cover(reason, formulas);
  }

  Theorem prove(const Clause& clause, const rule::Project& reason) {
    CellSteps& steps = cells();
    try {
      return steps.project(reason, theorem(reason.premise));
    } catch (const Unreplayable& lack) {
      return project_by_lemma(clause, reason, lack.what());
    }
  }

  /// The lemma is that over the base, some values make the dropped literals false.
  Theorem project_by_lemma(const Clause& clause, const rule::Project& reason,
                           const std::string& lack) {
    std::set<TermId> beyond;
    Cited level = reason.cell;
    for (; level.step != reason.base.step; level = get<const rule::Cell*>(level.step)->base)
      beyond.insert(term(get<const rule::Cell*>(level.step)->variable));
    Clause lemma;
    for (; level.step != 0; level = get<const rule::Cell*>(level.step)->base) {
      for (const rule::Piece& piece : get<const rule::Cell*>(level.step)->line.pieces) {
        if (piece.literal) lemma.insert(-literal(*piece.literal));
      }
    }
    auto [premise, result] = get<ProvedClause>(reason.premise.step);
    std::vector<checker::Literal> denied;
    for (const checker::Literal member : premise) {
      if (member != -checker::kTrue && !clause.contains(member)) denied.push_back(-member);
    }
    const checker::Literal body = meaning_.conjunction(denied);
    const checker::Literal shadow = meaning_.exists(beyond, body);
    lemma.insert(shadow);
    for (const Theorem part :
         conjuncts(proof_, proof_.assume(literals_.formula(body)), denied.size()))
      result = proof_.cut(part, result);
    const Theorem existence =
        proof_.conclude(literals_.formula(shadow), fall_back(lemma, lack, shadow));
    return proof_.choose(existence, result, beyond.size());
  }

  CellSteps& cells() {
    if (!cells_) throw Unreplayable("a cell in several variables");
    return *cells_;
  }

  Theorem prove(const Clause& /*clause*/, const rule::Decomposition& reason) {
    if (reason.lazard) throw Unreplayable("a decomposition with cells of every dimension");
    if (!common_.backend.takes_open_cad) throw Unreplayable("open CAD");
    return refute_by_open_cad(signs_, recorded_, get<CadStack>(reason.stack.step));
  }

  Theorem prove(const Clause& /*clause*/, const rule::Generalise& reason) {
    const checker::Literal quantifier = std::abs(literal(reason.quantifier));
    return proof_.choose(proof_.assume(literals_.formula(quantifier)), theorem(reason.premise),
                         meaning_.atom(quantifier).bound.size());
  }

  Theorem prove(const Clause& /*clause*/, const rule::Example& reason) {
    const Theorem general = theorem(reason.premise);
    AlgebraicPoint point(signs_);
    const Substitution values = witness(reason.values, point);
    const Theorem result = point.evaluation().discharge(proof_.instance(general, values));
    for (const Expr formula : general->hypotheses) {
      const Expr moved = substitute(formula, values);
      if (moved != formula && result->assumes(moved) && point.evaluation().truth(moved) <= 0)
        throw Unreplayable("an indexed root of degree 3 or more in several variables");
    }
    return point.close(result);
  }

  Theorem prove(const Clause& clause, const rule::Limit& reason) {
    const std::vector<Theorem> facts = assume_false(literals_, clause);
    return move_to_limit(signs_, theorem(reason.premise), facts, variable(reason.variable),
                         reason.side.sign, reason.far);
  }

  Theorem prove(const Clause& clause, const rule::Solve& reason) {
    const std::vector<Theorem> facts = assume_false(literals_, clause);
    return move_to_root(signs_, theorem(reason.premise), facts, variable(reason.variable),
                        value(reason.polynomial), reason.side.sign);
  }

  /// Null unless the step has another proof, without gaps.
  Theorem other_proof() try {
    const auto other = common_.others.find(current_->number);
    if (other == common_.others.end()) return nullptr;
    return SectionLowering(common_, true).lower(Checked(other->second).sections.at(0)).theorem;
  } catch (const Unreplayable&) {
    return nullptr;
  }

  /// Another proof of the clause, or else the clause as a hypothesis.
  Theorem fall_back(const Clause& clause, const std::string& reason,
                    checker::Literal quantifier = 0) {
    if (nested_) throw Unreplayable(reason);
    Theorem& other = proved_otherwise_[clause];
    if (other == nullptr) other = other_proof();
    if (other != nullptr) return other;
    const Theorem denial = conjoin(proof_, assume_false(literals_, clause));
    const std::vector<Expr> free = denial->conclusion->free.list();
    const Expr statement = quantify(Op::kForall, free, ~denial->conclusion);
    common_.gaps.push_back({current_->number, std::string(current_->name), reason, statement,
                            denial_of(literals_, clause, quantifier, common_.steps)});
    Theorem lemma = proof_.assume(statement);
    for (const Expr x : free) lemma = proof_.specialise(lemma, x);
    return proof_.absurd(denial, lemma);
  }

  /// Null if there is none.
  Theorem verdict(Verdicts& verdicts) {
    if (const auto* unsat = current_->as<rule::Unsat>()) {
      const Theorem contradiction = theorem(unsat->refutation);
      return nested_ ? contradiction
                     : verdicts.unsat(contradiction, theory_, common_.backend.curried);
    }
    if (nested_) return nullptr;
    if (const auto* sat = current_->as<rule::Sat>()) {
      const auto is_integer = [this](const rule::Assignment& entry) {
        const checker::Term& own = literals_.terms()[term(entry.term)];
        return own.is_constant() && own.is_integer;
      };
      if (std::ranges::any_of(sat->values, is_integer)) expect_theories();
      AlgebraicPoint point(signs_);
      Solution solution{witness(sat->values, point), clauses(sat->lemmas), choices_};
      for (const Gap& gap : common_.gaps) solution.gaps.insert(gap.statement);
      return verdicts.sat(point, std::move(solution));
    }
    const auto* claim = current_->as<rule::Equivalent>();
    if (claim == nullptr) return nullptr;
    return verdicts.equivalent(term(claim->formula), term(claim->assumption),
                               theorem(claim->forward), theorem(claim->backward));
  }

  Common& common_;
  bool nested_;
  const checker::ParsedStep* current_ = nullptr;
  std::vector<TermId> assertions_;
  std::vector<TheoryLemma> theory_;
  std::vector<Choice> choices_;
  /// The samples of all cells.
  AlgebraicPoint sample_{signs_};
  std::optional<CellSteps> cells_;
  /// Of several steps with one clause, only the first is a gap.
  std::map<Clause, Theorem> proved_otherwise_;
};

bool quantifies_over_a_quotient(Literals& literals) {
  const checker::Meaning& meaning = literals.meaning();
  for (checker::Literal id = 1; id <= meaning.atom_count(); ++id) {
    const checker::Atom& atom = meaning.atom(id);
    if (atom.kind == checker::Atom::Kind::kBetween &&
        literals.terms()[atom.variable].arguments.size() > 1)
      return true;
  }
  return false;
}

Lowered lower_section(const join::Section& steps, const Backend& backend, const OtherProofs& others,
                      bool divides_by_function) {
  Common common(backend, others, divides_by_function);
  Lowered result;
  const double ticks = kTicksPerSecondOfReplay * backend.ceiling;
  try {
    const Budget::Limit limit(common.budget,
                              std::isinf(ticks) ? Budget::kUnlimited : static_cast<Ticks>(ticks));
    result = SectionLowering(common, false).lower(steps);
  } catch (const OutOfTicks&) {
    throw OverCeiling();
  } catch (const TooExpensive&) {
    throw OverCeiling();
  }
  if (result.theorem == nullptr) return result;
  const Expr claim = result.theorem->conclusion;
  result.divides_plainly = claim->op == Op::kForall && claim[0] == common.literals.by_zero() &&
                           !quantifies_over_a_quotient(common.literals);
  result.divides_by_function =
      std::ranges::count(subexpressions({claim}), common.literals.by_zero()) > 0;
  ExprSet left = result.theorem->hypotheses;
  for (Gap& gap : common.gaps) {
    if (!left.contains(gap.statement)) continue;
    left = left.without(gap.statement);
    result.gaps.push_back(std::move(gap));
  }
  if (!left.empty()) throw std::logic_error("a lowered proof has a hypothesis that is no lemma");
  return result;
}

/// A solution at which x/0 is 0 says more than one with some function.
Lowered lower_section(const join::Section& steps, const Backend& backend,
                      const OtherProofs& others) {
  Lowered general = lower_section(steps, backend, others, backend.takes_functions);
  if (general.answer != "sat" || !general.divides_by_function) return general;
  try {
    Lowered plain = lower_section(steps, backend, others, false);
    return plain.gaps.empty() ? plain : general;
  } catch (const Unreplayable&) {
    return general;
  }
}

}  // namespace

std::vector<Lowered> lower(const std::string& certificate, const Backend& backend,
                           const OtherProofs& others) {
  std::vector<Lowered> results;
  const Checked checked(certificate);
  results.reserve(checked.sections.size());
  for (const join::Section& steps : checked.sections)
    results.push_back(lower_section(steps, backend, others));
  return results;
}

}  // namespace realcert::replay
