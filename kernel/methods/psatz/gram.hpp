// The linear conditions on Gram matrices under which a weighted sum of squares lies in the ideal.
#pragma once

#include "kernel/algebra/matrices/matrix.hpp"
#include "kernel/algebra/polynomials/monomial_index.hpp"
#include "kernel/methods/ideals/basis.hpp"

namespace realcert {

/// A product of facts that is not negative.
struct Weight {
  Product product{1, {}};
  Polynomial expanded{Integer(1)};
  bool strict = true;
  std::vector<Literal> literals;
};

/// Stands for the weight times a sum of squares of combinations of the basis.
struct Block {
  const Weight* weight = nullptr;
  /// In echelon form, so a constant comes last.
  std::vector<Polynomial> basis;
};

class GramSystem {
 public:
  /// Standard monomials by number, with their coefficients.
  using Image = std::vector<std::pair<std::size_t, Rational>>;
  /// An entry on or above a diagonal, and the normal form of what it multiplies.
  struct Entry {
    std::size_t block = 0;
    std::size_t i = 0;
    std::size_t j = 0;
    Image image;
  };

  /// The normal form of a monomial, modulo an ideal or any other linear space. Null if that is
  /// zero.
  using Reducer = std::function<Division(Monomial)>;

  GramSystem(std::vector<Block> blocks, Reducer reduce, Budget& budget);

  const std::vector<Block>& blocks() const { return blocks_; }
  /// By block, and then by row.
  const std::vector<Entry>& entries() const { return entries_; }
  std::size_t monomials() const { return monomials_.size(); }

  /// Keeps of each block the span of these combinations of its basis, or all of it if there is no
  /// matrix.
  void restrict_to(const std::vector<std::optional<IntegerMatrix>>& spans);

 private:
  Image normal_form(const Polynomial& p);
  void expand();
  std::vector<std::vector<bool>> needed() const;
  void simplify();

  std::vector<Block> blocks_;
  std::vector<Entry> entries_;
  Reducer reduce_;
  Budget& budget_;
  MonomialIndex monomials_;
  std::map<std::size_t, Image> normal_forms_;
};

}  // namespace realcert
