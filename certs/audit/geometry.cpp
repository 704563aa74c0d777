#include "certs/audit/geometry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "certs/checker/sectors.hpp"

namespace realcert::audit {
namespace {

using checker::Facts, checker::Literal, checker::Number, checker::PolynomialId, checker::Variable;
namespace rule = checker::rule;

/// To twelve significant digits, however small it is.
double decimal_of(const Number& x, checker::Numbers& numbers) {
  if (numbers.compare(x, numbers.rational(0)) == 0) return 0;
  constexpr int kSignificantBits = 44;
  int bits = kSignificantBits + 4;
  const auto approximate = [&] {
    return numbers.approximate(x, static_cast<unsigned long>(bits)).get_d();
  };
  while (std::abs(approximate()) < std::ldexp(1, kSignificantBits - bits)) bits += 16;
  return std::strtod(fmt::format("{:.12g}", approximate()).c_str(), nullptr);
}

/// The first so many coordinates of a stack's sample.
checker::Point point_of(const checker::Cylinder& stack, std::size_t length) {
  std::map<Variable, Number> values;
  const checker::Level* level = stack.level;
  for (std::size_t i = stack.sample.size(); i-- > 0;) {
    level = level->base;
    if (i < length) values[level->x] = stack.sample[i];
  }
  return [values](Variable x) {
    return values.contains(x) ? std::optional(values.at(x)) : std::nullopt;
  };
}

bool is_nullified(PolynomialId p, const checker::Point& point, Facts& facts) {
  for (const Variable x : facts.variables(p)) {
    if (point(x)) continue;
    return std::ranges::all_of(facts.coefficients(p, x), [&](const checker::Scaled& c) {
      return c.content == 0 || is_nullified(c.primitive, point, facts);
    });
  }
  return facts.sign(p, point) == 0;
}

/// The derivative whose roots the checker has taken for those of p.
PolynomialId lazard_evaluation(PolynomialId p, const checker::Cylinder& stack, Facts& facts) {
  std::vector<Variable> order;
  for (const checker::Level* level = stack.level->base; level != nullptr; level = level->base)
    order.insert(order.begin(), level->x);
  for (std::size_t i = 0; i < order.size(); ++i) {
    while (is_nullified(p, point_of(stack, i + 1), facts))
      p = facts.intern(facts[p].derivative(order[i])).primitive;
  }
  return p;
}

/// A `sectors` step names no roots. It has shown that they lie where the signs at its values
/// change.
checker::Roots roots_between(const checker::Polynomial& f, const rule::Stack& step,
                             checker::Numbers& numbers) {
  checker::Roots roots;
  const mpq_class* last = nullptr;
  for (const rule::Slice& slice : step.slices) {
    const int sign = numbers.sign(evaluate(f, checker::kUnknown, slice.value.rational));
    if (last != nullptr && sign != roots.signs.back())
      roots.values.push_back(
          numbers.root(numbers.simplify(f, checker::kUnknown), *last, slice.value.rational));
    if (last == nullptr || sign != roots.signs.back()) roots.signs.push_back(sign);
    last = &slice.value.rational;
  }
  return roots;
}

}  // namespace

void Geometry::add(const checker::Finding& finding) {
  const checker::ParsedStep& step = finding.step;
  const auto* continued = step.as<rule::Continue>();
  if (std::exchange(has_ended_, step.is_verdict()) && continued == nullptr) names_ = {};
  if (continued != nullptr) {
    names_.assertions.resize(continued->assertions);
    names_.conjuncts.clear();
    for (const Literal assertion : names_.assertions) add_conjuncts(assertion, finding.meaning);
  }
  if (step.as<rule::Assert>() != nullptr)
    add_conjuncts(names_.assertions.emplace_back(*std::get<checker::Clause>(finding.made).begin()),
                  finding.meaning);
  if (const auto* term = std::get_if<checker::TermId>(&finding.made)) {
    terms_[step.number] = *term;
    steps_[*term] = step.number;
  }
  if (const auto* level = std::get_if<const checker::Level*>(&finding.made))
    add_level(**level, finding.facts);
  if (const auto* stack = std::get_if<const checker::Cylinder*>(&finding.made))
    add_stack(**stack, finding);
  if (const auto* done = std::get_if<const checker::Elimination*>(&finding.made))
    eliminations_[step.number] = {names_.levels.at((*done)->top),
                                  describe((*done)->literals, finding)};
}

Factor Geometry::keep(PolynomialId p, const Facts& facts) {
  if (const auto known = names_.factors.find(p); known != names_.factors.end())
    return known->second;
  const auto [it, added] = numbers_.try_emplace(facts[p], polynomials_.size());
  if (added) polynomials_.push_back(&it->first);
  return names_.factors[p] = it->second;
}

void Geometry::add_conjuncts(Literal literal, const checker::Meaning& meaning) {
  for (std::vector pending{literal}; !pending.empty();) {
    const Literal next = pending.back();
    pending.pop_back();
    const checker::Atom& atom = meaning.atom(next);
    if (names_.conjuncts.insert(next).second && next > 0 && atom.kind == checker::Atom::Kind::kAnd)
      pending.insert(pending.end(), atom.inputs.begin(), atom.inputs.end());
  }
}

const Refuted& Geometry::describe(Literal literal, const checker::Finding& finding) {
  const auto [it, added] = names_.literals.try_emplace(literal);
  Refuted& own = it->second;
  std::set<Literal> seen;
  for (std::vector pending(added ? 1 : 0, literal); !pending.empty();) {
    const Literal next = pending.back();
    pending.pop_back();
    if (!seen.insert(next).second) continue;
    const checker::Atom& atom = finding.meaning.atom(next);
    for (const Literal input : atom.inputs) pending.push_back(next > 0 ? input : -input);
    const bool is_sign = atom.kind == checker::Atom::Kind::kSign;
    own.is_open = own.is_open && (is_sign ? (atom.sign != 0) == (next > 0)
                                          : atom.kind == checker::Atom::Kind::kAnd);
    if (!is_sign) continue;
    for (const auto& [factor, exponent] : finding.facts.factors(atom.polynomial))
      own.factors.insert(keep(factor, finding.facts));
  }
  return own;
}

Refuted Geometry::describe(const std::set<Literal>& literals, const checker::Finding& finding) {
  Refuted all;
  for (const Literal literal : literals) {
    const Refuted& own = describe(literal, finding);
    all.factors.insert(own.factors.begin(), own.factors.end());
    all.is_open = all.is_open && own.is_open;
    all.is_stated =
        all.is_stated && (literal == checker::kTrue || names_.conjuncts.contains(literal));
  }
  return all;
}

void Geometry::add_level(const checker::Level& level, Facts& facts) {
  LevelRecord& own =
      levels_.emplace_back(LevelRecord{nullptr, nullptr, level.x, 1, level.lazard, {}, {}});
  names_.levels[&level] = &own;
  for (const PolynomialId p : level.polynomials) own.polynomials.insert(keep(p, facts));
  if (level.base == nullptr) return;
  LevelRecord* base = names_.levels.at(level.base);
  own.base = base;
  own.depth = base->depth + 1;
  base->next = &own;
  using enum Projected::Kind;
  for (const PolynomialId p : level.polynomials) {
    const auto note = [&](Projected::Kind kind, PolynomialId with,
                          const checker::Factors& factors) {
      Projected projected{kind, keep(p, facts), keep(with, facts), {}};
      for (const auto& [factor, exponent] : factors) {
        if (factor != checker::kOne) projected.factors.push_back(keep(factor, facts));
      }
      own.projection.push_back(std::move(projected));
    };
    const std::vector<checker::Scaled>& coefficients = facts.coefficients(p, level.x);
    note(kLeading, p, facts.factors(coefficients.back().primitive));
    if (level.lazard && coefficients[0].content != 0)
      note(kTrailing, p, facts.factors(coefficients[0].primitive));
    if (coefficients.size() > 2) note(kDiscriminant, p, *facts.discriminant(p, level.x));
    for (const PolynomialId q : level.polynomials) {
      if (q > p) note(kResultant, q, *facts.resultant(p, q, level.x));
    }
  }
}

void Geometry::add_stack(const checker::Cylinder& stack, const checker::Finding& finding) {
  const auto& step = std::get<rule::Stack>(finding.step.body);
  Facts& facts = finding.facts;
  checker::Numbers& numbers = facts.numbers();
  const checker::Point point = point_of(stack, stack.sample.size());
  const Variable x = stack.level->x;
  std::vector<std::pair<Number, Wall>> found;
  for (const PolynomialId factor : stack.level->polynomials) {
    const PolynomialId p =
        is_nullified(factor, point, facts) ? lazard_evaluation(factor, stack, facts) : factor;
    if (!facts.variables(p).contains(x)) continue;
    const checker::Roots roots = step.lazard
                                     ? *facts.roots(p, x, point)
                                     : roots_between(facts.specialise(p, x, point), step, numbers);
    const checker::Scaled lead = facts.coefficients(p, x).back();
    const int sign =
        p == factor ? sgn(lead.content) * facts.sign(lead.primitive, point).value() : 0;
    for (std::size_t i = 0; i < roots.values.size(); ++i) {
      const double value = decimal_of(roots.values[i], numbers);
      found.emplace_back(roots.values[i],
                         Wall{keep(p, facts), i + 1, value, roots.signs[i + 1], sign});
    }
  }
  // Of the polynomials that share a root, the simplest names it.
  const auto weight = [&](const Wall& wall) {
    const checker::Polynomial& p = polynomial(wall.polynomial);
    return std::tuple(wall.lead == 0, p.coefficients(x).size(), p.terms());
  };
  std::ranges::stable_sort(found, {}, [&](const auto& entry) { return weight(entry.second); });
  const auto order = [&](const auto& a, const auto& b) {
    const double gap = a.second.value - b.second.value;
    if (std::abs(gap) > 1e-9 * (1 + std::abs(a.second.value))) return gap < 0 ? -1 : 1;
    return numbers.compare(a.first, b.first);
  };
  std::ranges::stable_sort(found, [&](const auto& a, const auto& b) { return order(a, b) < 0; });
  const auto repeats =
      std::ranges::unique(found, [&](const auto& a, const auto& b) { return order(a, b) == 0; });
  found.erase(repeats.begin(), repeats.end());

  StackRecord& own = stacks_[finding.step.number];
  own = {names_.levels.at(stack.level), {}, {}, stack.barren, describe(stack.literals, finding)};
  for (const auto& [number, wall] : found) own.walls.push_back(wall);
  for (std::size_t i = 0, below = 0; i < step.slices.size(); ++i) {
    if (step.lazard) below = (i + 1) / 2;
    while (!step.lazard && below < found.size() &&
           numbers.compare(found[below].first, numbers.rational(step.slices[i].value.rational)) < 0)
      ++below;
    own.walls_below.push_back(below);
  }
}

}  // namespace realcert::audit
