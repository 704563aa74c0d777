#include "kernel/methods/numeric/float_system.hpp"

#include <algorithm>

namespace realcert::numeric {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

double raised(double x, std::uint32_t exponent) {
  return exponent == 1 ? x : power_of(x, exponent);
}

}  // namespace

FloatPolynomial::Value FloatPolynomial::evaluate(const Point& point) const {
  Value sum;
  std::uint32_t i = 0;
  for (const Term& term : terms) {
    double product = term.coefficient;
    for (; i < term.end; ++i)
      product *= raised(point[unknowns[powers[i].variable.value]], powers[i].exponent);
    sum.value += product;
    sum.size += std::abs(product);
  }
  return sum;
}

void FloatPolynomial::append_gradient(const Point& point, std::vector<double>& gradient) const {
  const std::size_t start = gradient.size();
  gradient.resize(start + unknowns.size());
  const auto at = [&](const Power& power) { return point[unknowns[power.variable.value]]; };
  for (std::size_t term = 0; term < terms.size(); ++term) {
    // The product of the factors that are not zero. A second zero leaves no derivative.
    double product = terms[term].coefficient;
    std::uint32_t zeros = 0;
    for (const Power& power : monomial(term)) {
      if (at(power) == 0) {
        zeros += power.exponent;
      } else {
        product *= raised(at(power), power.exponent);
      }
    }
    if (zeros > 1) continue;
    for (const Power& power : monomial(term)) {
      double& entry = gradient[start + power.variable.value];
      if (zeros == 0) {
        entry += product * power.exponent / at(power);
      } else if (at(power) == 0) {
        entry += product;
      }
    }
  }
}

std::uint32_t FloatSystem::number(Unknown unknown) {
  const auto [it, added] = numbers_.try_emplace(unknown, unknowns_.size());
  if (added) {
    unknowns_.push_back(unknown);
    bounds_.push_back({-kInfinity, kInfinity});
  }
  return it->second;
}

FloatPolynomial FloatSystem::convert(const Polynomial& p, const std::vector<Power>& degrees) {
  FloatPolynomial result;
  for (const Power& power : degrees) result.unknowns.push_back(number(Unknown(power.variable)));
  const Rational scale = Rational::power_of_two(1 - static_cast<long>(p.bits()));
  for (std::size_t i = 0; i < p.size(); ++i) {
    for (const auto& [x, exponent] : p.monomial(i)) {
      const auto position = std::ranges::lower_bound(degrees, x, {}, &Power::variable);
      result.powers.push_back(
          {Variable(static_cast<std::size_t>(position - degrees.begin())), exponent});
    }
    result.terms.push_back({(Rational(p.coefficient(i)) * scale).to_double(),
                            static_cast<std::uint32_t>(result.powers.size())});
  }
  goal_.budget().charge(10 + 3 * p.size() + result.cost());
  return result;
}

FloatSystem::FloatSystem(Goal& goal) : goal_(goal) {
  std::map<std::pair<PolynomialId, AtomId>, std::uint32_t> known;
  for (const Step& step : goal.clauses()) {
    std::vector<Constraint>& clause = clauses_.emplace_back();
    goal.budget().charge(4 * step.clause().size());
    for (const Literal literal : step.clause()) {
      const Atom& atom = goal.atoms()[literal];
      const bool is_sign = atom.kind == Atom::Kind::kSign;
      const auto [it, added] = known.try_emplace(
          {atom.polynomial, is_sign ? AtomId() : literal.atom()}, polynomials_.size());
      if (added && is_sign) {
        polynomials_.push_back(
            convert(goal.pool()[atom.polynomial], goal.pool().degrees(atom.polynomial)));
      } else if (added) {
        polynomials_.push_back({{{1, 1}}, {{Variable(0), 1}}, {number(Unknown(literal.atom()))}});
      }
      const SignSet truth = literal.negated() ? SignSet::kNegative : SignSet::kPositive;
      clause.push_back({it->second, is_sign ? goal.atoms().signs(literal) : truth, literal});
    }
    const FloatPolynomial& p = polynomials_[clause[0].polynomial];
    if (clause.size() > 1 || p.powers.size() > 1 || p.powers[0].exponent > 1) continue;
    const double root = p.terms.size() == 1 ? 0 : -p.terms[1].coefficient / p.terms[0].coefficient;
    auto& [lower, upper] = bounds_[p.unknowns[0]];
    if (!std::isfinite(root)) continue;
    if (!contains(clause[0].signs, -1)) lower = std::max(lower, root);
    if (!contains(clause[0].signs, 1)) upper = std::min(upper, root);
  }
}

Guess FloatSystem::guess(const Point& point, const std::vector<std::uint32_t>& order, double error,
                         const std::vector<Constraint>& constraints) const {
  Guess result;
  goal_.budget().charge(30 * order.size() + constraints.size());
  for (const std::uint32_t i : order) {
    if (!is_real(i)) {
      if (point[i] > 0) result.true_atoms.push_back(unknowns_[i].atom());
      continue;
    }
    const double value = std::abs(point[i]) < 1e100 ? point[i] : 0;
    const double radius = error * std::max(std::abs(value), 1e-3);
    result.values.emplace_back(unknowns_[i].variable(),
                               simplest_rational({Rational::from_double(value - radius), true},
                                                 {Rational::from_double(value + radius), true}));
  }
  for (const Constraint& constraint : constraints) {
    if (goal_.atoms()[constraint.literal].is_arithmetic())
      result.literals.push_back(constraint.literal);
  }
  normalise(result.literals);
  return result;
}

std::optional<double> simplest_between(double lower, double upper, double limit) {
  if (!(lower < upper)) return std::nullopt;
  if (lower < 0 && upper > 0) return 0;
  const double sign = upper <= 0 ? -1 : 1;
  if (sign < 0) std::tie(lower, upper) = std::pair(-upper, -lower);
  // The last two convergents of the continued fraction that both ends share.
  std::array<double, 2> numerators{0, 1};
  std::array<double, 2> denominators{1, 0};
  while (true) {
    const double whole = std::floor(lower);
    const bool last = whole + 1 < upper;
    const double quotient = last ? whole + 1 : whole;
    numerators = {numerators[1], quotient * numerators[1] + numerators[0]};
    denominators = {denominators[1], quotient * denominators[1] + denominators[0]};
    if (!(denominators[1] <= limit)) return std::nullopt;
    if (last) return sign * numerators[1] / denominators[1];
    std::tie(lower, upper) =
        std::pair(1 / (upper - whole), lower == whole ? kInfinity : 1 / (lower - whole));
  }
}

}  // namespace realcert::numeric
