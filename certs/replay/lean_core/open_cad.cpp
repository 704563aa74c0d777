#include <algorithm>

#include "certs/replay/lean_core/analysis.hpp"

namespace realcert::replay::lean_core {
namespace {

class OpenCadStep : StepTranslator {
 public:
  OpenCadStep(const Workshop& shop, Theorem step) : StepTranslator(shop, step), x_(claim()[0]) {}

  Fact persist() {
    const Expr formula = claim()[1];
    if (step_->premises.size() == 1)
      return sequents_.infer("persist", {x(), term(formula), checked()}, {here(0)});
    return sequents_.infer("persist_stable", {x(), term(formula)}, {stable(formula), here(0)});
  }

  Fact project() {
    const Expr y = given(0)[0];
    const Expr f = given(0)[1][0][0][0];
    return sequents_.infer("project",
                           {x(), listing_.name(y), term(f), term(derivative(f, y)),
                            term(claim()[1][0][1]), term(given(1)[1]), sequents_.complete(),
                            checked(), checked(), checked(), slope(shop_, f, y)},
                           {here(0), premise(1), premise(2), premise(3), here(4), large(f, y)});
  }

  Fact single() {
    const Expr only = claim()[1][1][1];
    const Expr y = only[0];
    const Expr f = only[1][0][1][0];
    const Expr rate = given(1)[1][1][1];
    return sequents_.infer("single",
                           {listing_.name(y), x(), term(given(0)[0]), term(given(0)[1]),
                            term(rate[0]), term(f), term(rate[1]), sequents_.complete(), checked(),
                            checked(), checked(), checked(), slope(shop_, f, y)},
                           {premise(0), premise(1)});
  }

  // After three premises come those of the samples, with two about the point between each two.
  Fact sweep() {
    const Expr start = claim()[1][0][0];
    const Expr upper = claim()[1][0][1];
    const Expr solvable = claim()[1][1][0];
    const Expr regular = given(1)[1][0];
    const auto by = [&](std::string_view step, Entries data, const std::vector<Fact>& premises) {
      data.insert(data.begin(), {x(), term(solvable), term(regular)});
      return sequents_.infer(step, data, premises);
    };
    const auto at = [&](Expr value) {
      return sequents_.replaces(x_, value, make(Op::kImplies, regular, ~solvable));
    };
    const auto is_true = [&](Expr truth) { return listing_.boolean(truth->op == Op::kTrue); };
    std::size_t i = step_->premises.size() - 1;
    Expr value = upper[1][1];
    Expr away = x_->table->truth(true);
    Fact swept = by("sweep_last",
                    {is_true(upper[0]), term(value), term(given(i)), sequents_.complete(),
                     checked(), at(value)},
                    {premise(i)});
    for (; i > 3; i -= 3) {
      const Expr point = given(i - 2)[1];
      const Expr next = std::exchange(value, given(i - 2)[0]);
      swept = by("sweep_next",
                 {term(away), term(upper), term(value), term(point), term(next), term(given(i - 3)),
                  sequents_.complete(), checked(), at(value)},
                 {premise(i - 3), premise(i - 2), premise(i - 1), swept});
      away = ~equal(x_, point) & away;
    }
    return by(
        "sweep",
        {is_true(start[0]), term(away), term(upper), term(value), sequents_.complete(), checked()},
        {premise(0), premise(1), premise(2), swept});
  }

 private:
  Entry x() const { return listing_.name(x_); }

  Fact here(std::size_t i) {
    return sequents_.infer("here", {x(), term(given(i)), sequents_.replaces(x_, x_, given(i))},
                           {premise(i)});
  }

  Fact here(Expr formula) {
    const auto it = std::ranges::find(step_->premises, formula, &Deduction::conclusion);
    if (it == step_->premises.end()) throw std::logic_error("a step of open CAD lacks a premise");
    return here(static_cast<std::size_t>(it - step_->premises.begin()));
  }

  Fact stable(Expr formula) {
    if (!formula.has(x_))
      return sequents_.infer("stable_constant", {x(), term(formula), checked()});
    Entries data{x(), term(formula[0])};
    if (formula->op == Op::kNot) return sequents_.infer("stable_not", data, {stable(formula[0])});
    data.push_back(term(formula[1]));
    if (formula->op == Op::kAnd)
      return sequents_.infer("stable_and", data, {stable(formula[0]), stable(formula[1])});
    data.insert(data.end(), {listing_.operation(formula->op), checked(), checked(), checked()});
    return sequents_.infer("stable_comparison", data, {here(~equal(formula[0], formula[1]))});
  }

  Fact large(Expr f, Expr y) {
    const auto by = [&](std::string_view step, Entries data, const std::vector<Fact>& premises) {
      data.insert(data.begin(), {x(), listing_.name(y)});
      return sequents_.infer(step, data, premises);
    };
    if (!f.has(y)) return by("large_lead", {term(f), checked(), checked()}, {here(~is_zero(f))});
    if (f->op == Op::kMultiply)
      return by("large_product", {term(f[0]), term(f[1])}, {large(f[0], y), large(f[1], y)});
    return by("large_horner", {term(f[1][1]), term(f[0]), checked(), checked()},
              {large(f[1][1], y)});
  }

  /// The variable that the conclusion binds.
  Expr x_;
};

}  // namespace

Fact translate_open_cad(const Workshop& shop, Theorem step) {
  OpenCadStep own(shop, step);
  switch (step->inference) {
    case Inference::kPersist: return own.persist();
    case Inference::kProject: return own.project();
    case Inference::kSingle: return own.single();
    default: return own.sweep();
  }
}

}  // namespace realcert::replay::lean_core
