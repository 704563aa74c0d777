#include "kernel/optimise/programme.hpp"

#include <algorithm>

namespace realcert::optimise {
namespace {

/// Sign literals that hold in the model, and with its Booleans imply the formulas.
std::set<Literal> implicant(Attempt& solved, const std::vector<TermId>& formulas) {
  Model& model = solved.model();
  std::vector<Literal> pending;
  for (const TermId formula : formulas) {
    if (model.truth(formula)) pending.push_back(solved.encoding().literal(formula));
  }
  std::set<Literal> found;
  while (!pending.empty()) {
    const Literal literal = pending.back();
    pending.pop_back();
    const std::optional<Gate> gate = solved.encoding().gate(literal.atom());
    if (!found.insert(literal).second || !gate) continue;
    const auto as_it_holds = [&](Literal input) { return model.holds(input) ? input : ~input; };
    const std::vector<Literal>& inputs = gate->inputs;
    if (!gate->is_conjunction) {
      pending.push_back(as_it_holds(inputs[0]));
      pending.push_back(as_it_holds(inputs[model.holds(inputs[0]) ? 1 : 2]));
    } else if (literal == gate->output) {
      pending.insert(pending.end(), inputs.begin(), inputs.end());
    } else {
      pending.push_back(
          ~*std::ranges::find_if_not(inputs, [&](Literal input) { return model.holds(input); }));
    }
  }
  std::erase_if(found, [&](Literal literal) {
    return solved.encoding().atoms()[literal].kind != Atom::Kind::kSign;
  });
  return found;
}

Polynomial renumbered(const Polynomial& p, std::map<Variable, Variable>& numbers) {
  PolynomialBuilder result;
  for (std::size_t i = 0; i < p.size(); ++i) {
    std::vector<Power> powers(p.monomial(i).begin(), p.monomial(i).end());
    for (Power& power : powers)
      power.variable = numbers.try_emplace(power.variable, numbers.size()).first->second;
    result.add_unordered(p.coefficient(i), powers);
  }
  return std::move(result).build();
}

}  // namespace

std::optional<Programme> programme_at(Attempt& solved, const Claims& claims) {
  Encoding& encoding = solved.encoding();
  Model& model = solved.model();
  std::vector<TermId> formulas = claims.constraints();
  formulas.push_back(claims.objective().term);
  for (TermId& id : formulas) {
    if (claims.terms().is_quantified(id)) return std::nullopt;
    id = solved.import(claims.terms(), id);
  }
  encoding.catch_up();
  const std::set<TermId> defined = encoding.defined_variables(formulas);
  const Fraction objective = encoding.fraction(formulas.back());
  formulas.pop_back();
  for (const TermId term : defined) formulas.push_back(encoding.definition(term));

  std::map<Variable, Variable> numbers;
  Programme result;
  result.objective = {
      renumbered(objective.numerator * (claims.objective().maximal ? -1 : 1), numbers),
      objective.denominator};
  for (const Literal literal : implicant(solved, formulas)) {
    const PolynomialId p = encoding.atoms()[literal].polynomial;
    SignSet signs = encoding.atoms().signs(literal);
    if (signs == SignSet::kNonZero) signs = only(model.sample().sign(p));
    result.restrictions.push_back(
        {renumbered(encoding.pool()[p] * (contains(signs, -1) ? -1 : 1), numbers),
         signs == SignSet::kZero});
  }
  if (numbers.empty() || numbers.size() > tuning::optimum::kMostVariables) return std::nullopt;
  result.terms.resize(numbers.size());
  result.start.resize(numbers.size());
  TermTable::Renaming renaming;
  for (const auto& [x, own] : numbers) {
    const TermId term = encoding.term_of(x);
    const Rational value = enclose(model.value(term), 60, solved.budget()).first;
    result.terms[own.value] = claims.terms().import(solved.terms(), term, renaming);
    result.start[own.value] = value.to_double();
    if (solved.terms()[term].is_integer) {
      const Integer whole = (value + Rational(1, 2)).floor().numerator();
      result.restrictions.push_back({Polynomial(own) - Polynomial(whole), true});
    }
  }
  return result;
}

}  // namespace realcert::optimise
