#include "kernel/logic/model.hpp"

#include <algorithm>

namespace realcert {

Model::Model(Encoding& encoding, Sample sample, const std::vector<AtomId>& true_atoms)
    : encoding_(encoding),
      sample_(std::move(sample)),
      atom_values_(encoding.atoms().size()),
      variables_done_(encoding.variables().size()) {
  for (const AtomId atom : true_atoms) atom_values_[atom.value] = true;
  for (std::size_t i = 0; i < variables_done_; ++i) {
    if (!sample_.has(Variable(i))) sample_.push(Variable(i), Rational(0));
  }
}

bool Model::truth(TermId term) {
  catch_up();
  return holds(encoding_.literal(term));
}

Real Model::value(TermId term) {
  catch_up();
  return known_value(term);
}

bool Model::holds(Literal literal) {
  const Atom& atom = encoding_.atoms()[literal];
  if (atom.is_arithmetic()) return encoding_.atoms().holds(literal, sample_);
  return (atom.kind == Atom::Kind::kTrue || atom_values_[literal.atom().value]) !=
         literal.negated();
}

// Visits terms in order, so that everything a term depends on has its value first.
void Model::catch_up() {
  const auto is_true = [this](Literal literal) { return holds(literal); };
  for (; terms_done_ < encoding_.terms().size(); ++terms_done_) {
    const TermId term(terms_done_);
    const AtomId atom = encoding_.literal(term).atom();
    atom_values_.resize(encoding_.atoms().size());
    assign_variables_through(term);
    if (encoding_.atoms()[atom].term != term) continue;
    if (const std::optional<Gate> gate = encoding_.gate(atom)) {
      const bool output = gate->is_conjunction
                              ? std::ranges::all_of(gate->inputs, is_true)
                              : holds(gate->inputs[holds(gate->inputs[0]) ? 1 : 2]);
      atom_values_[atom.value] = output != gate->output.negated();
    }
  }
}

void Model::assign_variables_through(TermId term) {
  const std::vector<TermId>& variables = encoding_.variables();
  for (; variables_done_ < variables.size() && variables[variables_done_] <= term;
       ++variables_done_) {
    sample_.push(Variable(variables_done_), define(variables[variables_done_]));
  }
}

int Model::sign(TermId term) {
  return sample_.sign(encoding_.pool().intern(encoding_.fraction(term).numerator));
}

/// The largest t with scale * t^degree = target.
Real Model::largest_root(const Fraction& scale, std::uint32_t degree, const Fraction& target) {
  const Variable t(encoding_.variables().size());
  const Polynomial equation = scale.numerator * Polynomial(t, degree) * target.denominator -
                              target.numerator * scale.denominator;
  return sample_.roots(encoding_.pool().intern(equation).primitive, t)->values.back();
}

Real Model::known_value(TermId term) {
  if (const auto it = values_.find(term); it != values_.end()) return it->second;
  const Fraction fraction = encoding_.fraction(term);
  const Polynomial& p = fraction.numerator;
  if (!p.is_constant() && encoding_.term_of(p.top_variable()) == term) {
    return sample_.value(p.top_variable());
  }
  return values_[term] = largest_root({Polynomial(Integer(1)), 1}, 1, fraction);
}

Real Model::define(TermId term) {
  const Operator op = encoding_.terms()[term].op;
  if (op == Operator::kConstant) return Rational(0);
  const std::vector<TermId>& arguments = encoding_.terms()[term].arguments;
  const TermId a = arguments.front();
  const TermId b = arguments.back();
  const auto unit = [](long sign) { return Fraction{Polynomial(Integer(sign)), 1}; };
  switch (op) {
    case Operator::kIte: return known_value(holds(encoding_.literal(a)) ? arguments[1] : b);
    case Operator::kAbs: return largest_root(unit(sign(a) < 0 ? -1 : 1), 1, encoding_.fraction(a));
    case Operator::kMin: return known_value(compare(a, b) < 0 ? a : b);
    case Operator::kMax: return known_value(compare(a, b) < 0 ? b : a);
    case Operator::kSqrt:
      return sign(a) < 0 ? Rational(0) : largest_root(unit(1), 2, encoding_.fraction(a));
    default:
      if (sign(b) != 0) return largest_root(encoding_.fraction(b), 1, encoding_.fraction(a));
      return op == Operator::kDivide ? quotient_by_zero(term) : Rational(0);
  }
}

Real Model::quotient_by_zero(TermId term) {
  const TermTable& terms = encoding_.terms();
  for (const TermId other : quotients_by_zero()) {
    if (compare(terms[other].arguments[0], terms[term].arguments[0]) == 0)
      return known_value(other);
  }
  return Rational(0);
}

std::vector<TermId> Model::quotients_by_zero() {
  std::vector<TermId> result;
  for (std::size_t i = 0; i < variables_done_; ++i) {
    const TermId id = encoding_.variables()[i];
    const Term& term = encoding_.terms()[id];
    if (term.op == Operator::kDivide && !disregarded_.contains(id) && sign(term.arguments[1]) == 0)
      result.push_back(id);
  }
  return result;
}

std::vector<std::pair<TermId, TermId>> Model::incongruent_quotients() {
  const auto numerator = [this](TermId id) { return encoding_.terms()[id].arguments[0]; };
  std::vector<TermId> quotients = quotients_by_zero();
  std::ranges::stable_sort(
      quotients, [&](TermId a, TermId b) { return compare(numerator(a), numerator(b)) < 0; });
  std::vector<std::pair<TermId, TermId>> result;
  for (std::size_t i = 1; i < quotients.size(); ++i) {
    const TermId a = quotients[i - 1];
    const TermId b = quotients[i];
    if (compare(numerator(a), numerator(b)) == 0 && compare(a, b) != 0) result.emplace_back(a, b);
  }
  return result;
}

}  // namespace realcert
