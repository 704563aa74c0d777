// The roots rule: these separators isolate all real roots of a polynomial over a sample.
#pragma once

#include "certs/checker/numbers.hpp"

namespace realcert::checker {

struct Roots {
  /// The distinct real roots, in increasing order.
  std::vector<Number> values;
  /// The sign below each root, and last the sign above them all. {0} for the zero polynomial.
  std::vector<int> signs;

  bool nullified() const { return signs[0] == 0; }
};

/// Changes the variable of a polynomial, given by its coefficients, so that its signs on (0, oo)
/// are those that it had on the interval. 0 stands for the upper end if that is finite, and else
/// for the lower. One end at least is finite.
void map_to_half_line(std::vector<Polynomial>& parts, const std::optional<mpq_class>& lower,
                      const std::optional<mpq_class>& upper);

/// Verifies that f, in `kUnknown` and numbers, has one root between each two separators and no
/// other. A root is the rational in `exact`, where that has one.
Roots verify_roots(Numbers& numbers, const Polynomial& f, const std::vector<mpq_class>& separators,
                   const std::vector<std::optional<mpq_class>>& exact);

/// The widest interval (m/2^n, (m + 1)/2^n], with n natural, that holds that real root of f, from
/// 1, and no other. f has positive degree in `kUnknown`, and no other variable. Throws `Unreadable`
/// if there is no such root.
std::pair<mpq_class, mpq_class> dyadic_interval(const Polynomial& f, mpz_class index);

}  // namespace realcert::checker
