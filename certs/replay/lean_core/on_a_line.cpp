#include "certs/replay/lean_core/analysis.hpp"

namespace realcert::replay::lean_core {
namespace {

class LineStep : StepTranslator {
 public:
  LineStep(const Workshop& shop, Theorem step) : StepTranslator(shop, step) {}

  Fact translate() {
    switch (step_->inference) {
      case Inference::kNudge: return nudge();
      case Inference::kRoot: return root();
      case Inference::kRolle: return rolle();
      case Inference::kTable: return table();
      case Inference::kCounted: return counted();
      case Inference::kNullified: return nullified();
      default: throw std::logic_error("this step is not about a line");
    }
  }

 private:
  Fact for_all(Expr y, std::size_t i) const {
    return shop_.fact(shop_.proof.generalise(y, step_->premises[i]));
  }

  Fact nudge() {
    const Expr e = claim()[0];
    const Expr body = claim()[1][1];
    return sequents_.infer("nudge",
                           {listing_.name(e), term(body), term(given(0)), checked(),
                            sequents_.replaces(e, e->table->number(0), body)},
                           {premise(0)});
  }

  Fact root() {
    const Expr x = claim()[0];
    const Expr a = given(0)[0];
    const Expr b = given(0)[1];
    const Expr f = claim()[1][1][1][0];
    return sequents_.infer("root",
                           {listing_.name(x), term(a), term(b), term(f), term(given(1)[0][0]),
                            term(given(1)[0][1]), sequents_.complete(), checked(), checked(),
                            checked(), sequents_.replaces(x, a, f), sequents_.replaces(x, b, f)},
                           {premise(0), premise(1)});
  }

  Fact rolle() {
    const Expr w = claim()[0];
    const Expr f = step_->terms[1];
    const Expr y = step_->terms[2];
    const Expr a = given(0)[0];
    const Expr b = given(0)[1];
    const Expr rate = derivative(f, y);
    return sequents_.infer(
        "rolle",
        {listing_.name(y), listing_.name(w), term(a), term(b), term(f), term(rate),
         term(given(1)[0]), term(given(2)[0]), term(claim()[1][1][1][0]), sequents_.complete(),
         checked(), checked(), checked(), checked(), slope(shop_, f, y),
         sequents_.replaces(y, a, f), sequents_.replaces(y, b, f), sequents_.replaces(y, w, rate)},
        {premise(0), premise(1), premise(2)});
  }

  /// The terms of the roots from that one on.
  Entry roots_from(std::size_t first) const {
    Entries roots;
    for (const Expr root : std::span(step_->terms).subspan(2 + first)) roots.push_back(term(root));
    return listing_.list("Term", roots);
  }

  // The first root has a gap and its zero for premises, and each other root its order too.
  Fact zeros_are() {
    const Expr f = step_->terms[0];
    const Expr y = step_->terms[1];
    const std::span roots = std::span(step_->terms).subspan(2);
    const Fact last_gap = for_all(y, step_->premises.size() - 1);
    if (roots.empty()) return sequents_.infer("no_zeros", {listing_.name(y), term(f)}, {last_gap});
    Fact rest = sequents_.infer(
        "last_zero", {listing_.name(y), term(f), term(roots.back()), checked()}, {last_gap});
    for (std::size_t i = roots.size() - 1; i > 0; --i) {
      rest = sequents_.infer(
          "next_zero",
          {listing_.name(y), term(f), term(roots[i - 1]), term(roots[i]), term(given(3 * i)[0]),
           roots_from(i + 1), checked(), checked(), sequents_.replaces(y, roots[i], f)},
          {for_all(y, 3 * i - 1), premise(3 * i), premise(3 * i + 1), rest});
    }
    return sequents_.infer("first_zero",
                           {listing_.name(y), term(f), term(roots[0]), term(given(1)[0]),
                            roots_from(1), checked(), sequents_.replaces(y, roots[0], f)},
                           {for_all(y, 0), premise(1), rest});
  }

  /// Proves a conjunction, nested to the right, from a proof of each part.
  Fact conjoin(Expr whole, std::size_t first, std::string_view step, const Entries& data,
               const std::function<Fact(Expr, std::size_t)>& part) {
    if (whole->op != Op::kAnd) return part(whole, first);
    Entries all = data;
    all.insert(all.end(), {term(whole[0]), term(whole[1])});
    return sequents_.infer(step, all,
                           {part(whole[0], first), conjoin(whole[1], first + 1, step, data, part)});
  }

  Fact table() {
    const Fact zeros = zeros_are();
    return conjoin(claim(), 0, "both", {}, [&](Expr part, std::size_t i) {
      Entries data{listing_.name(step_->terms[1]), term(step_->terms[0]), roots_from(0)};
      if (i == 0) return sequents_.infer("table_count", data, {zeros});
      data.insert(data.end(), {index(part[0]), term(part[1]), checked(), sequents_.same(part[1])});
      return sequents_.infer("table_zero", data, {zeros});
    });
  }

  Fact counted() {
    const Expr y = given(0)[0];
    const Expr f = given(0)[1];
    const auto by = [&](std::string_view step, const Entries& own) {
      Entries data{listing_.name(y), term(f), index(given(0))};
      data.insert(data.end(), own.begin(), own.end());
      return sequents_.infer(step, data, {premise(0)});
    };
    switch (claim()->op) {
      case Op::kHasRoot: return by("has_zero", {index(claim()), checked()});
      case Op::kNot: return by("lacks_zero", {index(claim()[0]), checked()});
      case Op::kLess:
        return by("in_order", {index(claim()[0]), index(claim()[1]), checked(), checked()});
      case Op::kEqual: {
        const Expr root = claim()[0][1][0];
        return by("at_zero",
                  {index(root), term(claim()[0]), checked(), sequents_.replaces(y, root, f)});
      }
      default: break;
    }
    const Expr x = step_->terms[1];
    const Expr lower = claim()[0]->op == Op::kAnd ? claim()[0][0] : claim()[0];
    const bool has_lower = lower->op == Op::kLess && lower[1] == x;
    return by("in_gap", {listing_.number(has_lower ? std::stoul(lower[0][2]->text) + 1 : 0),
                         term(x), term(claim()[1][0][0]), checked(), sequents_.replaces(y, x, f)});
  }

  Fact nullified() {
    const Expr has = claim()[0];
    return sequents_.infer("nullified", {listing_.name(has[0]), term(has[1]), index(has)},
                           {for_all(has[0], 0)});
  }
};

}  // namespace

Entry slope(const Workshop& shop, Expr f, Expr y) {
  Listing& listing = shop.listing;
  const Entry checked = shop.sequents.checked();
  if (!f.has(y)) return listing.call("slope_constant", {listing.name(y), listing.term(f), checked});
  if (f->op == Op::kMultiply)
    return listing.call(
        "slope_product",
        {listing.name(y), listing.term(f[0]), listing.term(f[1]), listing.term(derivative(f[0], y)),
         listing.term(derivative(f[1], y)), slope(shop, f[0], y), slope(shop, f[1], y)});
  const Expr rest = f[1][1];
  return listing.call("slope_horner",
                      {listing.name(y), listing.term(f[0]), listing.term(rest),
                       listing.term(derivative(rest, y)), checked, slope(shop, rest, y)});
}

Fact translate_on_a_line(const Workshop& shop, Theorem step) {
  return LineStep(shop, step).translate();
}

}  // namespace realcert::replay::lean_core
