// A sentence "some parameters, for all states" as inequalities that are linear in the parameters.
#pragma once

#include "kernel/methods/quantifiers/formulas.hpp"

namespace realcert::quantifiers {

/// The claim is not negative wherever the hypotheses hold. Only the claim has parameters.
struct Requirement {
  Polynomial claim;
  std::vector<Polynomial> inequalities;
  std::vector<Polynomial> equations;
};

/// The parameters are the free variables. But for strictness, the requirements imply the formula.
/// Nothing if it does not have that form.
std::optional<std::vector<Requirement>> requirements_of(Formulas& formulas, Literal formula);

/// The degree in the other variables, and that in the parameters.
std::pair<std::uint32_t, std::uint32_t> split_degree(const Polynomial& p,
                                                     const Unknowns& parameters);

}  // namespace realcert::quantifiers
