#include "certs/checker/meaning.hpp"

#include <algorithm>

namespace realcert::checker {
namespace {

Fraction multiply(const Fraction& a, const Fraction& b) {
  const Polynomial below = bounded_product(Polynomial(a.denominator), Polynomial(b.denominator));
  return {bounded_product(a.numerator, b.numerator), below.constant()};
}

Fraction raise(const Fraction& base, unsigned long exponent) {
  if (exponent == 0) return Fraction::of(1);
  const Fraction root = raise(base, exponent / 2);
  return exponent % 2 == 0 ? multiply(root, root) : multiply(multiply(root, root), base);
}

}  // namespace

Literal Meaning::intern(Atom atom) {
  const auto [it, added] = ids_.emplace(std::move(atom), atom_count() + 1);
  if (added) atoms_.push_back(&it->first);
  return it->second;
}

Literal Meaning::sign_literal(const Scaled& p, int sign) {
  if (p.primitive == kOne) return sgn(p.content) == sign ? kTrue : -kTrue;
  return intern({Atom::Kind::kSign, {}, p.primitive, sign * sgn(p.content), 0, 0});
}

void Meaning::read(TermId id) {
  if (literals_.contains(id) || fractions_.contains(id)) return;
  for (const TermId argument : terms_[id].arguments) {
    read(argument);
    if (is_opaque(argument) || has_opaque_.contains(argument)) has_opaque_.insert(id);
  }
  if (terms_[id].is_formula) {
    literals_.emplace(id, read_formula(id));
  } else {
    fractions_.emplace(id, read_real(id));
  }
}

Literal Meaning::literal(TermId id) {
  require(terms_[id].is_formula, "a real term stands where a formula must");
  read(id);
  return literals_.at(id);
}

Literal Meaning::read_formula(TermId id) {
  const Term& term = terms_[id];
  const std::string& op = term.op;
  if (op == "distinct") opaque_.insert(id);
  if (op == "bool" || op == "distinct") return intern({Atom::Kind::kConstant, {}, kOne, 0, id, 0});
  if (op == "true" || op == "false") return op == "true" ? kTrue : -kTrue;
  if (term.is_quantifier()) return read_quantifier(id);
  if (op.starts_with("root")) return read_root(term);
  if (!terms_[term.arguments[0]].is_formula) {
    const Scaled p = difference(term.arguments[0], term.arguments[1]);
    if (op == "=") return sign_literal(p, 0);
    const int side = op[0] == '<' ? -1 : 1;
    return op.size() == 1 ? sign_literal(p, side) : -sign_literal(p, -side);
  }
  std::vector<Literal> inputs;
  inputs.reserve(term.arguments.size());
  for (const TermId argument : term.arguments) inputs.push_back(literals_.at(argument));
  if (op == "not") return -inputs[0];
  if (op == "=" || op == "xor") inputs.push_back(-inputs[1]);
  if (op == "=" || op == "xor" || op == "ite") {
    return (op == "xor" ? -1 : 1) * intern({Atom::Kind::kIte, inputs, kOne, 0, 0, 0});
  }
  if (op == "=>") inputs[0] = -inputs[0];
  const int polarity = op == "and" ? 1 : -1;
  for (Literal& input : inputs) input *= polarity;
  return polarity * conjunction(inputs);
}

Literal Meaning::conjunction(std::vector<Literal> inputs) {
  std::ranges::sort(inputs);
  return intern({Atom::Kind::kAnd, std::move(inputs), kOne, 0, 0, 0});
}

Literal Meaning::exists(std::set<Variable> bound, Literal body) {
  return bound.empty() ? body
                       : intern({Atom::Kind::kExists, {body}, kOne, 0, 0, 0, std::move(bound)});
}

std::set<TermId> Meaning::defined_variables(std::vector<TermId> pending) const {
  std::set<TermId> found;
  for (std::set<TermId> seen; !pending.empty();) {
    const TermId id = pending.back();
    pending.pop_back();
    if (!seen.insert(id).second) continue;
    if (terms_[id].is_quantifier()) {
      found.insert(unbound_.at(id).begin(), unbound_.at(id).end());
      continue;
    }
    if (variables_.contains(id) && terms_[id].op != "real") found.insert(id);
    pending.insert(pending.end(), terms_[id].arguments.begin(), terms_[id].arguments.end());
  }
  return found;
}

// [binding] A quantifier without constants binds every defined variable.
Literal Meaning::read_quantifier(TermId id) {
  const std::vector<TermId>& arguments = terms_[id].arguments;
  const std::set<Variable> constants(arguments.begin(), arguments.end() - 1);
  const int polarity = terms_[id].op == "exists" ? 1 : -1;
  const Literal body = polarity * literals_.at(arguments.back());
  std::set<Variable> dependent;
  std::vector<Literal> definitions;
  bool partial = false;
  std::set<TermId>& unbound = unbound_[id];
  const std::set<TermId> inside = defined_variables({arguments.back()});
  for (const TermId t : inside) {
    const bool depends =
        constants.empty() ||
        std::ranges::any_of(terms_.subterms({t}), [&](TermId x) { return constants.contains(x); });
    (depends ? dependent : unbound).insert(t);
    if (depends) definitions.push_back(literal(definition(t)));
    partial = partial || (depends && unspecified_where(terms_, t));
  }
  // [opaque]
  const auto is_integer = [this](TermId x) { return terms_[x].is_integer; };
  const auto is_beyond_reals = [this](TermId t) {
    return terms_[t].op == "apply" || terms_[t].op == "to_int" || terms_[t].op == "div0";
  };
  if (has_opaque_.contains(id) || std::ranges::any_of(constants, is_integer) ||
      std::ranges::any_of(dependent, is_beyond_reals)) {
    opaque_.insert(id);
    unbound.clear();
    return intern({Atom::Kind::kConstant, {}, kOne, 0, id, 0, inside});
  }
  const auto defined = [&](std::set<Variable> bound, Literal claim) {
    bound.insert(dependent.begin(), dependent.end());
    std::vector<Literal> inputs = definitions;
    inputs.push_back(claim);
    return exists(std::move(bound), definitions.empty() ? claim : conjunction(inputs));
  };
  const Literal possibly = defined(constants, body);
  if (!partial) return polarity * possibly;
  // [between] An unspecified term has one value, of which its definition says nothing.
  const Literal certainly = exists(constants, -defined({}, -body));
  return polarity * intern({Atom::Kind::kBetween, {certainly, possibly}, kOne, 0, id, 0});
}

Literal Meaning::read_root(const Term& term) {
  const Variable x = term.arguments[0];
  const PolynomialId p = difference(term.arguments[1], terms_.number(0)).primitive;
  const mpz_class index(terms_[term.arguments[2]].text);
  expect(index <= kMaxDegree, "the index of a root is out of range");
  for (const TermId t : defined_variables({term.arguments[1]}))
    expect(!std::ranges::binary_search(terms_.subterms({t}), x), "a root is not of a polynomial");
  if (!facts_.variables(p).contains(x)) return -kTrue;
  const std::vector<Scaled>& coefficients = facts_.coefficients(p, x);
  if (term.op == "root=" && coefficients.size() == 2 && index == 1)
    return conjunction({sign_literal({1, p}, 0), -sign_literal(coefficients[1], 0)});
  return intern({Atom::Kind::kRoot, {}, p, term.op.back() - '=', x, index.get_ui() - 1});
}

const std::set<Variable>& Meaning::free_variables(Literal literal) {
  const auto position = [](Literal of) { return static_cast<std::size_t>(std::abs(of)) - 1; };
  while (free_.size() <= position(literal)) {
    const Atom& next = *atoms_[free_.size()];
    std::set<Variable> found = facts_.variables(next.polynomial);
    if (next.kind == Atom::Kind::kConstant || next.kind == Atom::Kind::kRoot)
      found.insert(next.variable);
    for (const Literal input : next.inputs)
      found.insert(free_[position(input)].begin(), free_[position(input)].end());
    for (const Variable x : next.bound) found.erase(x);
    free_.push_back(std::move(found));
  }
  return free_[position(literal)];
}

std::optional<Fraction> Meaning::read_real(TermId id) {
  const Term& term = terms_[id];
  if (term.op == "number") return Fraction::of(mpq_class(term.text));
  if (term.op == "+" || term.op == "-") return std::nullopt;
  if (term.op == "*") {
    Fraction product = Fraction::of(1);
    for (const TermId argument : term.arguments) product = multiply(product, fraction(argument));
    return product;
  }
  if (term.op == "^") {
    if (std::optional<Fraction> polynomial = read_power(term)) return polynomial;
  }
  // This throws unless the root exists.
  if (term.op == "root-obj") definition_of(terms_, id);
  if (term.op == "/" || term.op == "/0") {
    const Fraction& divisor = fraction(term.arguments[1]);
    if (divisor.numerator.is_constant() && !divisor.numerator.is_zero()) {
      const mpq_class inverse = mpq_class(divisor.denominator) / divisor.numerator.constant();
      return multiply(fraction(term.arguments[0]), Fraction::of(inverse));
    }
  }
  variables_.insert(id);
  return Fraction{Polynomial::power_of(id), 1};
}

/// Nothing if the power is no polynomial.
std::optional<Fraction> Meaning::read_power(const Term& term) {
  const mpq_class exponent(terms_[term.arguments[1]].text);
  const mpz_class size = abs(exponent.get_num());
  expect(size <= kMaxDegree && exponent.get_den() <= kMaxDegree, "an exponent is past the limit");
  const Fraction& base = fraction(term.arguments[0]);
  if (exponent.get_den() != 1) return std::nullopt;
  if (exponent >= 0) return raise(base, size.get_ui());
  if (!base.numerator.is_constant() || base.numerator.is_zero()) return std::nullopt;
  return raise(Fraction::of(mpq_class(base.denominator) / base.numerator.constant()),
               size.get_ui());
}

const Fraction& Meaning::fraction(TermId id) {
  std::optional<Fraction>& known = fractions_.at(id);
  if (!known) known = sum({{id, 1}});
  return *known;
}

Scaled Meaning::difference(TermId a, TermId b) {
  for (const TermId side : {a, b}) {
    read(side);
    fraction(side);
  }
  return a == b ? Scaled{0, kOne} : facts_.intern(sum({{a, 1}, {b, -1}}).numerator);
}

// Taking the latest term first visits each shared sum once.
Fraction Meaning::sum(std::map<TermId, mpz_class> pending) {
  std::multimap<Variable, std::pair<const Fraction*, mpz_class>> parts;
  while (!pending.empty()) {
    const auto next = pending.extract(std::prev(pending.end()));
    if (const std::optional<Fraction>& known = fractions_.at(next.key())) {
      parts.emplace(known->numerator.top(), std::pair(&*known, next.mapped()));
      continue;
    }
    const Term& term = terms_[next.key()];
    for (std::size_t i = 0; i < term.arguments.size(); ++i) {
      const bool negated = term.op == "-" && (i > 0 || term.arguments.size() == 1);
      pending[term.arguments[i]] += (negated ? -1 : 1) * next.mapped();
    }
  }
  Fraction total;
  for (const auto& [top, part] : parts)
    total.add_product(*part.first, {Polynomial(part.second), 1});
  return total;
}

TermId Meaning::definition(TermId id) {
  require(variables_.contains(id) && terms_[id].op != "real", "the term has no definition");
  return definition_of(terms_, id);
}

}  // namespace realcert::checker
