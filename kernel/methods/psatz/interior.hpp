// A point deep inside the Gram matrices of a system, first in floating point and then exactly.
#pragma once

#include "kernel/algebra/matrices/sdp.hpp"
#include "kernel/methods/psatz/squares.hpp"

namespace realcert {

/// Maximises the least eigenvalue over solutions of mean eigenvalue 1. That program has interior
/// points even where the system has no definite solution, which keeps the solver accurate.
class InteriorPoint {
 public:
  InteriorPoint(const GramSystem& system, Budget& budget);

  /// The least eigenvalue: positive inside the cone, zero on a face, and negative if there is no
  /// solution at all.
  double margin() const { return margin_; }
  /// Rounds the point, moves it back onto the linear conditions, and completes the squares
  /// (Peyrl and Parrilo 2008). Nothing if the result is not positive definite.
  std::optional<std::vector<Square>> round() const;
  /// Facial reduction: for each block, combinations of its basis that span the point's range.
  /// Nothing for a block of full rank, or whose range is not recognised as rational.
  std::vector<std::optional<IntegerMatrix>> ranges() const;

 private:
  using Row = std::vector<std::pair<std::size_t, double>>;

  long exponent(const GramSystem::Entry& entry) const {
    return exponents_[entry.block][entry.i] + exponents_[entry.block][entry.j];
  }
  std::vector<Row> choose_rows();
  Sdp program(const std::vector<Row>& rows) const;
  std::optional<std::vector<Square>> squares_of(const std::vector<Rational>& values,
                                                bool briefly) const;

  const GramSystem& system_;
  Budget& budget_;
  /// Each basis element is scaled by this power of 2, to about unit size.
  std::vector<std::vector<long>> exponents_;
  /// Monomials whose conditions are independent, each with an entry that is solved for.
  std::vector<std::pair<std::size_t, std::size_t>> pivots_;
  SdpSolution solution_;
  double margin_ = -1;
};

/// Squares of the greatest rank that solve the system, some with a strict weight. The system is
/// restricted to the face on which they lie.
std::optional<std::vector<Square>> find_squares(GramSystem& system, Budget& budget);

}  // namespace realcert
