#include <algorithm>
#include <ostream>

#include "frontends/api/calls.hpp"
#include "frontends/api/nodes.hpp"

namespace realcert::api {
namespace {

using namespace detail;

constexpr std::size_t kSpareTerms = 100'000;

/// `ask` is given a driver.
template <class Question>
Result answer(const Configuration& configuration, const Question& ask) {
  if (configuration.stop_requested()) return unknown("cancelled");
  prepare_thread();
  std::ostream silence(nullptr);
  Driver driver(configuration.settings(), nullptr, silence);
  const realcert::Result result = ask(driver);
  if (!result.attempt) return unknown(result.reason);

  Attempt& attempt = *result.attempt;
  const auto outcome = std::make_shared<Outcome>();
  outcome->owner = std::make_shared<Owner>(result.attempt, attempt.budget());
  outcome->certificate = [result] { return result.certificate(); };
  if (result.answer == realcert::Answer::kSat) {
    outcome->answer = Answer::kSat;
    outcome->terms = &attempt.encoding().terms();
    outcome->model = &attempt.model();
  } else if (result.answer == realcert::Answer::kUnsat) {
    outcome->answer = Answer::kUnsat;
    outcome->core = attempt.core();
  } else {
    outcome->answer = Answer::kEquivalent;
    outcome->formula = lift(attempt.terms(), attempt.equivalence().value().formula);
  }
  return Access::make<Result>(outcome);
}

}  // namespace

std::string library_version() { return std::string(version()); }

struct Solver::State {
  explicit State(const Options& options) : configuration(options) {}

  /// The assertions, and then the assumptions. Only the new ones are lowered, until the table has
  /// doubled.
  std::vector<TermId> lower_question(const std::vector<Term>& assumptions) {
    if (table.size() > 2 * first_size + kSpareTerms) {
      table = {};
      lowered.clear();
    }
    const bool afresh = table.size() == 0;
    const std::vector<Term> added(assertions.begin() + std::ssize(lowered), assertions.end());
    std::ranges::copy(lower(added, table), std::back_inserter(lowered));
    std::vector<TermId> all = lowered;
    std::ranges::copy(lower(assumptions, table), std::back_inserter(all));
    if (afresh) first_size = table.size();
    return all;
  }

  Configuration configuration;
  std::shared_ptr<IdleContexts> contexts = std::make_shared<IdleContexts>();
  TermTable table;
  std::size_t first_size = 0;
  /// Of the first so many assertions.
  std::vector<TermId> lowered;
  std::vector<Term> assertions;
  /// The number of assertions at each `push`.
  std::vector<std::ptrdiff_t> scopes;
};

Solver::Solver(const Options& options) : state_(std::make_unique<State>(options)) {}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

void Solver::set_options(const Options& options) { state_->configuration.set(options); }

void Solver::add(const Term& formula) {
  expect_sort(formula, Sort::kBool, "add");
  state_->assertions.push_back(formula);
}

void Solver::push() { state_->scopes.push_back(std::ssize(state_->assertions)); }

void Solver::pop() {
  if (state_->scopes.empty()) throw Error("pop has no matching push");
  std::vector<Term>& all = state_->assertions;
  all.erase(all.begin() + state_->scopes.back(), all.end());
  state_->lowered.resize(std::min(state_->lowered.size(), all.size()));
  state_->scopes.pop_back();
}

const std::vector<Term>& Solver::assertions() const { return state_->assertions; }

Result Solver::check(const std::vector<Term>& assumptions) {
  for (const Term& assumption : assumptions) expect_sort(assumption, Sort::kBool, "check");
  return answer(state_->configuration, [&](Driver& driver) {
    driver.use(state_->contexts);
    return driver.decide(state_->table, state_->lower_question(assumptions));
  });
}

Result Solver::eliminate(const Term& formula) {
  expect_sort(formula, Sort::kBool, "eliminate");
  return answer(state_->configuration, [&](Driver& driver) {
    TermTable table;
    const TermId subject = lower(formula, table);
    qe::Request request;
    if (const std::vector<TermId> known = lower(state_->assertions, table); !known.empty())
      request.assumption = known.size() == 1 ? known[0] : table.apply(Operator::kAnd, known);
    return driver.eliminate(table, {subject}, request);
  });
}

}  // namespace realcert::api
