#include "kernel/methods/elimination/quadratic_lemma.hpp"

#include <algorithm>
#include <map>

#include "kernel/cells/feasible_set.hpp"
#include "kernel/methods/elimination/identity.hpp"

namespace realcert {
namespace {

/// The signs assumed of polynomials in x. Each has a leading coefficient that is not zero at the
/// sample, and a degree of 1 or 2.
using Case = std::map<PolynomialId, SignSet>;

class Substitution {
 public:
  Substitution(Variable x, Sample& sample, AtomTable& atoms)
      : x_(x), sample_(sample), pool_(sample.pool()), atoms_(atoms) {}

  Step run(std::vector<Literal> literals) {
    sort(literals);
    return assume({}, literals);
  }

 private:
  /// Equations of low degree come first, to reduce the others.
  void sort(std::vector<Literal>& literals) const {
    std::ranges::stable_sort(literals, {}, [this](Literal literal) {
      return std::pair(atoms_.signs(literal) != SignSet::kZero, degree(atoms_[literal].polynomial));
    });
  }
  std::uint32_t degree(PolynomialId p) const { return pool_.degree(p, x_); }
  Polynomial lead(PolynomialId p) const { return pool_[p].leading_coefficient(x_); }
  Scaled derivative(PolynomialId p) { return pool_.intern(pool_[p].derivative(x_)); }
  Literal literal(const Case& known, PolynomialId p) { return atoms_.sign_literal(p, known.at(p)); }
  static SignSet signs(const Case& known, PolynomialId p) {
    return known.contains(p) ? known.at(p) : SignSet::kAny;
  }

  /// The lemma that the case and the literals do not all hold.
  Step assume(Case known, std::span<const Literal> literals) {
    if (literals.empty()) return refute(known);
    const Literal first = literals[0];
    if (first == kTrue) return assume(std::move(known), literals.subspan(1));
    const PolynomialId p = atoms_[first].polynomial;
    const SignSet allowed = atoms_.signs(first);
    std::optional<Implication> simpler;
    std::size_t replaced = 0;
    if (sample_.sign(pool_.coefficients(p, x_).back()) == 0) {
      simpler = lower_degree(p, allowed, Polynomial(Integer(1)), Polynomial(x_, degree(p)),
                             pool_.coefficients(p, x_).back());
    } else if (degree(p) > 2) {
      const auto equation = std::ranges::find_if(
          known, [](const auto& entry) { return entry.second == SignSet::kZero; });
      const auto is_equation = [&](std::size_t i) {
        return i < literals.size() && atoms_.signs(literals[i]) == SignSet::kZero;
      };
      if (equation != known.end()) {
        simpler = reduce(p, allowed, equation->first);
      } else if (is_equation(0) && is_equation(1) && degree(p) <= kMaxEuclideanDegree) {
        simpler = reduce(atoms_[literals[++replaced]].polynomial, allowed, p);
      } else {
        return {};
      }
    } else if ((signs(known, p) & allowed) != allowed &&
               (signs(known, p) & allowed) != signs(known, p)) {
      const Literal both = atoms_.sign_literal(p, known.at(p) & allowed);
      simpler = {both, {Clause{~first, ~literal(known, p), both}, Step::Psatz{}}};
    } else {
      known[p] = signs(known, p) & allowed;
      return assume(std::move(known), literals.subspan(1));
    }
    if (simpler->literal == kFalse) return simpler->step;
    std::vector<Literal> rest(literals.begin(), literals.end());
    Literal& image = rest[replaced] = simpler->literal;
    if (image != kTrue && degree(atoms_[image].polynomial) == 0) {
      if (!atoms_.holds(image, sample_)) return simpler->step;
      image = kTrue;
    }
    std::erase(rest, kTrue);
    if (replaced > 0) sort(rest);
    const Step lemma = assume(std::move(known), rest);
    return lemma ? resolve_back(lemma, {&*simpler, 1}) : lemma;
  }

  /// From a sign of p to the same sign of multiplier * p - quotient * vanishing, where the
  /// multiplier is positive.
  Implication lower_degree(PolynomialId p, SignSet allowed, const Polynomial& multiplier,
                           const Polynomial& quotient, const Scaled& vanishing) {
    const Polynomial zero = pool_[vanishing.primitive] * vanishing.content;
    const Scaled rest = pool_.intern(multiplier * pool_[p] - quotient * zero);
    Identity identity(x_, sample_, atoms_);
    identity.add(multiplier, {{p, allowed}});
    identity.add_multiple(quotient * -vanishing.content, vanishing.primitive);
    identity.add(Polynomial(-rest.content),
                 {{rest.primitive, ~allowed * only(rest.content.sign())}});
    const Literal image = atoms_.sign_literal(rest, allowed);
    return {image, image == kTrue ? Step() : std::move(identity).lemma()};
  }

  Implication reduce(PolynomialId p, SignSet allowed, PolynomialId equation) {
    const Ticks cost = 20 * pool_[p].size() * pool_[equation].size() * degree(p);
    pool_.budget().request(static_cast<double>(cost * degree(p)));
    pool_.budget().charge(cost);
    const PseudoDivision division = pseudo_divide(pool_[p], pool_[equation], x_);
    const Polynomial multiplier = lead(equation).pow(division.exponent);
    const int sign =
        division.exponent % 2 == 0 ? 1 : sample_.sign(pool_.coefficients(equation, x_).back());
    return lower_degree(p, allowed, multiplier * sign, division.quotient * sign, {1, equation});
  }

  /// Refutes the case by cases on the sign of p, which may be new to it.
  Step split(const Case& known, PolynomialId p) {
    Clause cases{~atoms_.sign_literal(p, signs(known, p))};
    std::vector<Implication> refuted;
    for (const int sign : {-1, 1, 0}) {
      if (!contains(signs(known, p), sign)) continue;
      const Literal chosen = cases.emplace_back(atoms_.sign_literal(p, only(sign)));
      Step lemma = assume(known, {&chosen, 1});
      if (!lemma || !std::ranges::binary_search(lemma.clause(), ~chosen)) return lemma;
      refuted.push_back({~chosen, std::move(lemma)});
    }
    return resolve_back({std::move(cases), Step::Psatz{}}, refuted);
  }

  /// Where p has its signs, and its derivative too.
  FeasibleSet feasible(const Case& known, PolynomialId p) {
    FeasibleSet set(literal(known, p), x_, atoms_, sample_);
    const PolynomialId slope = derivative(p).primitive;
    if (degree(p) == 1 || !known.contains(slope)) return set;
    return set.intersect(FeasibleSet(literal(known, slope), x_, atoms_, sample_), sample_);
  }

  static bool decided(SignSet signs) {
    return signs == SignSet::kNegative || signs == SignSet::kZero || signs == SignSet::kPositive;
  }

  Step refute(const Case& known) {
    pool_.budget().charge(50 * known.size() * known.size());
    std::vector<std::pair<PolynomialId, FeasibleSet>> sets;
    for (const auto& entry : known) sets.emplace_back(entry.first, feasible(known, entry.first));
    std::ranges::stable_sort(sets, {}, [this](const auto& entry) { return degree(entry.first); });
    for (const auto& [p, set] : sets) {
      if (!set.empty()) continue;
      if (Step lemma = discriminant(known, p)) return lemma;
      return refine(known, {p});
    }
    for (std::uint32_t degrees = 2; degrees <= 4; ++degrees) {
      for (auto second = sets.begin(); second != sets.end(); ++second) {
        for (auto first = sets.begin(); first != second; ++first) {
          if (degree(first->first) + degree(second->first) == degrees &&
              first->second.intersect(second->second, sample_).empty())
            return separate(known, first->first, second->first);
        }
      }
    }
    std::vector<PolynomialId> all;
    all.reserve(sets.size());
    for (const auto& entry : sets) all.push_back(entry.first);
    return refine(known, all);
  }

  /// Splits the case so that one more of the polynomials holds on an interval.
  Step refine(const Case& known, const std::vector<PolynomialId>& polynomials) {
    for (const PolynomialId p : polynomials) {
      if (known.at(p) == SignSet::kNonZero) return split(known, p);
    }
    for (const PolynomialId p : polynomials) {
      const PolynomialId slope = derivative(p).primitive;
      if (degree(p) == 2 && !decided(signs(known, slope))) return split(known, slope);
    }
    return {};
  }

  /// 4a * p = p'^2 - (b^2 - 4ac).
  Step discriminant(const Case& known, PolynomialId p) {
    const Scaled slope = derivative(p);
    for (const SignSet side : {SignSet::kAny, signs(known, slope.primitive)}) {
      Identity identity(x_, sample_, atoms_);
      identity.add(lead(p) * 4, {{p, known.at(p)}});
      identity.add(Polynomial(-slope.content * slope.content), {{slope.primitive, side, 2}});
      if (Step lemma = std::move(identity).close()) return lemma;
    }
    return {};
  }

  /// No x satisfies both, and the first has no higher degree than the second.
  Step separate(const Case& known, PolynomialId first, PolynomialId second) {
    const Ticks cost = 100 + 10 * pool_[first].size() * pool_[first].size() * pool_[second].size();
    pool_.budget().request(static_cast<double>(cost));
    pool_.budget().charge(cost);
    if (degree(first) == degree(second)) return same_degree(known, first, second);
    // With l = u*x + v and its root r, these are p(x) = p(r) + (x - r) * p'(r) + a * (x - r)^2 and
    // the same around x, times u^2. What `close` finds left over is u^2 * p(r).
    const Polynomial u = lead(first);
    const Polynomial a = lead(second);
    const Scaled slope = derivative(second);
    const Identity::Part line{first, known.at(first)};
    const Identity::Part square{first, known.at(first), 2};
    for (const bool around_root : {true, false}) {
      Identity identity(x_, sample_, atoms_);
      identity.add(u * u, {{second, known.at(second)}});
      if (around_root) {
        identity.add(a * pool_[first] * 2 - u * pool_[slope.primitive] * slope.content, {line});
      } else {
        identity.add(u * -slope.content, {line, {slope.primitive, signs(known, slope.primitive)}});
      }
      identity.add(a * (around_root ? -1 : 1), {square});
      if (Step lemma = std::move(identity).close()) return lemma;
    }
    return refine(known, {first, second});
  }

  // A combination of the two has a lower degree. For lines it is free of x. For two parabolas it is
  // a line whose root, if it matters at all, lies between their intervals.
  Step same_degree(const Case& known, PolynomialId first, PolynomialId second) {
    Identity identity(x_, sample_, atoms_);
    identity.add(lead(second), {{first, known.at(first)}});
    identity.add(lead(first) * -1, {{second, known.at(second)}});
    if (identity.sum().degree(x_) == 0) {
      if (Step lemma = std::move(identity).close()) return lemma;
      return refine(known, {first, second});
    }
    const Scaled line = pool_.intern(identity.sum());
    const Scaled slope = pool_.coefficients(line.primitive, x_).back();
    if (sample_.sign(slope) == 0) {
      identity.add_multiple(Polynomial(x_) * (-line.content * slope.content), slope.primitive);
      if (Step lemma = std::move(identity).close()) return lemma;
      return refine(known, {first, second});
    }
    const SignSet implied = identity.signs() * only(line.content.sign());
    const SignSet assumed = signs(known, line.primitive);
    if ((assumed & implied) != assumed) {
      identity.add(Polynomial(-line.content), {{line.primitive, ~implied}});
      const Implication follows{atoms_.sign_literal(line.primitive, implied),
                                std::move(identity).lemma()};
      const Step lemma = assume(known, {&follows.literal, 1});
      return lemma ? resolve_back(lemma, {&follows, 1}) : lemma;
    }
    return decided(assumed) ? refine(known, {first, second}) : split(known, line.primitive);
  }

  Variable x_;
  Sample& sample_;
  PolynomialPool& pool_;
  AtomTable& atoms_;
};

}  // namespace

Step quadratic_lemma(std::span<const Literal> core, Variable x, Sample& sample, AtomTable& atoms) {
  for (const Literal literal : core) {
    if (atoms[literal].kind != Atom::Kind::kSign) return {};
  }
  return Substitution(x, sample, atoms).run({core.begin(), core.end()});
}

}  // namespace realcert
