// Prepares identities for the Lean core, which checks each by evaluating it at one point.
#pragma once

#include "certs/replay/calculus/signs.hpp"
#include "certs/replay/lean_core/listing.hpp"

namespace realcert::replay::lean_core {

/// The core's identities have no indexed root, and divide only by numerals. Returns a proof from
/// identities that are nearer to that, or null for one that is so already.
Theorem by_plainer_identities(Signs& signs, Expr a, Expr b);

/// Chooses the points, so that their numbers fit into memory and many identities share one.
class Layouts {
 public:
  /// The kernel keeps a number for each of so many terms.
  Layouts(Listing& listing, std::size_t terms);

  /// For a difference of two sides.
  Entry of(Expr difference);

 private:
  /// What `Term.fraction`, `Poly.norm` and `Poly.degree` find.
  struct Bounds {
    Integer denominator{1};
    Integer norm{1};
    std::size_t degree = 0;
  };

  struct Layout {
    std::size_t bits = 0;
    std::size_t radix = 0;
    ExprSet variables;
    Entry entry{};

    /// The bits of the whole number.
    double length() const;
  };

  const Bounds& bounds(Expr term);
  Entry write(const Layout& layout);

  Listing& listing_;
  /// In bits. A longer number is kept in pieces.
  double longest_;
  std::unordered_map<std::size_t, Bounds> bounds_;
  /// The latest to be used comes first.
  std::vector<Layout> recent_;
};

}  // namespace realcert::replay::lean_core
