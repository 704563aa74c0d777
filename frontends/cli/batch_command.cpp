// Parts share no learned clause, so together they are often more work than the whole. So the whole
// problem races its parts: one worker runs it to its end, and the others take turns that double,
// at the parts and at the whole under other strategies.
#include "frontends/cli/batch_command.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <map>
#include <thread>

#include "certs/join/merging.hpp"
#include "frontends/cli/child.hpp"
#include "frontends/cli/files.hpp"
#include "frontends/cli/parts.hpp"
#include "frontends/cli/split_command.hpp"

namespace realcert::cli {
namespace {

/// For so long, the parts may all finish although the answer is known.
constexpr double kGraceSeconds = 4;
constexpr double kFirstTurnSeconds = 4;
constexpr const char* kStem = "realcert.whole";

/// Random choices follow the count of ticks, so a short search at the start is a seed.
Lines other_strategies(int round) {
  Lines all{"simplify; linearise", "simplify; guesses", "mcsat", "default"};
  for (std::string& text : all) text = fmt::format("budget({}k, mcsat); {}", 10 + round, text);
  return all;
}

/// Empty unless there is a whole certificate.
std::string answer_in(const std::filesystem::path& certificate) {
  if (!std::filesystem::exists(certificate)) return "";
  return join::claimed_answer(read_input(certificate, {}, kMaxCertificateBytes));
}

class Race {
 public:
  explicit Race(const Arguments& arguments)
      : turn_(arguments), limit_(arguments.settings.limits.seconds) {
    BatchArguments& flags = turn_.batch.value();
    const unsigned workers = flags.jobs.value_or(std::thread::hardware_concurrency());
    if (flags.logins.empty() ? workers < 2 : std::ranges::count(flags.logins, ":") == 0) return;
    if (flags.logins.empty()) flags.jobs = workers - 1;
    Lines words = solver_command(arguments, own_certificate(0));
    words.emplace_back(kOriginalName);
    whole_.emplace(std::move(words), true);
  }
  Race(const Race&) = delete;
  Race& operator=(const Race&) = delete;
  ~Race() {
    whole_.reset();
    std::error_code ignored;
    for (std::size_t i = 0; i <= other_strategies(0).size(); ++i)
      std::filesystem::remove(own_certificate(i), ignored);
  }

  int run() {
    for (int round = 0;; ++round) {
      const double seconds =
          std::min(std::ldexp(kFirstTurnSeconds, round), limit_.value_or(HUGE_VAL));
      turn_.settings.limits.seconds = seconds;
      const Stopwatch clock;
      const int status = wait_for(jobs_for_problems(turn_), false);
      if (status == 0 || is_won()) return 0;
      // Otherwise a worker has failed, or more time would not help.
      if (seconds == limit_ || clock.seconds() < seconds || !all_have_run())
        return last_word(status);
      turn_.settings.limits.seconds = seconds / 2;
      if (!turn_.strategy)
        wait_for(jobs_for_strategies(turn_, kOriginalName, kStem, other_strategies(round)), true);
      if (is_won()) return 0;
      for (const Manifest::Entry& part : Manifest::read(".").parts) {
        if (answer_in(certificate_of(part.file)) == "unknown") split_again(part.file);
      }
    }
  }

 private:
  static std::string own_certificate(std::size_t number) {
    return fmt::format("{}-{}.cert", kStem, number);
  }

  static bool all_have_run() {
    return std::ranges::none_of(Manifest::read(".").parts, [](const Manifest::Entry& part) {
      return answer_in(certificate_of(part.file)).empty();
    });
  }

  int wait_for(Lines words, bool quiet) {
    Child jobs(std::move(words), quiet);
    while (!jobs.status() && !is_won()) std::this_thread::sleep_for(std::chrono::milliseconds(20));
    return jobs.status().value_or(0);
  }

  /// The whole may still answer within the user's limit.
  int last_word(int status) {
    while (limit_ && whole_ && !whole_->status())
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    return is_won() ? 0 : status;
  }

  /// Reads each certificate once, since it is renamed into place when it is whole.
  std::string news_in(const std::string& certificate) {
    std::error_code error;
    const auto written = std::filesystem::last_write_time(certificate, error);
    return error || std::exchange(seen_[certificate], written) == written ? ""
                                                                          : answer_in(certificate);
  }

  bool is_won() {
    if (won_ || clock_.seconds() < kGraceSeconds) return won_;
    for (const Manifest::Entry& part : Manifest::read(".").parts)
      won_ = won_ || news_in(certificate_of(part.file)) == "sat";
    for (std::size_t i = 0; i <= other_strategies(0).size() && !won_; ++i) {
      const std::string answer = news_in(own_certificate(i));
      won_ = answer == "sat" || answer == "unsat";
      if (!won_) continue;
      std::filesystem::rename(own_certificate(i), certificate_of(kOriginalName));
      std::cerr << "realcert: the whole problem was answered before its parts: " << answer << '\n';
    }
    return won_;
  }

  /// With the limit of the present turn, and the workers that take turns.
  Arguments turn_;
  std::optional<double> limit_;
  Stopwatch clock_;
  std::optional<Child> whole_;
  std::map<std::string, std::filesystem::file_time_type> seen_;
  bool won_ = false;
};

}  // namespace

int run_batch(const Arguments& arguments) {
  const BatchArguments& flags = arguments.batch.value();
  if (chdir(flags.folder.c_str()) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot enter " + flags.folder);
  if (flags.parts_only || !std::filesystem::exists(kManifestName))
    execute(jobs_for_problems(arguments));
  return Race(arguments).run();
}

}  // namespace realcert::cli
