// The statement follows from the literals of its assertions and definitions. With the values put
// in, those are evaluated. The signs of polynomials are known at the point, a function's values
// come from its table, and a quantifier's from a lemma or a chosen instance.
#include "certs/replay/lowering/solution.hpp"

#include <algorithm>

namespace realcert::replay {
namespace {

using checker::TermId;

class SolutionProof {
 public:
  SolutionProof(Literals& literals, Statement& statement, AlgebraicPoint& point, Solution solution)
      : literals_(literals),
        statement_(statement),
        proof_(literals.signs().proof()),
        point_(point),
        solution_(std::move(solution)),
        signs_(point.evaluation()) {}

  Theorem prove(TermId formula) {
    std::erase_if(solution_.choices, [this](const Choice& choice) {
      return !solution_.values.contains(literals_.variable(choice.quantifier));
    });
    find_values(formula);
    const Theorem matrix = from_literals(formula, true);
    make_tables(matrix->conclusion);
    for (const Choice& choice : solution_.choices) learn(choice);
    for (const ProvedClause* lemma : solution_.lemmas) learn(*lemma);
    Theorem result = settle(proof_.instance(exists(formula, matrix), at_point_), with_lemmas_);
    for (const auto& [function, table] : tables_) result = table.discharge(result);
    return point_.close(result);
  }

 private:
  void find_values(TermId formula) {
    std::vector<TermId> claims{formula};
    for (const Choice& choice : solution_.choices) claims.push_back(choice.instance);
    for (const TermId claim : claims) statement_.reading(claim);
    defined_ = literals_.meaning().defined_variables(claims);
    std::erase_if(defined_, [this](TermId id) { return literals_.stays_variable(id); });
    for (const TermId id : literals_.terms().subterms(claims)) {
      if (!literals_.stays_variable(id) && !defined_.contains(id)) continue;
      const Expr x = literals_.variable(id);
      solution_.values.try_emplace(
          x, x->op == Op::kBool ? proof_.table().truth(false) : proof_.table().number(0));
    }
    terms_ = statement_.values(statement_.all_defined());
    for (const TermId id : literals_.meaning().opaque())
      quantifiers_[literals_.variable(id)] = terms_.at(literals_.variable(id));
    at_point_ = solution_.values;
    for (const auto& [x, quantifier] : quantifiers_)
      at_point_[x] = substitute(quantifier, solution_.values);
  }

  /// The formula or its negation, as it is written.
  Theorem from_literals(TermId formula, bool holds) {
    return proof_.instance(statement_.contract(statement_.backward(formula, holds), defined_),
                           quantifiers_);
  }

  void make_tables(Expr matrix) {
    std::map<Expr, std::vector<Expr>> entries;
    Substituter at_point(at_point_);
    for (const TermId t : defined_) {
      if (literals_.terms()[t].op == "apply")
        entries[literals_.function(t)].push_back(at_point.apply(statement_.application(t)));
      if (!literals_.is_unspecified(t)) continue;
      const Expr link = at_point.apply(literals_.link_to_function(t));
      if (signs_.truth(link[0]) > 0) entries[literals_.function(t)].push_back(link[1]);
    }
    for (const Expr x : matrix->free) {
      if (x->op == Op::kFunction && power_of(x) == nullptr) entries.try_emplace(x);
    }
    for (const auto& [function, own] : entries) {
      FunctionTable& table =
          tables_.try_emplace(function, point_, function, own, power_of(function)).first->second;
      for (const Expr entry : own) facts_[entry] = table.prove_entry(entry);
    }
  }

  const RationalPower* power_of(Expr function) const {
    for (const auto& [exponent, power] : literals_.powers()) {
      if (power.function() == function) return &power;
    }
    return nullptr;
  }

  /// The claim, from its matrix and that its integers are such. The tables' definitions stay.
  Theorem exists(TermId formula, Theorem matrix) {
    std::vector<Expr> unknowns;
    std::vector<Theorem> facts;
    for (auto& [function, table] : tables_) {
      if (matrix->conclusion.has(function)) unknowns.push_back(function);
      if (power_of(function) != nullptr) facts.push_back(table.prove_law());
    }
    std::set<Expr> declared;
    for (const TermId id : literals_.terms().subterms({formula})) {
      const checker::Term& term = literals_.terms()[id];
      if (term.op != "apply" && !literals_.stays_variable(id)) continue;
      const Expr x = term.op == "apply" ? literals_.function(id) : literals_.variable(id);
      if (!matrix->conclusion.has(x) || !declared.insert(x).second) continue;
      if (x->op != Op::kFunction) unknowns.push_back(x);
      if (term.is_integer) facts.push_back(integrality_.prove(x));
    }
    facts.push_back(matrix);
    const Theorem all = conjoin(proof_, facts);
    return proof_.witness(quantify(Op::kExists, unknowns, all->conclusion), unknowns, all);
  }

  void learn(const Choice& choice) {
    const bool holds = literals_.terms()[choice.quantifier].op == "exists";
    Substituter expansion(terms_);
    TheoryLemma converse = expanded(choice.lemma, expansion);
    converse.formula = make(Op::kImplies, converse.formula[1], converse.formula[0]);
    const Theorem lemma = prove_instance(proof_, integrality_, converse);
    const Theorem instance = from_literals(choice.instance, holds);
    const Expr whole = converse.quantifier;
    const Theorem fact =
        holds ? proof_.rule(Rule::kApply, {lemma, instance})
              : proof_.deny(whole,
                            proof_.absurd(proof_.rule(Rule::kApply, {lemma, proof_.assume(whole)}),
                                          instance));
    chosen_[substitute(whole, at_point_)] = proof_.instance(fact, at_point_);
  }

  // A lemma may mention the quantifier that it helps to show. So those that its conclusion lacks
  // are only truth values in it.
  void learn(const ProvedClause& lemma) {
    std::set<Expr> open;
    for (const checker::Literal literal : lemma.literals) {
      const Expr denied = literals_.formula(-literal);
      if (lemma.theorem->assumes(denied) && signs_.truth(substitute(denied, solution_.values)) <= 0)
        open.insert(denied);
    }
    if (open.size() != 1) return;
    const Expr denied = *open.begin();
    Substitution by = solution_.values;
    for (const Expr x : denied->free) {
      if (quantifiers_.contains(x)) by[x] = at_point_.at(x);
    }
    const Expr claim = opposite(substitute(denied, by));
    implied_[claim->op == Op::kNot ? claim[0] : claim] =
        proof_.conclude(claim, proof_.instance(lemma.theorem, by));
  }

  /// Knows what the point, the tables and the choices say, and these facts, whose hypotheses it
  /// proves without them.
  Evaluation evaluation(const std::map<Expr, Theorem>* lemmas) {
    const auto fact_about = [this, lemmas](Expr formula) -> Theorem {
      if (facts_.contains(formula)) return facts_.at(formula);
      if (chosen_.contains(formula)) return chosen_.at(formula);
      const bool is_implied = lemmas != nullptr && lemmas->contains(formula);
      return is_implied ? lemmas->at(formula) : nullptr;
    };
    const auto truth = [this, fact_about](Expr formula) {
      if (const Theorem fact = fact_about(formula)) return fact->conclusion == formula ? 1 : -1;
      return formula->is_comparison() && formula[1]->op != Op::kApply ? signs_.truth(formula) : 0;
    };
    const auto prove = [this, fact_about](Expr formula) {
      const Theorem fact = fact_about(formula);
      if (fact == nullptr) return signs_.justify(formula);
      if (facts_.contains(formula)) return fact;
      return settle(fact, chosen_.contains(formula) ? with_lemmas_ : without_lemmas_);
    };
    return {proof_, truth, prove};
  }

  /// Proves its hypotheses, but for gaps, the laws of powers and the tables' definitions.
  Theorem settle(Theorem theorem, Evaluation& known) {
    for (const Expr formula : theorem->hypotheses.list()) {
      if (const Theorem fact = prove_hypothesis(formula, known))
        theorem = proof_.cut(fact, theorem);
    }
    return theorem;
  }

  Theorem prove_hypothesis(Expr formula, Evaluation& known) {
    if (formula->op == Op::kInteger) {
      if (!formula->free.empty()) throw Unreplayable("an integer is given as a root");
      return integrality_.prove(formula[0]);
    }
    for (auto& [function, table] : tables_) {
      if (!formula.has(function)) continue;
      if (formula == table.definition()) return nullptr;
      if (std::ranges::count(integrality_.declarations(), formula) > 0)
        return table.prove_whole(formula, integrality_);
      if (power_of(function) != nullptr && formula == power_of(function)->law_of(function))
        return table.prove_law();
    }
    if (literals_.is_law(formula) || solution_.gaps.contains(formula)) return nullptr;
    if (known.truth(formula) <= 0)
      throw Unreplayable("the solution gives a quotient by zero a value other than 0");
    return known.justify(formula);
  }

  Literals& literals_;
  Statement& statement_;
  Proof& proof_;
  AlgebraicPoint& point_;
  Solution solution_;
  Evaluation signs_;
  Integrality integrality_{proof_};
  std::set<TermId> defined_;
  /// What each variable with a definition stands for, and of those the opaque quantifiers.
  Substitution terms_;
  Substitution quantifiers_;
  /// The values, but with each opaque quantifier for its variable.
  Substitution at_point_;
  std::map<Expr, FunctionTable> tables_;
  /// Each of these proves its formula or the negation: by a table, a choice, or a lemma.
  std::map<Expr, Theorem> facts_;
  std::map<Expr, Theorem> chosen_;
  std::map<Expr, Theorem> implied_;
  Evaluation without_lemmas_ = evaluation(nullptr);
  Evaluation with_lemmas_ = evaluation(&implied_);
};

}  // namespace

Theorem prove_satisfiable(Literals& literals, Statement& statement, TermId formula,
                          AlgebraicPoint& point, Solution solution) {
  return SolutionProof(literals, statement, point, std::move(solution)).prove(formula);
}

}  // namespace realcert::replay
