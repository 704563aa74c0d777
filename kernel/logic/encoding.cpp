#include "kernel/logic/encoding.hpp"

#include <algorithm>

namespace realcert {
namespace {

// These keep every statement within the checker's limits.
constexpr std::size_t kMaxVariables = 10'000;
constexpr std::uint32_t kMaxDegree = 10'000;
constexpr std::size_t kMaxBits = std::size_t{1} << 22U;
constexpr std::size_t kMaxTermProducts = 50'000'000;

Fraction reduced(Polynomial numerator, Integer denominator) {
  if (denominator.is_one()) return {std::move(numerator), std::move(denominator)};
  if (numerator.is_zero()) return {};
  const Integer content = numerator.make_primitive();
  const Rational scale(content, denominator);
  return {std::move(numerator) * scale.numerator(), scale.denominator()};
}

std::optional<SignSet> relation_of(Operator op) {
  switch (op) {
    case Operator::kLess: return SignSet::kNegative;
    case Operator::kLessEqual: return SignSet::kNonPositive;
    case Operator::kGreater: return SignSet::kPositive;
    case Operator::kGreaterEqual: return SignSet::kNonNegative;
    case Operator::kEqual: return SignSet::kZero;
    default: return std::nullopt;
  }
}

}  // namespace

Literal Encoding::literal(TermId term) {
  catch_up();
  return literals_[term.value].value();
}

Fraction Encoding::fraction(TermId term) {
  catch_up();
  return known_fraction(term);
}

void Encoding::catch_up() {
  for (; done_ < terms_.size(); ++done_) read(TermId(done_));
}

// Only the definitions under a quantifier are read out of turn, and they bring no variable.
void Encoding::read(TermId id) {
  fractions_.resize(terms_.size());
  literals_.resize(terms_.size());
  if (literals_[id.value]) return;
  pool_.budget().charge(5);
  for (const TermId argument : terms_[id].arguments) {
    read(argument);
    if (has_opaque_.contains(argument)) has_opaque_.insert(id);
  }
  const bool is_formula = terms_[id].sort == Sort::kBool;
  if (!is_formula) fractions_[id.value] = read_real(id);
  const Literal literal = is_formula ? read_formula(id) : kFalse;
  literals_[id.value] = literal;
}

Unknown Encoding::unknown(TermId term) {
  read(term);
  if (terms_[term].sort == Sort::kBool) return Unknown(literals_[term.value].value().atom());
  return Unknown(fractions_[term.value].value().numerator.top_variable());
}

std::set<TermId> Encoding::defined_variables(std::vector<TermId> pending) {
  std::set<TermId> found;
  for (std::set<TermId> seen; !pending.empty();) {
    const TermId id = pending.back();
    pending.pop_back();
    if (!seen.insert(id).second) continue;
    const Term& term = terms_[id];
    if (term.is_quantifier()) {
      found.insert(unbound_.at(id).begin(), unbound_.at(id).end());
      continue;
    }
    if (term.op != Operator::kConstant && std::ranges::binary_search(variables_, id))
      found.insert(id);
    pending.insert(pending.end(), term.arguments.begin(), term.arguments.end());
  }
  return found;
}

// As docs/certificates.md lays down, since the checker must arrive at the same literal.
Literal Encoding::read_quantifier(TermId id) {
  const std::vector<TermId> arguments = terms_[id].arguments;
  const bool universal = terms_[id].op == Operator::kForall;
  const std::set<TermId> constants(arguments.begin(), arguments.end() - 1);
  const auto oriented = [&](Literal literal) { return universal ? ~literal : literal; };
  const Literal body = oriented(literals_[arguments.back().value].value());
  Unknowns dependent;
  std::vector<Literal> definitions;
  bool partial = false;
  bool opaque = has_opaque_.contains(id) ||
                std::ranges::any_of(constants, [this](TermId x) { return terms_[x].is_integer; });
  std::set<TermId>& unbound = unbound_[id];
  for (const TermId t : defined_variables({arguments.back()})) {
    const auto is_bound = [&](TermId x) { return constants.contains(x); };
    if (!constants.empty() && std::ranges::none_of(terms_.subterms(t), is_bound)) {
      unbound.insert(t);
      continue;
    }
    const TermId formula = definition(t);
    read(formula);
    dependent.push_back(unknown(t));
    definitions.push_back(literals_[formula.value].value());
    partial = partial || unspecified_where(terms_, t);
    opaque = opaque || terms_[t].is_beyond_reals();
  }
  if (opaque) {
    has_opaque_.insert(id);
    unbound.clear();
    return atoms_.term_literal(id);
  }
  const auto defined = [&](Unknowns bound, Literal claim) {
    bound.insert(bound.end(), dependent.begin(), dependent.end());
    std::vector<Literal> inputs = definitions;
    inputs.push_back(claim);
    return atoms_.exists(std::move(bound),
                         definitions.empty() ? claim : atoms_.conjunction(inputs));
  };
  Unknowns own;
  for (const TermId constant : constants) own.push_back(unknown(constant));
  const Literal possibly = defined(own, body);
  if (!partial) return oriented(possibly);
  return oriented(atoms_.between(id, universal, atoms_.exists(own, ~defined({}, ~body)), possibly));
}

Literal Encoding::read_root(TermId id) {
  const std::vector<TermId>& arguments = terms_[id].arguments;
  const Variable x = unknown(arguments[0]).variable();
  const PolynomialId p = pool_.intern(known_fraction(arguments[1]).numerator).primitive;
  const long index = terms_[arguments[2]].value.numerator().to_long().value_or(0);
  if (index < 1 || index > kMaxDegree)
    throw LimitExceeded("the index of a root is not from 1 to 10000");
  for (const TermId t : defined_variables({arguments[1]})) {
    if (std::ranges::binary_search(terms_.subterms(t), arguments[0]))
      throw LimitExceeded("a root is not of a polynomial in its variable");
  }
  if (pool_.degree(p, x) == 0) return kFalse;
  const int sign = static_cast<int>(terms_[id].op) - static_cast<int>(Operator::kRootEqual);
  if (sign == 0 && index == 1 && pool_.degree(p, x) == 1) {
    return atoms_.conjunction(
        {atoms_.sign_literal(p, SignSet::kZero),
         atoms_.sign_literal(pool_.coefficients(p, x)[1], SignSet::kNonZero)});
  }
  return atoms_.root_literal(x, sign, p, static_cast<std::uint32_t>(index - 1));
}

Literal Encoding::read_formula(TermId id) {
  const Term& term = terms_[id];
  if (term.is_quantifier()) return read_quantifier(id);
  if (term.is_root_atom()) return read_root(id);
  if (term.op == Operator::kTrue) return kTrue;
  if (term.op == Operator::kFalse) return kFalse;
  if (term.op == Operator::kNot) return ~literals_[term.arguments[0].value].value();
  const std::optional<SignSet> relation = relation_of(term.op);
  if (!relation || terms_[term.arguments[0]].sort == Sort::kBool) return atoms_.term_literal(id);
  for (const TermId side : term.arguments) known_fraction(side);
  Fraction difference = linear_combination({{term.arguments[0], 1}, {term.arguments[1], -1}});
  const Scaled p = pool_.intern(std::move(difference.numerator));
  if (pool_.degrees(p.primitive).size() > kMaxVariables)
    throw LimitExceeded("a polynomial has more than 10000 variables");
  return atoms_.sign_literal(p, *relation);
}

std::optional<Fraction> Encoding::read_real(TermId id) {
  const Term& term = terms_[id];
  switch (term.op) {
    case Operator::kNumber:
      return Fraction{Polynomial(term.value.numerator()), term.value.denominator()};
    case Operator::kAdd:
    case Operator::kSubtract: return std::nullopt;
    case Operator::kMultiply: {
      Fraction product = known_fraction(term.arguments[0]);
      for (std::size_t i = 1; i < term.arguments.size(); ++i) {
        product = multiply(product, known_fraction(term.arguments[i]));
      }
      return product;
    }
    case Operator::kPower:
      if (std::optional<Fraction> polynomial = read_power(term)) return polynomial;
      break;
    case Operator::kDivide:
    case Operator::kDivideTotal: {
      const Fraction& divisor = known_fraction(term.arguments[1]);
      if (!divisor.numerator.is_constant() || divisor.numerator.is_zero()) break;
      const Rational inverse(divisor.denominator, divisor.numerator.constant());
      return multiply(known_fraction(term.arguments[0]),
                      {Polynomial(inverse.numerator()), inverse.denominator()});
    }
    default: break;
  }
  variables_.push_back(id);
  return Fraction{Polynomial(Variable(variables_.size() - 1)), 1};
}

/// Nothing if the power is no polynomial.
std::optional<Fraction> Encoding::read_power(const Term& term) {
  const Rational& exponent = terms_[term.arguments[1]].value;
  const Rational degree(exponent.denominator());
  if (exponent.abs() * degree > kMaxDegree || degree > kMaxDegree)
    throw LimitExceeded("an exponent is above 10000");
  const Fraction& base = known_fraction(term.arguments[0]);
  if (!exponent.is_integer()) return std::nullopt;
  if (exponent.sign() >= 0) return power(base, exponent);
  if (!base.numerator.is_constant() || base.numerator.is_zero()) return std::nullopt;
  const Rational inverse(base.denominator, base.numerator.constant());
  return power({Polynomial(inverse.numerator()), inverse.denominator()}, -exponent);
}

const Fraction& Encoding::known_fraction(TermId id) {
  if (!fractions_[id.value]) fractions_[id.value] = linear_combination({{id, 1}});
  return fractions_[id.value].value();
}

Fraction Encoding::linear_combination(std::vector<std::pair<TermId, Integer>> parts) {
  // Taking the latest term first visits each shared sum once.
  std::map<TermId, Integer> pending;
  for (const auto& [id, weight] : parts) pending[id] += weight;
  parts.clear();
  Integer denominator = 1;
  while (!pending.empty()) {
    auto next = pending.extract(std::prev(pending.end()));
    const Term& term = terms_[next.key()];
    pool_.budget().charge(5);
    if (const std::optional<Fraction>& known = fractions_[next.key().value]) {
      denominator = lcm(denominator, known->denominator);
      parts.emplace_back(next.key(), std::move(next.mapped()));
      continue;
    }
    for (std::size_t i = 0; i < term.arguments.size(); ++i) {
      const bool negated = term.op == Operator::kSubtract && (i > 0 || term.arguments.size() == 1);
      pending[term.arguments[i]] += negated ? -next.mapped() : next.mapped();
    }
  }
  PolynomialBuilder sum;
  for (const auto& [id, weight] : parts) {
    const Fraction& part = fractions_[id.value].value();
    const Integer scale = weight * (denominator / part.denominator);
    for (std::size_t i = 0; i < part.numerator.size(); ++i) {
      sum.add(part.numerator.coefficient(i) * scale, part.numerator.monomial(i));
    }
  }
  return reduced(std::move(sum).build(), std::move(denominator));
}

Fraction Encoding::multiply(const Fraction& a, const Fraction& b) const {
  const std::size_t products = a.numerator.size() * b.numerator.size();
  const std::size_t bits = std::max(a.numerator.bits() + b.numerator.bits(),
                                    a.denominator.bits() + b.denominator.bits());
  if (a.numerator.total_degree() + b.numerator.total_degree() > kMaxDegree) {
    throw LimitExceeded("a polynomial has degree above 10000");
  }
  if (bits > kMaxBits) throw LimitExceeded("a coefficient has more than 2^22 bits");
  if (products > kMaxTermProducts) throw LimitExceeded("a product is too large to multiply out");
  pool_.budget().charge(products);
  return reduced(a.numerator * b.numerator, a.denominator * b.denominator);
}

Fraction Encoding::power(const Fraction& base, const Rational& exponent) const {
  if (exponent == 0) return {Polynomial(Integer(1)), 1};
  const Rational half = (exponent / 2).floor();
  const Fraction root = power(base, half);
  const Fraction square = multiply(root, root);
  return half * 2 == exponent ? square : multiply(square, base);
}

std::optional<Gate> Encoding::gate(AtomId atom) {
  if (atoms_[atom].kind == Atom::Kind::kAnd)
    return Gate{true, Literal(atom), atoms_.compound(Literal(atom)).inputs};
  if (atoms_[atom].kind != Atom::Kind::kTerm) return std::nullopt;
  const Term& term = terms_[atoms_[atom].term];
  if (term.op == Operator::kConstant || term.op == Operator::kDistinct || term.is_quantifier())
    return std::nullopt;
  const bool is_disjunction = term.op == Operator::kOr || term.op == Operator::kImplies;
  Gate result{is_disjunction || term.op == Operator::kAnd,
              Literal(atom, is_disjunction || term.op == Operator::kXor),
              {}};
  for (const TermId argument : term.arguments) {
    const Literal input = literals_[argument.value].value();
    result.inputs.push_back(is_disjunction ? ~input : input);
  }
  if (term.op == Operator::kImplies) result.inputs[0] = ~result.inputs[0];
  if (term.op == Operator::kXor || term.op == Operator::kEqual)
    result.inputs.push_back(~result.inputs[1]);
  return result;
}

}  // namespace realcert
