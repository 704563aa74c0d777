// The two ways in which checking fails.
#pragma once

#include <stdexcept>
#include <string>

namespace realcert::checker {

/// A step does not follow.
struct Rejected : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The input is malformed, or past a limit.
struct Unreadable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool condition, const char* reason) {
  if (!condition) throw Rejected(reason);
}

inline void expect(bool condition, const char* complaint) {
  if (!condition) throw Unreadable(complaint);
}

}  // namespace realcert::checker
