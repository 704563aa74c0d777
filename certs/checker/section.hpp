// Checks the steps of one section: finds what each cites, and hands it to its rule.
#pragma once

#include <unordered_set>

#include "certs/checker/cells.hpp"
#include "certs/checker/certificate.hpp"
#include "certs/checker/rules.hpp"
#include "certs/checker/sectors.hpp"

namespace realcert::checker {

class SectionChecker {
 public:
  SectionChecker(Terms& terms, int version, const Observer& observer)
      : terms_(terms),
        version_(version),
        observer_(observer),
        meaning_(terms, facts_),
        derivation_(observer != nullptr),
        cells_(meaning_, facts_, derivation_),
        sectors_(meaning_, facts_) {}

  /// Returns the verdict, if the step is the section's last.
  std::optional<Verdict> check(const ParsedStep& step);

 private:
  // What a step cites.
  const Made& object(StepNumber step) const;
  template <class Kind>
  const Kind& get(StepNumber step) const;
  TermId term(Cited cited) const;
  Variable variable(StepNumber step) const;
  PolynomialId polynomial(Cited cited) const;
  Literal literal(CitedLiteral cited);
  Clause clause(const CitedClause& cited);
  const Clause& valid_clause(Cited cited) const;
  Number number(const Value& value);
  Coordinates coordinates(const rule::Sample& sample);
  IndexedRoot indexed_root(CitedRoot cited) const;
  Product product(const rule::Product& cited) const;
  Witness witness(const std::vector<rule::Assignment>& values);
  Cell* cell_or_none(Cited cited) const;
  Stack stack(Cited base, Cited x, const rule::Pieces& line);

  // One function for each kind of step.
  TermId add_term(TermId id);
  Made make(const rule::Constant& step);
  Made make(const rule::Numeral& step);
  Made make(const rule::Compound& step);
  Made make(const rule::Poly& step);
  Made make(const rule::SignAtom& step);
  Made make(const rule::RootAtom& step);
  Made make(const rule::And& step);
  Made make(const rule::Exists& step);
  Made make(const rule::Assert& step);
  Made make(const rule::Define& step);
  Made make(const rule::Lemma& step);
  Made make(const rule::Factored& step);
  Made make(const rule::Roots& step);
  Made make(const rule::Cell& step);
  Made make(const rule::Level& step);
  Made make(const rule::Stack& step);
  Made make(const rule::Nonzero& step);
  Made make(const rule::Eliminate& step);
  Made make(const rule::Unsat& step);
  Made make(const rule::Sat& step);
  Made make(const rule::Equivalent& step);
  static Made make(const rule::Unknown& /*step*/) { return {}; }
  Made make(const rule::Forget& step);

  // And one for each reason of a lemma.
  void prove(const Clause& claim, const rule::Gate& reason);
  void prove(const Clause& claim, const rule::Resolve& reason);
  void prove(const Clause& claim, const rule::Psatz& reason);
  void prove(const Clause& claim, const rule::Interval& reason);
  void prove(const Clause& claim, const rule::Cover& reason);
  void prove(const Clause& claim, const rule::Decomposition& reason);
  void prove(const Clause& claim, const rule::Generalise& reason);
  void prove(const Clause& claim, const rule::Example& reason);
  void prove(const Clause& claim, const rule::Solve& reason);
  void prove(const Clause& claim, const rule::Limit& reason);
  void prove(const Clause& claim, const rule::Project& reason);
  bool is_contingent(const ParsedStep& step) const;

  Terms& terms_;
  int version_;
  const Observer& observer_;
  Facts facts_;
  Meaning meaning_;
  Derivation derivation_;
  Cells cells_;
  Sectors sectors_;
  std::unordered_map<StepNumber, Made> objects_;
  /// The clauses that rest on an assertion or a definition. The others hold at every point.
  std::unordered_set<StepNumber> contingent_;
  std::vector<TermId> assertions_;
  std::vector<Claim> claims_;
};

}  // namespace realcert::checker
