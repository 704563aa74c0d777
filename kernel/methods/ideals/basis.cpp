#include "kernel/methods/ideals/basis.hpp"

#include <algorithm>

namespace realcert {
namespace {

bool divides(Monomial a, Monomial b) {
  return std::ranges::all_of(
      a, [&](const Power& power) { return exponent_of(b, power.variable) >= power.exponent; });
}

std::vector<Power> least_common_multiple(Monomial a, Monomial b) {
  std::vector<Power> result;
  for (const Power& power : a)
    result.push_back({power.variable, std::max(power.exponent, exponent_of(b, power.variable))});
  for (const Power& power : b) {
    if (exponent_of(a, power.variable) == 0) result.push_back(power);
  }
  std::ranges::sort(result, std::greater{}, &Power::variable);
  return result;
}

std::vector<Power> quotient(Monomial dividend, Monomial divisor) {
  std::vector<Power> result;
  for (const auto& [x, exponent] : dividend) {
    if (exponent > exponent_of(divisor, x))
      result.push_back({x, exponent - exponent_of(divisor, x)});
  }
  return result;
}

}  // namespace

std::vector<Variable> Basis::elimination_order(const Goal& goal) {
  std::map<Variable, std::pair<bool, std::uint32_t>> keys;
  for (const PolynomialId p : goal.polynomials()) {
    for (const auto& [x, exponent] : goal.pool().degrees(p)) {
      auto& [elsewhere, degree] = keys[x];
      elsewhere = elsewhere || goal.signs(p) != SignSet::kZero;
      degree = std::max(degree, exponent);
    }
  }
  std::vector<Variable> order = goal.variables();
  std::ranges::reverse(order);
  std::ranges::stable_sort(order, {}, [&](Variable x) { return keys[x]; });
  return order;
}

Basis::Basis(const Goal& goal, std::vector<Variable> variables, MonomialOrder order)
    : pool_(goal.pool()),
      atoms_(goal.atoms()),
      divisors_(std::move(variables), order, goal.budget()) {
  for (const Fact& fact : goal.facts()) {
    if (!fact.is_equation()) continue;
    pairs_.insert({pool_.total_degree(fact.polynomial), 0, std::nullopt, inputs_.size(), {}});
    inputs_.push_back(fact.polynomial);
    known_.insert(fact.polynomial);
  }
}

bool Basis::is_standard(Monomial monomial) const {
  return std::ranges::none_of(
      active_, [&](std::size_t i) { return divides(elements_[i].lead.monomial(0), monomial); });
}

Reduction Basis::certify(Division division) {
  Reduction result{std::move(division.scale), std::move(division.remainder), {}, {}};
  for (auto& [position, factor] : division.quotients) {
    const PolynomialId element = elements_[position].polynomial;
    result.multiples.push_back(Product::of(pool_.intern(std::move(factor))).times(element));
    result.denials.push_back(atoms_.sign_literal(element, SignSet::kNonZero));
  }
  return result;
}

/// Reduces a combination of vanishing polynomials, and proves that what is left vanishes too.
std::optional<PolynomialId> Basis::derive(
    const std::vector<std::pair<Polynomial, PolynomialId>>& combination,
    const std::vector<std::size_t>& divisors) {
  Polynomial sum;
  for (const auto& [factor, p] : combination) sum = sum + factor * pool_[p];
  Division division = divisors_.divide(sum, divisors);
  if (division.remainder.is_zero()) return std::nullopt;
  Reduction reduction = certify(std::move(division));
  const Scaled remainder = pool_.intern(std::move(reduction.remainder));
  if (known_.contains(remainder.primitive)) return remainder.primitive;
  for (const auto& [factor, p] : combination) {
    reduction.multiples.push_back(Product::of(pool_.intern(factor * -reduction.scale)).times(p));
    reduction.denials.push_back(atoms_.sign_literal(p, SignSet::kNonZero));
  }
  reduction.multiples.push_back(Product::of(remainder));
  const Literal vanishes = atoms_.sign_literal(remainder, SignSet::kZero);
  reduction.denials.push_back(vanishes);
  Step lemma(std::move(reduction.denials), std::move(reduction.multiples));
  if (vanishes == kFalse) {
    contradiction_ = from_equations(lemma);
    return std::nullopt;
  }
  known_.insert(remainder.primitive);
  trail_.push_back({vanishes, std::move(lemma)});
  return remainder.primitive;
}

void Basis::process(const Pair& pair) {
  std::vector<std::pair<Polynomial, PolynomialId>> combination;
  if (pair.second) {
    const Element& a = elements_[pair.first];
    const Element& b = elements_[*pair.second];
    const Integer common = gcd(a.lead.coefficient(0), b.lead.coefficient(0));
    combination.emplace_back(
        Polynomial(b.lead.coefficient(0) / common, quotient(pair.lcm, a.lead.monomial(0))),
        a.polynomial);
    combination.emplace_back(
        Polynomial(-a.lead.coefficient(0) / common, quotient(pair.lcm, b.lead.monomial(0))),
        b.polynomial);
  } else {
    combination.emplace_back(Polynomial(Integer(1)), inputs_[pair.first]);
  }
  if (const std::optional<PolynomialId> p = derive(combination, active_)) insert(*p, pair.sugar);
}

void Basis::insert(PolynomialId p, std::uint32_t sugar) {
  pool_.budget().charge(pairs_.size() / 2 + active_.size() * (5 + active_.size() / 4));
  const std::size_t added = elements_.size();
  const Monomial lead =
      elements_.emplace_back(Element{p, divisors_.add(pool_[p]), sugar}).lead.monomial(0);
  const auto with_new = [&](std::size_t i) {
    return least_common_multiple(elements_[i].lead.monomial(0), lead);
  };
  std::erase_if(pairs_, [&](const Pair& pair) {
    return pair.second && divides(lead, pair.lcm) && with_new(pair.first) != pair.lcm &&
           with_new(*pair.second) != pair.lcm;
  });

  // Among equal multiples a coprime pair comes first, so that it removes the others before it goes.
  std::vector<std::pair<Pair, bool>> candidates;
  for (const std::size_t i : active_) {
    std::vector<Power> lcm = with_new(i);
    const std::uint32_t degree = degree_of(lcm);
    const std::uint32_t own = elements_[i].lead.total_degree();
    const std::uint32_t pair_sugar =
        std::max(elements_[i].sugar + degree - own, sugar + degree - degree_of(lead));
    candidates.emplace_back(Pair{pair_sugar, degree, added, i, std::move(lcm)},
                            degree == own + degree_of(lead));
  }
  std::ranges::stable_sort(candidates, {},
                           [](const auto& c) { return std::pair(c.first.degree, !c.second); });
  for (auto it = candidates.begin(); it != candidates.end(); ++it) {
    const auto covers = [&](const auto& earlier) {
      return divides(earlier.first.lcm, it->first.lcm);
    };
    if (!it->second && std::none_of(candidates.begin(), it, covers)) pairs_.insert(it->first);
  }
  std::erase_if(active_,
                [&](std::size_t i) { return divides(lead, elements_[i].lead.monomial(0)); });
  active_.push_back(added);
}

void Basis::complete(std::uint32_t max_degree) {
  while (!contradiction_) {
    const auto next = std::ranges::find_if(
        pairs_, [&](const Pair& pair) { return pair.sugar <= max_degree || !pair.second; });
    if (next == pairs_.end()) return;
    process(pairs_.extract(next).value());
  }
}

void Basis::complete_within(Ticks ticks, std::uint32_t max_degree) {
  pool_.budget().within(ticks, [&] { complete(max_degree); });
}

std::vector<Implication> Basis::reduced_elements() {
  std::vector<Implication> result;
  for (const std::size_t i : active_) {
    std::vector<std::size_t> others = active_;
    std::erase(others, i);
    const PolynomialId p =
        derive({{Polynomial(Integer(1)), elements_[i].polynomial}}, others).value();
    const Literal vanishes = atoms_.sign_literal(p, SignSet::kZero);
    const auto found = std::ranges::find(trail_, vanishes, &Implication::literal);
    if (found == trail_.end()) {
      result.push_back({vanishes, {}});
    } else {
      result.push_back({vanishes, resolve_back(found->step, {trail_.begin(), found})});
    }
  }
  return result;
}

}  // namespace realcert
