// Sets of signs, which serve as relations: "p <= 0" says that the sign of p is in {-, 0}.
#pragma once

#include <cstdint>
#include <initializer_list>

namespace realcert {

enum class SignSet : std::uint8_t {
  kEmpty = 0,
  kNegative = 1,
  kZero = 2,
  kNonPositive = 3,
  kPositive = 4,
  kNonZero = 5,
  kNonNegative = 6,
  kAny = 7,
};

constexpr SignSet operator|(SignSet a, SignSet b) {
  return static_cast<SignSet>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}
constexpr SignSet operator&(SignSet a, SignSet b) {
  return static_cast<SignSet>(static_cast<unsigned>(a) & static_cast<unsigned>(b));
}
constexpr SignSet operator~(SignSet a) {
  return static_cast<SignSet>(static_cast<unsigned>(a) ^ 7U);
}
constexpr SignSet only(int sign) {
  if (sign == 0) return SignSet::kZero;
  return sign < 0 ? SignSet::kNegative : SignSet::kPositive;
}
constexpr bool contains(SignSet set, int sign) { return (set & only(sign)) != SignSet::kEmpty; }

/// The possible signs of a product.
constexpr SignSet operator*(SignSet a, SignSet b) {
  SignSet result = SignSet::kEmpty;
  for (const int s : {-1, 0, 1}) {
    for (const int t : {-1, 0, 1}) {
      if (contains(a, s) && contains(b, t)) result = result | only(s * t);
    }
  }
  return result;
}

/// The possible signs of a power with a positive exponent.
constexpr SignSet power_signs(SignSet base, std::uint32_t exponent) {
  return exponent % 2 != 0 ? base : (base * base) & SignSet::kNonNegative;
}

/// The possible signs of a sum.
constexpr SignSet operator+(SignSet a, SignSet b) {
  SignSet result = SignSet::kEmpty;
  for (const int s : {-1, 0, 1}) {
    for (const int t : {-1, 0, 1}) {
      if (!contains(a, s) || !contains(b, t)) continue;
      result = result | (s * t < 0 ? SignSet::kAny : only(s + t));
    }
  }
  return result;
}

}  // namespace realcert
