// How an expression is passed around.
#pragma once

#include <cstddef>

namespace realcert::replay {

struct Node;

/// A handle, ordered by age: an expression is younger than its arguments.
class Expr {
 public:
  Expr() = default;
  explicit Expr(const Node* node) : node_(node) {}

  const Node* operator->() const { return node_; }
  Expr operator[](std::size_t argument) const;
  explicit operator bool() const { return node_ != nullptr; }
  /// Whether the variable is free here.
  bool has(Expr variable) const;

  friend bool operator==(Expr, Expr) = default;
  friend bool operator<(Expr a, Expr b);

 private:
  const Node* node_ = nullptr;
};

}  // namespace realcert::replay
