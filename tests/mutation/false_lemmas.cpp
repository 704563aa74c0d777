#include "tests/mutation/false_lemmas.hpp"

#include <sstream>

#include "certs/checker/certificate.hpp"
#include "certs/replay/cells/conversion.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

/// The checker's literals, as terms of the solver.
class Translation {
 public:
  Translation(const checker::Finding& finding, TermTable& terms)
      : meaning_(finding.meaning), facts_(finding.facts), terms_(terms) {}

  /// Throws `std::domain_error` for an atom that rests on an unknown function.
  TermId formula(checker::Literal literal) {
    const TermId positive = atom(meaning_.atom(literal));
    return literal > 0 ? positive : terms_.apply(Operator::kNot, {positive});
  }

 private:
  using Kind = checker::Atom::Kind;

  TermId variable(checker::Variable x, Sort sort = Sort::kReal) {
    const std::string level = levels_.contains(x) ? "|" + std::to_string(levels_.at(x)) : "";
    const TermId id = terms_.constant("v" + std::to_string(x) + level, sort);
    return used_[x] = id;
  }

  TermId polynomial(const checker::Polynomial& p) {
    if (p.is_constant()) return terms_.number(replay::rational(p.constant()));
    TermId sum = terms_.number(0);
    for (auto part = p.parts().rbegin(); part != p.parts().rend(); ++part) {
      const TermId higher = terms_.apply(Operator::kMultiply, {variable(p.top()), sum});
      sum = terms_.apply(Operator::kAdd, {polynomial(*part), higher});
    }
    return sum;
  }

  TermId quantifier(const checker::Atom& atom) {
    const auto outer_levels = levels_;
    const auto outer_used = used_;
    for (const checker::Variable x : atom.bound) {
      levels_[x] = binders_++;
      used_.erase(x);
    }
    const TermId body = formula(atom.inputs[0]);
    std::vector<TermId> arguments;
    for (const checker::Variable x : atom.bound) {
      if (used_.contains(x)) arguments.push_back(used_.at(x));
      used_.erase(x);
      if (outer_used.contains(x)) used_[x] = outer_used.at(x);
    }
    levels_ = outer_levels;
    arguments.push_back(body);
    return arguments.size() == 1 ? body : terms_.apply(Operator::kExists, arguments);
  }

  TermId atom(const checker::Atom& atom) {
    const auto by_sign = [&](Operator less, Operator equal, Operator greater) {
      return std::array{less, equal, greater}.at(static_cast<std::size_t>(atom.sign) + 1);
    };
    switch (atom.kind) {
      case Kind::kConstant: return variable(atom.variable, Sort::kBool);
      case Kind::kExists: return quantifier(atom);
      case Kind::kBetween: throw std::domain_error("an unknown function");
      case Kind::kSign:
        return terms_.apply(by_sign(Operator::kLess, Operator::kEqual, Operator::kGreater),
                            {polynomial(facts_[atom.polynomial]), terms_.number(0)});
      case Kind::kRoot:
        return terms_.apply(
            by_sign(Operator::kRootLess, Operator::kRootEqual, Operator::kRootGreater),
            {variable(atom.variable), polynomial(facts_[atom.polynomial]),
             terms_.number(static_cast<long>(atom.index) + 1)});
      case Kind::kAnd:
      case Kind::kIte: break;
    }
    std::vector<TermId> inputs;
    inputs.reserve(atom.inputs.size());
    for (const checker::Literal input : atom.inputs) inputs.push_back(formula(input));
    if (inputs.empty()) return terms_.apply(Operator::kTrue);
    return terms_.apply(atom.kind == Kind::kAnd ? Operator::kAnd : Operator::kIte, inputs);
  }

  const checker::Meaning& meaning_;
  const checker::Facts& facts_;
  TermTable& terms_;
  std::map<checker::Variable, int> levels_;
  std::map<checker::Variable, TermId> used_;
  int binders_ = 0;
};

}  // namespace

bool ends_in_a_false_lemma(const std::string& certificate) {
  TermTable terms;
  std::vector<TermId> denial;
  const auto translate = [&](const checker::Finding& finding) {
    const auto* clause = std::get_if<checker::Clause>(&finding.made);
    if (clause == nullptr) return;
    terms = {};
    denial.clear();
    Translation translation(finding, terms);
    for (const checker::Literal literal : *clause) denial.push_back(translation.formula(-literal));
  };
  try {
    checker::Terms own;
    std::istringstream in(certificate);
    check_certificate(in, own, nullptr, translate);
  } catch (const std::domain_error&) {
    return false;
  }
  static const Limits kLimits = with_strategy("budget(3M, default)").limits;
  return solve(terms, denial, kLimits).answer == Answer::kSat;
}

}  // namespace realcert::testing
