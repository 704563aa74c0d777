#include "certs/replay/lean_core/analysis.hpp"

namespace realcert::replay::lean_core {
namespace {

class RegionStep : StepTranslator {
 public:
  /// The terms are the region's formula, and each variable with its sample, from the last.
  RegionStep(const Workshop& shop, Theorem step, std::span<const Expr> terms)
      : StepTranslator(shop, step), formula_(terms[0]), y_(shop.proof.table().unknown()) {
    for (std::size_t i = 1; i < terms.size(); i += 2) {
      moving_.push_back(terms[i]);
      sample_[terms[i]] = terms[i + 1];
    }
  }

  /// This is the base of the step's region, which has one more variable.
  Fact band(Expr x, Expr bounds) {
    const Fact base = premise(0);
    if (bounds->op == Op::kTrue) return infer("line", {listing_.name(x), checked()}, {base});
    if (bounds->op == Op::kAnd) {
      const Expr lower = bounds[0][0];
      const Expr upper = bounds[1][1];
      return infer(
          "between",
          {listing_.name(x), term(lower), term(upper), checked(), y(), checked(), checked()},
          {base, wall(1, lower), wall(2, upper), throughout(3)});
    }
    const Expr root = bounds[bounds[0] == x ? 1 : 0];
    const char* side = bounds[0] == x ? "below" : "above";
    return infer(bounds->op == Op::kEqual ? "graph" : side,
                 {listing_.name(x), term(root), checked(), checked()}, {base, wall(1, root)});
  }

  Fact delineate() {
    const Expr count = step_->terms[0];
    const Expr f = count[1];
    return infer("delineate",
                 {y(), term(f), index(count), listing_.table(sample_), term(derivative(f, y_)),
                  term(given(2)), sequents_.complete(), checked(), slope(shop_, f, y_),
                  sequents_.substitutes(sample_, count)},
                 {sampled(step_->premises[0], 1), premise(2), tamed(f), reduced(f)});
  }

  Fact fixed() {
    const Expr count = step_->terms[0];
    return infer("fixed",
                 {y(), term(count[1]), index(count), term(given(2)[1]), checked(), checked()},
                 {throughout(3), premise(2)});
  }

  Fact count() {
    const Expr count = given(0)[1];
    return infer("count", {y(), term(count[1]), index(count)}, {premise(0)});
  }

  /// The premises are that the sample is inside, the sign there, and then the step's own.
  Fact carry() {
    const Expr sign = claim()[1];
    const bool positive = sign->op == Op::kLess && sign[0]->op == Op::kNumber;
    const char* strict = positive ? "Sign.positive" : "Sign.negative";
    const Expr t = sign[positive ? 1 : 0];
    const Theorem own = step_->premises[2];
    return infer(
        "carry",
        {listing_.table(sample_), listing_.call(sign->op == Op::kEqual ? "Sign.zero" : strict),
         term(t), term(substitute(t, sample_)), sequents_.substitutes(sample_, t)},
        {sampled(own->inference == Inference::kBand ? own : own->premises[0], 0), steady(t),
         premise(1)});
  }

 private:
  Entry y() const { return listing_.name(y_); }

  Fact infer(std::string_view step, Entries data, const std::vector<Fact>& premises) {
    data.insert(data.begin(),
                listing_.call("Region.mk", {listing_.names(moving_), term(formula_)}));
    return sequents_.infer(step, data, premises);
  }

  Fact throughout(std::size_t i) {
    const Fact fact = premise(i);
    std::vector<Expr> general = moving_;
    general.push_back(y_);
    return infer(
        "throughout",
        {y(), term(given(i)[1]), checked(), sequents_.avoids(fact.hypotheses.formulas, general)},
        {fact});
  }

  Fact sampled(Theorem connected, std::size_t inside) {
    return infer(
        "sampled",
        {listing_.table(sample_), term(given(inside)), sequents_.substitutes(sample_, formula_)},
        {shop_.fact(connected), premise(inside)});
  }

  /// How the steps about a root start, where that premise has its walls.
  Entries about(std::size_t walls, Expr root) const {
    return {y(), term(root[1]), index(given(walls)[1]), index(root), checked()};
  }

  Fact wall(std::size_t walls, Expr root) {
    return infer("wall", about(walls, root), {premise(walls)});
  }

  /// The premises say that the leading coefficient is not zero, and that a tail of f equals it.
  Fact tamed(Expr f) {
    const Expr cut = given(4)[1];
    if (f == cut[0])
      return infer("tame_lead", {y(), term(f), term(cut[1]), checked(), checked()},
                   {throughout(3), throughout(4)});
    return infer("tame_horner", {y(), term(f[1][1]), term(f[0]), checked(), checked()},
                 {tamed(f[1][1])});
  }

  /// The last premise is about their quotient. It has a ratio, or says that they are coprime.
  std::pair<Expr, Expr> quotient() const {
    const Expr body = step_->premises.back()->conclusion[1];
    if (body->op == Op::kNot) return {body[0][0][0], body[0][1][0]};
    return {body[0][1][1], body[0][0][1]};
  }

  Fact reduced(Expr f) {
    const auto [p, q] = quotient();
    const Expr body = step_->premises.back()->conclusion[1];
    const Fact fact = throughout(step_->premises.size() - 1);
    const Fact own = body->op == Op::kNot
                         ? infer("coprime", {y(), term(p), term(q), checked(), checked()}, {fact})
                         : infer("lowest",
                                 {y(), term(p), term(q), term(body[0][0][0]), term(body[0][1][0]),
                                  checked(), checked()},
                                 {fact});
    return p == f ? own : infer("inverse", {y(), term(q), term(p)}, {own});
  }

  Fact steady(Expr t) {
    if (step_->inference == Inference::kSteady)
      return infer("steady", {y(), term(t), sequents_.complete(), checked()}, {throughout(3)});
    const bool is_order = step_->inference == Inference::kOrder;
    const Expr root = is_order ? t[0] : t[1][0];
    Entries data = about(2, root);
    if (is_order) {
      data.insert(data.end(), {term(t[1][1]), index(given(3)[1]), index(t[1]), sequents_.complete(),
                               checked(), checked()});
      return infer("order", data, {premise(2), premise(3), reduced(root[1])});
    }
    const auto [p, q] = quotient();
    const Expr other = p == root[1] ? q : p;
    data.insert(data.end(), {term(other), term(t), sequents_.complete(), checked(),
                             sequents_.replaces(y_, root, other)});
    return infer("section", data, {premise(2), reduced(root[1])});
  }

  Expr formula_;
  Expr y_;
  std::vector<Expr> moving_;
  Substitution sample_;
};

}  // namespace

Fact translate_on_a_region(const Workshop& shop, Theorem step) {
  const std::span<const Expr> terms = step->terms;
  switch (step->inference) {
    case Inference::kBand: {
      if (step->premises.empty()) return shop.sequents.infer("point", {});
      return RegionStep(shop, step, step->premises[0]->terms).band(terms[1], terms[0][1]);
    }
    case Inference::kDelineate: return RegionStep(shop, step, terms.subspan(1)).delineate();
    case Inference::kFixed: return RegionStep(shop, step, terms.subspan(1)).fixed();
    case Inference::kCount: return RegionStep(shop, step, terms).count();
    default: return RegionStep(shop, step, terms.subspan(2)).carry();
  }
}

}  // namespace realcert::replay::lean_core
