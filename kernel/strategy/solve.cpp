#include "kernel/strategy/solve.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <sstream>
#include <thread>

#include "kernel/support/interruption.hpp"

namespace realcert {
namespace {

// How long a cancelled attempt gets to reach a cancellation point and report its statistics.
constexpr std::chrono::milliseconds kGrace{50};
constexpr double kLongestWaitForMemory = 5;

/// The threads of all races that have not ended. Their memory is that of the whole process.
std::atomic<int> racing = 0;

void return_free_memory() {
#ifdef __GLIBC__
  // Where the host has an allocator of its own, the first call sets glibc's up, without a lock.
  static std::mutex one_at_a_time;
  const std::lock_guard lock(one_at_a_time);
  malloc_trim(0);
#endif
}

bool is_crowded(const Limits& limits) {
  return limits.megabytes && 2 * resident_megabytes() > *limits.megabytes;
}

/// Or what earlier attempts have yet to free would count against this one.
void make_room(const Limits& limits, const Stopwatch& clock) {
  if (!is_crowded(limits)) return;
  const double longest = std::min(kLongestWaitForMemory, limits.seconds.value_or(1e9) / 2);
  while (racing > 0 && is_crowded(limits) && clock.seconds() < longest)
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  return_free_memory();
}

std::string describe(const std::shared_ptr<Attempt>& attempt) {
  if (!attempt) return "searching";
  return attempt->budget().activity() + (", " + std::to_string(attempt->ticks() / 1'000'000)) +
         "M ticks";
}

Result run_attempt(const std::shared_ptr<Attempt>& attempt, const strategy::Program& program,
                   Lane lane, std::optional<Ticks> ticks) {
  Result result;
  try {
    Budget& budget = attempt->budget();
    std::optional<Budget::Limit> limit;
    if (ticks) limit.emplace(budget, budget.deadline_in(*ticks));
    attempt->run(program.root(), lane);
    result.answer = attempt->answer();
    if (result.answer == Answer::kUnknown) {
      result.reason = "incomplete";
    } else {
      result.attempt = attempt;
    }
  } catch (const Cancelled&) {
    result.reason = "cancelled";
  } catch (const OutOfTicks&) {
    result.reason = "ticks";
  } catch (const TooExpensive&) {
    result.reason = "ticks";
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

Result run_race(const Maker& make, const Limits& limits, const Stopwatch& clock) {
  make_room(limits, clock);
  auto race = std::make_shared<Race>();
  // Each thread owns its attempt, so that freeing one never delays the answer.
  std::vector<std::weak_ptr<Attempt>> attempts;
  for (Lane lane{0, limits.threads}; lane.index < lane.count; ++lane.index) {
    auto attempt = make();
    attempts.emplace_back(attempt);
    std::thread([race = race, lane, program = limits.strategy, attempt = std::move(attempt),
                 lifeline = limits.lifeline, ticks = limits.ticks]() mutable {
      const ThreadCaches caches;
      Result result = run_attempt(attempt, *program, lane, ticks);
      bool answered = result.attempt != nullptr;
      {
        const std::lock_guard lock(race->mutex);
        answered = answered && !race->result;
        const bool others_may_answer =
            result.reason == "incomplete" && ++race->gave_up < lane.count;
        if (!race->result && !others_may_answer) race->result = std::move(result);
        // Or the context might not be back in time for the next question.
        if (answered) attempt.reset();
      }
      race->finished.notify_all();
      result = {};
      attempt.reset();
      race.reset();
      if (!answered) return_free_memory();
      --racing;
    }).detach();
    ++racing;
  }

  std::unique_lock lock(race->mutex);
  const auto done = [&] { return race->result.has_value(); };
  const std::string reason = watch(
      limits, clock, [&](auto time) { return race->finished.wait_for(lock, time, done); },
      [&] { return describe(attempts[0].lock()); });
  for (const std::weak_ptr<Attempt>& weak : attempts) {
    const std::shared_ptr<Attempt> attempt = weak.lock();
    if (attempt && !(done() && race->result.value().attempt == attempt)) attempt->cancel();
  }
  if (reason.empty()) return std::exchange(race->result.value(), {});
  Result result{Answer::kUnknown, reason, nullptr, {}, 0};
  if (race->finished.wait_for(lock, kGrace, done))
    result.statistics = race->result.value().statistics;
  return result;
}

Result run_within(const Maker& make, Limits limits) {
  const Stopwatch clock;
  if (!limits.strategy) limits.strategy = std::make_shared<const strategy::Program>();
  const bool watched = limits.watched() || limits.threads > 1;
  Result result = watched ? run_race(make, limits, clock)
                          : run_attempt(make(), *limits.strategy, {}, limits.ticks);
  result.seconds = clock.seconds();
  return result;
}

}  // namespace

void Result::write_section(CertificateWriter& writer) const {
  if (sections) {
    sections->write(writer);
  } else if (attempt) {
    attempt->write_section(writer);
  } else {
    writer.write_unknown();
  }
}

std::string Result::certificate() const {
  std::ostringstream text;
  text << kCertificateHeader;
  CertificateWriter writer(text);
  write_section(writer);
  text << kCertificateTrailer;
  return std::move(text).str();
}

Result solve(const TermTable& terms, const std::vector<TermId>& assertions, Limits limits,
             const std::shared_ptr<IdleContexts>& contexts) {
  if (contexts && is_crowded(limits)) contexts->clear();
  return run_within([&] { return std::make_shared<Attempt>(terms, assertions, contexts); },
                    std::move(limits));
}

Result eliminate(const TermTable& terms, const std::vector<TermId>& assertions,
                 const qe::Request& request, Limits limits) {
  return run_within([&] { return std::make_shared<Attempt>(terms, assertions, request); },
                    std::move(limits));
}

}  // namespace realcert
