#include "kernel/methods/quantifiers/requirements.hpp"

#include <algorithm>

#include "kernel/support/tuning.hpp"

namespace realcert::quantifiers {
namespace {

/// Conjunctions of sign literals, which together hold wherever some formula does.
using Failures = std::set<Clause>;

void drop_subsumed(Failures& cases) {
  for (const Clause& shorter : Failures(cases)) {
    std::erase_if(cases, [&](const Clause& longer) {
      return longer != shorter && std::ranges::includes(longer, shorter);
    });
  }
}

/// A disequality of the state removes a set without interior, so it is left out. So is whatever is
/// no sign of a polynomial.
std::optional<Failures> failures_of(Formulas& f, Literal literal, const Unknowns& parameters) {
  AtomTable& atoms = f.atoms();
  if (f.kind(literal) == Atom::Kind::kExists && !literal.negated())
    return failures_of(f, f.inputs(literal)[0], parameters);
  if (f.kind(literal) == Atom::Kind::kSign) {
    if (atoms.signs(literal) != SignSet::kNonZero) return Failures{{literal}};
    if (!meet(f.free(literal), parameters)) return Failures{{}};
    const PolynomialId p = atoms[literal].polynomial;
    return Failures{{atoms.sign_literal(p, SignSet::kNegative)},
                    {atoms.sign_literal(p, SignSet::kPositive)}};
  }
  if (f.kind(literal) != Atom::Kind::kAnd) return Failures{{}};
  Failures result;
  if (!literal.negated()) result.emplace();
  for (const Literal input : f.inputs(literal)) {
    std::optional<Failures> own = failures_of(f, literal.negated() ? ~input : input, parameters);
    if (!own) return std::nullopt;
    if (literal.negated()) result.merge(*own);
    for (const Clause& first : literal.negated() ? Failures() : std::exchange(result, {})) {
      for (Clause both : *own) {
        both.insert(both.end(), first.begin(), first.end());
        normalise(both);
        if (!is_tautology(both)) result.insert(std::move(both));
      }
    }
    f.budget().charge(10 + result.size() * result.size());
    drop_subsumed(result);
    if (result.size() > tuning::synthesis::kMostCases) return std::nullopt;
  }
  return result;
}

}  // namespace

std::pair<std::uint32_t, std::uint32_t> split_degree(const Polynomial& p,
                                                     const Unknowns& parameters) {
  std::pair<std::uint32_t, std::uint32_t> most;
  for (std::size_t i = 0; i < p.size(); ++i) {
    std::uint32_t own = 0;
    for (const auto& [x, exponent] : p.monomial(i))
      own += contains(parameters, Unknown(x)) ? exponent : 0;
    most = {std::max(most.first, degree_of(p.monomial(i)) - own), std::max(most.second, own)};
  }
  return most;
}

// Of the literals with parameters in one way to fail, one is denied and the others are left out,
// since a multiplier on them would make the conditions bilinear. A derivative along a field has a
// higher degree than the function whose level set it is restricted to, so it is that of highest
// degree.
std::optional<std::vector<Requirement>> requirements_of(Formulas& formulas, Literal formula) {
  const Unknowns& parameters = formulas.free(formula);
  const std::optional<Failures> failures = failures_of(formulas, ~formula, parameters);
  if (!failures) return std::nullopt;
  std::vector<Requirement> all;
  for (const Clause& failure : *failures) {
    Requirement own;
    std::optional<std::pair<bool, std::uint32_t>> rank;
    for (const Literal literal : failure) {
      const SignSet signs = formulas.atoms().signs(literal);
      const Polynomial p =
          formulas.pool()[formulas.atoms()[literal].polynomial] * (contains(signs, -1) ? -1 : 1);
      const auto [in_state, in_parameters] = split_degree(p, parameters);
      if (in_parameters == 0)
        (signs == SignSet::kZero ? own.equations : own.inequalities).push_back(p);
      if (const std::pair next(signs != SignSet::kZero, in_state);
          in_parameters == 1 && rank < next) {
        rank = next;
        own.claim = p * -1;
      }
    }
    if (!rank) return std::nullopt;
    all.push_back(std::move(own));
  }
  return all;
}

}  // namespace realcert::quantifiers
