#include "kernel/strategy/solve.hpp"

#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <chrono>
#include <condition_variable>
#include <fstream>
#include <mutex>
#include <thread>

namespace realcert {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds kPoll{10};
// How long a cancelled attempt gets to reach a cancellation point and report its statistics.
constexpr std::chrono::milliseconds kGrace{50};

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

std::size_t resident_megabytes() {
  std::size_t total = 0;
  std::size_t resident = 0;
  std::ifstream("/proc/self/statm") >> total >> resident;
  return (resident * static_cast<std::size_t>(sysconf(_SC_PAGESIZE))) >> 20U;
}

Result run_attempt(const std::shared_ptr<Attempt>& attempt, const strategy::Program& program,
                   Lane lane) {
  Result result;
  try {
    attempt->run(program.root(), lane);
    result.answer = attempt->answer();
    if (result.answer == Answer::kUnknown) {
      result.reason = "incomplete";
    } else {
      result.attempt = attempt;
    }
  } catch (const Cancelled&) {
    result.reason = "cancelled";
  } catch (const LimitExceeded& limit) {
    result.reason = limit.what();
  } catch (const std::bad_alloc&) {
    result.reason = "memout";
  } catch (const std::exception& error) {
    result.reason = std::string("internal error: ") + error.what();
  }
  result.statistics = attempt->statistics();
  return result;
}

/// Where the first attempt to answer or fail leaves its result, or else the last to give up.
struct Race {
  std::mutex mutex;
  std::condition_variable finished;
  std::optional<Result> result;
  unsigned gave_up = 0;
};

using Maker = std::function<std::shared_ptr<Attempt>()>;

Result run_race(const Maker& make, const Limits& limits, Clock::time_point start) {
  const auto race = std::make_shared<Race>();
  // Each thread owns its attempt, so that freeing one never delays the answer.
  std::vector<std::weak_ptr<Attempt>> attempts;
  for (Lane lane{0, limits.threads}; lane.index < lane.count; ++lane.index) {
    auto attempt = make();
    attempts.emplace_back(attempt);
    std::thread([race, lane, program = limits.strategy, attempt = std::move(attempt)]() mutable {
      Result result = run_attempt(attempt, *program, lane);
      [[maybe_unused]] bool answered = result.attempt != nullptr;
      {
        const std::lock_guard lock(race->mutex);
        answered = answered && !race->result;
        const bool others_may_answer =
            result.reason == "incomplete" && ++race->gave_up < lane.count;
        if (!race->result && !others_may_answer) race->result = std::move(result);
      }
      race->finished.notify_all();
      result = {};
      attempt.reset();
      release_thread_caches();
#ifdef __GLIBC__
      // Or the memory of this attempt would count against the next one.
      if (!answered) malloc_trim(0);
#endif
    }).detach();
  }

  std::unique_lock lock(race->mutex);
  const auto done = [&] { return race->result.has_value(); };
  std::string reason;
  while (reason.empty() && !race->finished.wait_for(lock, kPoll, done)) {
    reason = limits.reached(seconds_since(start));
  }
  for (const std::weak_ptr<Attempt>& weak : attempts) {
    const std::shared_ptr<Attempt> attempt = weak.lock();
    if (attempt && !(done() && race->result->attempt == attempt)) attempt->cancel();
  }
  if (reason.empty()) return std::exchange(*race->result, {});
  Result result{Answer::kUnknown, reason, nullptr, {}, 0};
  if (race->finished.wait_for(lock, kGrace, done)) result.statistics = race->result->statistics;
  return result;
}

Result run_within(const Maker& make, Limits limits) {
  const Clock::time_point start = Clock::now();
  if (!limits.strategy) limits.strategy = std::make_shared<const strategy::Program>();
  const bool watched = limits.seconds || limits.megabytes || limits.threads > 1;
  Result result =
      watched ? run_race(make, limits, start) : run_attempt(make(), *limits.strategy, {});
  result.seconds = seconds_since(start);
  return result;
}

}  // namespace

std::string Limits::reached(double elapsed) const {
  if (megabytes && resident_megabytes() >= *megabytes) return "memout";
  return seconds && elapsed >= *seconds ? "timeout" : "";
}

void Result::write_section(CertificateWriter& writer) const {
  if (attempt) {
    attempt->write_section(writer);
  } else {
    writer.write_unknown();
  }
}

Result solve(const TermTable& terms, const std::vector<TermId>& assertions, Limits limits) {
  return run_within([&] { return std::make_shared<Attempt>(terms, assertions); },
                    std::move(limits));
}

Result eliminate(const TermTable& terms, const std::vector<TermId>& assertions,
                 const qe::Request& request, Limits limits) {
  return run_within([&] { return std::make_shared<Attempt>(terms, assertions, request); },
                    std::move(limits));
}

}  // namespace realcert
