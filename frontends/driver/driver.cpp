#include "frontends/driver/driver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <ostream>
#include <system_error>

#include "certs/checker/error.hpp"
#include "frontends/driver/confirmation.hpp"

namespace realcert {

std::string_view version() { return REALCERT_VERSION; }

std::string print_statistics(const Result& result) {
  std::string text = fmt::format("(:time {:.3f}", result.seconds);
  for (const auto& [name, count] : result.statistics) text += fmt::format("\n :{} {}", name, count);
  if (result.attempt)
    text += fmt::format("\n :closed-by ({})", fmt::join(result.attempt->closed_by(), " "));
  return text + ")";
}

struct Driver::Checker {
  checker::Terms terms;
  checker::Script script{terms};
  /// The last check-sat that the script has read. Missing for an infix goal.
  std::optional<checker::Query> query;
};

Driver::Driver(const Settings& settings, std::ostream* certificate, std::ostream& log)
    : settings_(settings), certificate_(certificate), log_(log) {
  if (settings.check) checker_ = std::make_unique<Checker>();
  if (certificate == nullptr) return;
  *certificate << kCertificateHeader;
  writer_.emplace(*certificate);
}

Driver::~Driver() = default;

void Driver::echo_to_checker(const std::string& command) {
  if (!checker_) return;
  try {
    for (checker::Query& query : checker_->script.read(command)) checker_->query = std::move(query);
  } catch (const checker::Unreadable& error) {
    checker_->query = {"", 0, {}, false, error.what()};
  }
}

void Driver::remark(const std::string& text) { log_ << "realcert: " << text << std::endl; }

Limits Driver::limits(std::optional<double> seconds) const {
  Limits limits = settings_.limits;
  const auto tighten = [&](double most) {
    limits.seconds = std::min(most, limits.seconds.value_or(most));
  };
  if (seconds) tighten(*seconds);
  if (settings_.total_seconds) tighten(*settings_.total_seconds - clock_.seconds());
  return limits;
}

Result Driver::decide(const TermTable& terms, const std::vector<TermId>& assertions,
                      std::optional<double> seconds) {
  const Limits own = limits(seconds);
  if (own.seconds.value_or(1) <= 0) return give_up("timeout");
  return accept(solve(terms, assertions, own, contexts_), own);
}

Result Driver::decide_aside(const TermTable& terms, const std::vector<TermId>& assertions,
                            std::optional<double> seconds) {
  const Limits own = limits(seconds);
  if (own.seconds.value_or(1) <= 0) return {Answer::kUnknown, "timeout", nullptr, {}, 0};
  Result result = solve(terms, assertions, own, contexts_);
  if (checker_ && result.attempt) confirm(result, own, false);
  if (result.reason.starts_with("internal error")) failed_ = true;
  return result;
}

Result Driver::eliminate(const TermTable& terms, const std::vector<TermId>& assertions,
                         const qe::Request& request, std::optional<double> seconds) {
  const Limits own = limits(seconds);
  if (own.seconds.value_or(1) <= 0) return give_up("timeout");
  return accept(realcert::eliminate(terms, assertions, request, own), own);
}

optimise::Optimum Driver::optimise(const TermTable& terms, const std::vector<TermId>& assertions,
                                   const optimise::Request& request,
                                   std::optional<double> seconds) {
  const Limits own = limits(seconds);
  if (own.seconds.value_or(1) <= 0) return {give_up("timeout"), {}};
  optimise::Optimum found = optimise::optimise(terms, assertions, request, own);
  found.result = accept(std::move(found.result), own);
  if (!found.result.attempt) found.extrema.clear();
  return found;
}

std::string Driver::evaluate(Attempt& attempt, const std::function<void()>& work, double spent,
                             std::optional<double> seconds) const {
  return run_cancellably(work, attempt.budget(), limits(seconds), Stopwatch(spent),
                         "computing exact values");
}

Result Driver::accept(Result result, const Limits& limits) {
  if (checker_ && result.attempt) confirm(result, limits, true);
  if (checker_ && result.attempt)
    remark(fmt::format("certificate checked: verified {}", result.verdict()));
  if (settings_.statistics) log_ << print_statistics(result) << std::endl;
  if (result.reason.starts_with("internal error")) failed_ = true;
  return conclude(std::move(result));
}

Result Driver::give_up(const std::string& reason) {
  return conclude({Answer::kUnknown, reason, nullptr, {}, 0});
}

Result Driver::conclude(Result result) {
  ++questions_;
  answered_all_ = answered_all_ && result.answer != Answer::kUnknown;
  if (result.answer == Answer::kUnknown)
    remark((result.sections ? "the search ended early: " : "no answer: ") + result.reason);
  if (writer_) {
    result.write_section(*writer_);
    // The answer does not print without it.
    if (!certificate_->flush())
      throw std::system_error(errno, std::generic_category(), "cannot write the certificate");
  }
  return result;
}

void Driver::confirm(Result& result, const Limits& limits, bool tied) {
  const Stopwatch clock(result.sections ? 0 : result.seconds);
  try {
    const Stopwatch checking;
    const std::string limit =
        confirm_answer(result.certificate(), result.verdict(), checker_->terms,
                       tied && checker_->query ? &*checker_->query : nullptr, limits, clock);
    result.seconds_checking = checking.seconds();
    if (limit.empty()) return;
    result.reason = limit;
  } catch (const std::bad_alloc&) {
    result.reason = "memout";
  } catch (const checker::Rejected& error) {
    result.reason =
        std::string("internal error: the checker rejected the certificate: ") + error.what();
  } catch (const checker::Unreadable& error) {
    result.reason = std::string("the checker could not check the certificate: ") + error.what();
  }
  result.answer = Answer::kUnknown;
  result.attempt.reset();
  result.sections.reset();
}

void Driver::finish() {
  if (certificate_ != nullptr) *certificate_ << kCertificateTrailer << std::flush;
}

}  // namespace realcert
