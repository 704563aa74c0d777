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
  const int side = sign(where->argument);
  if (side == 0) return where->relation != Operator::kLess;
  return side < 0 && where->relation != Operator::kEqual;
}

int Model::compare_applications(TermId a, TermId b) {
  const TermTable& terms = encoding_.terms();
  const std::optional<TermId> first = unspecified_where(terms, a).value().exponent;
  const std::optional<TermId> second = unspecified_where(terms, b).value().exponent;
  if (first != second) return first < second ? -1 : 1;
  return compare(terms[a].arguments[0], terms[b].arguments[0]);
}

Real Model::unspecified_value(TermId term) {
  for (const TermId other : unspecified_terms()) {
    if (compare_applications(other, term) == 0) return known_value(other);
  }
  return Rational(0);
}

std::vector<TermId> Model::unspecified_terms() {
  std::vector<TermId> result;
  for (std::size_t i = 0; i < variables_done_; ++i) {
    const TermId id = encoding_.variables()[i];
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
