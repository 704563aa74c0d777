#include "kernel/qe/separation.hpp"

#include <algorithm>
#include <numeric>

#include "kernel/support/tuning.hpp"

namespace realcert::qe {
namespace {

using quantifiers::Point;

double weight_of(const PolynomialPool& pool, PolynomialId p) {
  return static_cast<double>(pool[p].size() * (pool.total_degree(p) + 1)) +
         static_cast<double>(pool[p].bits()) / 8;
}

std::vector<PolynomialId> factors_of(quantifiers::Formulas& formulas,
                                     const std::vector<Literal>& literals) {
  std::set<PolynomialId> found;
  for (const Literal literal : literals) {
    if (!formulas.atoms()[literal].is_arithmetic()) continue;
    for (const Factor& factor : formulas.pool().factors(formulas.atoms()[literal].polynomial))
      found.insert(factor.polynomial);
  }
  std::vector<PolynomialId> result(found.begin(), found.end());
  std::ranges::stable_sort(result, {},
                           [&](PolynomialId p) { return weight_of(formulas.pool(), p); });
  return result;
}

/// The coefficients of p as a polynomial in the variables that are not among `kept`.
std::vector<PolynomialId> coefficients_in(PolynomialPool& pool, PolynomialId p,
                                          const std::vector<Variable>& kept) {
  for (const Power& power : pool.degrees(p)) {
    if (std::ranges::count(kept, power.variable) != 0) continue;
    std::vector<PolynomialId> result;
    for (const Scaled& c : pool.coefficients(p, power.variable))
      std::ranges::copy(coefficients_in(pool, c.primitive, kept), std::back_inserter(result));
    return result;
  }
  return {p};
}

}  // namespace

Separation::Separation(quantifiers::Evaluator& evaluator, quantifiers::Block space,
                       std::vector<Region> regions, Literal hints, bool roots)
    : formulas_(evaluator.formulas()),
      prover_(formulas_, {.substitute = space.order.size() > 3}, evaluator.resources()),
      space_(std::move(space)),
      regions_(std::move(regions)),
      roots_(roots),
      cursor_(formulas_.pool()),
      suspects_(regions_.size()) {
  std::iota(suspects_.begin(), suspects_.end(), 0);
  Clause bounds;
  for (std::size_t i = 0; i < regions_.size(); ++i) {
    (regions_[i].truth ? yes_ : no_).insert(i);
    points_.push_back({regions_[i].sample, i});
    bounds.insert(bounds.end(), regions_[i].outside.begin(), regions_[i].outside.end());
  }
  for (const AtomId atom : space_.booleans) offer(Literal(atom));
  const auto in_space = [this](Unknown x) {
    return std::ranges::count(space_.order, x.variable()) != 0;
  };
  for (const Literal part : formulas_.parts(hints, true)) {
    if (formulas_.kind(part) != Atom::Kind::kSign) continue;
    const PolynomialId p = formulas_.atoms()[part].polynomial;
    if (std::ranges::all_of(formulas_.free(part), in_space)) offer_signs(p);
    for (const PolynomialId c : coefficients_in(formulas_.pool(), p, space_.order))
      bounds.push_back(formulas_.atoms().sign_literal(c, SignSet::kZero));
  }
  std::vector<PolynomialId> factors = factors_of(formulas_, bounds);
  factors.resize(std::min(factors.size(), tuning::qe::kFirstPolynomials));
  for (const PolynomialId p : factors) offer_signs(p);
  for (const Literal bound : bounds) {
    if (std::ranges::count(factors, formulas_.atoms()[bound].polynomial) != 0) offer_root(bound);
  }
}

Point& Separation::move_to(std::size_t point) {
  const Coordinates& coordinates = points_[point].coordinates;
  cursor_.truncate(0);
  for (std::size_t i = 0; i < space_.order.size(); ++i)
    cursor_.sample.push(space_.order[i], coordinates.reals[i]);
  cursor_.booleans = coordinates.booleans;
  return cursor_;
}

void Separation::offer(Literal literal) {
  if (!offered_.insert(Literal(literal.atom())).second) return;
  const Atom& atom = formulas_.atoms()[literal];
  double weight = atom.is_arithmetic() ? weight_of(formulas_.pool(), atom.polynomial) : 0;
  if (atom.kind == Atom::Kind::kRoot) weight = 2 * weight + 10;
  // A guess that an equation is all that matters is rarely right.
  if (atom.is_arithmetic() && atom.sign == 0) weight += 1;
  features_.push_back({Literal(literal.atom()), {}, weight});
  features_.push_back({~Literal(literal.atom()), {}, weight});
}

void Separation::offer_signs(PolynomialId p) {
  for (const int sign : {-1, 0, 1}) offer(formulas_.atoms().sign_literal(p, only(sign)));
}

void Separation::offer_root(Literal bound) {
  const Atom atom = formulas_.atoms()[bound];
  if (!roots_ || atom.kind != Atom::Kind::kRoot ||
      formulas_.pool().degree(atom.polynomial, atom.variable) == 1)
    return;
  for (const int sign : {-1, 0, 1})
    offer(formulas_.atoms().root_literal(atom.variable, sign, atom.polynomial, atom.index));
}

void Separation::evaluate() {
  evaluated_.resize(points_.size());
  for (std::size_t i = 0; i < points_.size(); ++i) {
    if (evaluated_[i] == features_.size()) continue;
    Point& point = move_to(i);
    for (std::size_t& next = evaluated_[i]; next < features_.size(); next += 2)
      features_[point.holds(features_[next].literal, formulas_.atoms()) ? next : next + 1]
          .points.insert(i);
  }
}

void Separation::separate() {
  for (bool clash = true; clash;) {
    clash = false;
    evaluate();
    formulas_.budget().charge(points_.size() * features_.size() / 8);
    std::map<std::vector<bool>, std::size_t> seen;
    for (std::size_t i = 0; i < points_.size() && !clash; ++i) {
      std::vector<bool> values;
      for (std::size_t j = 0; j < features_.size(); j += 2)
        values.push_back(features_[j].points.contains(i));
      const std::size_t other = seen.emplace(std::move(values), i).first->second;
      clash = yes_.contains(other) != yes_.contains(i);
      if (clash) tell_apart(other, i);
    }
  }
}

// Each point breaks a bound of the other's region. The polynomials of such bounds come first.
void Separation::tell_apart(std::size_t a, std::size_t b) {
  PolynomialPool& pool = formulas_.pool();
  Point first = move_to(a);
  Point& second = move_to(b);
  Clause broken;
  for (const auto& [point, other] : {std::pair(&first, b), std::pair(&second, a)}) {
    for (const Literal literal : regions_[points_[other].region].outside) {
      if (point->holds(literal, formulas_.atoms())) broken.push_back(literal);
    }
  }
  const std::size_t known = features_.size();
  std::vector<PolynomialId> layer = factors_of(formulas_, broken);
  for (const Literal literal : broken) offer_root(literal);
  std::set<PolynomialId> closure(layer.begin(), layer.end());
  std::vector<PolynomialId> unpaired;
  while (true) {
    for (const PolynomialId p : layer) {
      if (first.sample.sign(p) != second.sample.sign(p)) offer_signs(p);
    }
    if (features_.size() > known) return;
    std::vector<PolynomialId> next;
    const auto add = [&](const std::vector<Factor>& factors) {
      for (const Factor& factor : factors) {
        if (closure.insert(factor.polynomial).second) next.push_back(factor.polynomial);
      }
    };
    for (const PolynomialId p : layer) {
      for (const Power& power : pool.degrees(p))
        add(pool.factors(pool.intern(pool[p].derivative(power.variable)).primitive));
      for (const Scaled& c : pool.coefficients(p, first.sample.last_variable(p)))
        add(pool.factors(c.primitive));
      unpaired.push_back(p);
    }
    // Resultants are dear, so they come last, and one polynomial's at a time.
    while (next.empty()) {
      if (unpaired.empty()) throw std::logic_error("no polynomial separates two regions");
      const auto lightest = std::ranges::min_element(
          unpaired, {}, [&](PolynomialId p) { return weight_of(pool, p); });
      const PolynomialId p = *lightest;
      const Variable x = first.sample.last_variable(p);
      unpaired.erase(lightest);
      for (const PolynomialId q : std::set(closure)) {
        if (x == space_.order[0] || first.sample.last_variable(q) != x ||
            std::ranges::count(unpaired, q) != 0)
          continue;
        if (p != q || pool.degree(p, x) > 1)
          add(p == q ? pool.discriminant(p, x) : pool.resultant(p, q, x));
      }
    }
    layer = std::move(next);
  }
}

Literal Separation::guess(unsigned tries) {
  separate();
  return minimise(formulas_, features_, yes_, no_, tries);
}

std::optional<Separator> Separation::prove(Literal formula) {
  if (partial_.formula != formula || partial_.lemmas.empty())
    partial_ = {formula, std::vector<Step>(regions_.size())};
  int failures = 0;
  for (auto it = suspects_.begin();
       it != suspects_.end() && failures < tuning::qe::kCounterexamples; ++it) {
    if (partial_.lemmas[*it]) continue;
    const Region& region = regions_[*it];
    Clause clause = region.outside;
    clause.insert(clause.end(), {region.truth ? formula : ~formula, ~space_.matrix});
    std::vector<Literal> denial;
    for (const Literal literal : clause) denial.push_back(~literal);
    std::erase(denial, kTrue);
    quantifiers::Block block = space_;
    block.matrix = block.body = formulas_.atoms().conjunction(denial);
    Point point(formulas_.pool());
    if (const Step refutation = prover_.solve(block, point)) {
      std::vector<Step> premises{refutation};
      formulas_.define(block.body, premises);
      partial_.lemmas[*it] = formulas_.entail(std::move(clause), std::move(premises));
      continue;
    }
    ++failures;
    (region.truth ? yes_ : no_).insert(points_.size());
    Coordinates& found = points_.emplace_back(Entry{{{}, point.booleans}, *it}).coordinates;
    for (const Variable x : space_.order) found.reals.push_back(point.sample.value(x));
    std::rotate(suspects_.begin(), it, it + 1);
  }
  return failures == 0 ? std::optional(partial_) : std::nullopt;
}

Separator Separation::find() {
  while (true) {
    if (std::optional<Separator> found = prove(guess(1))) return std::move(*found);
  }
}

Separator Separation::improve(const Separator& known) {
  const auto size = [this](Literal formula) {
    double weight = 0;
    for (const PolynomialId p : factors_of(formulas_, formulas_.parts(formula, false)))
      weight += weight_of(formulas_.pool(), p);
    return std::pair(length(formulas_, formula), weight);
  };
  while (true) {
    const Literal formula = guess(tuning::qe::kCarefulTries);
    if (size(formula) >= size(known.formula)) return known;
    if (std::optional<Separator> found = prove(formula)) return std::move(*found);
  }
}

}  // namespace realcert::qe
