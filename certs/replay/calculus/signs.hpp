// The arithmetic of signs, with proofs.
#pragma once

#include "certs/replay/calculus/connectives.hpp"
#include "kernel/algebra/numbers/sign_set.hpp"
#include "kernel/algebra/polynomials/polynomial_pool.hpp"

namespace realcert::replay {

/// scale * term, with what is proved about the term. A rational factor thus costs no step.
struct Quantity {
  Expr term;
  /// Not zero.
  Rational scale = 1;
  /// The fact says 0 < term, 0 <= term, term = 0 or that it is not, or that false holds. There is
  /// none for `kAny`.
  SignSet kind = SignSet::kAny;
  Theorem fact = nullptr;

  Value value() const { return value_of(term) * Value(scale); }
  SignSet signs() const { return kind * only(scale.sign()); }
};

/// By a factor that is not zero.
Quantity operator*(Quantity q, const Rational& factor);
/// The multiple that has this value.
Quantity equal_to(Quantity q, const Value& value);

/// A comparison, or the negation of one, as "the difference of its sides has one of these signs".
struct Condition {
  Expr difference;
  SignSet signs = SignSet::kAny;
  /// The rule that says so, or none if the formula has that form as it stands.
  Rule rule = Rule::kNone;
};

std::optional<Condition> condition_of(Expr formula);

class Signs {
 public:
  Signs(Proof& proof, PolynomialPool& pool) : proof_(proof), pool_(pool) {}

  Proof& proof() const { return proof_; }
  Expressions& table() const { return proof_.table(); }
  PolynomialPool& pool() const { return pool_; }

  Quantity constant(const Rational& value);
  /// With nothing proved about it, unless it is constant.
  Quantity unknown(const Value& value);
  /// What a fact that is a `Condition` says.
  Quantity read(Theorem fact);

  Quantity product(const Quantity& a, const Quantity& b);
  Quantity power(const Quantity& base, unsigned long exponent);
  Quantity sum(std::vector<Quantity> parts);
  /// `whole` is `divisor` times `quotient`, and the divisor is not zero.
  Quantity divide(const Quantity& whole, const Quantity& divisor, const Value& quotient);
  /// What follows from both, of which b is a multiple of a.
  Quantity meet(const Quantity& a, const Quantity& b);
  /// What holds in both cases, of which the second is about a multiple of the first.
  Quantity either(Expr formula, const Quantity& if_true, const Quantity& if_false);

  /// Proves a `Condition` that the signs of a multiple of its difference imply.
  Theorem prove(Expr formula, const Quantity& q);
  /// Proves false, from a quantity that is constant and has the wrong sign.
  Theorem refute(const Quantity& q);
  /// Evaluates comparisons by the signs of their polynomials. `prover` must show those signs.
  /// `existence` proves a `kHasRoot` formula or its negation, or else gives null.
  Evaluation evaluation(const std::function<SignSet(const Value&)>& signs,
                        const std::function<Quantity(const Value&)>& prover,
                        const std::function<Theorem(Expr)>& existence = {});

 private:
  Theorem weaken(const Quantity& q, SignSet kind);
  /// Proves that a multiple of the quantity is of this kind.
  Theorem restate(const Quantity& q, Expr term, SignSet kind);
  Quantity times(const Integer& factor, const Quantity& q);
  Quantity add(std::span<const Quantity> parts);

  Proof& proof_;
  PolynomialPool& pool_;
};

/// The polynomial, as the sum of its coefficients times the powers of x.
Quantity by_coefficients(Signs& signs, const Value& p, Expr x,
                         const std::function<Quantity(const Value&)>& coefficient);

/// What some facts say about the signs of polynomials. Those that are no `Condition` are ignored.
class Assumptions {
 public:
  Assumptions(Signs& signs, const std::vector<Theorem>& facts);

  /// A proof of false, if the facts leave some polynomial no sign.
  Theorem contradiction() const { return contradiction_; }
  Quantity of(const Value& value) const;
  /// Each is its primitive polynomial.
  const std::map<PolynomialId, Quantity>& all() const { return known_; }

 private:
  Signs& signs_;
  std::map<PolynomialId, Quantity> known_;
  Theorem contradiction_ = nullptr;
};

}  // namespace realcert::replay
