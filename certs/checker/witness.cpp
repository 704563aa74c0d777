// The witness rule: the statement holds at a point.
#include <algorithm>

#include "certs/checker/rules.hpp"

namespace realcert::checker {

namespace {

Point point_of(const Witness& witness) {
  return [&witness](Variable x) {
    const auto it = witness.reals.find(x);
    return it == witness.reals.end() ? std::nullopt : std::optional(it->second);
  };
}

/// Inputs come before their gates. Earlier sections may have left many other atoms.
std::set<Literal> atoms_under(const Meaning& meaning, const Clause& literals) {
  std::set<Literal> found;
  for (const Literal literal : literals) found.insert(std::abs(literal));
  for (auto it = found.end(); it != found.begin();) {
    for (const Literal input : meaning.atom(*--it).inputs) found.insert(std::abs(input));
  }
  return found;
}

bool is_integer(Numbers& numbers, Number x) {
  const mpq_class above = numbers.approximate(x, 8) + mpq_class(1, 2);
  mpz_class nearest;
  mpz_fdiv_q(nearest.get_mpz_t(), above.get_num_mpz_t(), above.get_den_mpz_t());
  return numbers.compare(x, numbers.rational(nearest)) == 0;
}

}  // namespace

int truth_at(const Witness& witness, const Atom& atom, Facts& facts) {
  if (atom.kind == Atom::Kind::kConstant && witness.booleans.contains(atom.variable))
    return witness.booleans.at(atom.variable) ? 1 : -1;
  std::optional<int> sign;
  if (atom.kind == Atom::Kind::kSign) sign = facts.sign(atom.polynomial, point_of(witness));
  if (atom.kind == Atom::Kind::kRoot && witness.reals.contains(atom.variable)) {
    const Roots* roots = facts.roots(atom.polynomial, atom.variable, point_of(witness));
    if (roots != nullptr && atom.index >= roots->values.size()) return -1;
    if (roots != nullptr)
      sign = facts.numbers().compare(witness.reals.at(atom.variable), roots->values[atom.index]);
  }
  if (!sign) return 0;
  return *sign == atom.sign ? 1 : -1;
}

void check_witness(Terms& terms, Meaning& meaning, Facts& facts, std::vector<TermId> assertions,
                   const Witness& witness, const std::vector<const Clause*>& lemmas,
                   const std::set<TermId>& earlier) {
  // A variable that only quantifiers or earlier sections use may have any value, or none.
  std::set<TermId> defined = meaning.variables();
  std::erase_if(defined, [&](TermId id) { return terms[id].op == "real" || earlier.contains(id); });
  for (Literal next = 1; next <= meaning.atom_count(); ++next) {
    for (const Variable x : meaning.atom(next).bound) defined.erase(x);
  }
  defined.merge(meaning.defined_variables(assertions));
  for (const TermId id : defined) {
    require(witness.reals.contains(id), "a variable has no value");
    assertions.push_back(meaning.definition(id));
  }
  for (const auto& [id, number] : witness.reals) {
    if (terms[id].is_integer && (terms[id].op == "real" || defined.contains(id)))
      require(is_integer(facts.numbers(), number), "an integer has a value that is none");
  }
  Clause used;
  for (const TermId assertion : assertions) used.insert(meaning.literal(assertion));
  for (const Clause* lemma : lemmas) used.insert(lemma->begin(), lemma->end());

  const auto compare = [&](TermId a, TermId b) {
    const Scaled p = meaning.difference(a, b);
    const std::optional<int> sign = facts.sign(p.primitive, point_of(witness));
    require(sign.has_value(), "a variable has no value");
    return sgn(p.content) * *sign;
  };
  const auto less = [&](TermId a, TermId b) { return compare(a, b) < 0; };
  std::vector<int> values(static_cast<std::size_t>(meaning.atom_count()) + 1);
  const auto value = [&](Literal literal) {
    return values[static_cast<std::size_t>(std::abs(literal))] * (literal > 0 ? 1 : -1);
  };
  for (const Literal next : atoms_under(meaning, used)) {
    const Atom& atom = meaning.atom(next);
    const std::vector<Literal>& in = atom.inputs;
    int truth = atom.kind == Atom::Kind::kAnd ? 1 : truth_at(witness, atom, facts);
    for (std::size_t i = 0; atom.kind == Atom::Kind::kAnd && i < in.size(); ++i)
      truth = std::min(truth, value(in[i]));
    if (atom.kind == Atom::Kind::kIte && value(in[0]) != 0)
      truth = value(in[value(in[0]) > 0 ? 1 : 2]);
    if (atom.kind == Atom::Kind::kConstant && terms[atom.variable].op == "distinct") {
      const std::vector<TermId>& all = terms[atom.variable].arguments;
      truth = std::set(all.begin(), all.end(), less).size() == all.size() ? 1 : -1;
    }
    values[static_cast<std::size_t>(next)] = truth;
  }
  Clause implied;
  for (const Clause* lemma : lemmas) {
    Clause left = *lemma;
    std::erase_if(left, [&](Literal literal) { return value(literal) < 0; });
    if (left.size() == 1) implied.merge(left);
  }
  for (const TermId assertion : assertions) {
    const Literal literal = meaning.literal(assertion);
    require(value(literal) >= 0, "an assertion or a definition is false at the witness");
    require(value(literal) > 0 || implied.contains(literal),
            "a variable has no value, or a quantifier has no lemma");
  }

  const auto by_argument = [&](TermId a, TermId b) {
    return std::ranges::lexicographical_compare(arguments_of_function(terms, a),
                                                arguments_of_function(terms, b), less);
  };
  // [function] For each unknown function, one of its applications at each argument.
  std::map<std::string, std::set<TermId, decltype(by_argument)>> graphs;
  for (const TermId id : defined) {
    const std::optional<TermId> condition = unspecified_where(terms, id);
    if (!condition) continue;
    const int unspecified = value(meaning.literal(*condition));
    require(unspecified != 0, "a variable has no value");
    if (unspecified < 0) continue;
    auto& graph = graphs.try_emplace(unknown_function(terms, id), by_argument).first->second;
    require(compare(*graph.insert(id).first, id) == 0,
            "unspecified terms with equal arguments differ");
  }
}

}  // namespace realcert::checker
