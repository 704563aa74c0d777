// Natural deduction over the reals. docs/replay.md describes the steps.
//
// Each step knows its conclusion and its hypotheses, and refuses premises that do not fit, so a
// fault in the lowering shows here and not in a prover. Equal steps are shared.
#pragma once

#include <functional>

#include "certs/replay/calculus/rules.hpp"

namespace realcert::replay {

enum class Inference : std::uint8_t {
  kAssume,
  kRule,
  kIdentity,
  kPositive,
  kWhole,
  kDeny,
  kIndirect,
  kSuppose,
  kCut,
  kCases,
  kInstance,
  kRewrite,
  kWitness,
  kChoose,
  kSpecialise,
  kGeneralise,
  // These two use the continuity of polynomials.
  kNudge,
  kRoot,
  // That some function is given by a term.
  kDefine,
  // These serve open CAD.
  kPersist,
  kSingle,
  kProject,
  kSweep,
  // These count the zeros of one polynomial.
  kRolle,
  kTable,
  kCounted,
  kNullified,
  // These are about cells.
  kBand,
  kDelineate,
  kFixed,
  kCount,
  kSteady,
  kSection,
  kOrder,
};

std::string_view name_of(Inference inference);
/// Whether a prover needs more than a few inferences of its kernel for it.
bool is_analysis(Inference inference);

struct Deduction;
using Theorem = const Deduction*;

struct Deduction {
  Inference inference = Inference::kAssume;
  Rule rule = Rule::kNone;
  std::vector<Expr> terms;
  std::vector<Theorem> premises;
  Expr conclusion;
  ExprSet hypotheses{};
  std::size_t id = 0;

  bool assumes(Expr formula) const { return hypotheses.contains(formula); }
  bool has_rule(std::initializer_list<Rule> rules) const;
};

class Proof {
 public:
  Proof() : schemas_(read_schemas(table_)) {}

  Expressions& table() { return table_; }
  /// The function sees each new step, and may throw.
  void watch(std::function<void(const Deduction&)> watcher) { watcher_ = std::move(watcher); }

  Theorem assume(Expr formula);
  /// `open` has a term for each variable of `Schema::open`.
  Theorem rule(Rule rule, const std::vector<Theorem>& premises = {},
               const std::vector<Expr>& open = {});
  /// a = b, for terms that mean one polynomial.
  Theorem identity(Expr a, Expr b);
  Theorem positive(const Integer& number);
  /// That a `kNumber` is an integer.
  Theorem whole(Expr number);

  /// From a formula and its negation, in either order.
  Theorem absurd(Theorem a, Theorem b);
  /// The negation of the formula, from a contradiction under it.
  Theorem deny(Expr formula, Theorem contradiction);
  /// The formula, from a contradiction under its opposite or its negation.
  Theorem conclude(Expr formula, Theorem contradiction);
  /// The implication.
  Theorem suppose(Expr formula, Theorem consequence);
  /// `user`, without the conclusion of `fact` among its hypotheses.
  Theorem cut(Theorem fact, Theorem user);
  /// One conclusion, under the formula and under its negation.
  Theorem cases(Expr formula, Theorem if_true, Theorem if_false);

  Theorem instance(Theorem general, const Substitution& by);
  /// With x = t for a variable x, puts t for x in the conclusion.
  Theorem rewrite(Theorem equation, Theorem fact);
  /// From a = b and the formula with b for the variable, the formula with a for it.
  Theorem replace(Expr formula, Expr variable, Theorem equation, Theorem fact);
  /// A nest of `exists`, from its body at those values of its first variables.
  Theorem witness(Expr claim, std::span<const Expr> values, Theorem body);
  /// `user`, without the body of `existence` among its hypotheses. It may be that of a nest.
  Theorem choose(Theorem existence, Theorem user, std::size_t depth = 1);
  Theorem specialise(Theorem general, Expr value);
  Theorem generalise(Expr variable, Theorem fact);

  /// A step of analysis, whose form is up to the caller.
  Theorem analysis(Inference inference, Expr conclusion, std::vector<Theorem> premises);
  /// The same, where a prover is given these terms in place of the conclusion.
  Theorem analysis(Inference inference, Expr conclusion, std::vector<Expr> terms,
                   std::vector<Theorem> premises);

 private:
  /// Its hypotheses are those of its premises, each without the one at its place in `discharged`.
  Theorem add(Deduction step, const std::vector<Expr>& discharged = {});
  Theorem intern(Deduction step);
  Theorem direct(Expr formula, Theorem contradiction);

  Expressions table_;
  std::map<Rule, Schema> schemas_;
  std::function<void(const Deduction&)> watcher_;
  std::deque<Deduction> steps_;
  std::unordered_multimap<std::size_t, Theorem> by_hash_;
};

/// The theorem and all that it rests on, premises first.
std::vector<Theorem> ancestry(Theorem last);

}  // namespace realcert::replay
