#include "kernel/logic/model.hpp"

#include <algorithm>

namespace realcert {

Model::Model(Encoding& encoding, Sample sample, const std::vector<AtomId>& true_atoms,
             std::vector<TermId> variables)
    : encoding_(encoding), sample_(std::move(sample)), variables_(std::move(variables)) {
  for (const AtomId atom : true_atoms) atom_values_[atom] = 1;
  for (const TermId term : variables_) {
    const Variable x = variable_of(term).value();
    if (!sample_.has(x)) sample_.push(x, Rational(0));
  }
  if (sample_.order().size() > variables_.size())
    throw std::logic_error("a solution has a variable of another question");
}

bool Model::truth(TermId term) {
  evaluate(term);
  return holds(encoding_.literal(term));
}

Real Model::value(TermId term) {
  evaluate(term);
  return known_value(term);
}

Real Model::value(const Polynomial& p) {
  return largest_root({Polynomial(Integer(1)), 1}, 1, {p, 1});
}

bool Model::holds(Literal literal) {
  const Atom& atom = encoding_.atoms()[literal];
  if (atom.is_arithmetic()) return encoding_.atoms().holds(literal, sample_);
  return (atom.kind == Atom::Kind::kTrue || atom_values_[literal.atom()] != 0) != literal.negated();
}

std::optional<Variable> Model::variable_of(TermId term) const {
  const std::vector<TermId>& all = encoding_.variables();
  const auto it = std::ranges::lower_bound(all, term);
  if (it == all.end() || *it != term) return std::nullopt;
  return Variable(static_cast<std::size_t>(it - all.begin()));
}

// Everything that a term depends on gets its value first. The table may hold the terms of other
// questions too, which could be costly to evaluate.
void Model::evaluate(TermId root) {
  encoding_.catch_up();
  const auto is_true = [this](Literal literal) { return holds(literal); };
  for (std::vector pending{root}; !pending.empty();) {
    const TermId term = pending.back();
    const std::size_t height = pending.size();
    for (const TermId argument : encoding_.terms()[term].arguments) {
      if (evaluated_[argument] == 0) pending.push_back(argument);
    }
    if (pending.size() > height) continue;
    pending.pop_back();
    if (evaluated_[term] != 0) continue;
    if (const std::optional<Variable> x = variable_of(term); x && !sample_.has(*x)) {
      sample_.push(*x, define(term));
      variables_.push_back(term);
    }
    const AtomId atom = encoding_.literal(term).atom();
    const auto gate = encoding_.atoms()[atom].term == term ? encoding_.gate(atom) : std::nullopt;
    if (gate) {
      const bool output = gate->is_conjunction
                              ? std::ranges::all_of(gate->inputs, is_true)
                              : holds(gate->inputs[holds(gate->inputs[0]) ? 1 : 2]);
      atom_values_[atom] = output != gate->output.negated() ? 1 : 0;
    }
    if (encoding_.terms()[term].op == Operator::kDistinct) {
      const auto order = in_order(encoding_.terms()[term].arguments);
      atom_values_[atom] = std::ranges::none_of(order, &std::pair<TermId, bool>::second) ? 1 : 0;
    }
    evaluated_[term] = 1;
  }
}

std::vector<std::pair<TermId, bool>> Model::in_order(std::vector<TermId> terms) {
  std::ranges::stable_sort(terms, [this](TermId a, TermId b) { return compare(a, b) < 0; });
  std::vector<std::pair<TermId, bool>> result;
  result.reserve(terms.size());
  for (const TermId term : terms)
    result.emplace_back(term, !result.empty() && compare(result.back().first, term) == 0);
  return result;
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
  if (const std::optional<Variable> x = variable_of(term)) return sample_.value(*x);
  return values_[term] = largest_root({Polynomial(Integer(1)), 1}, 1, encoding_.fraction(term));
}

Real Model::define(TermId term) {
  const Operator op = encoding_.terms()[term].op;
  if (op == Operator::kConstant) return Rational(0);
  if (is_unspecified(term)) return unspecified_value(term);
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
    case Operator::kPower: return power(term);
    case Operator::kFloor: return floor_of(known_value(a), encoding_.pool().budget());
    case Operator::kQuotient: return quotient(a, b);
    case Operator::kRootObject: return root_object(term);
    default:
      return sign(b) == 0 ? Rational(0)
                          : largest_root(encoding_.fraction(b), 1, encoding_.fraction(a));
  }
}

Real Model::power(TermId term) {
  const TermTable& terms = encoding_.terms();
  const Rational exponent = terms[terms[term].arguments[1]].value;
  const Rational degree(exponent.denominator());
  const Fraction raised =
      encoding_.power(encoding_.fraction(terms[term].arguments[0]), exponent.abs() * degree);
  const Fraction one{Polynomial(Integer(1)), 1};
  const bool positive = exponent.sign() > 0;
  return largest_root(positive ? one : raised, static_cast<std::uint32_t>(degree.to_double()),
                      positive ? raised : one);
}

Real Model::quotient(TermId a, TermId b) {
  Budget& budget = encoding_.pool().budget();
  const Rational divisor = floor_of(known_value(b), budget);
  if (divisor == 0) return Rational(0);
  return (floor_of(known_value(a), budget) / divisor.abs()).floor() * divisor.sign();
}

Real Model::root_object(TermId term) {
  const TermTable& terms = encoding_.terms();
  const Variable t(encoding_.variables().size());
  const auto index = static_cast<std::size_t>(terms[terms[term].arguments[0]].value.to_double());
  const PolynomialId p = encoding_.pool().intern(polynomial_of_object(terms, term, t)).primitive;
  return sample_.roots(p, t)->values.at(index - 1);
}

bool Model::is_unspecified(TermId term) {
  const std::optional<Unspecified> where = unspecified_where(encoding_.terms(), term);
  if (!where) return false;
  if (where->relation == Operator::kTrue) return true;
  const int side = sign(where->argument);
  if (side == 0) return where->relation != Operator::kLess;
  return side < 0 && where->relation != Operator::kEqual;
}

int Model::compare_applications(TermId a, TermId b) {
  const TermTable& terms = encoding_.terms();
  if (const int order = unknown_function(terms, a).compare(unknown_function(terms, b)))
    return order;
  const std::vector<TermId> left = arguments_of_function(terms, a);
  const std::vector<TermId> right = arguments_of_function(terms, b);
  for (std::size_t i = 0; i < left.size(); ++i) {
    if (const int order = compare(left[i], right[i])) return order;
  }
  return 0;
}

Real Model::unspecified_value(TermId term) {
  for (const TermId other : unspecified_terms()) {
    if (compare_applications(other, term) == 0) return known_value(other);
  }
  return Rational(0);
}

std::vector<TermId> Model::unspecified_terms() {
  std::vector<TermId> result;
  for (const TermId id : variables_) {
    if (!disregarded_.contains(id) && is_unspecified(id)) result.push_back(id);
  }
  return result;
}

std::vector<std::pair<TermId, TermId>> Model::incongruent_terms() {
  std::vector<TermId> terms = unspecified_terms();
  std::ranges::stable_sort(terms,
                           [&](TermId a, TermId b) { return compare_applications(a, b) < 0; });
  std::vector<std::pair<TermId, TermId>> result;
  for (std::size_t i = 1; i < terms.size(); ++i) {
    const TermId a = terms[i - 1];
    const TermId b = terms[i];
    if (compare_applications(a, b) == 0 && compare(a, b) != 0) result.emplace_back(a, b);
  }
  return result;
}

}  // namespace realcert
