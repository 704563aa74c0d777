// Pseudo-random choices that are the same on every platform, unlike the standard distributions.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

namespace realcert {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  std::size_t below(std::size_t limit) { return engine_() % limit; }
  /// From 0 up to 1.
  double fraction() { return static_cast<double>(engine_() >> 11U) * 0x1p-53; }
  template <class T>
  const T& pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace realcert
