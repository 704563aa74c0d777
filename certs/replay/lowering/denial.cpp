#include "certs/replay/lowering/denial.hpp"

#include "certs/replay/lowering/literals.hpp"

namespace realcert::replay {
namespace {

/// From the checker's literals to the solver's terms.
class Translation {
 public:
  using Id = realcert::TermId;

  Translation(Literals& literals, checker::Literal quantifier, const StepsOfTerms& steps,
              TermTable& terms)
      : literals_(literals), steps_(steps), terms_(terms) {
    if (quantifier == 0 || literals.meaning().atom(quantifier).bound.empty()) return;
    const checker::Atom& atom = literals.meaning().atom(quantifier);
    bound_ = atom.bound;
    std::vector<Id> arguments;
    arguments.reserve(bound_.size() + 1);
    for (const checker::TermId x : bound_) arguments.push_back(variable(x, Sort::kReal));
    if (const std::optional<Id> body = formula(atom.inputs[0])) {
      arguments.push_back(*body);
      atoms_[quantifier] = terms_.apply(Operator::kExists, std::move(arguments));
    }
  }

  std::optional<Id> formula(checker::Literal literal) {
    const checker::Literal id = std::abs(literal);
    if (!atoms_.contains(id)) atoms_.emplace(id, atom(literals_.meaning().atom(id)));
    const std::optional<Id> positive = atoms_.at(id);
    return positive && literal < 0 ? terms_.apply(Operator::kNot, {*positive}) : positive;
  }

 private:
  Id variable(checker::TermId x, Sort sort) {
    return terms_.constant("v" + std::to_string(steps_.at(x)) + (bound_.contains(x) ? "|0" : ""),
                           sort);
  }

  Id polynomial(const checker::Polynomial& p) {
    if (p.is_constant()) return terms_.number(rational(p.constant()));
    std::vector<Id> summands;
    for (std::size_t i = 0; i < p.parts().size(); ++i) {
      if (p.parts()[i].is_zero()) continue;
      const Id coefficient = polynomial(p.parts()[i]);
      const Id power = terms_.apply(
          Operator::kPower, {variable(p.top(), Sort::kReal), terms_.number(static_cast<long>(i))});
      summands.push_back(terms_.apply(Operator::kMultiply, {coefficient, power}));
    }
    return terms_.apply(Operator::kAdd, std::move(summands));
  }

  /// The term for an equation with a linear root means another atom.
  std::optional<Id> root(const checker::Atom& atom) {
    const checker::Polynomial& p = literals_.facts()[atom.polynomial];
    const std::size_t length = p.coefficients(atom.variable).size();
    if (!literals_.names_roots() || length < (atom.sign == 0 ? 3 : 2)) return std::nullopt;
    const Operator strict = atom.sign < 0 ? Operator::kRootLess : Operator::kRootGreater;
    return terms_.apply(atom.sign == 0 ? Operator::kRootEqual : strict,
                        {variable(atom.variable, Sort::kReal), polynomial(p),
                         terms_.number(static_cast<long>(atom.index) + 1)});
  }

  std::optional<Id> atom(const checker::Atom& atom) {
    using AtomKind = checker::Atom::Kind;
    if (atom.kind == AtomKind::kConstant) return variable(atom.variable, Sort::kBool);
    if (atom.kind == AtomKind::kSign) {
      const Operator strict = atom.sign < 0 ? Operator::kLess : Operator::kGreater;
      return terms_.apply(atom.sign == 0 ? Operator::kEqual : strict,
                          {polynomial(literals_.facts()[atom.polynomial]), terms_.number(0)});
    }
    if (atom.kind == AtomKind::kRoot) return root(atom);
    if (atom.kind != AtomKind::kAnd && atom.kind != AtomKind::kIte) return std::nullopt;
    std::vector<Id> inputs;
    for (const checker::Literal input : atom.inputs) {
      const std::optional<Id> part = formula(input);
      if (!part) return std::nullopt;
      inputs.push_back(*part);
    }
    if (inputs.empty()) return terms_.apply(Operator::kTrue);
    return terms_.apply(atom.kind == AtomKind::kIte ? Operator::kIte : Operator::kAnd, inputs);
  }

  Literals& literals_;
  const StepsOfTerms& steps_;
  TermTable& terms_;
  std::set<checker::TermId> bound_;
  std::map<checker::Literal, std::optional<Id>> atoms_;
};

}  // namespace

Denial denial_of(Literals& literals, const checker::Clause& clause, checker::Literal quantifier,
                 const StepsOfTerms& steps) {
  Denial denial;
  Translation translation(literals, quantifier, steps, denial.terms);
  for (const checker::Literal literal : clause) {
    if (const auto formula = translation.formula(literals.in_signs(-literal)))
      denial.assertions.push_back(*formula);
  }
  return denial;
}

}  // namespace realcert::replay
