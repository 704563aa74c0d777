// The two ways in which checking fails, and the limits past which it does.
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

// What the checker refuses, so that it runs out of neither stack nor numbers. docs/trust.md lists
// these beside the solver's.

/// In a problem, and in one line of a certificate.
inline constexpr std::size_t kMaxBytes = std::size_t{1} << 28U;
inline constexpr std::size_t kMaxDigits = 10'000'000;

/// These three are for each command of a problem.
inline constexpr std::size_t kMaxNesting = 250'000;
inline constexpr std::size_t kMaxNodes = 10'000'000;
inline constexpr std::size_t kMaxExpansion = 1'000'000;
inline constexpr std::size_t kMaxScopes = 1'000'000;

inline constexpr unsigned long kMaxDegree = 100'000;
/// Recursion is as deep as a polynomial has variables, and as a cell or a number has levels.
inline constexpr int kMaxVariables = 12'000;
inline constexpr int kMaxLevels = 4'000;

/// These two are for each product that a term or a step spells out.
inline constexpr std::size_t kMaxBits = std::size_t{1} << 24U;
inline constexpr std::size_t kMaxTermProducts = 500'000'000;
inline constexpr std::size_t kMaxBernsteinCoefficients = 1'000'000;

}  // namespace realcert::checker
