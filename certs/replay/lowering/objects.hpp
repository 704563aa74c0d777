// What the steps of a section have made, and the reading of those steps that prove nothing.
#pragma once

#include <variant>

#include "certs/checker/grammar.hpp"
#include "certs/replay/cells/algebraic_point.hpp"
#include "certs/replay/cells/open_cad.hpp"
#include "certs/replay/lowering/clauses.hpp"

namespace realcert::replay {

class Objects {
 protected:
  using Cited = checker::Cited;
  using Clause = checker::Clause;
  using StepNumber = checker::StepNumber;
  using TermId = checker::TermId;
  struct Poly {
    checker::Scaled scaled;
    Value value;
  };
  using Object = std::variant<std::monostate, TermId, Poly, checker::NamedLiteral, ProvedClause,
                              const checker::rule::Roots*, const checker::rule::Cell*, CadLevel,
                              CadStack, CadElimination>;
  /// The term that stands for each root of a `roots` step.
  using KnownRoots = std::map<std::pair<StepNumber, unsigned long>, Expr>;

  Objects(Proof& proof, Signs& signs, Literals& literals)
      : proof_(proof), signs_(signs), literals_(literals), meaning_(literals.meaning()) {}

  template <class Kind>
  const Kind& get(StepNumber step) const {
    return std::get<Kind>(objects_.at(step));
  }
  TermId term(Cited cited) const { return get<TermId>(cited.step); }
  std::vector<TermId> terms(const std::vector<Cited>& cited) const {
    std::vector<TermId> result;
    result.reserve(cited.size());
    for (const Cited one : cited) result.push_back(term(one));
    return result;
  }
  Expr variable(Cited cited) { return literals_.variable(term(cited)); }
  const Value& value(Cited cited) const { return get<Poly>(cited.step).value; }
  PolynomialId polynomial(Cited cited) {
    return signs_.pool().intern(value(cited).primitive).primitive;
  }
  Theorem theorem(Cited cited) const { return get<ProvedClause>(cited.step).theorem; }

  checker::Literal literal(checker::CitedLiteral cited);
  Clause clause_of(const checker::CitedClause& cited);
  std::vector<const ProvedClause*> clauses(const std::vector<Cited>& cited) const;
  /// The variables of a denial may be quotients and the like, which no term can bind or solve for.
  /// So its indexed roots, its quantifiers and what is above them are read as literals. Else this
  /// is 0.
  checker::Literal literal_of_denial(const checker::rule::Compound& step);
  std::vector<Expr> literals_of(const checker::rule::Pieces& line);
  Expr number(const checker::Value& cited, AlgebraicPoint& point);
  Expr number(const checker::Value& cited, AlgebraicPoint& point, KnownRoots& known);
  Substitution witness(const std::vector<checker::rule::Assignment>& cited, AlgebraicPoint& point);

  /// Full decompositions have no lowering, and verdicts come last.
  static Object make(const auto& /*step*/) { return {}; }
  static Object make(const checker::rule::Roots& step);
  Object make(const checker::rule::Poly& step);
  Object make(const checker::rule::SignAtom& step);
  Object make(const checker::rule::RootAtom& step);
  Object make(const checker::rule::And& step);
  Object make(const checker::rule::Exists& step);
  Object make(const checker::rule::Nonzero& step);
  Object make(const checker::rule::Factored& step);
  Object make(const checker::rule::Level& step);
  Object make(const checker::rule::Stack& step);
  Object make(const checker::rule::Eliminate& step);

  Proof& proof_;
  Signs& signs_;
  Literals& literals_;
  checker::Meaning& meaning_;
  std::map<StepNumber, Object> objects_;
  Factorisations recorded_;
};

}  // namespace realcert::replay
