#include <array>
#include <sstream>

#include "certs/checker/certificate.hpp"
#include "certs/checker/error.hpp"
#include "certs/checker/printing.hpp"
#include "certs/checker/text.hpp"
#include "frontends/api/calls.hpp"
#include "frontends/api/nodes.hpp"
#include "kernel/qe/intervals.hpp"

namespace realcert::api {
namespace {

constexpr std::array<std::string_view, 4> kNames = {"sat", "unsat", "equivalent", "unknown"};

std::string name_of(Answer answer) {
  return std::string(kNames.at(static_cast<std::size_t>(answer)));
}

void expect_answer(const detail::Outcome& outcome, Answer needed, const std::string& what) {
  if (outcome.answer == needed) return;
  throw Error(what + " needs the answer " + name_of(needed) + ", not " + name_of(outcome.answer));
}

/// The model evaluates every term of its table, so one that it cannot must stay out.
TermId bring_to_model(const detail::Outcome& outcome, const Term& term) {
  TermTable table;
  const TermId id = detail::lower(term, table);
  if (table.is_quantified(id))
    throw Error("a term with a quantifier or a root has no value in the model");
  TermTable::Renaming renaming;
  return outcome.terms->import(table, id, renaming);
}

std::vector<Verdict> check(const std::string& certificate, const std::string* script) try {
  checker::Terms terms;
  const checker::Problem problem =
      checker::read_problem(terms, script != nullptr ? checker::decode(*script) : "");
  std::istringstream in(certificate);
  std::vector<Verdict> verdicts;
  for (const checker::Verdict& verdict :
       checker::check_certificate(in, terms, script != nullptr ? &problem : nullptr)) {
    const std::string statement =
        checker::print_statement(terms, verdict.assertions, verdict.claims);
    if (verdict.objectives.empty()) {
      verdicts.push_back(
          {static_cast<Answer>(std::ranges::find(kNames, verdict.answer) - kNames.begin()),
           statement});
    } else {
      verdicts.push_back({Answer::kSat, statement + "; " + verdict.answer + "\n"});
    }
  }
  checker::expect(!verdicts.empty(), "the certificate has no section");
  return verdicts;
} catch (const checker::Rejected& error) {
  throw Error(std::string("rejected: ") + error.what());
} catch (const checker::Unreadable& error) {
  throw Error(error.what());
}

}  // namespace

std::ostream& operator<<(std::ostream& out, Answer answer) { return out << name_of(answer); }

Answer Result::answer() const { return outcome_->answer; }

const std::string& Result::reason() const { return outcome_->reason; }

Number Result::value(const Term& term) const {
  expect_answer(*outcome_, Answer::kSat, "a value");
  detail::expect_sort(term, Sort::kReal, "value");
  return outcome_->owner->use([&] {
    return make_number(outcome_->owner, outcome_->model->value(bring_to_model(*outcome_, term)));
  });
}

bool Result::holds(const Term& formula) const {
  expect_answer(*outcome_, Answer::kSat, "a truth value");
  detail::expect_sort(formula, Sort::kBool, "holds");
  return outcome_->owner->use(
      [&] { return outcome_->model->truth(bring_to_model(*outcome_, formula)); });
}

std::vector<std::size_t> Result::core() const {
  expect_answer(*outcome_, Answer::kUnsat, "a core");
  return outcome_->core;
}

Term Result::formula() const {
  expect_answer(*outcome_, Answer::kEquivalent, "a formula");
  return outcome_->formula.value();
}

std::vector<RealInterval> Result::intervals() const {
  const Term subject = formula();
  return outcome_->owner->use([&] {
    const auto number = [](const qe::IntervalEnd& end) {
      return end.value ? std::optional(detail::make_number(*end.value)) : std::nullopt;
    };
    TermTable table;
    const TermId id = detail::lower(subject, table);
    std::vector<RealInterval> all;
    for (const auto& [lower, upper] : qe::intervals_of(table, id, outcome_->owner->budget).parts)
      all.push_back({number(lower), number(upper), lower.closed, upper.closed});
    return all;
  });
}

std::string Result::certificate() const {
  return outcome_->owner ? outcome_->owner->use(outcome_->certificate)
                         : realcert::Result().certificate();
}

std::vector<Verdict> verify(const std::string& certificate) { return check(certificate, nullptr); }

std::vector<Verdict> verify(const std::string& certificate, const std::string& script) {
  return check(certificate, &script);
}

}  // namespace realcert::api
