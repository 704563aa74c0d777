#include "certs/checker/sectors.hpp"

#include <algorithm>

#include "certs/checker/error.hpp"

namespace realcert::checker {
namespace {

/// Whether each factor belongs to this level or to one below it.
bool within(const Level* top, const Factors* factors) {
  return factors != nullptr && std::ranges::all_of(*factors, [top](const auto& factor) {
           const Level* level = top;
           while (level != nullptr && !level->polynomials.contains(factor.first))
             level = level->base;
           return level != nullptr;
         });
}

/// A positive multiple of p at the coordinates.
Polynomial specialise(const Polynomial& p, const std::map<Variable, Fraction>& coordinates) {
  return substitute(p, [&](Variable x) -> const Fraction& { return coordinates.at(x); }).numerator;
}

}  // namespace

// [projection] The first level lies over a single point, and needs none.
const Level* Sectors::add_level(Level level) {
  const Variable x = level.x;
  std::set<Variable> known{x};
  for (const Level* below = level.base; below != nullptr; below = below->base)
    require(known.insert(below->x).second, "the variable already has a level");
  for (const PolynomialId p : level.polynomials) {
    require(facts_.variables(p).contains(x) && std::ranges::includes(known, facts_.variables(p)),
            "a polynomial does not belong to the level");
    if (level.base == nullptr) continue;
    const std::vector<Scaled>& coefficients = facts_.coefficients(p, x);
    require(within(level.base, &facts_.factors(coefficients.back().primitive)),
            "a leading coefficient is not in the levels below");
    require(coefficients.size() == 2 || within(level.base, facts_.discriminant(p, x)),
            "a discriminant is not in the levels below");
    for (const PolynomialId q : level.polynomials) {
      require(q <= p || within(level.base, facts_.resultant(p, q, x)),
              "a resultant is not in the levels below");
    }
  }
  return &levels_.emplace_back(std::move(level));
}

/// The sample, with `kUnknown` for the stack's own variable.
std::map<Variable, Fraction> Sectors::coordinates(const Barren& stack) const {
  std::map<Variable, Fraction> result{{stack.level->x, {Polynomial::power_of(kUnknown), 1}}};
  const Level* level = stack.level->base;
  auto value = stack.sample.rbegin();
  for (; level != nullptr && value != stack.sample.rend(); level = level->base)
    result.emplace(level->x, Fraction::of(*value++));
  require(level == nullptr && value == stack.sample.rend(),
          "the sample does not have one value for each lower level");
  return result;
}

// [separation] No value is a root, at most one root lies between two neighbours, and none lies
// beyond the ends. So each sector holds a value.
void Sectors::check_separation(const Barren& stack, const std::vector<Sector>& sectors) {
  require(!sectors.empty(), "a stack has no sector");
  for (std::size_t i = 1; i < sectors.size(); ++i)
    require(sectors[i - 1].value < sectors[i].value, "the values do not increase");
  const std::map<Variable, Fraction> point = coordinates(stack);
  std::set<std::size_t> gaps;
  for (const PolynomialId p : stack.level->polynomials) {
    const Polynomial f = specialise(facts_[p], point);
    std::vector<mpq_class> separators;
    int previous = 0;
    for (std::size_t i = 0; i < sectors.size(); ++i) {
      const int sign = sgn(evaluate(f, kUnknown, sectors[i].value).constant());
      require(sign != 0, "a value is a root");
      if (sign == std::exchange(previous, sign)) continue;
      require(i == 0 || gaps.insert(i).second, "a sector has no value");
      separators.push_back(sectors[i].value);
    }
    verify_roots(facts_.numbers(), f, separators,
                 std::vector<std::optional<mpq_class>>(separators.size() - 1));
  }
}

// [strict] The literal holds on an open set, and keeps its truth value on the sector's cell.
void Sectors::check_false(const Barren& stack, const Sector& sector) {
  const Atom& atom = meaning_.atom(sector.literal);
  require(atom.kind == Atom::Kind::kSign && (atom.sign != 0) == (sector.literal > 0),
          "a literal is not a strict inequality");
  require(within(stack.level, &facts_.factors(atom.polynomial)),
          "a literal's polynomial is not in the levels");
  std::map<Variable, Fraction> point = coordinates(stack);
  point[stack.level->x] = Fraction::of(sector.value);
  const int sign = sgn(specialise(facts_[atom.polynomial], point).constant());
  require((sign == atom.sign) != (sector.literal > 0), "a sector's literal is true on it");
}

const Barren* Sectors::add_stack(const Level* level, std::vector<mpq_class> sample,
                                 const std::vector<Sector>& sectors) {
  Barren stack{level, std::move(sample), {}};
  check_separation(stack, sectors);
  for (const Sector& sector : sectors) {
    if (sector.above == nullptr) {
      check_false(stack, sector);
      stack.literals.insert(sector.literal);
      continue;
    }
    std::vector<mpq_class> lifted = stack.sample;
    lifted.push_back(sector.value);
    require(sector.above->level->base == level && sector.above->sample == lifted,
            "a cited stack does not lie over its sector's value");
    stack.literals.insert(sector.above->literals.begin(), sector.above->literals.end());
  }
  return &stacks_.emplace_back(std::move(stack));
}

void Sectors::check_open(const Barren& stack, const Clause& clause) {
  require(stack.level->base == nullptr, "the stack is not that of a first level");
  for (const Literal literal : stack.literals)
    require(clause.contains(-literal), "the clause leaves out a literal that a sector rests on");
}

}  // namespace realcert::checker
