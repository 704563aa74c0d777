// What is done to a quantified formula before an engine sees it.
//
// Neighbouring quantifiers of one kind become one block. A block goes into a disjunction, leaves
// out the conjuncts that do not need it, and falls apart where its conjuncts share no variable. A
// variable that an equation fixes is replaced, under inner quantifiers too.
#pragma once

#include "kernel/methods/quantifiers/rewriting.hpp"

namespace realcert::quantifiers {

/// Which equations are solved.
enum class Solving : std::uint8_t {
  kLinear,    // those of total degree 1, which raise no degree
  kConstant,  // those in which a variable has a constant coefficient
  kAll,       // also, by cases on the coefficient, any in which a variable has degree 1
};

Rewrite preprocess(Formulas& formulas, Literal formula, Solving solving);

struct Prenex {
  /// To `matrix` under an existential quantifier for `bound`.
  Rewrite rewrite;
  Unknowns bound;
  Literal matrix;
};

/// Moves to the front the existential quantifiers that lie under conjunctions, and under
/// disjunctions too if asked. One stays where a variable of it is in `taken`, or moves already.
Prenex pull_quantifiers(Formulas& formulas, Literal formula, Unknowns taken,
                        bool from_disjunctions);

}  // namespace realcert::quantifiers
