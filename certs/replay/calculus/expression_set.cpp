// Patricia trees on the numbers of the expressions (Okasaki and Gill 1998). The shape of one
// depends only on its members, so two are merged in time that follows their difference.
#include "certs/replay/calculus/expression_set.hpp"

#include <bit>

#include "certs/replay/calculus/expression.hpp"

namespace realcert::replay {
namespace {

using Tree = ExprSet::Tree;

/// Whether the members of `inner` would all lie on one side of `outer`.
bool spans(const Tree* outer, const Tree* inner) {
  return outer->bit > inner->bit && (outer->first->id ^ inner->first->id) < 2 * outer->bit;
}

bool is_level_with(const Tree* a, const Tree* b) {
  return a->bit == b->bit && (a->first->id ^ b->first->id) < std::max<std::size_t>(2 * a->bit, 1);
}

const Tree* side_for(const Tree* tree, Expr member) {
  return (member->id & tree->bit) == 0 ? tree->low : tree->high;
}

const Tree* fork(const Tree* low, const Tree* high) {
  if (low == nullptr || high == nullptr) return low == nullptr ? high : low;
  const std::size_t bit = std::bit_floor(low->first->id ^ high->first->id);
  return low->first->table->keep({low->first, bit, low->size + high->size, low, high});
}

/// The tree, with another in place of its side that the member belongs to.
const Tree* with_side(const Tree* tree, Expr member, const Tree* side) {
  if (side == side_for(tree, member)) return tree;
  return (member->id & tree->bit) == 0 ? fork(side, tree->high) : fork(tree->low, side);
}

const Tree* unite(const Tree* a, const Tree* b) {
  if (a == b || a == nullptr || b == nullptr) return a == nullptr ? b : a;
  if (spans(b, a)) std::swap(a, b);
  if (spans(a, b)) return with_side(a, b->first, unite(side_for(a, b->first), b));
  if (!is_level_with(a, b)) return a->first < b->first ? fork(a, b) : fork(b, a);
  const Tree* low = unite(a->low, b->low);
  const Tree* high = unite(a->high, b->high);
  if (low == a->low && high == a->high) return a;
  return low == b->low && high == b->high ? b : fork(low, high);
}

const Tree* remove(const Tree* tree, Expr member) {
  if (tree->bit == 0) return tree->first == member ? nullptr : tree;
  return with_side(tree, member, remove(side_for(tree, member), member));
}

bool intersect(const Tree* a, const Tree* b) {
  if (spans(b, a)) std::swap(a, b);
  if (spans(a, b)) return intersect(side_for(a, b->first), b);
  return is_level_with(a, b) &&
         (a->bit == 0 || intersect(a->low, b->low) || intersect(a->high, b->high));
}

}  // namespace

Expr ExprSet::Iterator::operator*() const {
  const Tree* tree = tree_;
  for (std::size_t position = position_; position > 0;) {
    const bool is_low = position < tree->low->size;
    if (!is_low) position -= tree->low->size;
    tree = is_low ? tree->low : tree->high;
  }
  return tree->first;
}

ExprSet::ExprSet(Expr member) : tree_(member->table->keep({member})) {}

bool ExprSet::contains(Expr member) const {
  const Tree single{member};
  return member && meets(ExprSet(&single));
}

bool ExprSet::meets(ExprSet other) const {
  return !empty() && !other.empty() && intersect(tree_, other.tree_);
}

ExprSet ExprSet::without(Expr member) const {
  return empty() || !member ? *this : ExprSet(remove(tree_, member));
}

ExprSet operator|(ExprSet a, ExprSet b) { return ExprSet(unite(a.tree_, b.tree_)); }

}  // namespace realcert::replay
