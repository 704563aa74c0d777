// Polynomials with rational coefficients, kept so that multiples of each other show at a glance.
#pragma once

#include <vector>

#include "kernel/algebra/polynomials/polynomial.hpp"

namespace realcert::replay {

/// content * primitive. A constant has the primitive part 1, and zero has the content 0.
struct Value {
  Value() = default;
  Value(Rational constant) : content(std::move(constant)) {}  // NOLINT(google-explicit-constructor)
  explicit Value(Polynomial p, const Rational& factor = 1) {
    if (p.is_zero() || factor.sign() == 0) return;
    content = Rational(p.make_primitive()) * factor;
    primitive = std::move(p);
  }

  bool is_zero() const { return content.sign() == 0; }
  bool is_constant() const { return primitive.is_constant(); }
  /// The coefficients of 1, x, x^2 and so on. Zero has one.
  std::vector<Value> coefficients(Variable x) const {
    std::vector<Value> result;
    for (Polynomial& part : primitive.coefficients(x))
      result.emplace_back(std::move(part), content);
    return result;
  }
  Value derivative(Variable x) const { return Value(primitive.derivative(x), content); }

  friend Value operator*(const Value& a, const Value& b) {
    Value product(a.content * b.content);
    if (!product.is_zero()) product.primitive = a.primitive * b.primitive;
    return product;
  }
  friend Value operator+(const Value& a, const Value& b) {
    if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
    const Rational ratio = a.content / b.content;
    return Value(a.primitive * ratio.numerator() + b.primitive * ratio.denominator(),
                 b.content / Rational(ratio.denominator()));
  }
  friend Value operator-(Value a) {
    a.content = -a.content;
    return a;
  }
  friend Value operator-(const Value& a, const Value& b) { return a + -b; }
  friend bool operator==(const Value&, const Value&) = default;

  Rational content;
  Polynomial primitive{Integer(1)};
};

}  // namespace realcert::replay
