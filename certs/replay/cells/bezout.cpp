// Subresultant j of p and q is U(j) * p + V(j) * q. Where the gcd has degree d, subresultant d - 1
// is zero, so p/q = -V(d - 1)/U(d - 1). The determinant of the cofactors of d and d - 1 is the
// square of principal coefficient d, up to sign, so that form is in lowest terms.
#include "certs/replay/cells/bezout.hpp"

#include "kernel/algebra/polynomials/multivariate.hpp"

namespace realcert::replay {
namespace {

Polynomial integral(const Value& p) { return p.primitive * p.content.numerator(); }

/// p/q = a/b where `principal` is not zero and a * q - b * p is.
struct Reduced {
  Polynomial a;
  Polynomial b;
  Polynomial principal;
  /// About a and b, with a power of `principal` for its value.
  Bezout identity;
};

Reduced reduce(const Polynomial& p, const Polynomial& q, Variable y, std::uint32_t common) {
  if (common == 0) {
    const Bezout identity = resultant_identity(p, q, y);
    return {p, q, identity.value, identity};
  }
  if (common == p.degree(y) && common == q.degree(y)) {
    const Polynomial lead = p.leading_coefficient(y);
    return {lead, q.leading_coefficient(y), lead, {lead, Polynomial(Integer(1)), {}}};
  }
  Subresultants sequence(p, q, y, true);
  do {
    sequence.step();
  } while (sequence.degree() > common);
  const Polynomial a = sequence.below().right;
  const Polynomial b = sequence.below().left * Integer(-1);
  const Bezout gcd = sequence.regular();
  return {a, b, sequence.principal(), {gcd.left * a + gcd.right * b, gcd.left, gcd.right}};
}

}  // namespace

Bezout resultant_identity(const Polynomial& p, const Polynomial& q, Variable x) {
  return Subresultants(p, q, x, true).resultant();
}

// With n for the degree, the resultant of p' and n * p - x * p' is a multiple of the discriminant.
Bezout discriminant_identity(const Polynomial& p, Variable x) {
  const Integer degree(p.degree(x));
  Polynomial slope = p.derivative(x);
  const Bezout found = resultant_identity(p * degree - Polynomial(x) * slope, slope, x);
  const Integer content = slope.make_primitive();
  return {found.value, found.left * degree, (found.right - Polynomial(x) * found.left) * content};
}

Theorem no_common_zero(Signs& signs, Expr p, Expr q, const Bezout& identity,
                       const Quantity& nonzero) {
  Proof& proof = signs.proof();
  const Expr both = is_zero(p) & is_zero(q);
  const std::vector<Theorem> zeros = conjuncts(proof, proof.assume(both), 2);
  const Value found(identity.value);
  const Value wanted = nonzero.value();
  const Polynomial more = exact_quotient(wanted.primitive, found.primitive);
  const auto multiple = [&](const Polynomial& cofactor, Theorem zero) {
    const Quantity vanishing = signs.read(zero);
    const Value factor(cofactor * more,
                       -wanted.content / (found.content * vanishing.value().content));
    return signs.product(signs.unknown(factor), vanishing);
  };
  return proof.deny(both, signs.refute(signs.sum({multiple(identity.left, zeros[0]),
                                                  multiple(identity.right, zeros[1]), nonzero})));
}

Theorem in_lowest_terms(Signs& signs, Expr p, Expr q, GcdShape shape,
                        const std::function<Quantity(const Value&)>& sign) {
  Expressions& table = signs.table();
  const Expr y = table.unknown();
  const Value first(cut_to_degree(integral(value_of(p)), y->variable, shape.first));
  const Value second(cut_to_degree(integral(value_of(q)), y->variable, shape.second));
  Reduced reduced = reduce(integral(first), integral(second), y->variable, shape.common);
  const Expr a = table.horner(reduced.a, y);
  const Expr b = table.horner(reduced.b, y);

  const auto zero = [&](const Value& rest) { return by_coefficients(signs, rest, y, sign); };
  const Quantity difference = signs.sum({zero(value_of(a) * second - value_of(b) * first),
                                         signs.product({a}, zero(value_of(q) - second)),
                                         signs.product({b}, zero(value_of(p) - first)) * -1});

  Bezout& identity = reduced.identity;
  identity.left = identity.left * value_of(a).content.numerator();
  identity.right = identity.right * value_of(b).content.numerator();
  const Quantity principal = sign(Value(reduced.principal));
  const bool squared = Value(identity.value).primitive != principal.value().primitive;
  const Theorem coprime =
      no_common_zero(signs, a, b, identity, signs.power(principal, squared ? 2 : 1));
  return signs.proof().rule(Rule::kBoth, {signs.prove(equal(a * q, b * p), difference), coprime});
}

}  // namespace realcert::replay
