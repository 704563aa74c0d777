#include <algorithm>
#include <ostream>

#include "frontends/api/calls.hpp"
#include "frontends/api/nodes.hpp"
#include "frontends/infix/extremum.hpp"
#include "frontends/text/extrema.hpp"

namespace realcert::api {
namespace {

using namespace detail;

constexpr std::size_t kSpareTerms = 100'000;

Result convert(const realcert::Result& result) {
  if (!result.attempt) return unknown(result.reason);

  Attempt& attempt = *result.attempt;
  const auto outcome = std::make_shared<Outcome>();
  outcome->owner = std::make_shared<Owner>(result.attempt, attempt.budget());
  outcome->certificate = [result] { return result.certificate(); };
  if (result.answer == realcert::Answer::kSat || result.sections) {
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

/// `ask` is given a driver.
template <class Question>
Result answer(const Configuration& configuration, const Question& ask) {
  if (configuration.stop_requested()) return unknown("cancelled");
  prepare_thread();
  std::ostream silence(nullptr);
  Driver driver(configuration.settings(), nullptr, silence);
  return convert(ask(driver));
}

constexpr std::array<std::string_view, 5> kOptimumNames = {"optimal", "bounded", "unbounded",
                                                           "infeasible", "unknown"};

Optimum seek(const Configuration& configuration, const std::vector<Term>& assertions,
             const Term& objective, bool maximal, const std::string& precision) {
  expect_sort(objective, Sort::kReal, maximal ? "maximize" : "minimize");
  prepare_thread();
  const std::optional<Rational> width = infix::read_precision(precision);
  if (!width) throw Error("a precision is a number such as 1e-9 or 0, not '" + precision + "'");
  optimise::Extremum extremum;
  const Result best = answer(configuration, [&](Driver& driver) {
    TermTable table;
    const optimise::Request request{{{lower(objective, table), maximal}}, false, *width};
    const std::vector<TermId> constraints = lower(assertions, table);
    optimise::Optimum found = driver.optimise(table, constraints, request);
    if (!found.extrema.empty()) extremum = found.extrema[0];
    return std::move(found.result);
  });
  const bool infeasible = best.answer() == Answer::kUnsat;
  const auto* name =
      std::ranges::find(kOptimumNames, infeasible ? "infeasible" : answer_of(extremum));
  auto [below, above] = enclosure_of(extremum, *width);
  if (infeasible) below = above = maximal ? "-inf" : "inf";
  return {static_cast<Optimum::Answer>(name - kOptimumNames.begin()),
          best.answer() == Answer::kUnknown ? best.reason() : extremum.reason,
          extremum.exact ? std::optional(make_number(*extremum.exact)) : std::nullopt,
          extremum.attained,
          below,
          above,
          best};
}

}  // namespace

std::ostream& operator<<(std::ostream& out, Optimum::Answer answer) {
  return out << kOptimumNames.at(static_cast<std::size_t>(answer));
}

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

Optimum Solver::minimize(const Term& objective, const std::string& precision) {
  return seek(state_->configuration, state_->assertions, objective, false, precision);
}

Optimum Solver::maximize(const Term& objective, const std::string& precision) {
  return seek(state_->configuration, state_->assertions, objective, true, precision);
}

}  // namespace realcert::api
