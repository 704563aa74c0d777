#include "certs/replay/lean/outline.hpp"

#include <algorithm>
#include <set>

namespace realcert::replay::lean {
namespace {

// A lemma of this weight takes Lean a small part of its default 200,000 heartbeats.
constexpr double kHeaviest = 50;
// A shared step up to this weight reads better where it is used.
constexpr double kRepeated = 8;

double weight_of(Theorem step) {
  const bool product =
      family_of(step->rule) == RuleFamily::kProduct || step->rule == Rule::kMulZero;
  if (product || step->has_rule({Rule::kSquare, Rule::kSquarePos})) {
    const bool scaled = product && step->terms[0]->free.empty();
    return scaled ? 0 : 1 + static_cast<double>(tree_size(step->terms.back(), 200)) / 40;
  }
  switch (step->inference) {
    case Inference::kAssume:
    case Inference::kCut:
    case Inference::kPositive: return 0;
    case Inference::kRule: return step->has_rule({Rule::kAbsurd, Rule::kIrreflexive}) ? 0.5 : 0.05;
    default: return 1;
  }
}

}  // namespace

std::size_t tree_size(Expr term, std::size_t limit) {
  std::size_t size = 1;
  for (const Expr argument : term->arguments) {
    if (size < limit) size += tree_size(argument, limit - size);
  }
  return size;
}

Outline::Outline(Theorem theorem) {
  const std::vector<Theorem> steps = ancestry(theorem);
  for (const Theorem step : steps) {
    for (const Theorem premise : step->premises) ++entries_[premise].uses;
  }
  for (const Theorem step : steps) {
    collect_variables(step);
    if (step->inference == Inference::kInstance) entries_[step->premises[0]].lemma = true;
    Entry& entry = entries_[step];
    const auto weight = [this](Theorem premise) {
      return entries_[premise].lemma ? 1 : entries_[premise].weight;
    };
    entry.weight = weight_of(step);
    for (const Theorem premise : step->premises) entry.weight += weight(premise);
    entry.lemma = step != theorem && entry.weight > (entry.uses > 1 ? kRepeated : kHeaviest);
  }
}

void Outline::collect_variables(Theorem step) {
  std::set<Expr> found(step->conclusion->free.begin(), step->conclusion->free.end());
  std::set<Expr> own;
  const bool binds =
      step->inference == Inference::kChoose || step->inference == Inference::kGeneralise;
  for (std::size_t i = 0; i < step->terms.size(); ++i) {
    const bool replaced = step->inference == Inference::kInstance && i % 2 == 0;
    (binds || replaced ? own : found)
        .insert(step->terms[i]->free.begin(), step->terms[i]->free.end());
  }
  for (std::size_t i = 0; i < step->premises.size(); ++i) {
    for (const Expr x : entries_[step->premises[i]].variables) {
      if (i + 1 < step->premises.size() || !own.contains(x)) found.insert(x);
    }
  }
  entries_[step].variables.assign(found.begin(), found.end());
}

}  // namespace realcert::replay::lean
