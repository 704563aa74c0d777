// What the API's calls have in common: their threads, their limits, and the errors that they throw.
#pragma once

#include <future>
#include <mutex>

#include "frontends/driver/driver.hpp"
#include "realcert/solver.hpp"

namespace realcert::api::detail {

/// Before a thread of the caller's uses a number. Its caches are then freed when it ends.
void prepare_thread();

/// Throws `Error` with the position. Empty text is the default.
std::shared_ptr<const strategy::Program> read_strategy(const std::string& text);

/// The options of a solver or a decomposition. It outlives the threads that run under them.
class Configuration {
 public:
  explicit Configuration(const Options& options);
  Configuration(const Configuration&) = delete;
  Configuration& operator=(const Configuration&) = delete;
  ~Configuration();

  void set(const Options& options);
  const Settings& settings() const { return settings_; }
  bool stop_requested() const { return settings_.limits.cancelled && settings_.limits.cancelled(); }

 private:
  Settings settings_;
  std::future<void> threads_ended_;
};

/// The tables behind results and numbers. To read a number may refine it, so all use is locked.
struct Owner {
  Owner(std::shared_ptr<void> all_tables, Budget& their_budget)
      : tables(std::move(all_tables)), budget(their_budget) {}

  /// Runs the work under the lock, and turns the kernel's refusals into `Error`.
  template <class Work>
  auto use(const Work& work) {
    prepare_thread();
    const std::lock_guard lock(mutex);
    try {
      return work();
    } catch (const LimitExceeded& limit) {
      throw Error(limit.what());
    } catch (const std::logic_error& error) {
      throw Error(error.what());
    }
  }

  std::shared_ptr<void> tables;
  Budget& budget;
  /// A stage reads numbers while its decomposition holds the lock.
  std::recursive_mutex mutex;
};

Number make_number(const std::shared_ptr<Owner>& owner, const Real& value);
/// With an owner of its own.
Number make_number(const ClosedForm& form);

/// Without an owner, the answer is unknown.
struct Outcome {
  Answer answer = Answer::kUnknown;
  std::string reason;
  std::shared_ptr<Owner> owner{};
  TermTable* terms = nullptr;
  Model* model = nullptr;
  std::vector<std::size_t> core{};
  std::optional<Term> formula{};
  std::function<std::string()> certificate{};
};

Result unknown(const std::string& reason);

}  // namespace realcert::api::detail
