#include "kernel/methods/quantifiers/test_points.hpp"

#include <algorithm>

#include "kernel/cells/feasible_set.hpp"
#include "kernel/methods/elimination/linear_lemma.hpp"
#include "kernel/methods/elimination/quadratic_lemma.hpp"

namespace realcert::quantifiers {
namespace {

class TestPoints {
 public:
  TestPoints(Formulas& formulas, Variable x, Sample& sample)
      : f_(formulas), pool_(formulas.pool()), atoms_(formulas.atoms()), x_(x), sample_(sample) {}

  Step eliminate(const Step& valid) {
    const std::vector<Literal> literals = assumed(valid);
    const auto is_root = [this](Literal literal) { return f_.kind(literal) == Atom::Kind::kRoot; };
    if (std::ranges::any_of(literals, is_root)) return {};
    std::vector<PolynomialId> equations;
    std::vector<PolynomialId> factors;
    bool low = true;
    for (const Literal literal : literals) {
      for (const Factor& factor : pool_.factors(atoms_[literal].polynomial)) {
        const PolynomialId p = factor.polynomial;
        if (degree(p) == 0) continue;
        low = low && degree(p) <= 2;
        factors.push_back(p);
        if (atoms_.signs(literal) == SignSet::kZero && sample_.sign(p) == 0 &&
            !sample_.roots(atoms_[literal].polynomial, x_)->nullified())
          equations.push_back(p);
      }
    }
    if (!equations.empty()) {
      const PolynomialId p = common_divisor(std::move(equations));
      return degree(p) <= 2 ? at_root(valid, p) : Step();
    }
    for (const int side : {-1, 1}) {
      if (Step far = limit(valid, side, true)) return far;
    }
    if (!low) return {};
    std::ranges::stable_sort(factors, {}, [this](PolynomialId p) { return cost(p); });
    for (const int side : {0, 1, -1}) {
      for (const PolynomialId p : factors) {
        const auto roots = sample_.roots(p, x_);
        for (const Real& root : roots->values) {
          if (Step found = try_root(valid, literals, p, root, side)) return found;
        }
      }
    }
    return {};
  }

  Step instantiate(const Step& valid, std::size_t outer) {
    const std::vector<Literal> literals = assumed(valid);
    const auto is_root = [this](Literal literal) { return f_.kind(literal) == Atom::Kind::kRoot; };
    if (std::ranges::any_of(literals, is_root)) return {};
    for (const int side : {-1, 1}) {
      if (Step far = limit(valid, side, true)) return far;
    }
    const Real start = sample_.value(x_);
    const auto is_inner = [&](const Power& power) { return sample_.level(power.variable) > outer; };
    FeasibleSet left;
    for (const Literal literal : literals) {
      left = left.intersect(FeasibleSet(literal, x_, atoms_, sample_), sample_);
      const PolynomialId p = atoms_[literal].polynomial;
      if (pool_.total_degree(p) != 1 || !std::ranges::all_of(pool_.degrees(p), is_inner)) continue;
      if (Step found = try_root(valid, literals, p, sample_.roots(p, x_)->values[0], 0))
        return found;
    }
    const Real value = left.middle(start, sample_);
    if (!value.is_rational()) return {};
    const Literal equation = compare_literal(x_, SignSet::kZero, value.rational(), pool_, atoms_);
    return try_root(valid, literals, atoms_[equation].polynomial, value, 0);
  }

  /// Moves x to a root of p, and takes that or a point beside it if the literals hold there.
  Step try_root(const Step& valid, const std::vector<Literal>& literals, PolynomialId p,
                const Real& root, int side) {
    sample_.pop();
    sample_.push(x_, root);
    const auto holds = [this](Literal literal) { return atoms_.holds(literal, sample_); };
    if (side == 0) return std::ranges::all_of(literals, holds) ? at_root(valid, p) : Step();
    const Step beside = limit(valid, side, false);
    return beside ? at_root(beside, p) : beside;
  }

  /// The value of x is a root of p, whose degree at the sample is 1 or 2.
  Step at_root(const Step& valid, PolynomialId p) {
    p = trimmed(p);
    const std::vector<Scaled>& c = pool_.coefficients(p, x_);
    const Scaled slope = pool_.intern(pool_[p].derivative(x_));
    const int side = sample_.sign(slope) < 0 ? -1 : 1;
    std::vector<Literal> root{atoms_.sign_literal(p, SignSet::kZero)};
    Clause conditions{atoms_.sign_literal(c.back(), SignSet::kZero)};
    if (c.size() == 3) {
      root.push_back(atoms_.sign_literal(slope, SignSet::kZero | only(side)));
      const auto value = [&](std::size_t i) { return pool_[c[i].primitive] * c[i].content; };
      conditions.push_back(atoms_.sign_literal(
          pool_.intern(value(1) * value(1) - value(2) * value(0) * 4), SignSet::kNegative));
    }
    std::vector<Step> premises;
    for (const Literal literal : assumed(valid)) {
      if (std::ranges::count(root, literal) != 0) continue;
      std::vector<Literal> core = root;
      core.push_back(~literal);
      Step lemma = root.size() == 1 ? linear_lemma(core, x_, sample_, atoms_) : Step();
      if (!lemma) lemma = quadratic_lemma(core, x_, sample_, atoms_);
      if (!lemma) return {};
      premises.push_back(std::move(lemma));
    }
    premises.push_back(valid);
    Clause clause;
    for (const Step& premise : premises) {
      for (const Literal literal : premise.clause()) {
        if (!f_.depends(literal, x_)) clause.push_back(literal);
      }
    }
    conditions.insert(conditions.end(), clause.begin(), clause.end());
    for (const Literal literal : root) clause.push_back(~literal);
    return {std::move(conditions), Transfer{f_.entail(std::move(clause), std::move(premises)),
                                            Transfer::Root{x_, side, p}}};
  }

  Step limit(const Step& valid, int side, bool far) {
    Clause clause;
    for (const Literal literal : valid.clause()) {
      const Atom atom = atoms_[literal];
      if (!f_.depends(literal, x_) || (atom.is_compound() && f_.is_open(~literal, x_))) {
        clause.push_back(literal);
      } else if (atom.kind == Atom::Kind::kSign) {
        if (!assume_sign(~literal, side, far, clause)) return {};
      } else if (atom.kind == Atom::Kind::kRoot && atom.variable == x_ && literal.negated() &&
                 atom.sign != 0) {
        const Literal on_root = atoms_.root_literal(x_, 0, atom.polynomial, atom.index);
        const Literal kept =
            atom.sign == side && atoms_.holds(on_root, sample_) ? on_root : ~literal;
        if (!atoms_.holds(kept, sample_)) return {};
        clause.push_back(~kept);
      } else {
        return {};
      }
    }
    return {std::move(clause), Transfer{valid, Transfer::Limit{x_, side, far}}};
  }

 private:
  /// The literals in x that the clause denies.
  std::vector<Literal> assumed(const Step& valid) {
    std::vector<Literal> literals;
    for (const Literal literal : valid.clause()) {
      if (f_.depends(literal, x_)) literals.push_back(~literal);
    }
    return literals;
  }

  /// Without the leading terms that vanish at the sample.
  PolynomialId trimmed(PolynomialId p) {
    Polynomial reduced = pool_[p];
    while (reduced.degree(x_) > degree(p)) reduced = reduced.reductum(x_);
    return pool_.intern(std::move(reduced)).primitive;
  }

  /// Euclid's algorithm over the sample, as far as degree 2. All the polynomials vanish there.
  PolynomialId common_divisor(std::vector<PolynomialId> equations) {
    while (true) {
      std::ranges::stable_sort(equations, {}, [this](PolynomialId p) { return cost(p); });
      const PolynomialId p = equations[0];
      if (equations.size() == 1 || degree(p) <= 2 || degree(p) > kMaxEuclideanDegree) return p;
      const Polynomial& other = pool_[equations[1]];
      const Ticks ticks = 20 * pool_[p].size() * other.size() * other.degree(x_);
      pool_.budget().request(static_cast<double>(ticks * other.degree(x_)));
      pool_.budget().charge(ticks);
      const PolynomialId rest =
          pool_.intern(pseudo_divide(other, pool_[trimmed(p)], x_).remainder).primitive;
      equations.erase(equations.begin() + 1);
      const std::vector<Factor>& factors = pool_.factors(rest);
      const auto vanishing = std::ranges::find_if(factors, [this](const Factor& f) {
        return degree(f.polynomial) > 0 && sample_.sign(f.polynomial) == 0;
      });
      if (vanishing != factors.end()) equations.push_back(vanishing->polynomial);
    }
  }

  /// At the sample.
  std::uint32_t degree(PolynomialId p) {
    const std::vector<Scaled>& coefficients = pool_.coefficients(p, x_);
    auto result = static_cast<std::uint32_t>(coefficients.size() - 1);
    while (result > 0 && sample_.sign(coefficients[result]) == 0) --result;
    return result;
  }

  std::pair<std::uint32_t, std::size_t> cost(PolynomialId p) {
    return {degree(p), pool_[p].size() * pool_.total_degree(p)};
  }

  /// Adds the signs of the derivatives, or of the coefficients, that make the literal hold in the
  /// limit. Each is as weak as the next allows. Returns whether the literal does hold there.
  bool assume_sign(Literal literal, int side, bool far, Clause& clause) {
    const PolynomialId p = atoms_[literal].polynomial;
    const SignSet allowed = atoms_.signs(literal);
    const std::vector<Scaled>& coefficients = pool_.coefficients(p, x_);
    Polynomial derivative = pool_[p];
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      const std::size_t power = far ? coefficients.size() - 1 - i : i;
      Scaled next = far ? coefficients[power] : pool_.intern(derivative);
      if (!far) derivative = derivative.derivative(x_);
      if (power % 2 != 0) next.content *= side;
      const int sign = sample_.sign(next);
      const bool last = i + 1 == coefficients.size();
      if ((sign != 0 || last) && !realcert::contains(allowed, sign)) return false;
      SignSet wanted = sign == 0 ? allowed | SignSet::kZero : allowed & SignSet::kNonZero;
      clause.push_back(~atoms_.sign_literal(next, last ? allowed : wanted));
      if (sign != 0) break;
    }
    return true;
  }

  Formulas& f_;
  PolynomialPool& pool_;
  AtomTable& atoms_;
  Variable x_;
  Sample& sample_;
};

}  // namespace

Step substitute_test_point(Formulas& formulas, const Step& valid, Variable x, Sample& sample) {
  return TestPoints(formulas, x, sample).eliminate(valid);
}

Step substitute_value(Formulas& formulas, const Step& valid, Variable x, Sample& sample,
                      std::size_t outer) {
  return TestPoints(formulas, x, sample).instantiate(valid, outer);
}

Step take_limit(Formulas& formulas, const Step& valid, Variable x, int side, Sample& sample) {
  return TestPoints(formulas, x, sample).limit(valid, side, false);
}

}  // namespace realcert::quantifiers
