#include "kernel/methods/quantifiers/preprocess.hpp"

#include <algorithm>

namespace realcert::quantifiers {
namespace {

/// Rewrites atoms by an equation a*x + b = 0, where a is not zero, until they are free of x.
class Substitution : public Rewriter {
 public:
  Substitution(Formulas& formulas, Variable x, PolynomialId equation, Clause conditions)
      : Rewriter(formulas, nullptr, conditions),
        x_(x),
        equation_(equation),
        conditions_(std::move(conditions)) {}

 private:
  // a^k * p = quotient * equation + a^j * rest, with k and j even unless a is a constant.
  std::optional<Rewrite> replace(Literal atom) override {
    if (!formulas().depends(atom, x_)) return Rewrite::unchanged(atom);
    if (formulas().kind(atom) != Atom::Kind::kSign) return std::nullopt;
    PolynomialPool& pool = formulas().pool();
    AtomTable& atoms = formulas().atoms();
    const PolynomialId p = atoms[atom].polynomial;
    const std::uint32_t degree = pool.degree(p, x_);
    double cost = static_cast<double>(pool[p].size());
    for (std::uint32_t i = 1; i <= degree; ++i)
      cost *= static_cast<double>(pool[equation_].size() + i - 2) / i;
    pool.budget().request(10 * cost);
    pool.budget().charge(20 * pool[p].size() * pool[equation_].size() * degree);
    PseudoDivision division = pseudo_divide(pool[p], pool[equation_], x_);
    const Scaled a = pool.coefficients(equation_, x_)[1];
    if (division.exponent % 2 != 0 && atoms[atom].sign != 0) {
      const Polynomial lead = pool[a.primitive] * a.content;
      division = {division.quotient * lead, division.remainder * lead, division.exponent + 1};
    }
    Product scaled{a.content.pow(division.exponent), {{p, 1}}};
    if (a.primitive != PolynomialPool::kOne)
      scaled.factors.push_back({a.primitive, division.exponent});
    const Scaled rest = pool.intern(division.remainder * -1);
    const Step::Psatz identity{scaled,
                               Product::of(pool.intern(division.quotient * -1)).times(equation_),
                               Product::of(rest)};
    const Literal image =
        atoms.sign_literal(Scaled{-rest.content, rest.primitive}, atoms.signs(atom));
    const auto implication = [&](Literal from, Literal to) {
      Clause clause = conditions_;
      clause.insert(clause.end(), {~from, to});
      return Step(std::move(clause), identity);
    };
    return Rewrite{atom, image, implication(atom, image), implication(image, atom)};
  }

  Variable x_;
  PolynomialId equation_;
  Clause conditions_;
};

class Preprocessor : public Rewriter {
 public:
  Preprocessor(Formulas& formulas, Solving solving) : Rewriter(formulas), solving_(solving) {}

 private:
  struct Pivot {
    Variable x;
    Literal equation;
  };

  std::optional<Rewrite> reduce(Literal block) override {
    const Literal body = formulas().inputs(block)[0];
    if (formulas().is_conjunction(~body)) return distribute(block);
    if (std::optional<Rewrite> merged = merge(block)) return merged;
    if (std::optional<Rewrite> apart = separate(block)) return apart;
    const std::optional<Pivot> pivot = choose_pivot(block);
    return pivot ? std::optional(solve(block, *pivot)) : std::nullopt;
  }

  const Unknowns& bound_by(Literal block) const { return formulas().atoms().compound(block).bound; }

  /// Proves that the block implies `to`, which the premises derive from its body.
  Step from_block(Literal block, Literal to, const std::vector<Step>& premises) const {
    const Step valid = formulas().entail({~formulas().inputs(block)[0], to}, premises);
    return {Clause{~block, to}, Transfer{valid, Transfer::Generalisation{block}}};
  }

  Rewrite distribute(Literal block) {
    Formulas& f = formulas();
    const Literal body = f.inputs(block)[0];
    std::vector<Step> premises;
    f.define(block, premises);
    f.define(body, premises);
    const std::vector<Step> upwards = premises;
    std::vector<Literal> cases;
    for (const Literal input : f.inputs(body)) {
      cases.push_back(f.atoms().exists(bound_by(block), ~input));
      f.define(cases.back(), premises);
      premises.push_back(from_block(cases.back(), block, upwards));
    }
    const Literal to = f.any(cases);
    f.define(to, premises);
    return {block, to, from_block(block, to, premises), f.entail({~to, block}, premises)};
  }

  std::optional<Rewrite> merge(Literal block) {
    Formulas& f = formulas();
    const Literal body = f.inputs(block)[0];
    const Prenex inner = pull_quantifiers(f, body, f.free(body), false);
    if (inner.bound.empty()) return std::nullopt;
    const Literal to = f.atoms().exists(joined(bound_by(block), inner.bound), inner.matrix);
    std::vector<Step> premises{inner.rewrite.forward, inner.rewrite.backward};
    for (const Literal quantifier : {block, to, inner.rewrite.to}) f.define(quantifier, premises);
    const Step backward = from_block(to, block, premises);
    premises.push_back(from_block(inner.rewrite.to, to, premises));
    return Rewrite{block, to, from_block(block, to, premises), backward};
  }

  std::optional<Rewrite> separate(Literal block) {
    Formulas& f = formulas();
    const Literal body = f.inputs(block)[0];
    std::vector<Compound> groups;
    for (const Literal conjunct : f.conjuncts(body)) {
      Compound group{{conjunct}, common(bound_by(block), f.free(conjunct))};
      std::erase_if(groups, [&](const Compound& other) {
        if (!meet(group.bound, other.bound)) return false;
        group.inputs.insert(group.inputs.end(), other.inputs.begin(), other.inputs.end());
        group.bound = joined(group.bound, other.bound);
        return true;
      });
      groups.push_back(std::move(group));
    }
    if (groups.size() == 1) return std::nullopt;
    std::vector<Step> premises;
    f.define(block, premises);
    f.define(body, premises);
    std::vector<Literal> parts;
    Clause converse{block};
    for (const Compound& group : groups) {
      const Literal matrix = f.all(group.inputs);
      parts.push_back(f.atoms().exists(group.bound, matrix));
      converse.push_back(~matrix);
      if (group.inputs.size() > 1) f.define(matrix, premises);
      if (!group.bound.empty()) f.define(parts.back(), premises);
    }
    const Literal to = f.all(parts);
    f.define(to, premises);
    Step backward = f.entail(std::move(converse), premises);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (!groups[i].bound.empty()) backward = f.generalise(backward, parts[i]);
    }
    const Step forward = from_block(block, to, premises);
    premises.push_back(backward);
    return Rewrite{block, to, forward, f.entail({~to, block}, premises)};
  }

  /// Whether x occurs only in sign atoms, and under no quantifier for a variable of the equation.
  bool can_replace(const std::vector<Literal>& parts, const Pivot& pivot) {
    Formulas& f = formulas();
    return std::ranges::none_of(parts, [&](Literal part) {
      if (!f.depends(part, pivot.x)) return false;
      if (f.kind(part) == Atom::Kind::kExists) return meet(bound_by(part), f.free(pivot.equation));
      return f.kind(part) == Atom::Kind::kRoot || f.kind(part) == Atom::Kind::kBetween;
    });
  }

  std::optional<Pivot> choose_pivot(Literal block) {
    Formulas& f = formulas();
    PolynomialPool& pool = f.pool();
    const Literal body = f.inputs(block)[0];
    const std::vector<Literal> parts = f.parts(body, true);
    std::optional<Pivot> best;
    std::pair<bool, std::size_t> least;
    for (const Literal equation : f.conjuncts(body)) {
      if (f.kind(equation) != Atom::Kind::kSign || f.atoms().signs(equation) != SignSet::kZero)
        continue;
      const PolynomialId e = f.atoms()[equation].polynomial;
      for (const auto& [x, degree] : pool.degrees(e)) {
        if (degree != 1 || !contains(bound_by(block), Unknown(x))) continue;
        const bool constant = pool.coefficients(e, x)[1].primitive == PolynomialPool::kOne;
        std::size_t growth = 0;
        for (const Literal part : parts) {
          if (part == equation || f.kind(part) != Atom::Kind::kSign) continue;
          const std::size_t power = pool.degree(f.atoms()[part].polynomial, x);
          growth +=
              power * power * ((pool.total_degree(e) - 1) * std::size_t{8} + pool[e].size() - 1);
        }
        const Solving needed = pool.total_degree(e) == 1 ? Solving::kLinear : Solving::kConstant;
        const bool allowed = growth == 0 || solving_ >= (constant ? needed : Solving::kAll);
        const std::pair cost(!constant && growth > 0, growth);
        if (!allowed || (best && cost >= least) || !can_replace(parts, {x, equation})) continue;
        best = {x, equation};
        least = cost;
      }
    }
    return best;
  }

  // With a*x + b = 0: either a is not zero and x is replaced, or a and b are both zero.
  Rewrite solve(Literal block, const Pivot& pivot) {
    Formulas& f = formulas();
    AtomTable& atoms = f.atoms();
    const Literal body = f.inputs(block)[0];
    const PolynomialId e = atoms[pivot.equation].polynomial;
    const std::vector<Scaled>& c = f.pool().coefficients(e, pivot.x);
    const Literal flat = atoms.sign_literal(c[1], SignSet::kZero);
    std::vector<Literal> others = f.conjuncts(body);
    std::erase(others, pivot.equation);
    const Literal rest = f.all(others);
    const Rewrite replaced = Substitution(f, pivot.x, e, {~pivot.equation, flat}).run(rest);

    std::vector<Step> premises{replaced.forward, replaced.backward};
    for (const Literal part : {block, body, rest}) f.define(part, premises);
    const Step valid = f.entail({~pivot.equation, flat, ~replaced.to, block}, premises);
    premises.emplace_back(Clause{flat, ~replaced.to, block},
                          Transfer{valid, Transfer::Root{pivot.x, 1, e}});
    Literal matrix = atoms.conjunction({~flat, replaced.to});
    f.define(matrix, premises);
    if (flat != kFalse) {
      const Literal null = atoms.sign_literal(c[0], SignSet::kZero);
      const Polynomial multiple = Polynomial(pivot.x) * c[1].content;
      const Step::Psatz identity{{-1, {{e, 1}}},
                                 Product::of(f.pool().intern(multiple)).times(c[1].primitive),
                                 Product::of(c[0])};
      premises.emplace_back(Clause{~flat, ~pivot.equation, null}, identity);
      premises.emplace_back(Clause{~flat, pivot.equation, ~null}, identity);
      const bool alone = replaced.to == rest;
      const Literal part = alone ? f.any({~flat, null}) : f.all({flat, null, rest});
      matrix = alone ? f.all({part, rest}) : f.any({matrix, part});
      for (const Literal gate : {part, matrix}) f.define(gate, premises);
    }
    const Literal to = atoms.exists(bound_by(block), matrix);
    f.define(to, premises);
    return {block, to, from_block(block, to, premises), from_block(to, block, premises)};
  }

  Solving solving_;
};

class Puller {
 public:
  Puller(Formulas& formulas, Unknowns taken, bool from_disjunctions)
      : f_(formulas), taken_(std::move(taken)), from_disjunctions_(from_disjunctions) {}

  Prenex pull(Literal from) {
    const bool is_block = f_.kind(from) == Atom::Kind::kExists && !from.negated();
    const bool is_gate =
        f_.kind(from) == Atom::Kind::kAnd && (!from.negated() || from_disjunctions_);
    const Unknowns own = is_block ? f_.atoms().compound(from).bound : Unknowns();
    if (!(is_block || is_gate) || !f_.has_quantifier(from) || meet(own, taken_) ||
        !seen_.insert(from.value).second)
      return {Rewrite::unchanged(from), {}, from};
    taken_ = joined(taken_, own);
    std::vector<Prenex> parts;
    std::vector<Literal> matrices;
    Unknowns bound = own;
    std::vector<Step> premises;
    f_.define(from, premises);
    for (const Literal input : f_.inputs(from)) {
      const Prenex& part = parts.emplace_back(pull(from.negated() ? ~input : input));
      matrices.push_back(part.matrix);
      bound = joined(bound, part.bound);
      premises.insert(premises.end(), {part.rewrite.forward, part.rewrite.backward});
      if (!part.bound.empty()) f_.define(part.rewrite.to, premises);
    }
    if (bound.empty()) return {Rewrite::unchanged(from), {}, from};
    const Literal matrix = from.negated() ? f_.any(matrices) : f_.all(matrices);
    const Literal to = f_.atoms().exists(bound, matrix);
    if (to == from) return {Rewrite::unchanged(from), bound, matrix};
    if (matrices.size() > 1) f_.define(matrix, premises);
    f_.define(to, premises);
    const Step backward = f_.generalise(f_.entail({~matrix, from}, premises), to);
    // Each disjunct implies the result alone, and conjuncts do so together.
    for (std::size_t first = 0, last = 0; first < parts.size(); first = last) {
      last = from.negated() ? first + 1 : parts.size();
      Clause clause{to};
      for (std::size_t i = first; i < last; ++i) clause.push_back(~matrices[i]);
      Step step = f_.entail(std::move(clause), premises);
      for (std::size_t i = first; i < last; ++i) {
        if (!parts[i].bound.empty()) step = f_.generalise(step, parts[i].rewrite.to);
      }
      premises.push_back(std::move(step));
    }
    const Step forward = is_block
                             ? f_.generalise(f_.entail({~f_.inputs(from)[0], to}, premises), from)
                             : f_.entail({~from, to}, premises);
    return {{from, to, forward, backward}, bound, matrix};
  }

 private:
  Formulas& f_;
  Unknowns taken_;
  bool from_disjunctions_;
  std::unordered_set<std::uint32_t> seen_;
};

}  // namespace

Rewrite preprocess(Formulas& formulas, Literal formula, Solving solving) {
  return Preprocessor(formulas, solving).run(formula);
}

Prenex pull_quantifiers(Formulas& formulas, Literal formula, Unknowns taken,
                        bool from_disjunctions) {
  return Puller(formulas, std::move(taken), from_disjunctions).pull(formula);
}

}  // namespace realcert::quantifiers
