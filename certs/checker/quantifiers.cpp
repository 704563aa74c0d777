#include "certs/checker/rules.hpp"

#include <algorithm>

#include "certs/checker/signs.hpp"

namespace realcert::checker {
namespace {

bool depends(Meaning& meaning, Literal literal, const std::set<Variable>& variables) {
  const std::set<Variable>& free = meaning.free_variables(literal);
  return std::ranges::any_of(variables, [&](Variable x) { return free.contains(x); });
}

/// [transfer] With the clause false here, the valid clause would be false at the other point.
template <class Test>
void transfer(Meaning& meaning, const Clause& clause, const Clause& valid,
              const std::set<Variable>& moved, const Test& false_there) {
  for (const Literal literal : valid) {
    const bool passes = clause.contains(literal) && !depends(meaning, literal, moved);
    require(passes || literal == -kTrue || false_there(literal),
            "a literal of the premise is left out, or depends on a variable that moves");
  }
}

bool excludes(const Signs& signs, const Atom& atom, Literal literal) {
  return std::ranges::none_of(signs, [&](int s) { return (s == atom.sign) == (literal > 0); });
}

/// The signs of the first polynomial of a list that is not zero, or 0 if all may be.
template <class Next>
Signs first_nonzero(const Assumptions& assumed, std::size_t count, const Next& next) {
  Signs result{0};
  for (std::size_t i = 0; i < count && result.contains(0); ++i) {
    const Scaled p = next(i);
    result.erase(0);
    result.merge(product_signs({sgn(p.content)}, assumed.of(p.primitive), 1));
  }
  return result;
}

/// [closed] Whether the values of x that make the literal true are an open set.
bool is_open(Meaning& meaning, Literal root, Variable x) {
  std::set<Literal> seen;
  for (std::vector<Literal> pending{root}; !pending.empty();) {
    const Literal literal = pending.back();
    pending.pop_back();
    if (!seen.insert(literal).second || !depends(meaning, literal, {x})) continue;
    const Atom& atom = meaning.atom(literal);
    const bool strict = atom.kind == Atom::Kind::kSign && (atom.sign != 0) == (literal > 0);
    if (!strict && atom.kind != Atom::Kind::kAnd &&
        (atom.kind != Atom::Kind::kExists || literal < 0))
      return false;
    for (const Literal input : atom.inputs) pending.push_back(literal > 0 ? input : -input);
  }
  return true;
}

}  // namespace

void check_generalisation(Meaning& meaning, const Clause& clause, const Clause& valid,
                          Literal quantifier) {
  const Atom& atom = meaning.atom(quantifier);
  require(atom.kind == Atom::Kind::kExists && clause.contains(-std::abs(quantifier)),
          "the clause does not deny the quantifier");
  transfer(meaning, clause, valid, atom.bound,
           [&](Literal literal) { return literal == -atom.inputs[0]; });
}

void check_example(Meaning& meaning, Facts& facts, const Clause& clause, const Clause& valid,
                   const Witness& values) {
  std::set<Variable> moved;
  for (const auto& entry : values.reals) moved.insert(entry.first);
  for (const auto& entry : values.booleans) moved.insert(entry.first);
  transfer(meaning, clause, valid, moved, [&](Literal literal) {
    return truth_at(values, meaning.atom(literal), facts) * literal < 0;
  });
}

// [limit] Beside a point, a polynomial has the sign of its first derivative that is not zero there.
// Far out, its first coefficient that is not zero decides.
void check_limit(Meaning& meaning, Facts& facts, const Clause& clause, const Clause& valid,
                 Variable x, int side, bool far) {
  const Assumptions assumed(meaning, clause);
  transfer(meaning, clause, valid, {x}, [&](Literal literal) {
    if (!far && clause.contains(literal) && is_open(meaning, -literal, x)) return true;
    const Atom& atom = meaning.atom(literal);
    if (atom.kind == Atom::Kind::kRoot && atom.variable == x && !far && literal < 0) {
      Atom on_root = atom;
      on_root.sign = 0;
      return (atom.sign != 0 && clause.contains(literal)) ||
             (atom.sign == side && clause.contains(-meaning.intern(on_root)));
    }
    if (atom.kind != Atom::Kind::kSign) return false;
    const std::vector<Scaled>& coefficients = facts.coefficients(atom.polynomial, x);
    Polynomial derivative = facts[atom.polynomial];
    const auto next = [&](std::size_t i) {
      const std::size_t power = far ? coefficients.size() - 1 - i : i;
      Scaled p = far ? coefficients[power] : facts.intern(derivative);
      if (!far) derivative = derivative.derivative(x);
      if (power % 2 != 0) p.content *= side;
      return p;
    };
    return excludes(first_nonzero(assumed, coefficients.size(), next), atom, literal);
  });
}

// [solve] The derivative is the square root of the discriminant at one root, and its negation at
// the other.
void check_solution(Meaning& meaning, Facts& facts, const Clause& clause, const Clause& valid,
                    Variable x, int side, const Scaled& written) {
  const PolynomialId p = written.primitive;
  const Assumptions assumed(meaning, clause);
  const std::vector<Polynomial> c = facts[p].coefficients(x);
  const auto may_have = [&](const Polynomial& q, int sign) {
    const Scaled scaled = facts.intern(q);
    return product_signs({sgn(scaled.content)}, assumed.of(scaled.primitive), 1).contains(sign);
  };
  require((c.size() == 2 || c.size() == 3) && !may_have(c.back(), 0) &&
              (c.size() == 2 || !may_have(c[1] * c[1] - Polynomial(4) * c[2] * c[0], -1)),
          "the polynomial need not have a root");
  const Scaled slope = facts.intern(facts[p].derivative(x));
  transfer(meaning, clause, valid, {x}, [&](Literal literal) {
    const Atom& atom = meaning.atom(literal);
    if (atom.kind != Atom::Kind::kSign) return false;
    if (atom.polynomial == p) return excludes({0}, atom, literal);
    return c.size() == 3 && atom.polynomial == slope.primitive &&
           excludes({0, side * sgn(written.content) * sgn(slope.content)}, atom, literal);
  });
}

void check_projection(Meaning& meaning, Cells& cells, const Clause& clause, const Clause& valid,
                      Cell* cell, Cell* base) {
  Clause falsified = valid;
  std::erase_if(falsified,
                [&](Literal literal) { return literal == -kTrue || clause.contains(literal); });
  transfer(meaning, clause, valid, cells.check_shadow(cell, base, falsified, clause),
           [&](Literal literal) { return falsified.contains(literal); });
}

}  // namespace realcert::checker
