#include "frontends/cli/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "kernel/support/helper.hpp"

namespace realcert::cli {
namespace {

constexpr double kQuietSeconds = 1;
constexpr double kRedrawSeconds = 0.2;
constexpr double kLongestPause = 10;

struct Display {
  std::mutex mutex;
  double next = kQuietSeconds;
};

}  // namespace

Progress progress_display(bool verbose) {
  const bool terminal = isatty(STDERR_FILENO) != 0;
  if (!terminal && !verbose) return {};
  return [terminal, display = std::make_shared<Display>()](double seconds,
                                                           const std::string& activity) {
    const std::lock_guard lock(display->mutex);
    if (activity.empty()) {
      if (terminal && display->next > kQuietSeconds) std::fputs("\r\x1B[K", stderr);
      display->next = kQuietSeconds;
    } else if (seconds >= display->next) {
      display->next = seconds + (terminal ? kRedrawSeconds : std::min(seconds, kLongestPause));
      const std::string line =
          fmt::format("realcert: {:.0f} s, {} MB: {}", seconds, resident_megabytes(), activity);
      std::fputs((terminal ? "\r" + line + "\x1B[K" : line + "\n").c_str(), stderr);
    }
  };
}

}  // namespace realcert::cli
