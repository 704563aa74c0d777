// The terms and formulas of the elementary language, with equal ones shared.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <unordered_map>

#include "certs/replay/calculus/expression_set.hpp"
#include "certs/replay/calculus/operators.hpp"
#include "certs/replay/calculus/value.hpp"

namespace realcert::replay {

/// A step of a certificate has no elementary proof here. The message says what it would need.
struct Unreplayable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Expressions;

struct Node {
  Expressions* table = nullptr;
  std::size_t id = 0;
  Op op = Op::kTrue;
  std::vector<Expr> arguments;
  /// The name of a variable, or the digits of a number.
  std::string text;
  /// For a function variable, the number of its arguments.
  std::size_t arity = 0;
  ExprSet free;
  /// For a real variable or an indexed root, what stands for it in polynomials.
  Variable variable;
  mutable std::optional<Value> value;

  bool is_comparison() const { return kind_of(op) == OpKind::kComparison; }
  bool is_binder() const { return kind_of(op) == OpKind::kBinder; }
  bool is_arithmetic() const { return kind_of(op) == OpKind::kArithmetic; }
};

inline Expr Expr::operator[](std::size_t argument) const { return node_->arguments[argument]; }
inline bool Expr::has(Expr variable) const { return node_->free.contains(variable); }
inline bool operator<(Expr a, Expr b) { return a->id < b->id; }

using Substitution = std::map<Expr, Expr>;

class Expressions {
 public:
  Expressions() = default;
  Expressions(const Expressions&) = delete;
  Expressions& operator=(const Expressions&) = delete;

  Expr make(Op op, std::vector<Expr> arguments = {});
  /// A new variable. Its name is a hint, which printers make unique.
  Expr variable(std::string name, Op sort = Op::kReal);
  Expr function(std::string name, std::size_t arity);
  Expr variable(Variable x) const { return reals_[x.value]; }
  Expr number(const Rational& value);
  Expr truth(bool value) { return make(value ? Op::kTrue : Op::kFalse); }
  /// Nested to the right. True if there are none.
  Expr conjunction(const std::vector<Expr>& parts);
  /// A short one as a sum of monomials, and a long one in Horner's form.
  Expr polynomial(const Polynomial& p);
  Expr polynomial(const Value& p);
  /// Of a polynomial that is not zero, in its own order or else by falling degrees.
  Expr monomials(const Polynomial& p, bool by_degree = false);
  /// c0 + x * (c1 + x * (...)), with every coefficient written out as a sum of monomials.
  Expr horner(const Polynomial& p, Expr x);

  /// The one variable that every indexed root binds.
  Expr unknown();
  /// The primitive part of p in Horner's form, with the unknown for x.
  Expr in_unknown(const Polynomial& p, Expr x);
  /// `kRoot`, `kHasRoot` or `kCount`, of a polynomial in the unknown.
  Expr about_roots(Op op, Expr f, std::size_t index);

  /// For the sets of its expressions.
  const ExprSet::Tree* keep(const ExprSet::Tree& tree) { return &trees_.emplace_back(tree); }

 private:
  Expr add(Node node);
  /// The sum of these terms of p.
  Expr by_halves(const Polynomial& p, std::size_t first, std::size_t end);

  std::deque<Node> nodes_;
  std::deque<ExprSet::Tree> trees_;
  std::unordered_multimap<std::size_t, Expr> by_hash_;
  std::unordered_map<std::string, Expr> numbers_;
  std::vector<Expr> reals_;
  Expr unknown_;
};

inline Expr make(Op op, Expr a) { return a->table->make(op, {a}); }
inline Expr make(Op op, Expr a, Expr b) { return a->table->make(op, {a, b}); }
inline Expr operator+(Expr a, Expr b) { return make(Op::kAdd, a, b); }
inline Expr operator-(Expr a, Expr b) { return make(Op::kSubtract, a, b); }
inline Expr operator*(Expr a, Expr b) { return make(Op::kMultiply, a, b); }
inline Expr operator~(Expr a) { return make(Op::kNot, a); }
inline Expr operator&(Expr a, Expr b) { return make(Op::kAnd, a, b); }
inline Expr operator|(Expr a, Expr b) { return make(Op::kOr, a, b); }
inline Expr less(Expr a, Expr b) { return make(Op::kLess, a, b); }
inline Expr at_most(Expr a, Expr b) { return make(Op::kLessEqual, a, b); }
inline Expr equal(Expr a, Expr b) { return make(Op::kEqual, a, b); }
inline Expr is_zero(Expr a) { return equal(a, a->table->number(0)); }
inline Expr is_positive(Expr a) { return less(a->table->number(0), a); }
/// 0 < a, a = 0 or a < 0.
inline Expr has_sign(Expr a, int sign) {
  if (sign == 0) return is_zero(a);
  return sign > 0 ? is_positive(a) : less(a, a->table->number(0));
}
/// That x lies strictly between the ends, of which either may be null.
inline Expr between(Expr lower, Expr x, Expr upper) {
  if (lower && upper) return less(lower, x) & less(x, upper);
  if (lower) return less(lower, x);
  return upper ? less(x, upper) : x->table->truth(true);
}
/// Takes a negation off, or else puts one on.
inline Expr opposite(Expr a) { return a->op == Op::kNot ? a[0] : ~a; }

Expr applied(Expr function, const std::vector<Expr>& arguments);
/// The function and then the arguments of a `kApply`.
std::vector<Expr> spine_of(Expr application);

/// The first variable is outermost.
Expr quantify(Op quantifier, const std::vector<Expr>& variables, Expr body);

/// The derivative in y as the steps of analysis write it, of a product of Horner forms.
Expr derivative(Expr term, Expr y);

/// The polynomial that a term of ring operations and quotients by constants means. An indexed
/// root counts as a variable.
const Value& value_of(Expr term);

/// Replaces free variables, all at once. Throws `Unreplayable` rather than capture one.
class Substituter {
 public:
  explicit Substituter(const Substitution& by);
  Expr apply(Expr in);

 private:
  Expr under(Expr bound, Expr body);

  const Substitution& by_;
  /// The variables that change, and those of the terms that take their place.
  ExprSet replaced_;
  ExprSet introduced_;
  std::unordered_map<std::size_t, Expr> done_;
};

inline Expr substitute(Expr in, const Substitution& by) { return Substituter(by).apply(in); }

/// The expressions and all that they are built from, in increasing order.
std::vector<Expr> subexpressions(std::vector<Expr> roots);

}  // namespace realcert::replay
