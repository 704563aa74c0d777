#include "certs/checker/sectors.hpp"

#include <algorithm>

namespace realcert::checker {
namespace {

/// The level and those below it, the first level first.
std::vector<const Level*> chain(const Level* top) {
  std::vector<const Level*> levels;
  for (; top != nullptr; top = top->base) levels.insert(levels.begin(), top);
  return levels;
}

/// Gives the values of the sample to the variables of the first levels of the chain.
Point point_of(const Level* top, const Coordinates& sample) {
  const std::vector<const Level*> levels = chain(top);
  require(sample.size() <= levels.size(), "a sample has more values than there are levels");
  std::map<Variable, Number> values;
  for (std::size_t i = 0; i < sample.size(); ++i) values[levels[i]->x] = sample[i];
  return [values](Variable x) {
    return values.contains(x) ? std::optional(values.at(x)) : std::nullopt;
  };
}

}  // namespace

/// Whether each factor belongs to this level or to one below it, or has no zero at all.
bool Sectors::within(const Level* top, const Factors* factors) const {
  return factors != nullptr && std::ranges::all_of(*factors, [&](const auto& factor) {
           const Level* level = top;
           while (level != nullptr && !level->polynomials.contains(factor.first))
             level = level->base;
           return level != nullptr || nonzero_.contains(factor.first);
         });
}

// [nonzero]
void Sectors::add_nonzero(const Clause& valid) {
  require(valid.size() == 1, "the clause does not have one literal");
  const Atom& atom = meaning_.atom(*valid.begin());
  require(atom.kind == Atom::Kind::kSign && is_open(*valid.begin()),
          "the literal does not exclude a zero");
  nonzero_.insert(atom.polynomial);
}

// [projection] [lazard] The first level lies over a single point, and needs none.
const Level* Sectors::add_level(Level level) {
  const Variable x = level.x;
  std::set<Variable> known{x};
  for (const Level* below : chain(level.base)) {
    require(known.insert(below->x).second, "the variable already has a level");
    require(below->lazard == level.lazard, "the levels are of different kinds");
  }
  for (const PolynomialId p : level.polynomials) {
    require(facts_.variables(p).contains(x) && std::ranges::includes(known, facts_.variables(p)),
            "a polynomial does not belong to the level");
    if (level.base == nullptr) continue;
    const std::vector<Scaled>& coefficients = facts_.coefficients(p, x);
    require(within(level.base, &facts_.factors(coefficients.back().primitive)),
            "a leading coefficient is not in the levels below");
    require(!level.lazard || facts_[p] == Polynomial::power_of(x) ||
                (coefficients[0].content != 0 &&
                 within(level.base, &facts_.factors(coefficients[0].primitive))),
            "a trailing coefficient is not in the levels below");
    require(coefficients.size() == 2 || within(level.base, facts_.discriminant(p, x)),
            "a discriminant is not in the levels below");
    for (const PolynomialId q : level.polynomials) {
      require(q <= p || within(level.base, facts_.resultant(p, q, x)),
              "a resultant is not in the levels below");
    }
  }
  return &levels_.emplace_back(std::move(level));
}

// [separation] No value is a root, at most one root lies between two neighbours, and none lies
// beyond the ends. So each sector holds a value.
void Sectors::check_separation(const Cylinder& stack, const std::vector<Slice>& slices) {
  std::vector<mpq_class> values;
  for (const Slice& slice : slices) {
    const auto& [numerator, denominator] = facts_.numbers().expression(slice.value);
    require(numerator.is_constant(), "the value of a sector is not rational");
    values.emplace_back(numerator.constant(), denominator);
  }
  const Point point = point_of(stack.level, stack.sample);
  std::set<std::size_t> gaps;
  for (const PolynomialId p : stack.level->polynomials) {
    const Polynomial f = facts_.specialise(p, stack.level->x, point);
    std::vector<mpq_class> separators;
    int previous = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const int sign = facts_.numbers().sign(evaluate(f, kUnknown, values[i]));
      require(sign != 0, "a value is a root");
      if (sign == std::exchange(previous, sign)) continue;
      require(i == 0 || gaps.insert(i).second, "a sector has no value");
      separators.push_back(values[i]);
    }
    verify_roots(facts_.numbers(), f, separators,
                 std::vector<std::optional<mpq_class>>(separators.size() - 1));
  }
}

/// Whether p is zero at the point, whatever its other variables are.
bool Sectors::vanishes(PolynomialId p, const Point& point) {
  for (const Variable x : facts_.variables(p)) {
    if (point(x)) continue;
    return std::ranges::all_of(facts_.coefficients(p, x), [&](const Scaled& c) {
      return c.content == 0 || vanishes(c.primitive, point);
    });
  }
  return facts_.sign(p, point) == 0;
}

// [evaluation] A derivative of p that is, at the sample, a multiple of its Lazard evaluation.
PolynomialId Sectors::lazard_evaluation(PolynomialId p, const Cylinder& stack) {
  const std::vector<const Level*> levels = chain(stack.level);
  Coordinates prefix;
  for (const Number value : stack.sample) {
    prefix.push_back(value);
    while (vanishes(p, point_of(stack.level, prefix)))
      p = facts_.intern(facts_[p].derivative(levels[prefix.size() - 1]->x)).primitive;
  }
  return p;
}

// [sections] Every second value is a root, and every root is one of those. So each section and
// each sector holds one value.
void Sectors::check_sections(const Cylinder& stack, const std::vector<Slice>& slices) {
  require(slices.size() % 2 == 1, "a stack does not end with a sector");
  const Point point = point_of(stack.level, stack.sample);
  const Variable x = stack.level->x;
  std::set<std::ptrdiff_t> sections;
  for (PolynomialId p : stack.level->polynomials) {
    if (vanishes(p, point)) p = lazard_evaluation(p, stack);
    if (!facts_.variables(p).contains(x)) continue;
    const Roots* roots = facts_.roots(p, x, point);
    require(roots != nullptr, "the roots of a Lazard evaluation are not given");
    for (const Number root : roots->values) {
      const auto order = [&](const Slice& s) { return facts_.numbers().compare(s.value, root); };
      const auto it = std::ranges::lower_bound(slices, 0, {}, order);
      require((it - slices.begin()) % 2 == 1 && it != slices.end() && order(*it) == 0,
              "a root is not the value of a section");
      sections.insert(it - slices.begin());
    }
  }
  require(sections.size() == slices.size() / 2, "the value of a section is not a root");
}

/// The atom of the literal and those that it is built from, inputs before their gates.
const std::set<Literal>& Sectors::atoms_under(Literal literal) {
  std::set<Literal>& found = atoms_under_[std::abs(literal)];
  for (std::vector<Literal> pending{literal}; !pending.empty();) {
    const Literal next = std::abs(pending.back());
    pending.pop_back();
    const std::vector<Literal>& inputs = meaning_.atom(next).inputs;
    if (found.insert(next).second) pending.insert(pending.end(), inputs.begin(), inputs.end());
  }
  return found;
}

// [false] 1 or -1 if the atoms that are known make the literal true or false, and else 0. With a
// level, an atom is known only if it keeps its value on the whole cell of the point.
int Sectors::truth(Literal literal, const Level* level, const Point& point) {
  const Point padded = [&](Variable x) { return point(x).value_or(facts_.numbers().rational(0)); };
  std::map<Literal, int> values;
  const auto of = [&](Literal input) { return input > 0 ? values[input] : -values[-input]; };
  for (const Literal id : atoms_under(literal)) {
    const Atom& atom = meaning_.atom(id);
    int& value = values[id];
    if (atom.kind == Atom::Kind::kAnd) {
      value = 1;
      for (const Literal input : atom.inputs) value = std::min(value, of(input));
    } else if (atom.kind == Atom::Kind::kIte && of(atom.inputs[0]) != 0) {
      value = of(atom.inputs[of(atom.inputs[0]) > 0 ? 1 : 2]);
    } else if (atom.kind == Atom::Kind::kSign &&
               (level == nullptr || within(level, &facts_.factors(atom.polynomial)))) {
      if (const auto sign = facts_.sign(atom.polynomial, level == nullptr ? point : padded))
        value = *sign == atom.sign ? 1 : -1;
    }
  }
  return of(literal);
}

// [strict] Finite unions and intersections of strict inequalities are open.
bool Sectors::is_open(Literal literal) {
  std::set<Literal> open;
  for (const Literal id : atoms_under(literal)) {
    const Atom& atom = meaning_.atom(id);
    if (atom.kind == Atom::Kind::kSign) open.insert(atom.sign != 0 ? id : -id);
    for (const int side : {1, -1}) {
      const auto is_in = [&](Literal input) { return open.contains(side * input); };
      if (atom.kind == Atom::Kind::kAnd && std::ranges::all_of(atom.inputs, is_in))
        open.insert(side * id);
    }
  }
  return open.contains(literal);
}

// [eliminated] No solution of the hypotheses lies over a sample, and they hold on a union of cells.
const Elimination* Sectors::add_elimination(Elimination claim, const Clause& valid,
                                            const Clause& bounds) {
  for (const Coordinates& sample : claim.samples) {
    const Point point = point_of(claim.top, sample);
    for (const Literal bound : bounds)
      require(truth(bound, nullptr, point) > 0, "a sample is outside the bounds");
  }
  for (const Literal literal : valid) {
    if (bounds.contains(-literal)) continue;
    claim.literals.insert(-literal);
    for (const Literal id : atoms_under(literal)) {
      const Atom& atom = meaning_.atom(id);
      require(atom.kind == Atom::Kind::kAnd || atom.kind == Atom::Kind::kIte ||
                  (atom.kind == Atom::Kind::kSign &&
                   within(claim.top, &facts_.factors(atom.polynomial))),
              "a hypothesis is neither a bound nor invariant on the cells");
    }
  }
  return &eliminations_.emplace_back(std::move(claim));
}

const Cylinder* Sectors::add_stack(Cylinder stack, const std::vector<Slice>& slices,
                                   const std::vector<Literal>& statement) {
  require(stack.sample.size() + 1 == chain(stack.level).size(),
          "the sample does not have one value for each lower level");
  require(!slices.empty(), "a stack has no sector");
  for (std::size_t i = 1; i < slices.size(); ++i)
    require(facts_.numbers().compare(slices[i - 1].value, slices[i].value) < 0,
            "the values do not increase");
  stack.level->lazard ? check_sections(stack, slices) : check_separation(stack, slices);
  for (const auto& [value, literal, above, elimination] : slices) {
    Coordinates sample = stack.sample;
    sample.push_back(value);
    if (above != nullptr) {
      require(above->level->base == stack.level && above->sample == sample,
              "a cited stack does not lie over its sector's value");
      stack.literals.insert(above->literals.begin(), above->literals.end());
      stack.barren = stack.barren && above->barren;
    } else if (elimination != nullptr) {
      require(elimination->samples.contains(sample) &&
                  chain(elimination->top)[stack.sample.size()] == stack.level,
              "a cited elimination is not about the cell");
      stack.literals.insert(elimination->literals.begin(), elimination->literals.end());
    } else if (literal != 0) {
      const int found = truth(literal, stack.level, point_of(stack.level, sample));
      require(found != 0, "a literal's polynomial is not in the levels");
      require(found < 0, "a sector's literal is true on it");
      stack.literals.insert(literal);
    } else {
      const Point point = point_of(stack.level, sample);
      for (const Literal asserted : statement)
        require(truth(asserted, nullptr, point) > 0, "the statement does not hold at a sample");
      stack.barren = false;
    }
  }
  return &stacks_.emplace_back(std::move(stack));
}

void Sectors::check_conclusion(const Cylinder& stack, const Clause& clause) {
  require(stack.level->base == nullptr, "the stack is not that of a first level");
  require(stack.barren, "a cell has no reason to be empty");
  for (const Literal literal : stack.literals) {
    require(stack.level->lazard || is_open(literal), "a literal is not a strict inequality");
    require(clause.contains(-literal), "the clause leaves out a literal that a sector rests on");
  }
}

}  // namespace realcert::checker
