// Polynomials and samples written as text.
#pragma once

#include <random>
#include <string>

#include "kernel/algebra/roots/sample.hpp"
#include "kernel/logic/encoding.hpp"

namespace realcert::testing {

inline constexpr Variable kX{0};
inline constexpr Variable kY{1};
inline constexpr Variable kZ{2};
inline constexpr Variable kW{3};
inline constexpr Variable kT{4};
/// The names of those variables.
inline constexpr std::string_view kNames = "xyzwt";

/// Reads an infix polynomial with integer coefficients in x, y, z, w and t.
Polynomial polynomial(const std::string& text);

/// A seeded generator whose output is the same with every standard library.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}
  int between(int least, int most) {
    return least + static_cast<int>(engine_() % static_cast<unsigned>(most - least + 1));
  }
  bool one_in(int n) { return between(1, n) == 1; }
  /// Not zero, in the first `variables` variables.
  Polynomial polynomial(int variables, int terms, int degree);

 private:
  std::mt19937 engine_;
};

struct Algebra {
  Budget budget;
  PolynomialPool pool{budget};
  AtomTable atoms;
  Sample sample{pool};

  PolynomialId id(const std::string& text) { return pool.intern(polynomial(text)).primitive; }
  int sign(const std::string& text) { return sample.sign(pool.intern(polynomial(text))); }
  Literal literal(const std::string& text, SignSet signs) {
    return atoms.sign_literal(pool.intern(polynomial(text)), signs);
  }
  std::vector<Real> roots(const std::string& text, Variable x) {
    return sample.roots(id(text), x)->values;
  }
  /// Gives x the value of a root, counting from 0.
  void assign(Variable x, const std::string& text, std::size_t index) {
    sample.push(x, roots(text, x).at(index));
  }
};

}  // namespace realcert::testing
