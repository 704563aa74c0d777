#include "certs/replay/calculus/proof.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

namespace realcert::replay {
namespace {

using enum Inference;

// Each witness makes a copy of the formula, so more are given at once.
constexpr std::size_t kFewWitnesses = 8;

struct InferenceRow {
  Inference key;
  std::string_view name;
  bool is_analysis = false;
};

constexpr auto kInferenceRows = std::to_array<InferenceRow>({
    {kAssume, "assume"},
    {kRule, "rule"},
    {kIdentity, "identity"},
    {kPositive, "positive"},
    {kWhole, "whole"},
    {kDeny, "deny"},
    {kIndirect, "indirect"},
    {kSuppose, "suppose"},
    {kCut, "cut"},
    {kCases, "cases"},
    {kInstance, "instance"},
    {kRewrite, "rewrite"},
    {kWitness, "witness"},
    {kChoose, "choose"},
    {kSpecialise, "specialise"},
    {kGeneralise, "generalise"},
    {kNudge, "nudge", true},
    {kRoot, "root", true},
    {kDefine, "define", true},
    {kPersist, "persist", true},
    {kSingle, "single", true},
    {kProject, "project", true},
    {kSweep, "sweep", true},
    {kRolle, "rolle", true},
    {kTable, "table", true},
    {kCounted, "counted", true},
    {kNullified, "nullified", true},
    {kBand, "band", true},
    {kDelineate, "delineate", true},
    {kFixed, "fixed", true},
    {kCount, "count", true},
    {kSteady, "steady", true},
    {kSection, "section", true},
    {kOrder, "order", true},
});
static_assert(is_indexed_by_key(kInferenceRows));

void insist(bool condition, std::string_view step) {
  if (!condition) throw std::logic_error("an elementary step does not fit: " + std::string(step));
}

bool match(Expr pattern, Expr actual, Substitution& found) {
  if (pattern->op == Op::kReal || pattern->op == Op::kBool)
    return found.emplace(pattern, actual).first->second == actual;
  if (pattern->arguments.empty() || pattern->op != actual->op) return pattern == actual;
  for (std::size_t i = 0; i < pattern->arguments.size(); ++i) {
    if (!match(pattern[i], actual[i], found)) return false;
  }
  return true;
}

/// Bound variables are replaced too.
Expr fill(Expr pattern, const Substitution& by) {
  if (pattern->arguments.empty()) return pattern->free.empty() ? pattern : by.at(pattern);
  std::vector<Expr> arguments;
  for (const Expr argument : pattern->arguments) arguments.push_back(fill(argument, by));
  return pattern->table->make(pattern->op, std::move(arguments));
}

bool is_false(Theorem theorem) { return theorem->conclusion->op == Op::kFalse; }

}  // namespace

std::string_view name_of(Inference inference) { return row_of(kInferenceRows, inference).name; }
bool is_analysis(Inference inference) { return row_of(kInferenceRows, inference).is_analysis; }

bool Deduction::has_rule(std::initializer_list<Rule> rules) const {
  return std::ranges::count(rules, rule) > 0;
}

Theorem Proof::intern(Deduction step) {
  std::size_t hash = combine_hash(static_cast<std::size_t>(step.inference), step.conclusion->id);
  for (const Theorem premise : step.premises) hash = combine_hash(hash, premise->id);
  for (auto [it, end] = by_hash_.equal_range(hash); it != end; ++it) {
    const Deduction& old = *it->second;
    if (old.inference == step.inference && old.conclusion == step.conclusion &&
        old.terms == step.terms && old.premises == step.premises)
      return &old;
  }
  if (watcher_) watcher_(step);
  step.id = steps_.size();
  return by_hash_.emplace(hash, &steps_.emplace_back(std::move(step)))->second;
}

Theorem Proof::add(Deduction step, const std::vector<Expr>& discharged) {
  for (std::size_t i = 0; i < step.premises.size(); ++i) {
    step.hypotheses = step.hypotheses | step.premises[i]->hypotheses.without(
                                            i < discharged.size() ? discharged[i] : Expr());
  }
  return intern(std::move(step));
}

Theorem Proof::assume(Expr formula) {
  if (formula->op == Op::kTrue) return rule(Rule::kTruth);
  return intern({kAssume, Rule::kNone, {formula}, {}, formula, ExprSet(formula)});
}

Theorem Proof::rule(Rule rule, const std::vector<Theorem>& premises,
                    const std::vector<Expr>& open) {
  const Schema& schema = schemas_.at(rule);
  const std::string_view name = name_of(rule);
  insist(premises.size() == schema.premises.size() && open.size() == schema.open.size(), name);
  Substitution found;
  for (std::size_t i = 0; i < open.size(); ++i) found[schema.open[i]] = open[i];
  for (std::size_t i = 0; i < premises.size(); ++i)
    insist(match(schema.premises[i], premises[i]->conclusion, found), name);
  if ((rule == Rule::kLeft || rule == Rule::kRight) && premises[0]->rule == Rule::kBoth)
    return premises[0]->premises[rule == Rule::kLeft ? 0 : 1];
  Deduction step{kRule, rule, {}, premises, fill(schema.conclusion, found)};
  for (const Expr x : schema.variables) step.terms.push_back(found.at(x));
  return add(std::move(step));
}

Theorem Proof::identity(Expr a, Expr b) {
  insist(a == b || value_of(a) == value_of(b), "identity");
  return add({kIdentity, Rule::kNone, {a, b}, {}, equal(a, b)});
}

Theorem Proof::positive(const Integer& number) {
  insist(number.sign() > 0, "positive");
  const Expr term = table_.number(Rational(number));
  return add({kPositive, Rule::kNone, {term}, {}, is_positive(term)});
}

Theorem Proof::whole(Expr number) {
  insist(number->op == Op::kNumber, "whole");
  return add({kWhole, Rule::kNone, {number}, {}, make(Op::kInteger, number)});
}

Theorem Proof::absurd(Theorem a, Theorem b) {
  if (a->conclusion->op == Op::kNot && a->conclusion[0] == b->conclusion) std::swap(a, b);
  return rule(Rule::kAbsurd, {a, b});
}

Theorem Proof::deny(Expr formula, Theorem contradiction) {
  insist(is_false(contradiction), "deny");
  return add({kDeny, Rule::kNone, {formula}, {contradiction}, ~formula}, {formula});
}

// A contradiction that only sets the formula against its opposite has a proof of it at hand.
Theorem Proof::direct(Expr formula, Theorem contradiction) {
  const auto is_free = [formula](Theorem part) {
    return !part->assumes(opposite(formula)) && !part->assumes(~formula);
  };
  const std::vector<Theorem>& parts = contradiction->premises;
  if (contradiction->inference == kCut && is_free(parts[0])) {
    const Theorem rest = direct(formula, parts[1]);
    return rest == nullptr ? rest : cut(parts[0], rest);
  }
  if (contradiction->rule != Rule::kAbsurd) return nullptr;
  for (const Theorem side : parts) {
    if (side->conclusion == formula && is_free(side)) return side;
  }
  return nullptr;
}

Theorem Proof::conclude(Expr formula, Theorem contradiction) {
  insist(is_false(contradiction), "indirect");
  if (const Theorem found = direct(formula, contradiction)) return found;
  if (formula->op == Op::kNot && !contradiction->assumes(~formula))
    return deny(formula[0], contradiction);
  return add({kIndirect, Rule::kNone, {formula}, {contradiction}, formula}, {~formula});
}

Theorem Proof::suppose(Expr formula, Theorem consequence) {
  const Expr implication = make(Op::kImplies, formula, consequence->conclusion);
  return add({kSuppose, Rule::kNone, {formula}, {consequence}, implication}, {formula});
}

Theorem Proof::cut(Theorem fact, Theorem user) {
  if (fact->inference == kAssume || !user->assumes(fact->conclusion)) return user;
  if (user->inference == kAssume) return fact;
  return add({kCut, Rule::kNone, {}, {fact, user}, user->conclusion}, {Expr(), fact->conclusion});
}

Theorem Proof::cases(Expr formula, Theorem if_true, Theorem if_false) {
  insist(if_true->conclusion == if_false->conclusion, "cases");
  if (!if_true->assumes(formula)) return if_true;
  if (!if_false->assumes(~formula)) return if_false;
  return add({kCases, Rule::kNone, {formula}, {if_true, if_false}, if_true->conclusion},
             {formula, ~formula});
}

Theorem Proof::instance(Theorem general, const Substitution& by) {
  Substituter substituter(by);
  Deduction step{kInstance, Rule::kNone, {}, {general}, substituter.apply(general->conclusion)};
  ExprSet free = general->conclusion->free;
  for (const Expr formula : general->hypotheses) free = free | formula->free;
  for (const auto& [x, term] : by) {
    if (x != term && free.contains(x)) step.terms.insert(step.terms.end(), {x, term});
  }
  if (step.terms.empty()) return general;
  if (general->inference == kRule && general->premises.empty()) {
    step = {kRule, general->rule, general->terms, {}, step.conclusion};
    for (Expr& term : step.terms) term = substituter.apply(term);
  }
  for (const Expr formula : general->hypotheses)
    step.hypotheses = step.hypotheses | ExprSet(substituter.apply(formula));
  return intern(std::move(step));
}

Theorem Proof::rewrite(Theorem equation, Theorem fact) {
  const Expr claim = equation->conclusion;
  insist(claim->op == Op::kEqual && claim[0]->op == Op::kReal, "rewrite");
  if (!fact->conclusion.has(claim[0])) return fact;
  return add({kRewrite,
              Rule::kNone,
              {},
              {equation, fact},
              substitute(fact->conclusion, {{claim[0], claim[1]}})});
}

Theorem Proof::replace(Expr formula, Expr variable, Theorem equation, Theorem fact) {
  const Expr sides = equation->conclusion;
  const Theorem denial = rewrite(assume(equal(variable, sides[1])), assume(~formula));
  const Theorem general = conclude(formula, absurd(assume(fact->conclusion), denial));
  return cut(fact, cut(equation, instance(general, {{variable, sides[0]}})));
}

Theorem Proof::witness(Expr claim, std::span<const Expr> values, Theorem body) {
  insist(values.empty() ? claim == body->conclusion : claim->op == Op::kExists, "witness");
  if (values.empty()) return body;
  if (values.size() > kFewWitnesses) {
    std::vector<Expr> nest{claim};
    Substitution by;
    for (const Expr value : values) {
      by[nest.back()[0]] = value;
      nest.push_back(nest.back()[1]);
    }
    Theorem general = assume(nest.back());
    for (std::size_t i = values.size(); i-- > 0;)
      general = witness(nest[i], {nest[i]->arguments.data(), 1}, general);
    return cut(body, instance(general, by));
  }
  const Theorem inner =
      witness(substitute(claim[1], {{claim[0], values[0]}}), values.subspan(1), body);
  return add({kWitness, Rule::kNone, {claim, values[0]}, {inner}, claim});
}

Theorem Proof::choose(Theorem existence, Theorem user, std::size_t depth) {
  if (depth == 0) return cut(existence, user);
  const Expr claim = existence->conclusion;
  insist(claim->op == Op::kExists, "choose");
  user = choose(assume(claim[1]), user, depth - 1);
  if (!user->assumes(claim[1])) return user;
  const auto is_general = [claim](Expr formula) {
    return formula == claim[1] || !formula.has(claim[0]);
  };
  insist(!user->conclusion.has(claim[0]) && std::ranges::all_of(user->hypotheses, is_general),
         "choose");
  return add({kChoose, Rule::kNone, {claim[0]}, {existence, user}, user->conclusion},
             {Expr(), claim[1]});
}

Theorem Proof::specialise(Theorem general, Expr value) {
  const Expr claim = general->conclusion;
  insist(claim->op == Op::kForall, "specialise");
  return add(
      {kSpecialise, Rule::kNone, {value}, {general}, substitute(claim[1], {{claim[0], value}})});
}

Theorem Proof::generalise(Expr variable, Theorem fact) {
  insist(std::ranges::none_of(fact->hypotheses, [variable](Expr h) { return h.has(variable); }),
         "generalise");
  return add({kGeneralise,
              Rule::kNone,
              {variable},
              {fact},
              make(Op::kForall, variable, fact->conclusion)});
}

Theorem Proof::analysis(Inference inference, Expr conclusion, std::vector<Theorem> premises) {
  return add({inference, Rule::kNone, {conclusion}, std::move(premises), conclusion});
}

Theorem Proof::analysis(Inference inference, Expr conclusion, std::vector<Expr> terms,
                        std::vector<Theorem> premises) {
  return add({inference, Rule::kNone, std::move(terms), std::move(premises), conclusion});
}

std::vector<Theorem> ancestry(Theorem last) {
  std::vector<Theorem> found{last};
  std::unordered_set<Theorem> seen{last};
  for (std::size_t i = 0; i < found.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
    for (const Theorem premise : found[i]->premises) {
      if (seen.insert(premise).second) found.push_back(premise);
    }
  }
  std::ranges::sort(found, {}, &Deduction::id);
  return found;
}

}  // namespace realcert::replay
