// Claims that a polynomial is not negative, reduced to such claims about the base variables alone.
//
// For a square root r, A + Br is not negative if A and B are not; or if A and A^2 - B^2 r^2 are
// not; or if B and B^2 r^2 - A^2 are not. Wherever it is positive, one of the three holds strictly.
// A sum of two terms in a cube root has the sign of the sum of their cubes.
//
// Those norms are exact, but double the degree and square the margin. The inequality of the means
// bounds r by a rational function instead, which touches it wherever r equals a guess u:
// 2u r^2 / (u^2 + r^2) <= r <= (u^2 + r^2) / 2u.
#pragma once

#include <deque>

#include "kernel/methods/cones/guess.hpp"

namespace realcert::cones {

struct Node;

/// sign * node's polynomial >= 0.
struct Claim {
  Node* node = nullptr;
  int sign = 1;

  Claim operator*(int factor) const { return {node, sign * factor}; }
  friend auto operator<=>(const Claim&, const Claim&) = default;
};

/// Claims that together imply another.
struct Option {
  enum class Rule : std::uint8_t {
    kReduction,
    kBothTerms,
    kFirstTerm,
    kSecondTerm,
    kCubes,
    kLowerBound,
    kUpperBound,
    kReciprocalBound,
  };
  Rule rule = Rule::kReduction;
  std::vector<Claim> parts;
  const Guess* guess = nullptr;
};

struct Node {
  /// A leaf has only base variables. Nothing is known of a dead end.
  enum class Kind : std::uint8_t { kNew, kLeaf, kDeadEnd, kReduced, kRoot };
  /// A power of a polynomial, with the signs that are assumed of it.
  struct Part {
    Polynomial polynomial;
    SignSet signs = SignSet::kAny;
    std::uint32_t exponent = 1;
  };

  explicit Node(Polynomial p) : polynomial(std::move(p)) {}

  /// Primitive, or 1, or 0.
  Polynomial polynomial;
  Kind kind = Kind::kNew;
  const Radical* radical = nullptr;
  /// For a root: A, B and perhaps the norm. For a reduction: the multiple of the equation, and the
  /// rest without its known factors.
  std::vector<Polynomial> pieces;
  std::vector<Claim> claims;
  /// For a reduction: content * multipliers * polynomial = multiple + factors * rest.
  Integer content = 1;
  std::vector<Part> multipliers;
  std::vector<Part> factors;
};

class Claims {
 public:
  Claims(Goal& goal, const Radicals& radicals)
      : goal_(goal), pool_(goal.pool()), radicals_(radicals) {}

  Claim of(Polynomial p);
  Literal literal(Claim claim);
  /// Makes it a factor that is taken out wherever it divides. The goal must know its sign.
  void add_factor(PolynomialId p);

  /// The node, once its kind is known.
  Node& expanded(Claim claim);
  /// The exact ones. None for a leaf or a dead end.
  std::vector<Option> options(Claim claim);
  /// One of the three bounds, for a node that is A + Br.
  Option bound(Claim claim, Option::Rule rule, const Guess& guess);
  /// That the option implies the claim.
  Step lemma(Claim claim, const Option& option);

 private:
  struct Term {
    Integer coefficient;
    std::vector<Node::Part> parts;
  };

  SignSet known_signs(const Polynomial& p);
  void expand(Node& node);
  bool divide_by_equation(Node& node, Polynomial& rest);
  void add_norm(Node& node);
  Polynomial bounded(const Node& node, Option::Rule rule, const Guess& guess);
  Step lemma_of_reduction(Claim claim);
  Step lemma_of_bound(Claim claim, const Option& option);
  Polynomial multiply(const Polynomial& a, const Polynomial& b);
  Step identity(const std::vector<Term>& terms);

  Goal& goal_;
  PolynomialPool& pool_;
  const Radicals& radicals_;
  std::deque<Node> nodes_;
  std::unordered_multimap<std::size_t, Node*> by_hash_;
  std::vector<Polynomial> factors_;
};

}  // namespace realcert::cones
