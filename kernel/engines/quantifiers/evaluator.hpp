// The truth of a formula at a point, with a lemma that extends it to a region around the point.
//
// A lemma is a clause. Its arithmetic and Boolean literals are false at the point and bound the
// region; its other literals are its claim. A quantifier is an atom like any other: to evaluate it,
// an engine looks for a witness over the point, and either a witness or a refutation gives a lemma.
#pragma once

#include "kernel/engines/quantifiers/plan.hpp"
#include "kernel/methods/quantifiers/point.hpp"

namespace realcert::quantifiers {

class Evaluator;
class NucadTeam;

/// A search for values of some unknowns, over a point that fixes the others.
struct Block {
  /// What is to hold, and a conjunction of that alone, whose negation is the claim of each lemma.
  Literal matrix;
  Literal body;
  /// The first to get a value comes first.
  std::vector<Variable> order;
  std::vector<AtomId> booleans;
  /// Is shown each solution, and may turn it down with a clause that is false there.
  std::function<Step(Point&)> judge;
  /// The formula that the judge evaluates.
  Literal subject = kTrue;
  /// The judge's clause for a lemma that claims the subject or its negation around the point.
  std::function<Step(const Step&, Point&)> note{};
  /// Those that NuCAD may use.
  unsigned threads = 1;
};

/// Values of formulas at one point, which must not change meanwhile.
class Valuation {
 public:
  Valuation(Evaluator& evaluator, Point& point) : evaluator_(evaluator), point_(point) {}

  /// Nothing if that takes an unknown which has no value.
  std::optional<bool> truth(Literal literal);
  /// For a gate or a quantifier that was found true, the lemma that claims it. Its region is an
  /// implicant: of the inputs that make a conjunction false, it takes the lightest.
  Step explain(Literal literal);
  /// The lemma that claims such a literal or its negation. All its unknowns must have values.
  Step settle(Literal literal) { return explain(truth(literal).value() ? literal : ~literal); }
  /// The lemmas of the quantifiers that `explain` has used.
  const std::vector<Step>& lemmas() const { return lemmas_; }

 private:
  struct Value {
    std::optional<bool> truth;
    /// Whether quantifiers were evaluated in the attempt.
    bool deep = false;
    /// The input that makes a conjunction false, or the lemma of a quantifier.
    Literal reason;
    Step lemma;
    bool explained = false;
  };
  std::optional<bool> truth(Literal literal, bool deep);
  Value evaluate(Literal atom, bool deep);
  void collect(Literal literal, Clause& clause, Step::Resolution& premises);

  Evaluator& evaluator_;
  Point& point_;
  std::unordered_map<AtomId, Value> values_;
  std::vector<Step> lemmas_;
};

class Evaluator {
 public:
  Evaluator(Formulas& formulas, const Plan& plan, Resources resources)
      : formulas_(formulas), plan_(plan), resources_(std::move(resources)) {}

  Formulas& formulas() const { return formulas_; }
  const Plan& plan() const { return plan_; }
  const Resources& resources() const { return resources_; }

  /// With the plan's order.
  Block block(Literal matrix, const Unknowns& unknowns, const std::vector<Variable>& outer = {});
  /// A lemma that claims the body false, over the point. Or no step, and then the point has been
  /// extended to a solution. It rests on a hypothesis only if the judge's clauses do.
  Step solve(const Block& block, Point& point);
  /// A lemma that claims the quantifier or its negation. Its free unknowns must have values.
  Step decide(Literal quantifier, Point& outer);
  /// From now on, where this quantifier is false the lemma may be about the point alone.
  void pin(Literal quantifier) { pinned_.emplace(quantifier.atom(), Step()); }

  /// Whether the point is in the lemma's region, and that is described in the point's order.
  bool covers(const Step& lemma, Point& point) const;
  /// A lemma for the point from one whose region it borders in its last coordinate, or no step.
  Step close_end(const Step& lemma, Point& point);
  /// Those that `decide` has found.
  const std::vector<Step>& lemmas(Literal quantifier) { return lemmas_[quantifier.atom()]; }
  /// The inputs of a conjunction, the lightest first.
  const std::vector<Literal>& inputs_by_weight(Literal gate);
  /// Clauses that rest on the hypothesis of the body.
  const std::vector<Step>& clauses(Literal body);

 private:
  Step recall(Literal quantifier, Point& point);
  Step decide_between(Literal atom, Point& point);
  Step solve_at_point(const Block& block, Point& point);

  Formulas& formulas_;
  Plan plan_;
  Resources resources_;
  std::map<std::pair<Literal, Unknowns>, std::vector<Variable>> orders_;
  std::unordered_map<AtomId, std::vector<Step>> lemmas_;
  /// Each with its latest lemma about a point.
  std::unordered_map<AtomId, Step> pinned_;
  std::unordered_map<AtomId, std::vector<Literal>> inputs_;
  std::map<Literal, std::vector<Step>> clauses_;
  /// For the outermost block.
  std::shared_ptr<NucadTeam> team_;
};

/// Clauses without gates but for those of nested disjunctions, on the hypothesis of the formula.
std::vector<Step> clauses_of(Formulas& formulas, Literal formula);

/// Extends the point by the values that a solution has for the block, or else by zeros.
void adopt(const Block& block, Sample& sample, const std::vector<AtomId>& true_atoms, Point& point);

}  // namespace realcert::quantifiers
