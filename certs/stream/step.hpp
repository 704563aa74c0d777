// A clause together with the reason why it holds.
//
// Steps form a graph through shared pointers. A step that nothing leads to any more is freed, so
// what is left under the final step is already the trimmed certificate.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "kernel/logic/covering.hpp"

namespace realcert {

struct CadProof;
struct Foreign;
struct Transfer;

/// coefficient * factors.
struct Product {
  Integer coefficient;
  std::vector<Factor> factors;

  static Product of(const Scaled& p) { return Product{p.content, {}}.times(p.primitive); }
  Product times(PolynomialId p) && {
    if (p != PolynomialPool::kOne) factors.push_back({p, 1});
    return std::move(*this);
  }
};

class Step {
 public:
  struct Assertion {
    std::size_t position = 0;
  };
  /// The formula holds because of what its terms mean.
  struct Theory {
    enum class Rule : std::uint8_t { kDefine, kBranch, kInstance, kChoose };
    Rule rule;
    TermId formula;
    /// What the rule's line cites after the formula.
    std::vector<TermId> terms;
  };
  struct GateClause {
    AtomId gate;
  };
  /// The premises, in the order in which they become unit; the last becomes false.
  using Resolution = std::vector<Step>;
  /// Products that add up to zero, and whose signs forbid that if the clause is false.
  using Psatz = std::vector<Product>;
  /// With the clause false, the bounds on its variables leave the polynomial no assumed sign.
  struct Enclosure {
    PolynomialId polynomial;
    bool bernstein = false;
  };
  /// A clause that holds in one case only. It must be discharged before it is written.
  struct Hypothesis {};
  using Reason =
      std::variant<Assertion, Theory, GateClause, Resolution, Psatz, Enclosure, Hypothesis,
                   std::unique_ptr<const Covering>, std::shared_ptr<const CadProof>,
                   std::shared_ptr<const Transfer>, std::shared_ptr<const Foreign>>;

  /// No step.
  Step() = default;
  Step(Clause clause, Reason reason);
  explicit Step(Covering covering);
  Step(Clause clause, Transfer transfer);

  explicit operator bool() const { return node_ != nullptr; }
  /// Normalised.
  const Clause& clause() const;
  const Reason& reason() const;
  /// The same for all copies of a step.
  const void* identity() const { return node_.get(); }

  /// This step and those that it rests on, each once, premises first. A premise that `follow` turns
  /// down is left out, with those that only it leads to.
  std::vector<Step> ancestry(const std::function<bool(const Step&)>& follow = {}) const;

  /// It rests on no assertion but the first so many.
  std::size_t assertions() const;
  /// Whether the step rests on a hypothesis.
  bool hypothetical() const;
  /// A step that rests on no hypothesis, and has the negations of those used in its clause. They
  /// must be units.
  Step discharged() const;
  /// Puts a lemma in place of each hypothesis. The literals that those add join the clause.
  Step discharged(const std::function<Step(const Step&)>& lemma_for) const;

 private:
  struct Node;

  std::shared_ptr<Node> node_;
};

/// A quantifier rule: a clause that holds everywhere is used at another point, where some unknowns
/// have other values.
struct Transfer {
  /// The point is a witness of the quantifier.
  struct Generalisation {
    Literal quantifier;
  };
  struct Example {
    std::vector<std::pair<Variable, Real>> reals;
    std::vector<Literal> booleans;
    /// For the premise's root atoms.
    std::vector<std::shared_ptr<const Isolation>> isolations;
  };
  /// x moves just past its value, or far out, to the right if `side` is positive.
  struct Limit {
    Variable x;
    int side = 1;
    bool far = false;
  };
  /// x moves to the root of a polynomial of degree 1 or 2 whose derivative has the weak sign there.
  struct Root {
    Variable x;
    int side = 1;
    PolynomialId polynomial;
  };
  /// The variables of the first so many stacks move into the cell.
  struct Shadow {
    Covering cell;
    std::size_t stacks = 0;
  };

  /// Rests on no assertion, definition or hypothesis.
  Step premise;
  std::variant<Generalisation, Example, Limit, Root, Shadow> rule;
};

/// What a worker thread has of its own.
struct Tables {
  Budget budget;
  PolynomialPool pool{budget};
  AtomTable atoms;
};

/// The same clause, proved over other tables from no assertion, definition or hypothesis.
struct Foreign {
  std::shared_ptr<Tables> tables;
  Step step;
};

/// A literal, and a step whose clause has it.
struct Implication {
  Literal literal;
  Step step;
};

/// Resolves `last` with the implications whose literals it negates, the latest first. An
/// implication may rest on the literals of earlier ones.
Step resolve_back(Step last, std::span<const Implication> trail);

}  // namespace realcert
