#include "kernel/methods/memory.hpp"

#include <algorithm>

#include "kernel/methods/linear/linear_search.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

/// Whether each variable occurs in the goal, and each atom.
struct Vocabulary {
  explicit Vocabulary(const Goal& goal) {
    for (const Step& step : goal.clauses()) {
      for (const Literal literal : step.clause()) {
        atoms[literal.atom()] = 1;
        if (!goal.atoms()[literal].is_arithmetic()) continue;
        for (const Power& power : goal.pool().degrees(goal.atoms()[literal].polynomial))
          variables[power.variable] = 1;
      }
    }
  }

  IndexMap<AtomId, std::uint8_t> atoms;
  IndexMap<Variable, std::uint8_t> variables;
};

}  // namespace

void Memory::begin(std::size_t assertions) {
  std::ranges::move(std::exchange(new_lemmas_, {}), std::back_inserter(lemmas_));
  std::erase_if(lemmas_, [&](const Lemma& lemma) { return lemma.step.assertions() > assertions; });
  while (lemmas_.size() > tuning::context::kLemmas) lemmas_.pop_front();
  if (refutation_ && refutation_.assertions() > assertions) refutation_ = {};
}

void Memory::end(const Goal& goal, Ticks ticks) {
  credit_ += tuning::context::kLeastCredit + ticks / tuning::context::kTicksPerCredit;
  if (goal.refutation() && !goal.refutation().hypothetical()) refutation_ = goal.refutation();
  if (goal.solution() == nullptr) return;
  Sample& sample = goal.solution()->sample;
  solution_ = {{}, {}, goal.solution()->true_atoms};
  for (const Variable x : sample.order()) {
    if (sample.value(x).is_rational()) solution_.values.emplace_back(x, sample.value(x).rational());
  }
}

void Memory::keep(Lemma lemma) {
  const auto is_long = [this](Literal literal) {
    const Polynomial& p = pool_[atoms_[literal].polynomial];
    return p.size() * (1 + p.bits() / 32) > tuning::context::kLongestPolynomial;
  };
  if (lemma.step.hypothetical() || std::ranges::any_of(lemma.step.clause(), is_long)) return;
  if (lemma.subjects.empty()) {
    for (const Literal literal : lemma.step.clause()) lemma.subjects.push_back(literal.atom());
  }
  if (new_lemmas_.size() == 2 * tuning::context::kLemmas)
    new_lemmas_.erase(new_lemmas_.begin(), new_lemmas_.begin() + tuning::context::kLemmas);
  new_lemmas_.push_back(std::move(lemma));
}

// A lemma's cell is made of new atoms, which may be the subjects of later lemmas.
std::vector<Step> Memory::lemmas_for(const Goal& goal) const {
  std::vector<Step> found;
  if (lemmas_.empty()) return found;
  Vocabulary known(goal);
  const auto is_known = [&](AtomId atom) { return known.atoms[atom] != 0; };
  const auto has_known_variables = [&](Literal literal) {
    const Atom& atom = goal.atoms()[literal];
    return !atom.is_arithmetic() ||
           std::ranges::all_of(goal.pool().degrees(atom.polynomial),
                               [&](const Power& p) { return known.variables[p.variable] != 0; });
  };
  for (const Lemma& lemma : lemmas_) {
    if (!std::ranges::all_of(lemma.subjects, is_known) ||
        !std::ranges::all_of(lemma.step.clause(), has_known_variables))
      continue;
    for (const Literal literal : lemma.step.clause()) known.atoms[literal.atom()] = 1;
    found.push_back(lemma.step);
  }
  return found;
}

// A variable of another question must get no value, since the model will define it.
bool Memory::try_values(Goal& goal, Guess guess) {
  Vocabulary known(goal);
  std::erase_if(guess.values, [&](const auto& value) { return known.variables[value.first] == 0; });
  return try_guess(goal, guess);
}

// The tableau is put back only at the end, since an exception may leave a pivot half done.
void Memory::search_linearly(Goal& goal) {
  LinearSearch search(goal.pool(), goal.atoms(), std::move(relaxation_));
  for (const Step& step : goal.clauses()) search.add(step);
  if (search.solve()) {
    try_values(goal, {search.relaxation().variable_values(), {}, search.true_atoms()});
  } else {
    goal.learn(search.refutation());
  }
  relaxation_ = std::move(search).release();
}

// The linear search is paid for out of a share of what the other methods have taken. When that is
// too little, it waits until there is twice as much.
bool Memory::resume(Goal& goal) {
  if (credit_ == 0) return false;
  if (refutation_) return goal.learn(refutation_);
  if (try_values(goal, solution_)) return true;
  if (credit_ < wanted_) return false;
  Budget& budget = goal.budget();
  const Ticks start = budget.spent();
  if (!budget.within(credit_, [&] { search_linearly(goal); })) wanted_ = 2 * credit_;
  if (goal.closed()) return true;
  credit_ -= std::min(credit_, budget.spent() - start);
  return false;
}

bool methods::resume(Goal& goal) {
  Memory* memory = goal.workspace().memory;
  return memory != nullptr && memory->resume(goal);
}

}  // namespace realcert
