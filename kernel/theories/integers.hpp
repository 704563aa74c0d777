// Branches that take integer variables away from the fractions of a real solution.
//
// Every lemma is "f <= k or f >= k + 1", for a polynomial f in integers. At the bound of an atom,
// it tightens that atom. At a solution's value of f, it excludes the solution.
#pragma once

#include <set>

#include "certs/stream/step.hpp"
#include "kernel/logic/model.hpp"

namespace realcert::theories {

class Integers {
 public:
  explicit Integers(Encoding& encoding) : encoding_(encoding) {}

  /// The branches that tighten those sign literals which are about integers alone.
  void tighten(const std::set<Literal>& literals);
  /// Branches that exclude the model, if one of the variables has a fraction there. Then the result
  /// is an equation that rounds it. The literals are those of the problem, and of earlier results.
  std::optional<Literal> separate(Model& model, const std::vector<TermId>& variables,
                                  const std::set<Literal>& literals);
  /// Quotients of the variables whose residues would decide the rest of the problem, as that of n
  /// by 2 does for (n*n + n) mod 2.
  std::vector<TermId> quotients(Model& model, const std::set<Literal>& literals);
  /// Whether the literals, which all hold, leave each integer variable finitely many values.
  bool is_boxed(const std::vector<TermId>& variables, const std::set<Literal>& literals) const;

  /// The branches that have been made since the last call. None is made twice.
  std::vector<Step> take() { return std::exchange(branches_, {}); }

 private:
  /// A sign literal, as a comparison of a primitive polynomial without a constant term.
  struct Comparison {
    PolynomialId form;
    Rational bound;
    SignSet signs;
  };
  Comparison comparison_of(Literal literal) const;
  bool is_integer(Variable x) const { return encoding_.terms()[encoding_.term_of(x)].is_integer; }
  bool is_integer(const Polynomial& p) const;
  /// The forms that the true literals bound on both sides, the narrowest first.
  std::vector<Polynomial> bounded_forms(Model& model, const std::set<Literal>& literals) const;
  /// The forms, with 2q + r put for a variable x in products if x - 2q is bounded and has the value
  /// r. Empty if there is no such variable.
  std::vector<Polynomial> by_residues(Model& model, std::vector<Polynomial> forms) const;
  /// The forms of the true literals, by how near the model is to their bounds. A direction that
  /// several of them bound together is among the first.
  std::vector<Polynomial> tight_forms(Model& model, const std::set<Literal>& literals) const;
  std::vector<Polynomial> first_of(const std::multimap<Rational, PolynomialId>& forms) const;
  void branch(const Polynomial& form, const Rational& below);

  Encoding& encoding_;
  std::set<TermId> made_;
  std::vector<Step> branches_;
};

}  // namespace realcert::theories
