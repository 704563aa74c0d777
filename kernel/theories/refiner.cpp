#include "kernel/theories/refiner.hpp"

#include <algorithm>

#include "kernel/logic/abbreviations.hpp"
#include "kernel/support/tuning.hpp"
#include "kernel/theories/instances.hpp"

namespace realcert::theories {

void Refiner::start() {
  if (std::exchange(started_, true)) return;
  encoding_.catch_up();
  defined_ = encoding_.defined_variables(assertions_);
  for (const TermId t : std::set(defined_)) visit(encoding_.literal(encoding_.definition(t)), true);
  for (const TermId assertion : assertions_) visit(encoding_.literal(assertion), true);
}

bool Refiner::is_ground(TermId variable) const {
  const Term& term = encoding_.terms()[variable];
  if (term.op != Operator::kConstant) return defined_.contains(variable);
  return term.name.find('|') == std::string::npos || chosen_.contains(variable);
}

void Refiner::visit(Literal root, bool asserted) {
  for (std::vector pending{std::pair(root, asserted)}; !pending.empty();) {
    const auto [literal, certain] = pending.back();
    pending.pop_back();
    if (!visited_.emplace(literal, certain).second) continue;
    const Atom atom = encoding_.atoms()[literal];
    if (atom.kind == Atom::Kind::kSign) {
      signs_.insert(literal);
      if (certain) facts_.insert(literal);
    } else if (const std::optional<Gate> gate = encoding_.gate(literal.atom())) {
      const bool holds = literal == gate->output;
      for (const Literal input : gate->inputs)
        pending.emplace_back(holds ? input : ~input, certain && holds && gate->is_conjunction);
      if (!gate->is_conjunction)
        pending.emplace_back(holds ? ~gate->inputs[0] : gate->inputs[0], false);
    } else if (atom.kind == Atom::Kind::kTerm &&
               encoding_.terms()[atom.term].op == Operator::kDistinct) {
      distincts_.insert(literal);
    } else if (atom.kind == Atom::Kind::kTerm && encoding_.is_opaque(atom.term) &&
               !visited_.contains({literal, !certain})) {
      const bool some = literal.negated() == (encoding_.terms()[atom.term].op == Operator::kForall);
      const std::optional<Step> choice = some ? choice_for(encoding_, atom.term) : std::nullopt;
      if (choice) {
        const std::vector<TermId>& cited = std::get<Step::Theory>(choice->reason()).terms;
        chosen_.insert(cited.begin() + 1, cited.end());
        choices_.push_back(*choice);
        add(*choice);
      } else {
        universals_.push_back(literal);
      }
    }
  }
}

void Refiner::define(TermId variable) {
  if (!defined_.insert(variable).second) return;
  new_variables_.push_back(variable);
  const TermId definition = encoding_.definition(variable);
  lemmas_.emplace_back(Clause{encoding_.literal(definition)},
                       Step::Theory{Step::Theory::Rule::kDefine, definition, {variable}});
  visit(encoding_.literal(definition), true);
}

/// For a lemma about a quantifier. Its instance occurs as the quantifier does.
void Refiner::add(const Step& lemma) {
  const auto [rule, formula, cited] = std::get<Step::Theory>(lemma.reason());
  if (!formulas_.insert(formula).second) return;
  lemmas_.push_back(lemma);
  for (const TermId t : encoding_.defined_variables({formula})) define(t);
  const std::vector<TermId> sides = encoding_.terms()[formula].arguments;
  visit(sides[0] == cited[0] ? encoding_.literal(sides[1]) : ~encoding_.literal(sides[0]), false);
}

std::vector<Step> Refiner::take() {
  std::ranges::move(integers_.take(), std::back_inserter(lemmas_));
  return std::exchange(lemmas_, {});
}

std::vector<TermId> Refiner::integer_variables(const Model& model) const {
  std::vector<TermId> found = model.variables();
  std::erase_if(found, [&](TermId id) {
    const Term& term = encoding_.terms()[id];
    return !term.is_integer || !term.is_beyond_reals() || model.disregards(id);
  });
  return found;
}

void Refiner::tighten() {
  guesses_.clear();
  const auto has_integers = [this](TermId id) { return encoding_.terms().goes_beyond_reals(id); };
  if (std::ranges::none_of(assertions_, has_integers)) return;
  start();
  integers_.tighten(signs_);
}

Step Refiner::retract(const Step& refutation) {
  guesses_.clear();
  Step denial = refutation.discharged();
  integers_.tighten({denial.clause().begin(), denial.clause().end()});
  return denial;
}

void Refiner::instantiate(Model& model) {
  ++generations_;
  std::vector<TermId> ground = model.variables();
  std::erase_if(ground, [&](TermId id) { return model.disregards(id); });
  for (const Literal literal : std::vector(universals_)) {
    const TermId quantifier = encoding_.atoms()[literal].term;
    if (literal.negated() == (encoding_.terms()[quantifier].op == Operator::kForall)) continue;
    for (const Step& lemma : instances_for(encoding_, quantifier, ground)) add(lemma);
  }
}

// Pairs alone may take as many rounds as there are terms. The guess that the terms keep their
// order, but strictly, takes one where it is right.
void Refiner::tell_apart(Model& model, Literal distinct) {
  using enum Operator;
  TermTable& terms = encoding_.terms();
  const TermId whole = encoding_.atoms()[distinct].term;
  const std::vector<std::pair<TermId, bool>> order = model.in_order(terms[whole].arguments);
  const auto add_lemma = [&](TermId premise, TermId conclusion, std::vector<TermId> cited) {
    const TermId formula = terms.apply(kImplies, {premise, conclusion});
    lemmas_.emplace_back(Clause{encoding_.literal(formula)},
                         Step::Theory{Step::Theory::Rule::kInstance, formula, std::move(cited)});
    visit(premise == whole ? encoding_.literal(conclusion) : ~encoding_.literal(premise), false);
  };
  if (std::ranges::none_of(order, &std::pair<TermId, bool>::second)) {
    if (distinct.negated())
      add_lemma(all_pairs(terms, std::vector(terms[whole].arguments)), whole, {whole});
    return;
  }
  for (std::size_t i = 1; i < order.size() && !distinct.negated(); ++i) {
    const std::vector pair{order[i - 1].first, order[i].first};
    if (order[i].second) add_lemma(whole, all_pairs(terms, pair), {whole, pair[0], pair[1]});
    const Literal rises = encoding_.literal(terms.apply(kLess, pair));
    if (std::has_single_bit(rounds_ + 1) && rises.atom() != realcert::kTrue.atom())
      guesses_.emplace_back(Clause{rises}, Step::Hypothesis{});
  }
}

bool Refiner::branch(Model& model, const std::vector<TermId>& integers) {
  using namespace tuning::theories;
  start();
  std::set<Literal> literals = signs_;
  for (const Step& guess : guesses_) literals.insert(guess.clause()[0]);
  const std::optional<Literal> rounding = integers_.separate(model, integers, literals);
  if (!rounding) return true;
  accepts_ = false;
  // The tightened problem is often refuted, and its proof is then the shorter for no guess.
  if (rounds_ > 0) guesses_.emplace_back(Clause{*rounding}, Step::Hypothesis{});
  if (rounds_ == kRoundsBeforeResidues) {
    for (const TermId quotient : integers_.quotients(model, signs_)) define(quotient);
  }
  integers_.tighten(signs_);
  std::ranges::move(integers_.take(), std::back_inserter(lemmas_));
  const Ticks spent = encoding_.pool().budget().spent() - first_tick_;
  const bool is_long = rounds_ >= kMostRounds || (rounds_ >= kLeastRounds && spent > kPatience);
  return !is_long || integers_.is_boxed(integers, facts_);
}

void Refiner::examine(Model& model) {
  using namespace tuning::theories;
  for (const auto& [first, second] : model.incongruent_terms()) {
    const TermId formula = congruence(encoding_.terms(), first, second);
    lemmas_.emplace_back(Clause{encoding_.literal(formula)},
                         Step::Theory{Step::Theory::Rule::kDefine, formula, {first, second}});
  }
  if (encoding_.terms().has_distinct()) start();
  for (const Literal distinct : std::set(distincts_)) {
    if (model.holds(distinct)) tell_apart(model, distinct);
  }
  accepts_ = universals_.empty();
  const std::vector<TermId> integers = integer_variables(model);
  if (!integers.empty() && !branch(model, integers)) {
    take();
    return;
  }
  const bool is_due = lemmas_.empty() || rounds_ % kRoundsPerGeneration == 0;
  if (is_due && generations_ < kGenerations && !universals_.empty()) instantiate(model);
  ++rounds_;
}

}  // namespace realcert::theories
