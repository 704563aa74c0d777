// When a search starts over: after 1, 1, 2, 1, 1, 2, 4, ... units of conflicts (Luby, Sinclair and
// Zuckerman).
#pragma once

#include <bit>
#include <cstdint>

#include "kernel/support/tuning.hpp"

namespace realcert {

/// Term i of that sequence, from 1.
constexpr std::uint64_t luby(std::uint64_t i) {
  while (!std::has_single_bit(i + 1)) i -= std::bit_floor(i) - 1;
  return (i + 1) / 2;
}

class Restarts {
 public:
  bool due(std::uint64_t conflicts) const { return conflicts >= next_; }
  void note(std::uint64_t conflicts) {
    next_ = conflicts + tuning::restarts::kUnit * luby(++count_);
  }

 private:
  std::uint64_t count_ = 0;
  std::uint64_t next_ = tuning::restarts::kUnit;
};

}  // namespace realcert
