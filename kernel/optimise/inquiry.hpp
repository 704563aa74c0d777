// The many questions of one optimisation, under the user's one set of limits.
#pragma once

#include "kernel/optimise/claims.hpp"
#include "kernel/strategy/solve.hpp"

namespace realcert::optimise {

/// A limit of the user's has been reached, or a question has met a fault.
struct Halted : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Inquiry {
 public:
  Inquiry(const TermTable& terms, Limits limits);
  Inquiry(const Inquiry&) = delete;
  Inquiry& operator=(const Inquiry&) = delete;
  ~Inquiry();

  /// These three throw `Halted`. Without ticks, the question is the user's own.
  Result decide(const Statement& statement, std::optional<Ticks> ticks);
  Result eliminate(TermId formula, Ticks ticks);
  void compute(Budget& budget, const std::function<void()>& work);

  /// Halts once this share of the time that is left has passed.
  void allow(double share);
  /// For the progress line.
  void set_news(std::string news) { news_ = std::move(news); }
  Ticks spent() const { return spent_; }
  /// The number of questions that more ticks might have answered.
  std::size_t cut_short() const { return cut_short_; }
  double seconds() const { return clock_.seconds(); }
  /// Summed over the questions.
  std::vector<std::pair<std::string, std::uint64_t>> statistics() const { return statistics_; }

 private:
  Limits limits_for(std::optional<Ticks> ticks) const;
  Result account(Result result);

  const TermTable& terms_;
  Limits limits_;
  std::shared_ptr<const strategy::Program> for_bounds_;
  std::shared_ptr<IdleContexts> contexts_ = std::make_shared<IdleContexts>();
  Stopwatch clock_;
  std::optional<double> deadline_;
  std::string news_;
  Ticks spent_ = 0;
  std::size_t cut_short_ = 0;
  std::vector<std::pair<std::string, std::uint64_t>> statistics_;
};

}  // namespace realcert::optimise
