#include "kernel/methods/cones/claims.hpp"

#include <algorithm>

#include "kernel/algebra/polynomials/multivariate.hpp"
#include "kernel/methods/cones/resolving.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::cones {
namespace {

using enum SignSet;
using Part = Node::Part;
using Rule = Option::Rule;

bool is_signed(SignSet signs) { return !contains(signs, -1) || !contains(signs, 1); }

/// The sign of the product, where it is not zero.
int sign_of(const std::vector<Part>& parts) {
  int sign = 1;
  for (const Part& part : parts) {
    if (part.exponent % 2 != 0 && !contains(part.signs, 1)) sign = -sign;
  }
  return sign;
}

/// At a point of small integers. The value of a factor divides it, and that of another seldom does.
Integer sample_value(const Polynomial& p) {
  Integer sum;
  for (std::size_t i = 0; i < p.size(); ++i) {
    Integer term = 1;
    for (const auto& [x, exponent] : p.monomial(i)) {
      for (std::uint32_t k = 0; k < exponent; ++k) term *= 5 + 6 * (x.value % 11);
    }
    sum.add_product(term, p.coefficient(i));
  }
  return sum;
}

/// The guess is top / bottom.
std::pair<Polynomial, Polynomial> fraction_of(const Guess& guess) {
  const Polynomial power = guess.size.pow(static_cast<std::uint32_t>(std::abs(guess.power)));
  if (guess.power < 0) return {guess.form, power * guess.divisor};
  return {guess.form * power, Polynomial(guess.divisor)};
}

}  // namespace

Claim Claims::of(Polynomial p) {
  const int sign = p.is_zero() ? 1 : p.make_primitive().sign();
  const std::size_t hash = p.hash();
  for (auto [it, end] = by_hash_.equal_range(hash); it != end; ++it) {
    if (it->second->polynomial == p) return {it->second, sign};
  }
  return {by_hash_.emplace(hash, &nodes_.emplace_back(std::move(p)))->second, sign};
}

Literal Claims::literal(Claim claim) {
  return goal_.atoms().sign_literal(pool_.intern(radicals_.plain(claim.node->polynomial)),
                                    only(claim.sign) | kZero);
}

void Claims::add_factor(PolynomialId p) {
  const std::optional<Polynomial> factor = radicals_.padded(pool_[p]);
  if (factor && std::ranges::count(factors_, *factor) == 0) factors_.push_back(*factor);
}

SignSet Claims::known_signs(const Polynomial& p) {
  const Scaled scaled = pool_.intern(radicals_.plain(p));
  return goal_.signs(scaled.primitive) * only(scaled.content.sign());
}

Polynomial Claims::multiply(const Polynomial& a, const Polynomial& b) {
  const Ticks ticks = 10 + a.size() * b.size() * (1 + (a.bits() + b.bits()) / 128) / 2;
  goal_.budget().request(static_cast<double>(ticks));
  goal_.budget().charge(ticks);
  return a * b;
}

// A factor of the divisor whose sign is not known is squared.
bool Claims::divide_by_equation(Node& node, Polynomial& rest) {
  const auto& [x, degree, equation] = *node.radical;
  const Polynomial divisor = equation.leading_coefficient(x);
  const Ticks ticks = 10 * rest.size() * equation.size() * rest.degree(x) * rest.degree(x) / degree;
  goal_.budget().charge(ticks / degree);
  auto [quotient, remainder, exponent] = pseudo_divide(rest, equation, x);
  const Scaled plain = pool_.intern(radicals_.plain(divisor));
  for (const Factor& f : std::vector(pool_.factors(plain.primitive))) {
    const std::optional<Polynomial> factor = radicals_.padded(pool_[f.polynomial]);
    const SignSet signs = goal_.signs(f.polynomial);
    if (!factor || contains(signs, 0)) return false;
    Part& part = node.multipliers.emplace_back(Part{*factor, signs, f.exponent * exponent});
    if (part.exponent % 2 == 0 || is_signed(signs)) continue;
    ++part.exponent;
    quotient = multiply(quotient, *factor);
    remainder = multiply(remainder, *factor);
  }
  node.content = plain.content.pow(exponent);
  node.pieces[0] = std::move(quotient);
  rest = std::move(remainder);
  return true;
}

void Claims::expand(Node& node) {
  using enum Node::Kind;
  for (const Radical& radical : radicals_.all()) {
    if (node.polynomial.degree(radical.variable) > 0) node.radical = &radical;
  }
  node.kind = kDeadEnd;
  if (node.polynomial.size() > tuning::cones::kMostTerms) return;
  Polynomial rest = node.polynomial;
  node.pieces.resize(1);
  const bool divides =
      node.radical != nullptr && rest.degree(node.radical->variable) >= node.radical->degree;
  if (divides && !divide_by_equation(node, rest)) return;
  std::vector<Polynomial> candidates = factors_;
  for (const Power& power : rest.degrees()) candidates.emplace_back(power.variable);
  goal_.budget().charge(200 + rest.size() * (20 + rest.total_degree()));
  Rational value(sample_value(rest));
  for (const Polynomial& factor : candidates) {
    const Rational divisor(sample_value(factor));
    if (divisor == 0 || !(value / divisor).is_integer()) continue;
    Part part{factor, known_signs(factor), 0};
    while (is_signed(part.signs) && !rest.is_constant() && (value / divisor).is_integer()) {
      goal_.budget().charge(200 + 10 * rest.size());
      std::optional<Polynomial> quotient = quotient_if_exact(rest, factor);
      if (!quotient) break;
      rest = std::move(*quotient);
      value = value / divisor;
      ++part.exponent;
    }
    if (part.exponent > 0) node.factors.push_back(std::move(part));
  }
  if (divides || !node.factors.empty()) {
    const int sign = node.content.sign() * sign_of(node.multipliers) * sign_of(node.factors);
    node.claims = {of(rest) * sign};
    node.pieces.push_back(std::move(rest));
    node.kind = kReduced;
  } else if (node.radical == nullptr) {
    node.kind = kLeaf;
  } else if (std::vector<Polynomial> c = rest.coefficients(node.radical->variable);
             c.size() == 2 || c[1].is_zero()) {
    node.pieces = {c.front(), c.back()};
    node.claims = {of(c.front()), of(c.back())};
    node.kind = kRoot;
  }
}

Node& Claims::expanded(Claim claim) {
  if (claim.node->kind == Node::Kind::kNew) expand(*claim.node);
  return *claim.node;
}

void Claims::add_norm(Node& node) {
  const Polynomial& a = node.pieces[0];
  const Polynomial b = node.polynomial - a;
  Polynomial norm = node.radical->degree == 2
                        ? multiply(a, a) - multiply(b, b)
                        : multiply(multiply(a, a), a) + multiply(multiply(b, b), b);
  node.claims.push_back(of(norm));
  node.pieces.push_back(std::move(norm));
}

std::vector<Option> Claims::options(Claim claim) {
  Node& node = expanded(claim);
  if (node.claims.empty()) return {};
  const Claim first = node.claims[0] * claim.sign;
  if (node.kind == Node::Kind::kReduced) return {{Rule::kReduction, {first}}};
  if (node.polynomial.size() > tuning::cones::kMostTermsToSquare) return {};
  if (node.pieces.size() == 2) add_norm(node);
  const Claim second = node.claims[1] * claim.sign;
  const Claim norm = node.claims[2];
  if (node.radical->degree == 3) return {{Rule::kCubes, {norm * claim.sign}}};
  return {{Rule::kBothTerms, {first, second}},
          {Rule::kFirstTerm, {first, norm}},
          {Rule::kSecondTerm, {second, norm * -1}}};
}

/// A positive multiple of A + Br, with the bound for r.
Polynomial Claims::bounded(const Node& node, Rule rule, const Guess& guess) {
  const auto [u, v] = fraction_of(guess);
  const std::uint32_t k = node.radical->degree;
  const Polynomial power(node.radical->variable, k);
  const Polynomial& a = node.pieces[0];
  const Polynomial& b = node.pieces[1];
  if (rule != Rule::kLowerBound)
    return multiply(a, u.pow(k - 1) * v * k) + multiply(b, power * v.pow(k) + u.pow(k) * (k - 1));
  return multiply(a, power * v.pow(k) * (k - 1) + u.pow(k)) +
         multiply(b, power * u * v.pow(k - 1) * k);
}

Option Claims::bound(Claim claim, Rule rule, const Guess& guess) {
  const Node& node = *claim.node;
  Claim term = node.claims[rule == Rule::kReciprocalBound ? 0 : 1] * claim.sign;
  if (rule == Rule::kUpperBound) term = term * -1;
  const Claim positive = of(guess.form * guess.times - guess.size);
  return {rule, {term, of(bounded(node, rule, guess)) * claim.sign, positive}, &guess};
}

Step Claims::identity(const std::vector<Term>& terms) {
  Clause clause;
  Step::Psatz products;
  for (const auto& [coefficient, parts] : terms) {
    Product product{coefficient, {}};
    for (const auto& [p, signs, exponent] : parts) {
      if (exponent == 0) continue;
      goal_.budget().charge(5 * p.size());
      const Scaled scaled = pool_.intern(radicals_.plain(p));
      product.coefficient *= scaled.content.pow(exponent);
      if (scaled.primitive != PolynomialPool::kOne)
        product.factors.push_back({scaled.primitive, exponent});
      if (signs != kAny) clause.push_back(~goal_.atoms().sign_literal(scaled, signs));
    }
    if (!product.coefficient.is_zero()) products.push_back(std::move(product));
  }
  return {std::move(clause), std::move(products)};
}

Step Claims::lemma_of_reduction(Claim claim) {
  const Node& node = *claim.node;
  Term left{-node.content, node.multipliers};
  left.parts.push_back({node.polynomial, only(-claim.sign)});
  Term right{1, node.factors};
  const int sign = node.content.sign() * sign_of(node.multipliers) * sign_of(node.factors);
  right.parts.push_back({node.pieces[1], only(claim.sign * sign) | kZero});
  if (node.pieces[0].is_zero()) return identity({left, right});
  return identity({left, right, {1, {{node.pieces[0]}, {node.radical->equation, kZero}}}});
}

// With x = rv, the error of each bound has the factor (x - u)^2.
Step Claims::lemma_of_bound(Claim claim, const Option& option) {
  const Node& node = *claim.node;
  const Guess& guess = *option.guess;
  const int s = claim.sign;
  const std::uint32_t k = node.radical->degree;
  const Polynomial r(node.radical->variable);
  const auto [u, v] = fraction_of(guess);
  const Part gap{r * v - u, kAny, 2};
  const Part whole{node.polynomial, only(-s)};
  const Part result{bounded(node, option.rule, guess), only(s) | kZero};
  const Part root{r, known_signs(r)};
  const auto term = [&](const Integer& coefficient, std::vector<Part> parts, std::uint32_t of_u,
                        std::uint32_t of_v, std::uint32_t of_r) {
    const auto power = static_cast<std::uint32_t>(std::abs(guess.power));
    parts.push_back({guess.form, kPositive, of_u});
    parts.push_back({guess.size, kPositive, power * (guess.power < 0 ? of_v : of_u)});
    parts.push_back({r, root.signs, of_r});
    return Term{coefficient * guess.divisor.pow(of_v), std::move(parts)};
  };
  std::vector<Term> terms;
  if (option.rule == Rule::kUpperBound) {
    const Part b{node.pieces[1], only(-s) | kZero};
    terms = {{1, {result}},
             term(-Integer(k), {whole}, k - 1, 1, 0),
             term(-1, {b, gap}, 0, k - 2, k - 2)};
    if (k == 3) terms.push_back(term(-2, {b, gap}, 1, 0, 0));
  } else {
    terms = {term(-Integer(k - 1), {whole}, 0, k, k), term(-1, {whole}, k, 0, 0)};
    const bool lower = option.rule == Rule::kLowerBound;
    const Part own{node.pieces[lower ? 1 : 0], only(s) | kZero};
    terms.push_back(term(1, {result}, 0, 0, lower ? 0 : 1));
    terms.push_back(term(1, {own, gap}, k - 2, 0, lower ? 1 : 0));
    if (k == 3) terms.push_back(term(2, {own, gap}, 0, 1, 2));
  }
  const Step positive = identity({{1, {{guess.form * guess.times - guess.size, kNonNegative}}},
                                  {1, {{guess.size, kPositive}}},
                                  {-guess.times, {{guess.form, kNonPositive}}}});
  return resolved(positive, goal_.atoms().sign_literal(pool_.intern(guess.form), kPositive),
                  identity(terms));
}

Step Claims::lemma(Claim claim, const Option& option) {
  const std::vector<Polynomial>& pieces = claim.node->pieces;
  const int s = claim.sign;
  const auto weakly = [&](std::size_t i, int sign) { return Part{pieces[i], only(sign) | kZero}; };
  const auto whole = [&](std::uint32_t exponent) {
    return Part{claim.node->polynomial, only(-s), exponent};
  };
  const auto root = [&] {
    const Polynomial x(claim.node->radical->variable);
    return Part{x, known_signs(x)};
  };
  switch (option.rule) {
    case Rule::kReduction: return lemma_of_reduction(claim);
    case Rule::kBothTerms:
      return identity({{-1, {whole(1)}}, {1, {weakly(0, s)}}, {1, {weakly(1, s), root()}}});
    case Rule::kFirstTerm:
      return identity({{1, {weakly(2, 1)}}, {-2, {whole(1), weakly(0, s)}}, {1, {whole(2)}}});
    case Rule::kSecondTerm:
      return identity(
          {{-1, {weakly(2, -1)}}, {-2, {whole(1), weakly(1, s), root()}}, {1, {whole(2)}}});
    case Rule::kCubes: {
      const Part difference{pieces[0] * 2 - claim.node->polynomial, kAny, 2};
      return identity({{4, {weakly(2, s)}}, {-1, {whole(3)}}, {-3, {whole(1), difference}}});
    }
    default: return lemma_of_bound(claim, option);
  }
}

}  // namespace realcert::cones
