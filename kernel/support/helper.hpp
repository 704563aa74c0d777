// A second process, for work that has no cancellation points. Ending it stops the work and frees
// its memory, whatever state that is in, and the host's allocators and signals play no part.
//
// It is spawned and not forked, since a fork of a host with threads may not even allocate.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace realcert {

/// The only argument of a program that is started as a helper. It changes with the messages.
inline constexpr std::string_view kHelperFlag = "--serve-algebra-1";

/// Words to and from another process. Every wait is a cancellation point.
class Channel {
 public:
  /// The other process has ended.
  struct Closed : std::exception {};

  explicit Channel(int socket) : socket_(socket) {}
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel();

  void put(std::uint64_t word);
  void flush();
  std::uint64_t get();

 private:
  void await(short event) const;

  int socket_;
  std::vector<std::uint64_t> outgoing_;
  std::vector<char> incoming_;
  std::size_t taken_ = 0;
};

class Helper {
 public:
  /// Names the program, before any other thread is at work.
  static void use(std::string program);
  /// Null if no program is named, or it does not start.
  static std::unique_ptr<Helper> start();
  /// The program's side: calls `answer` for each request, and exits once the channel is closed.
  [[noreturn]] static void serve(const std::function<void(Channel&)>& answer);

  Helper(pid_t process, int socket);
  Helper(const Helper&) = delete;
  Helper& operator=(const Helper&) = delete;
  /// Ends the process, and waits for that.
  ~Helper();

  Channel& channel() { return *channel_; }

 private:
  pid_t process_;
  std::unique_ptr<Channel> channel_;
};

/// Of this process and its helpers. 0 where the system does not tell.
std::size_t resident_megabytes();

}  // namespace realcert
