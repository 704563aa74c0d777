#include "kernel/cells/single_cell.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "tests/support/algebra.hpp"

namespace realcert::testing {
namespace {

/// A random point of a piece over the sample, or nothing if the piece is empty there.
std::optional<Real> point_in(const Piece& piece, Variable x, Algebra& a, Random& random) {
  const auto place = [&](const std::optional<IndexedRoot>& end) -> RealBound {
    if (!end) return {};
    return {a.sample.roots(end->polynomial, x)->values.at(end->index), false};
  };
  RealBound lower = place(piece.lower);
  RealBound upper = place(piece.upper);
  if (piece.lower_closed && (piece.lower == piece.upper || random.one_in(3))) return lower.value;
  if (lower.value && upper.value && a.sample.compare(*lower.value, *upper.value) >= 0)
    return std::nullopt;
  for (int cuts = random.between(0, 6); cuts > 0; --cuts) {
    const Rational middle = simplest_rational(lower, upper, a.budget);
    (random.one_in(2) ? lower : upper).value = middle;
  }
  return simplest_rational(lower, upper, a.budget);
}

std::optional<std::vector<PlacedPiece>> cover_by(const std::vector<Literal>& literals, Variable x,
                                                 Algebra& a) {
  std::vector<PlacedPiece> pieces;
  for (const Literal literal : literals) {
    for (const PlacedPiece& piece : excluded_pieces(literal, x, a.atoms, a.sample))
      pieces.push_back(piece);
  }
  return cover_line(pieces, a.sample);
}

/// Moves to a random point of the cell, and expects there all that the covering claims.
void probe(const Covering& covering, const std::vector<Literal>& literals, Algebra& a,
           Random& random) {
  while (!a.sample.order().empty()) a.sample.pop();
  for (std::size_t level = covering.stacks.size() - 1; level > 0; --level) {
    const Stack& stack = covering.stacks[level];
    const Piece& cell =
        *std::ranges::find_if(stack.pieces, [](const Piece& p) { return !p.literal; });
    const std::optional<Real> value = point_in(cell, stack.variable, a, random);
    ASSERT_TRUE(value.has_value());
    a.sample.push(stack.variable, value.value());
    for (const Piece& piece : stack.pieces)
      ASSERT_TRUE(!piece.literal || a.atoms.holds(*piece.literal, a.sample));
  }
  const Stack& top = covering.stacks[0];
  for (std::size_t i = 0; i < top.variable.value; ++i) {
    if (!a.sample.has(Variable(i))) a.sample.push(Variable(i), Rational(random.between(-3, 3)));
  }
  ASSERT_TRUE(cover_by(literals, top.variable, a).has_value());
  for (const Piece& piece : top.pieces) {
    const std::optional<Real> value = point_in(piece, top.variable, a, random);
    if (!value) continue;
    a.sample.push(top.variable, *value);
    ASSERT_FALSE(a.atoms.holds(piece.literal.value(), a.sample));
    a.sample.pop();
  }
}

TEST(SingleCell, OutsideACircleIsOneRay) {
  Algebra a;
  const Literal inside = a.literal("x^2 + y^2 - 1", SignSet::kNegative);
  a.sample.push(kX, Rational(2));
  Clause expected{~inside, ~a.literal("x - 1", SignSet::kPositive)};
  Clause lemma =
      generalise_cover(kY, cover_by({inside}, kY, a).value(), a.sample, a.atoms).clause();
  normalise(expected);
  normalise(lemma);
  EXPECT_EQ(lemma, expected);
}

// The discriminant x*z + y*w is nullified at the origin, where its order is 2.
TEST(SingleCell, ANullifiedDiscriminantPinsItsDerivatives) {
  Algebra a;
  for (const Variable x : {kW, kX, kY, kZ}) a.sample.push(x, Rational(0));
  const Literal negative = a.literal("t^2 - x*z - y*w", SignSet::kNegative);
  const Clause lemma =
      generalise_cover(kT, cover_by({negative}, kT, a).value(), a.sample, a.atoms).clause();
  for (const char* name : {"x", "y", "z", "w"}) {
    EXPECT_NE(std::ranges::find(lemma, a.literal(name, SignSet::kNonZero)), lemma.end()) << name;
  }
}

TEST(SingleCell, PointsOfRandomCellsHaveTheClaimedSigns) {
  int cells = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    SCOPED_TRACE(seed);
    Algebra a;
    Random random(seed);
    const int below = random.between(1, 3);
    const Variable top(static_cast<std::size_t>(below));
    for (std::size_t i = 0; i < top.value; ++i) {
      if (random.one_in(5)) {
        a.assign(Variable(i), kNames[i] + std::string("^2 - 2"), 1);
      } else {
        a.sample.push(Variable(i), Rational(random.between(-1, 1)));
      }
    }
    std::vector<Literal> literals;
    for (int i = 0; i < 3; ++i) {
      const Polynomial part = random.polynomial(below + 1, 2, 1) * Polynomial(top);
      const Scaled p = a.pool.intern(part + random.polynomial(below + 1, 3, below == 3 ? 2 : 3));
      const auto signs = static_cast<SignSet>(random.between(1, 6));
      if (a.pool.degree(p.primitive, top) > 0) literals.push_back(a.atoms.sign_literal(p, signs));
    }
    const auto cover = cover_by(literals, top, a);
    if (!cover) continue;
    ++cells;
    const Covering covering = generalise_cover(top, *cover, a.sample, a.atoms);
    for (int point = 0; point < 5; ++point)
      ASSERT_NO_FATAL_FAILURE(probe(covering, literals, a, random));
  }
  EXPECT_GT(cells, 1000);
}

}  // namespace
}  // namespace realcert::testing
