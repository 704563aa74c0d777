#include "kernel/methods/cones/radicals.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <set>

namespace realcert::cones {
namespace {

/// The formal variable h, and its square root.
constexpr Variable kScale(1U << 30U);
constexpr Variable kRootOfScale(kScale.value + 1);
constexpr int kBaseWeight = 6;

/// Whether its terms of that degree and above have one sign.
bool has_one_sign(const Polynomial& p, std::uint32_t degree = 0) {
  std::set<int> signs;
  for (std::size_t i = 0; i < p.size(); ++i) {
    if (degree_of(p.monomial(i)) >= degree) signs.insert(p.coefficient(i).sign());
  }
  return signs.size() == 1;
}

std::set<std::uint32_t> degrees_of_terms(const Polynomial& p) {
  std::set<std::uint32_t> degrees;
  for (std::size_t i = 0; i < p.size(); ++i) degrees.insert(degree_of(p.monomial(i)));
  return degrees;
}

/// From 0 for an equation that surely defines x, to 2 for one that rather looks like a constraint.
std::optional<int> rank_of(const Polynomial& equation, Variable x, SignSet signs) {
  const std::vector<Polynomial> c = equation.coefficients(x);
  if (c.size() > 4 || !std::all_of(c.begin() + 1, c.end() - 1, std::mem_fn(&Polynomial::is_zero)))
    return std::nullopt;
  if (c.size() == 2) return contains(signs, -1) && contains(signs, 1) ? 0 : 2;
  if (contains(signs, -1)) return std::nullopt;
  if (has_one_sign(c.back() - c.front())) return 0;
  return has_one_sign(equation, equation.total_degree()) ? 2 : 1;
}

}  // namespace

Radicals::Radicals(Goal& goal) : goal_(goal), pool_(goal.pool()) {
  std::vector<PolynomialId> equations;
  for (const Fact& fact : goal.facts()) {
    if (fact.is_equation()) equations.push_back(fact.polynomial);
  }
  std::vector<Radical> latest_first;
  while (!equations.empty()) {
    std::optional<Radical> next = next_radical(equations, 0);
    if (!next) next = next_radical(equations, 1);
    const bool has_roots =
        std::ranges::any_of(latest_first, [](const Radical& r) { return r.degree > 1; });
    if (!next && equations.size() == 1 && fix_scale(equations[0], has_roots)) break;
    if (!next) next = next_radical(equations, 2);
    // An equation of no use is left out.
    std::erase(equations, next ? pool_.intern(next->equation).primitive : equations.back());
    if (next) latest_first.push_back(std::move(*next));
  }
  for (auto it = latest_first.rbegin(); it != latest_first.rend(); ++it) add(*it);
}

// Definitions come after what they use, so later variables go first.
std::optional<Radical> Radicals::next_radical(const std::vector<PolynomialId>& equations,
                                              int rank) const {
  std::map<Variable, std::vector<PolynomialId>, std::greater<>> uses;
  for (const PolynomialId p : equations) {
    goal_.budget().charge(10 * pool_[p].size());
    for (const Power& power : pool_.degrees(p)) uses[power.variable].push_back(p);
  }
  for (const auto& [x, own] : uses) {
    const SignSet signs = goal_.signs(pool_.intern(Polynomial(x)).primitive);
    if (own.size() == 1 && rank_of(pool_[own[0]], x, signs) == rank)
      return Radical{x, pool_.degree(own[0], x), pool_[own[0]]};
  }
  return std::nullopt;
}

// Beside other roots, solving xyz = 1 for z is cheaper than a cube root.
bool Radicals::fix_scale(PolynomialId equation, bool has_roots) {
  const Polynomial& p = pool_[equation];
  const std::set<std::uint32_t> degrees = degrees_of_terms(p);
  const std::uint32_t degree = *degrees.rbegin() - *degrees.begin();
  if (degrees.size() != 2 || degree > 3 ||
      (has_roots && p.size() == 2 && next_radical({equation}, 2)))
    return false;
  fixes_scale_ = true;
  weights_ = {{kScale, kBaseWeight}, {kRootOfScale, kBaseWeight / 2}};
  all_.push_back({kScale, degree, padded(p).value()});
  all_.push_back({kRootOfScale, 2, Polynomial(kRootOfScale, 2) - Polynomial(kScale)});
  return true;
}

void Radicals::add(const Radical& radical) {
  const std::vector<Polynomial> c = radical.equation.coefficients(radical.variable);
  if (c.front().is_zero()) return;
  int own = (weight(c.front()) - weight(c.back())) / static_cast<int>(radical.degree);
  // There is no cube root of h, so the radicand takes powers of h until its root has a whole
  // degree.
  if (fixes_scale_ && own % (kBaseWeight / 2) != 0)
    own += kBaseWeight - (own % kBaseWeight + kBaseWeight) % kBaseWeight;
  weights_[radical.variable] = own;
  std::optional<Polynomial> equation = padded(radical.equation);
  if (equation) all_.push_back({radical.variable, radical.degree, std::move(*equation)});
  if (!equation) weights_.erase(radical.variable);
}

int Radicals::weight(Monomial monomial) const {
  int sum = 0;
  for (const auto& [x, exponent] : monomial)
    sum += static_cast<int>(exponent) * (is_base(x) ? kBaseWeight : weights_.at(x));
  return sum;
}

int Radicals::weight(const Polynomial& p) const {
  int most = INT_MIN;
  for (std::size_t i = 0; i < p.size(); ++i) most = std::max(most, weight(p.monomial(i)));
  return most;
}

std::optional<Polynomial> Radicals::padded(const Polynomial& p) const {
  if (!fixes_scale_) return p;
  const int most = weight(p);
  PolynomialBuilder sum;
  for (std::size_t i = 0; i < p.size(); ++i) {
    const auto gap = static_cast<std::uint32_t>(most - weight(p.monomial(i)));
    if (gap % (kBaseWeight / 2) != 0) return std::nullopt;
    std::vector<Power> powers(p.monomial(i).begin(), p.monomial(i).end());
    if (gap >= kBaseWeight) powers.push_back({kScale, gap / kBaseWeight});
    if (gap % kBaseWeight != 0) powers.push_back({kRootOfScale, 1});
    sum.add_unordered(p.coefficient(i), powers);
  }
  return std::move(sum).build();
}

bool Radicals::is_homogeneous(const Polynomial& p) const {
  for (std::size_t i = 1; i < p.size(); ++i) {
    if (weight(p.monomial(i)) != weight(p.monomial(0))) return false;
  }
  return true;
}

std::optional<int> Radicals::degree_of_growth(Variable x, bool rounded) const {
  const int own = weights_.at(x);
  return rounded || own % kBaseWeight == 0 ? std::optional(own / kBaseWeight) : std::nullopt;
}

double Radicals::value(Variable x, std::map<Variable, double> point) const {
  for (const auto& [variable, degree, equation] : all_) {
    std::array<double, 2> sums{};
    for (std::size_t i = 0; i < equation.size(); ++i) {
      double term = equation.coefficient(i).to_double();
      for (const auto& [y, exponent] : equation.monomial(i))
        term *= y == variable ? 1 : std::pow(point[y], exponent);
      sums.at(exponent_of(equation.monomial(i), variable) / degree) += term;
    }
    point[variable] = std::pow(-sums[0] / sums[1], 1.0 / degree);
    if (variable == x) break;
  }
  return point[x];
}

Polynomial Radicals::plain(const Polynomial& p) const {
  return fixes_scale_ ? p.substitute(kRootOfScale, 1).substitute(kScale, 1) : p;
}

}  // namespace realcert::cones
