#include "frontends/assistants/facts.hpp"

#include <algorithm>

#include "frontends/text/constant_names.hpp"

namespace realcert::assistant {
namespace {

// About a fifth of a second. A goal that is harder with its facts gets every method.
constexpr const char* kShortSearch = "budget(10M, default)";

}  // namespace

Facts::Facts(const smtlib::Problem& whole)
    : whole_(whole), problem_(whole), truth_(problem_.terms.apply(Operator::kTrue)) {
  for (const std::size_t position : whole.optional) problem_.assertions.at(position) = truth_;
}

Result Facts::search(const Clock& clock) {
  Result result;
  do {
    std::vector<TermId> assertions = problem_.assertions;
    for (TermId& assertion : assertions) assertion = as_searched(assertion);
    result = solve(problem_.terms, assertions, clock.limits(kShortSearch, 0.5));
  } while (result.answer == Answer::kSat && take_more(result));
  return result;
}

// Branching may go on for ever where one fact would end the search, so the reals come first.
void Facts::select(const Clock& clock) {
  for (std::size_t i = 0; i < whole_.terms.size(); ++i) {
    const Term& term = whole_.terms[TermId(i)];
    if (is_free_constant(term) && term.is_integer)
      relaxed_[TermId(i)] = problem_.terms.constant(term.name, Sort::kReal);
  }
  const bool has_integers = !relaxed_.empty();
  Result result = search(clock);
  relaxed_.clear();
  if (has_integers && result.answer == Answer::kSat) result = search(clock);
  if (result.answer != Answer::kUnsat) return;
  const std::vector<std::size_t> used = result.attempt->core();
  for (const std::size_t position : whole_.optional) {
    if (!std::ranges::binary_search(used, position)) problem_.assertions[position] = truth_;
  }
}

bool Facts::take_more(const Result& result) {
  if (result.answer != Answer::kSat && result.reason != "incomplete") return false;
  // A model has no value for a quantifier, which costs much, and so comes last.
  for (const bool quantified : {false, true}) {
    bool taken = false;
    for (const std::size_t position : whole_.optional) {
      const TermId fact = whole_.assertions[position];
      if (is_taken(position) || problem_.terms.is_quantified(fact) != quantified) continue;
      Attempt* attempt = quantified ? nullptr : result.attempt.get();
      const TermId searched = as_searched(fact);
      if (attempt != nullptr && attempt->model().truth(attempt->import(problem_.terms, searched)))
        continue;
      problem_.assertions[position] = fact;
      taken = true;
    }
    if (taken) return true;
  }
  return false;
}

}  // namespace realcert::assistant
