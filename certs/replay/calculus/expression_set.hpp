// Sets of expressions that share their parts. A long proof has many hypotheses, and a long formula
// many variables, of which each step or subformula changes few.
#pragma once

#include <cstddef>
#include <iterator>
#include <vector>

#include "certs/replay/calculus/handle.hpp"

namespace realcert::replay {

class ExprSet {
 public:
  /// The members that agree with `first` above `bit`, by whether their numbers have that bit. A
  /// single member has the bit 0.
  struct Tree {
    Expr first;
    std::size_t bit = 0;
    std::size_t size = 1;
    const Tree* low = nullptr;
    const Tree* high = nullptr;
  };

  /// In increasing order.
  class Iterator {
   public:
    using iterator_category = std::forward_iterator_tag;
    using value_type = Expr;
    using difference_type = std::ptrdiff_t;
    using pointer = const Expr*;
    using reference = Expr;

    Iterator() = default;
    Iterator(const Tree* tree, std::size_t position) : tree_(tree), position_(position) {}
    Expr operator*() const;
    Iterator& operator++() {
      ++position_;
      return *this;
    }
    Iterator operator++(int) { return {tree_, position_++}; }
    friend bool operator==(const Iterator&, const Iterator&) = default;

   private:
    const Tree* tree_ = nullptr;
    std::size_t position_ = 0;
  };

  ExprSet() = default;
  explicit ExprSet(Expr member);

  bool empty() const { return tree_ == nullptr; }
  std::size_t size() const { return empty() ? 0 : tree_->size; }
  Iterator begin() const { return {tree_, 0}; }
  Iterator end() const { return {tree_, size()}; }
  std::vector<Expr> list() const { return {begin(), end()}; }

  bool contains(Expr member) const;
  bool meets(ExprSet other) const;
  ExprSet without(Expr member) const;
  friend ExprSet operator|(ExprSet a, ExprSet b);

 private:
  explicit ExprSet(const Tree* tree) : tree_(tree) {}

  const Tree* tree_ = nullptr;
};

}  // namespace realcert::replay
