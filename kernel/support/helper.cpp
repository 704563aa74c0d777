#include "kernel/support/helper.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fstream>
#include <mutex>
#include <set>
#include <span>
#include <thread>

#include "kernel/support/interruption.hpp"

namespace realcert {
namespace {

constexpr std::size_t kBufferWords = 8192;
constexpr int kPollMilliseconds = 5;
constexpr std::uint64_t kGreeting = 0x7265616c63657274;

struct Registry {
  std::string program;
  std::mutex mutex;
  std::set<pid_t> running;
};

/// It is never destroyed, since a thread that is past its limit may outlive `main`.
Registry& registry() {
  static auto* const only = new Registry;
  return *only;
}

/// With the socket for its input, and none of the host's output. Signals from the terminal are the
/// host's to deal with, so it takes only the one that suspends both. Returns 0 if it fails.
pid_t spawn(const std::string& program, int socket) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, socket, STDIN_FILENO);
  for (const int output : {STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&actions, output, "/dev/null", O_WRONLY, 0);
  sigset_t blocked;
  sigfillset(&blocked);
  sigdelset(&blocked, SIGTSTP);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &blocked);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  std::string name = "realcert";
  std::string flag(kHelperFlag);
  const std::array<char*, 3> arguments = {name.data(), flag.data(), nullptr};
  pid_t process = 0;
  const int error =
      posix_spawn(&process, program.c_str(), &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error == 0 ? process : 0;
}

/// The bytes that a transfer moved, which may be none yet.
std::size_t moved(ssize_t result) {
  if (result > 0) return static_cast<std::size_t>(result);
  if (result < 0 && (errno == EINTR || errno == EAGAIN)) return 0;
  throw Channel::Closed();
}

}  // namespace

// A child that the host has forked may hold the socket too, so closing it would not be enough.
Channel::~Channel() {
  shutdown(socket_, SHUT_RDWR);
  close(socket_);
}

void Channel::await(short event) const {
  pollfd wanted{socket_, event, 0};
  do {
    cancellation_point();
  } while (poll(&wanted, 1, kPollMilliseconds) <= 0);
}

void Channel::put(std::uint64_t word) {
  outgoing_.push_back(word);
  if (outgoing_.size() == kBufferWords) flush();
}

void Channel::flush() {
  for (auto rest = std::as_bytes(std::span(outgoing_)); !rest.empty();) {
    await(POLLOUT);
    rest =
        rest.subspan(moved(send(socket_, rest.data(), rest.size(), MSG_NOSIGNAL | MSG_DONTWAIT)));
  }
  outgoing_.clear();
}

std::uint64_t Channel::get() {
  std::uint64_t word = 0;
  while (incoming_.size() - taken_ < sizeof word) {
    await(POLLIN);
    std::array<char, kBufferWords * sizeof word> bytes;
    const std::size_t count = moved(recv(socket_, bytes.data(), bytes.size(), MSG_DONTWAIT));
    incoming_.erase(incoming_.begin(), incoming_.begin() + static_cast<std::ptrdiff_t>(taken_));
    incoming_.insert(incoming_.end(), bytes.data(), bytes.data() + count);
    taken_ = 0;
  }
  std::memcpy(&word, &incoming_[taken_], sizeof word);
  taken_ += sizeof word;
  return word;
}

void Helper::use(std::string program) { registry().program = std::move(program); }

std::unique_ptr<Helper> Helper::start() try {
  std::array<int, 2> ends{};
  if (registry().program.empty() ||
      socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    return nullptr;
  const pid_t process = spawn(registry().program, ends[1]);
  close(ends[1]);
  auto helper = std::make_unique<Helper>(process, ends[0]);
  return helper->channel().get() == kGreeting ? std::move(helper) : nullptr;
} catch (const Channel::Closed&) {
  return nullptr;
}

// A second thread waits for the channel to close, which it also does if the host is killed.
void Helper::serve(const std::function<void(Channel&)>& answer) try {
  std::thread([] {
    pollfd hangup{STDIN_FILENO, 0, 0};
    while (poll(&hangup, 1, -1) <= 0) continue;
    std::_Exit(0);
  }).detach();
  Channel channel(STDIN_FILENO);
  channel.put(kGreeting);
  while (true) {
    channel.flush();
    answer(channel);
  }
} catch (...) {
  std::_Exit(1);
}

Helper::Helper(pid_t process, int socket)
    : process_(process), channel_(std::make_unique<Channel>(socket)) {
  const std::lock_guard lock(registry().mutex);
  registry().running.insert(process);
}

Helper::~Helper() {
  channel_.reset();
  while (process_ != 0 && waitpid(process_, nullptr, 0) < 0 && errno == EINTR) continue;
  const std::lock_guard lock(registry().mutex);
  registry().running.erase(process_);
}

std::size_t resident_megabytes() {
  // The pages that a helper shares are mostly those of the libraries, which the host has too.
  const auto pages_of = [](const std::string& process, bool with_shared) {
    std::size_t total = 0;
    std::size_t resident = 0;
    std::size_t shared = 0;
    std::ifstream("/proc/" + process + "/statm") >> total >> resident >> shared;
    return with_shared ? resident : resident - shared;
  };
  std::size_t pages = pages_of("self", true);
  const std::lock_guard lock(registry().mutex);
  for (const pid_t process : registry().running) pages += pages_of(std::to_string(process), false);
  return (pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE))) >> 20U;
}

}  // namespace realcert
