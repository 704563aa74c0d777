#include "kernel/methods/quantifiers/multipliers.hpp"

#include <algorithm>

#include "kernel/algebra/polynomials/monomial_index.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::quantifiers {
namespace {

class Multipliers {
 public:
  Multipliers(Formulas& formulas, Literal formula)
      : f_(formulas), pool_(formulas.pool()), atoms_(formulas.atoms()) {
    for (const Literal part : f_.parts(formula, true)) {
      if (atoms_[part].is_arithmetic())
        next_ = std::max(next_, pool_[atoms_[part].polynomial].top_variable().value + 1);
    }
  }

  Literal strengthen(Literal literal) {
    if (!f_.has_quantifier(literal)) return literal;
    if (const auto known = known_.find(literal); known != known_.end()) return known->second;
    std::vector<Literal> parts;
    if (f_.kind(literal) == Atom::Kind::kAnd) {
      for (const Literal input : f_.inputs(literal))
        parts.push_back(strengthen(literal.negated() ? ~input : input));
      return known_[literal] = literal.negated() ? f_.any(parts) : f_.all(parts);
    }
    if (f_.kind(literal) != Atom::Kind::kExists || !literal.negated()) return kFalse;
    const std::optional<Cases> cases = cases_of(f_.inputs(literal)[0]);
    if (!cases) return kFalse;
    for (const Clause& conjuncts : *cases)
      parts.push_back(refutable(conjuncts, atoms_.compound(literal).bound));
    return known_[literal] = f_.all(parts);
  }

 private:
  using Cases = std::vector<Clause>;
  struct Generator {
    Polynomial polynomial;
    SignSet signs;
  };

  /// The disjunctive normal form, unless it is too long.
  std::optional<Cases> cases_of(Literal literal) {
    if (f_.kind(literal) == Atom::Kind::kSign && atoms_.signs(literal) == SignSet::kNonZero) {
      const PolynomialId p = atoms_[literal].polynomial;
      return Cases{{atoms_.sign_literal(p, SignSet::kNegative)},
                   {atoms_.sign_literal(p, SignSet::kPositive)}};
    }
    if (f_.kind(literal) != Atom::Kind::kAnd) return Cases{{literal}};
    Cases result(literal.negated() ? 0 : 1);
    for (const Literal input : f_.inputs(literal)) {
      const std::optional<Cases> own = cases_of(literal.negated() ? ~input : input);
      if (!own) return std::nullopt;
      if (literal.negated()) result.insert(result.end(), own->begin(), own->end());
      for (const Clause& first : literal.negated() ? Cases() : std::exchange(result, {})) {
        for (const Clause& second : *own)
          std::ranges::copy(second, std::back_inserter(result.emplace_back(first)));
      }
      if (result.size() > tuning::synthesis::kMostCases) return std::nullopt;
    }
    return result;
  }

  static std::uint32_t degree_in(const Polynomial& p, const Unknowns& bound) {
    std::uint32_t most = 0;
    for (std::size_t i = 0; i < p.size(); ++i) {
      std::uint32_t degree = 0;
      for (const auto& [x, exponent] : p.monomial(i))
        degree += contains(bound, Unknown(x)) ? exponent : 0;
      most = std::max(most, degree);
    }
    return most;
  }

  /// Up to the degree of the literals: products of those without a free variable, and squares.
  void add_products(std::vector<Generator>& all, const Clause& conjuncts, const Unknowns& bound) {
    std::uint32_t degree = 0;
    for (const Generator& given : all)
      degree = std::max(degree, degree_in(given.polynomial, bound));
    std::vector<Generator> factors;
    for (std::size_t i = 0; i < conjuncts.size(); ++i) {
      if (without(f_.free(conjuncts[i]), bound).empty()) factors.push_back(all[i]);
    }
    for (const Unknown x : bound) {
      if (x.is_real()) factors.push_back({Polynomial(x.variable()), SignSet::kAny});
    }
    std::vector<std::pair<Generator, std::size_t>> products{
        {{Polynomial(Integer(1)), SignSet::kPositive}, 0}};
    for (std::size_t k = 0; k < products.size() && all.size() < tuning::synthesis::kMostProducts;
         ++k) {
      const auto [left, first] = products[k];
      for (std::size_t i = first; i < factors.size(); ++i) {
        const bool squared = factors[i].signs == SignSet::kAny && left.signs != SignSet::kZero;
        const Polynomial p = left.polynomial * factors[i].polynomial.pow(squared ? 2 : 1);
        pool_.budget().charge(20 + 5 * p.size());
        if (p.total_degree() > degree) continue;
        const SignSet signs = left.signs * (squared ? SignSet::kNonNegative : factors[i].signs);
        products.push_back({{p, signs == SignSet::kZero ? signs : SignSet::kNonNegative}, i});
        if (k > 0 || squared) all.push_back(products.back().first);
      }
    }
  }

  Literal says(const Polynomial& p, SignSet signs) {
    return atoms_.sign_literal(pool_.intern(p), signs);
  }

  // The identity can be scaled. So one strict literal has the multiplier 1, or else the constant
  // is.
  Literal refutable(Clause conjuncts, const Unknowns& bound) {
    std::vector<Literal> escapes;
    std::erase_if(conjuncts, [&](Literal literal) {
      const bool is_free = !meet(f_.free(literal), bound);
      if (is_free) escapes.push_back(strengthen(~literal));
      return is_free || f_.kind(literal) != Atom::Kind::kSign;
    });
    std::vector<Generator> generators;
    for (const Literal literal : conjuncts) {
      const int side = contains(atoms_.signs(literal), -1) ? -1 : 1;
      generators.push_back(
          {pool_[atoms_[literal].polynomial] * side, atoms_.signs(literal) * only(side)});
    }
    add_products(generators, conjuncts, bound);
    generators.push_back({Polynomial(Integer(1)), SignSet::kPositive});

    std::vector<Literal> conditions;
    std::vector<Literal> scales;
    MonomialIndex monomials;
    std::map<std::size_t, PolynomialBuilder> sums;
    for (const auto& [p, signs] : generators) {
      const Variable multiplier(next_++);
      if (signs != SignSet::kZero)
        conditions.push_back(says(Polynomial(multiplier), SignSet::kNonNegative));
      if (signs == SignSet::kPositive)
        scales.push_back(says(Polynomial(multiplier) - Polynomial(Integer(1)), SignSet::kZero));
      pool_.budget().charge(20 + 10 * p.size());
      for (std::size_t i = 0; i < p.size(); ++i) {
        std::vector<Power> inner;
        std::vector<Power> outer{{multiplier, 1}};
        for (const Power& power : p.monomial(i))
          (contains(bound, Unknown(power.variable)) ? inner : outer).push_back(power);
        sums[monomials(inner)].add(p.coefficient(i), outer);
      }
    }
    for (auto& [monomial, sum] : sums)
      conditions.push_back(says(std::move(sum).build(), SignSet::kZero));
    conditions.push_back(f_.any(scales));
    escapes.push_back(f_.all(conditions));
    return f_.any(escapes);
  }

  Formulas& f_;
  PolynomialPool& pool_;
  AtomTable& atoms_;
  std::uint32_t next_ = 0;
  std::map<Literal, Literal> known_;
};

}  // namespace

Literal with_multipliers(Formulas& formulas, Literal formula) {
  return Multipliers(formulas, formula).strengthen(formula);
}

}  // namespace realcert::quantifiers
