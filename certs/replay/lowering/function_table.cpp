#include "certs/replay/lowering/function_table.hpp"

#include <algorithm>

namespace realcert::replay {

FunctionTable::FunctionTable(AlgebraicPoint& point, Expr function, const std::vector<Expr>& entries,
                             const RationalPower* power)
    : point_(point),
      proof_(point.signs().proof()),
      signs_(point.evaluation()),
      function_(function),
      power_(power) {
  Expressions& table = proof_.table();
  while (parameters_.size() < function->arity) parameters_.push_back(table.variable("u"));
  Expr body = entries.empty() ? table.number(0) : tree(entries, 0);
  if (power != nullptr)
    body = table.make(
        Op::kIf, {power->unspecified(parameters_[0]), body, applied(power->other(), parameters_)});
  definition_ = quantify(Op::kForall, parameters_, equal(applied(function, parameters_), body));
}

// The entries agree in the arguments before this one.
Expr FunctionTable::tree(std::vector<Expr> entries, std::size_t argument) {
  if (entries.size() == 1 || argument == parameters_.size()) return entries[0][0];
  const auto key = [argument](Expr entry) { return spine_of(entry[1])[argument + 1]; };
  const auto is_below = [this](Expr a, Expr b) { return point_.sign(value_of(a - b)) < 0; };
  std::ranges::stable_sort(entries, is_below, key);
  const Expr median = key(entries[entries.size() / 2]);
  auto split = std::ranges::lower_bound(entries, median, is_below, key);
  if (split == entries.begin()) split = std::ranges::upper_bound(entries, median, is_below, key);
  if (split == entries.end()) return tree(std::move(entries), argument + 1);
  return proof_.table().make(
      Op::kIf, {less(parameters_[argument], key(*split)), tree({entries.begin(), split}, argument),
                tree({split, entries.end()}, argument)});
}

Theorem FunctionTable::unfold(Expr application) {
  const std::vector<Expr> spine = spine_of(application);
  Theorem fact = proof_.assume(definition_);
  for (const Expr argument : std::span(spine).subspan(1)) fact = proof_.specialise(fact, argument);
  return fact;
}

Theorem FunctionTable::look_up(Expr value, Expr tree, Evaluation& known) {
  if (tree == value) return proof_.identity(value, value);
  if (tree->op != Op::kIf) return known.justify(equal(value, tree));
  const bool first = known.truth(tree[0]) > 0;
  const Theorem cases = proof_.rule(Rule::kDefineIf, {}, {tree[1], tree[2], tree[0], value});
  const Expr choice = cases->conclusion[1];
  const Theorem chosen = proof_.rule(first ? Rule::kThen : Rule::kElse, {known.justify(tree[0])},
                                     {choice[1], choice[2]});
  const Theorem below = look_up(value, tree[first ? 1 : 2], known);
  return proof_.rule(Rule::kBackward, {cases, proof_.rule(Rule::kBackward, {chosen, below})});
}

Theorem FunctionTable::fold(Expr value, Expr application, Evaluation& known) {
  const Theorem unfolded = unfold(application);
  const Expr place = proof_.table().variable("place");
  return proof_.replace(equal(value, place), place, unfolded,
                        look_up(value, unfolded->conclusion[1], known));
}

Theorem FunctionTable::prove_entry(Expr entry) { return fold(entry[0], entry[1], signs_); }

Theorem FunctionTable::prove_whole(Expr declaration, Integrality& integrality) {
  if (declaration->op == Op::kForall)
    return proof_.generalise(declaration[0], prove_whole(declaration[1], integrality));
  const Theorem unfolded = unfold(declaration[0]);
  const Expr place = proof_.table().variable("place");
  return proof_.replace(make(Op::kInteger, place), place, unfolded,
                        integrality.prove(unfolded->conclusion[1]));
}

Theorem FunctionTable::prove_law() {
  return power_->inherit_law([this](Expr base) {
    Evaluation specified(proof_, {proof_.assume(~power_->unspecified(base))});
    const Expr own = applied(function_, {base});
    const Expr place = proof_.table().variable("place");
    const Theorem reverse = fold(applied(power_->other(), {base}), own, specified);
    return proof_.replace(equal(own, place), place, reverse, proof_.identity(own, own));
  });
}

Theorem FunctionTable::discharge(Theorem theorem) const {
  return proof_.choose(
      proof_.analysis(Inference::kDefine, make(Op::kExists, function_, definition_), {}), theorem);
}

}  // namespace realcert::replay
