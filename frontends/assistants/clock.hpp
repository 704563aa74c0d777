// One time limit for several searches.
#pragma once

#include <algorithm>
#include <chrono>

#include "frontends/smtlib/session.hpp"

namespace realcert::assistant {

class Clock {
 public:
  explicit Clock(Limits limits) : limits_(std::move(limits)) {}

  /// Nothing if there is no limit.
  std::optional<double> seconds_left() const {
    if (!limits_.seconds) return std::nullopt;
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
    return std::max(*limits_.seconds - spent.count(), 0.0);
  }

  /// For one search, which may take a share of the time that is left, up to a cap.
  Limits limits(const std::string& strategy, double share = 1,
                std::optional<double> cap = {}) const {
    Limits result = limits_;
    if (const std::optional<double> left = seconds_left()) result.seconds = *left * share;
    if (cap) result.seconds = std::min(*cap, result.seconds.value_or(*cap));
    if (strategy.empty()) return result;
    const auto program = std::make_shared<strategy::Program>();
    program->choose(strategy);
    result.strategy = program;
    return result;
  }

 private:
  Limits limits_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace realcert::assistant
