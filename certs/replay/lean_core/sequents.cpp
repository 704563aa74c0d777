#include "certs/replay/lean_core/sequents.hpp"

#include <algorithm>

namespace realcert::replay::lean_core {
namespace {

std::vector<Expr> domain_of(const Substitution& by) {
  std::vector<Expr> variables;
  variables.reserve(by.size());
  for (const auto& [x, value] : by) variables.push_back(x);
  return variables;
}

/// As `Setting.conjunction` makes it of their `places`.
Expr conjunction_of(Expressions& table, const std::vector<Expr>& formulas) {
  Expr result = table.truth(true);
  for (const Expr formula : formulas) result = formula & result;
  return result;
}

}  // namespace

Hypotheses Sequents::exactly(const std::vector<Expr>& formulas) {
  ExprSet all;
  std::vector<std::size_t> members;
  for (const Expr formula : formulas) {
    all = all | ExprSet(formula);
    members.push_back(index(formula));
  }
  return {all, listing_.set(members)};
}

Hypotheses Sequents::unite(const Hypotheses& a, const Hypotheses& b) {
  const ExprSet all = a.formulas | b.formulas;
  if (all.size() == a.formulas.size()) return a;
  return all.size() == b.formulas.size()
             ? b
             : Hypotheses{all, listing_.call("Nat.lor", {a.set, b.set})};
}

Hypotheses Sequents::without(const Hypotheses& a, Expr formula) {
  if (!formula || !a.formulas.contains(formula)) return a;
  if (a.formulas.size() == 1) return exactly({});
  return {a.formulas.without(formula), listing_.call("Bits.erase", {a.set, place(formula)})};
}

// The oldest come last, where lists are most often alike.
Entry Sequents::places(const std::vector<Expr>& formulas) {
  Entries members;
  members.reserve(formulas.size());
  for (auto it = formulas.rbegin(); it != formulas.rend(); ++it) members.push_back(place(*it));
  return listing_.list("Nat", members);
}

Fact Sequents::infer(std::string_view step, const Entries& data, const std::vector<Fact>& premises,
                     const std::vector<Expr>& discharged) {
  Entries arguments;
  Hypotheses all = exactly({});
  for (std::size_t i = 0; i < premises.size(); ++i) {
    arguments.push_back(premises[i].hypotheses.set);
    all =
        unite(all, without(premises[i].hypotheses, i < discharged.size() ? discharged[i] : Expr()));
  }
  arguments.insert(arguments.end(), data.begin(), data.end());
  for (const Fact& premise : premises) arguments.push_back(premise.proof);
  return {listing_.apply(listing_.call(step, {setting_}), arguments), all};
}

Fact Sequents::assume(Expr formula) {
  return {infer("assume", {place(formula), listing_.term(formula), same(formula)}).proof,
          exactly({formula})};
}

Fact Sequents::instance(const Fact& general, Expr conclusion, const Substitution& by) {
  Substituter substituter(by);
  std::vector<Expr> before;
  std::vector<Expr> after;
  Hypotheses kept = general.hypotheses;
  for (const Expr formula : general.hypotheses.formulas) {
    if (substituter.apply(formula) == formula) continue;
    before.push_back(formula);
    after.push_back(substituter.apply(formula));
    kept = without(kept, formula);
  }
  const std::vector<Expr> variables = domain_of(by);
  const Entries data{kept.set,
                     places(before),
                     places(after),
                     listing_.table(by),
                     listing_.names(variables),
                     listing_.term(conclusion),
                     listing_.term(substituter.apply(conclusion)),
                     avoids(kept.formulas, variables),
                     substitutes(by, conjunction_of(*conclusion->table, before)),
                     substitutes(by, conclusion),
                     general.proof};
  return {infer("instance", data).proof, unite(kept, exactly(after))};
}

Entry Sequents::valid(const Fact& fact, Expr conclusion) {
  std::vector<std::pair<std::size_t, Expr>> rows(std::max<std::size_t>(places_.size(), 1),
                                                 {0, conclusion});
  for (const auto& [formula, own] : places_) rows[own] = {own, formula};
  const Entries setting{listing_.table(rows), listing_.boolean(complete_)};
  listing_.fill(setting_, listing_.call("Setting.mk", setting));
  return listing_.call("valid", {setting[0], setting[1], listing_.term(conclusion), fact.proof});
}

Entry Sequents::complete() {
  complete_ = true;
  return checked();
}

Entry Sequents::avoids(ExprSet hypotheses, const std::vector<Expr>& variables) {
  return listing_.call("avoids",
                       {setting_, places(hypotheses.list()), listing_.names(variables), checked()});
}

Entry Sequents::substitutes(const Substitution& by, Expr in) {
  const Expr result = substitute(in, by);
  return listing_.call("substitutes",
                       {listing_.table(by), listing_.names(domain_of(by)), listing_.term(in),
                        listing_.term(result), checked(), same(result)});
}

Entry Sequents::replaces(Expr x, Expr value, Expr in) {
  const Substitution by{{x, value}};
  return listing_.call("replaces",
                       {listing_.kind(x), listing_.name(x), listing_.term(value), listing_.term(in),
                        listing_.term(substitute(in, by)), checked(), substitutes(by, in)});
}

}  // namespace realcert::replay::lean_core
