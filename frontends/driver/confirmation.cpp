#include "frontends/driver/confirmation.hpp"

#include <algorithm>
#include <atomic>
#include <istream>

#include "certs/checker/certificate.hpp"
#include "certs/checker/error.hpp"

namespace realcert {
namespace {

/// All that the checker uses, since it runs on past a limit to the end of its step.
class Job : public std::streambuf {
 public:
  explicit Job(std::string certificate) : text_(std::move(certificate)) {}

  void add(const checker::Terms& source, const checker::Query& query) {
    std::unordered_map<checker::TermId, checker::TermId> copies;
    std::vector<checker::TermId> roots = query.assertions;
    for (const checker::Claim& objective : query.objectives)
      roots.insert(roots.end(), objective.second.begin(), objective.second.end());
    for (const checker::TermId id : source.subterms(roots)) {
      checker::Term term = source[id];
      for (checker::TermId& argument : term.arguments) argument = copies.at(argument);
      copies[id] = terms_.intern(std::move(term));
    }
    checker::Query& own = problem_.queries.emplace_back(query);
    for (checker::TermId& id : own.assertions) id = copies.at(id);
    for (checker::Claim& objective : own.objectives) {
      for (checker::TermId& id : objective.second) id = copies.at(id);
    }
  }

  std::string check() {
    std::istream in(this);
    return check_certificate(in, terms_, problem_.queries.empty() ? nullptr : &problem_)
        .at(0)
        .answer;
  }

  std::size_t percent() const { return 100 * position_ / text_.size(); }
  void cancel() { cancelled_ = true; }

 private:
  /// A line at a time, so that a cancelled check is cut short at the next.
  int underflow() override {
    if (cancelled_ || position_ == text_.size()) return traits_type::eof();
    char* const start = text_.data() + position_;
    position_ = std::min(text_.find('\n', position_), text_.size() - 1) + 1;
    setg(start, start, text_.data() + position_);
    return traits_type::to_int_type(*start);
  }

  std::string text_;
  std::atomic<std::size_t> position_ = 0;
  std::atomic<bool> cancelled_ = false;
  checker::Terms terms_;
  checker::Problem problem_;
};

}  // namespace

std::string confirm_answer(std::string certificate, std::string_view answer,
                           const checker::Terms& terms, const checker::Query* query,
                           const Limits& limits, const Stopwatch& clock) {
  const auto job = std::make_shared<Job>(std::move(certificate));
  if (query != nullptr) job->add(terms, *query);
  std::string reason = run_watched(
      [job, expected = std::string(answer)] {
        checker::require(job->check() == expected, "the certificate proves another answer");
      },
      limits, clock,
      [&] { return "checking, " + std::to_string(job->percent()) + "% of the certificate"; });
  job->cancel();
  return reason;
}

}  // namespace realcert
