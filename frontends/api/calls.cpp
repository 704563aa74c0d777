#include "frontends/api/calls.hpp"

#include <dlfcn.h>

#include <filesystem>

#include "frontends/api/access.hpp"
#include "frontends/text/text_source.hpp"
#include "kernel/support/helper.hpp"

namespace realcert::api::detail {

namespace {

/// The program that was built or installed with this library serves as its helper.
std::string find_helper() {
  static const char kInLibrary = 0;
  Dl_info found{};
  if (dladdr(&kInLibrary, &found) == 0) return "";
  std::error_code missing;
  const auto folder = std::filesystem::canonical(found.dli_fname, missing).parent_path();
  for (const char* place : {"bin", REALCERT_BIN_FROM_LIB}) {
    const auto program = folder / place / "realcert";
    if (folder.is_absolute() && exists(program, missing)) return program;
  }
  return "";
}

// As the library loads, while a relative path to it still holds.
[[gnu::constructor]] void name_helper() { Helper::use(find_helper()); }

}  // namespace

void prepare_thread() { thread_local const ThreadCaches caches; }

std::shared_ptr<const strategy::Program> read_strategy(const std::string& text) {
  const auto program = std::make_shared<strategy::Program>();
  try {
    if (!text.empty()) program->choose(text);
  } catch (const strategy::SyntaxError& error) {
    throw Error("the strategy: " + show_position(text, error.offset, error.what()));
  }
  return program;
}

Configuration::Configuration(const Options& options) {
  const auto ended = std::make_shared<std::promise<void>>();
  threads_ended_ = ended->get_future();
  settings_.limits.lifeline = {nullptr, [ended](const void*) { ended->set_value(); }};
  set(options);
}

Configuration::~Configuration() {
  settings_ = {};
  threads_ended_.wait();
}

void Configuration::set(const Options& options) {
  if (options.threads < 1 || options.threads > kMaxThreads)
    throw Error("the number of threads must be from 1 to " + std::to_string(kMaxThreads));
  if (!(options.timeout.value_or(1) > 0) || options.megabytes == 0U)
    throw Error("a limit must be positive");
  Limits limits{options.timeout, options.megabytes, options.threads,
                read_strategy(options.strategy)};
  if (options.stop.stop_possible())
    limits.cancelled = [stop = options.stop] { return stop.stop_requested(); };
  limits.lifeline = settings_.limits.lifeline;
  settings_ = {std::move(limits), options.check};
}

Result unknown(const std::string& reason) {
  return Access::make<Result>(std::make_shared<Outcome>(Outcome{Answer::kUnknown, reason}));
}

}  // namespace realcert::api::detail
