// Ties the terms of a certificate, as they are written, to the formulas of their literals.
#pragma once

#include "certs/replay/lowering/literals.hpp"

namespace realcert::replay {

class Statement {
 public:
  explicit Statement(Literals& literals)
      : literals_(literals),
        signs_(literals.signs()),
        proof_(signs_.proof()),
        table_(proof_.table()) {}

  /// The term with a variable for each part that has a definition and that it does not bind.
  Expr reading(checker::TermId id);
  /// The literal, from the reading. Or the opposite of one, from the negation of the other.
  Theorem forward(checker::TermId id, bool holds = true);
  /// The other way.
  Theorem backward(checker::TermId id, bool holds = true);

  /// The opaque quantifiers, and the variables that do not stay.
  std::set<checker::TermId> all_defined();
  /// Each of these variables and opaque quantifiers, to the term or formula that it stands for.
  Substitution values(const std::set<checker::TermId>& defined);
  /// Puts those terms for the variables, and proves the readings of their definitions.
  Theorem expand(Theorem theorem, const std::set<checker::TermId>& defined);

  /// The other way: from a fact with those variables, the one with their terms. It assumes the
  /// literals of their definitions, any links to functions, the equations of applications, and that
  /// integers are such.
  Theorem contract(Theorem fact, const std::set<checker::TermId>& defined);

  /// That the variable of an application is its function's value.
  Expr application(checker::TermId id) { return equal(literals_.variable(id), operation(id)); }

  /// A clause of the gate of a `kBetween` atom.
  Theorem prove_between(const checker::Clause& clause, checker::Literal gate);
  /// The literal of the formula by which two unspecified terms are congruent.
  Theorem congruence(checker::TermId formula, checker::TermId first, checker::TermId second);

 private:
  /// What a quantifier binds.
  struct Block {
    std::vector<Expr> constants;
    std::set<checker::TermId> defined;
    /// Whether it is `exists`.
    bool holds = true;
    checker::TermId body = 0;
    /// The literals that its atom conjoins.
    std::vector<checker::Literal> inputs;
  };

  Expr read(checker::TermId id);
  Expr operation(checker::TermId id);
  Expr power(checker::TermId id, Expr base);
  /// An opaque quantifier around its body. Where it binds integers, the body says so first.
  Expr with_binders(checker::TermId id, Expr body);
  Block block(checker::TermId id);
  /// The atom that binds the block's variables.
  const checker::Atom& binder(checker::TermId id);
  /// That the variable is its term just if the reading of its definition holds. For an unspecified
  /// term, its link to the function stands before that, and for a rounding that it is an
  /// integer.
  Theorem definition(checker::TermId id);
  /// That the variable is its term, from the literal of its definition and what stands before it.
  Theorem equation(checker::TermId id);
  /// A link to the function, with equal polynomials in its places.
  Theorem relink(Theorem link, Expr wanted);
  /// The block's atom, from its inputs and from the definitions of its variables.
  Theorem by_own_values(checker::TermId id, Theorem body);

  Expr stated(checker::TermId id, bool holds) { return holds ? reading(id) : ~reading(id); }
  Expr meant(checker::TermId id, bool holds);
  Theorem link(checker::TermId id, bool holds);
  Theorem link_conjunction(checker::TermId id, bool holds);
  Theorem link_by_cases(checker::TermId id, bool holds, std::vector<Theorem> written,
                        std::vector<Theorem> literals);
  Theorem clash_with_no_witness(checker::TermId id);
  Theorem clash_with_witness(checker::TermId id);
  Theorem conjoin_inputs(std::vector<checker::Literal> inputs, const std::vector<Theorem>& facts);

  Literals& literals_;
  Signs& signs_;
  Proof& proof_;
  Expressions& table_;
  std::map<checker::TermId, Expr> readings_;
  std::map<std::pair<checker::TermId, bool>, Theorem> links_;
};

}  // namespace realcert::replay
