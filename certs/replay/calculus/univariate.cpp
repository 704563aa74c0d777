// The line is cut at rationals. On each piece, the proof splits on the sign of one irreducible
// factor, and needs only such others as have no root there. No root is ever shown to exist.
#include "certs/replay/calculus/univariate.hpp"

#include <algorithm>
#include <set>

#include "kernel/algebra/roots/sample.hpp"

namespace realcert::replay {
namespace {

class Line {
 public:
  Line(Signs& signs, const std::vector<Theorem>& facts, Expr x)
      : signs_(signs), pool_(signs.pool()), facts_(facts), x_(x) {
    std::vector<Expr> formulas;
    formulas.reserve(facts.size());
    for (const Theorem fact : facts) formulas.push_back(fact->conclusion);
    std::set<PolynomialId> factors;
    for (const Expr part : subexpressions(formulas)) {
      if (!part->is_comparison()) continue;
      if (const std::vector<Factor>* own = factors_of(value_of(part[0] - part[1]))) {
        for (const Factor& factor : *own) factors.insert(factor.polynomial);
      }
    }
    roots_ = sorted_roots(pool_, {factors.begin(), factors.end()}, x->variable);
  }

  Theorem refute() { return refute_from(0, {{x_}}); }

 private:
  /// Has the roots from `first` up to `last`, which is not among them.
  struct Piece {
    std::size_t first = 0;
    std::size_t last = 0;
    /// The factor whose sign is split on, with the sign of the case at hand.
    std::optional<PolynomialId> pivot{};
    int sign = 0;
  };

  const std::vector<Factor>* factors_of(const Value& p) {
    const PolynomialId id = pool_.intern(p.primitive).primitive;
    const std::vector<Power>& degrees = pool_.degrees(id);
    return degrees.size() == 1 && degrees[0].variable == x_->variable ? &pool_.factors(id)
                                                                      : nullptr;
  }

  SignSet signs_of(const Value& p, const Piece& piece) {
    const std::vector<Factor>* factors = factors_of(p);
    if (factors == nullptr) return SignSet::kAny;
    SignSet result = only(p.content.sign());
    for (const auto& [factor, exponent] : *factors) {
      // It is positive far out, and its roots are simple.
      SignSet own = SignSet::kPositive;
      for (std::size_t i = piece.first; i < roots_.size(); ++i) {
        if (roots_[i].factor == factor) own = i < piece.last ? SignSet::kAny : own * only(-1);
      }
      result = result * power_signs(factor == piece.pivot ? only(piece.sign) : own, exponent);
    }
    return result;
  }

  Quantity prove(const Value& p, const Piece& piece, const Range& range, const Quantity& pivot) {
    const bool vanishes = signs_of(p, piece) == SignSet::kZero;
    Quantity result = signs_.constant(p.content);
    for (const auto& [factor, exponent] : *factors_of(p)) {
      const Value own(pool_[factor]);
      Quantity base = factor == piece.pivot ? pivot : signs_.unknown(own);
      if (factor != piece.pivot && !vanishes && signs_of(own, piece) != SignSet::kAny)
        base = sign_without_root(signs_, own, range);
      result = signs_.product(result, signs_.power(base, exponent));
    }
    return result;
  }

  /// A fact that is false in the piece's case.
  Theorem failing(const Piece& piece) {
    Evaluation evaluation =
        signs_.evaluation([&](const Value& p) { return signs_of(p, piece); }, {});
    const auto it = std::ranges::find_if(
        facts_, [&](Theorem fact) { return evaluation.truth(fact->conclusion) < 0; });
    return it == facts_.end() ? nullptr : *it;
  }

  /// Gives the piece a pivot with which every case fails, if it needs one.
  bool settle(Piece& piece) {
    if (failing(piece) != nullptr) return true;
    std::set<PolynomialId> tried;
    for (std::size_t i = piece.first; i < piece.last; ++i) {
      if (!tried.insert(roots_[i].factor).second) continue;
      piece.pivot = roots_[i].factor;
      const auto fails = [&](int sign) {
        return failing({piece.first, piece.last, piece.pivot, sign}) != nullptr;
      };
      if (fails(-1) && fails(0) && fails(1)) return true;
    }
    return false;
  }

  Theorem refute_case(Piece piece, const Range& range, const Quantity& pivot, int sign) {
    piece.sign = sign;
    const Theorem fact = failing(piece);
    Evaluation evaluation =
        signs_.evaluation([&](const Value& p) { return signs_of(p, piece); },
                          [&](const Value& p) { return prove(p, piece, range, pivot); });
    return signs_.proof().absurd(fact, evaluation.justify(fact->conclusion));
  }

  Theorem refute_piece(const Piece& piece, const Range& range) {
    if (!piece.pivot) return refute_case(piece, range, {}, 0);
    Proof& proof = signs_.proof();
    const Value value(pool_[*piece.pivot]);
    const Expr term = signs_.table().polynomial(value);
    const auto assumed = [&](Expr formula) {
      return equal_to(signs_.read(proof.assume(formula)), value);
    };
    const Expr positive = is_positive(term);
    const Expr zero = is_zero(term);
    const Quantity negative = signs_.meet(assumed(~positive), assumed(~zero));
    return proof.cases(positive, refute_case(piece, range, assumed(positive), 1),
                       proof.cases(zero, refute_case(piece, range, assumed(zero), 0),
                                   refute_case(piece, range, negative, -1)));
  }

  // Each piece is as long as it can be.
  Theorem refute_from(std::size_t first, const Range& range) {
    std::optional<Piece> best;
    for (std::size_t last = std::min(first + 1, roots_.size()); last <= roots_.size(); ++last) {
      Piece piece{first, last};
      if (!settle(piece)) break;
      best = piece;
    }
    if (!best) throw Unreplayable("a covering that the signs of polynomials do not show");
    if (best->last == roots_.size()) return refute_piece(*best, range);
    const Rational cut = simplest_rational({roots_[best->last - 1].value, false},
                                           {roots_[best->last].value, false}, pool_.budget());
    const Split parts = split(signs_, range, cut);
    return signs_.proof().cases(parts.formula, refute_from(best->last, parts.above),
                                refute_piece(*best, parts.below));
  }

  Signs& signs_;
  PolynomialPool& pool_;
  const std::vector<Theorem>& facts_;
  Expr x_;
  std::vector<FactorRoot> roots_;
};

}  // namespace

std::vector<FactorRoot> sorted_roots(PolynomialPool& pool, const std::vector<PolynomialId>& factors,
                                     Variable x) {
  Sample sample(pool);
  std::vector<FactorRoot> roots;
  for (const PolynomialId factor : factors) {
    const auto found = sample.roots(factor, x);
    for (const Real& value : found->values) roots.push_back({factor, value});
  }
  std::ranges::sort(roots, [&](const FactorRoot& a, const FactorRoot& b) {
    return sample.compare(a.value, b.value) < 0;
  });
  return roots;
}

Theorem refute_in_one_variable(Signs& signs, const std::vector<Theorem>& facts, Expr x) {
  return Line(signs, facts, x).refute();
}

}  // namespace realcert::replay
