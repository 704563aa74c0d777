// Distinct index types, and vectors that only the right type can index.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace realcert {

template <class Tag>
struct Index {
  std::uint32_t value = 0;

  constexpr Index() = default;
  constexpr explicit Index(std::size_t index) : value(static_cast<std::uint32_t>(index)) {}
  friend constexpr bool operator==(Index, Index) = default;
  friend constexpr std::strong_ordering operator<=>(Index a, Index b) {
    return a.value <=> b.value;
  }
};

using Variable = Index<struct VariableTag>;
using PolynomialId = Index<struct PolynomialTag>;

/// A dense map that grows on demand. Growing invalidates references, as a vector's does.
template <class Key, class Value>
class IndexMap {
 public:
  Value& operator[](Key key) {
    if (key.value >= values_.size()) values_.resize(key.value + 1);
    return values_[key.value];
  }
  const Value& at(Key key) const { return values_[key.value]; }
  bool covers(Key key) const { return key.value < values_.size(); }
  auto begin() { return values_.begin(); }
  auto end() { return values_.end(); }

 private:
  std::vector<Value> values_;
};

constexpr std::size_t combine_hash(std::size_t seed, std::size_t value) {
  return (seed ^ value ^ (seed >> 29U)) * 0x9E3779B97F4A7C15ULL;
}

}  // namespace realcert

template <class Tag>
struct std::hash<realcert::Index<Tag>> {
  std::size_t operator()(realcert::Index<Tag> index) const noexcept { return index.value; }
};
