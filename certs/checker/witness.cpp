// The witness rule: the statement holds at a point.
#include <algorithm>

#include "certs/checker/error.hpp"
#include "certs/checker/rules.hpp"

namespace realcert::checker {

void check_witness(Terms& terms, Meaning& meaning, Facts& facts, std::vector<TermId> assertions,
                   const Witness& witness) {
  for (const TermId id : std::set(meaning.variables())) {
    require(witness.reals.contains(id), "a variable has no value");
    if (terms[id].op != "real") assertions.push_back(meaning.definition(id));
  }
  for (const TermId assertion : assertions) meaning.read(assertion);

  const Point point = [&](Variable x) { return witness.reals.at(x); };
  std::vector<bool> values(1);
  const auto holds = [&](Literal literal) {
    return values[static_cast<std::size_t>(std::abs(literal))] == (literal > 0);
  };
  for (Literal next = 1; next <= meaning.atom_count(); ++next) {
    const Atom& atom = meaning.atom(next);
    const std::vector<Literal>& in = atom.inputs;
    switch (atom.kind) {
      case Atom::Kind::kAnd: values.push_back(std::ranges::all_of(in, holds)); break;
      case Atom::Kind::kIte: values.push_back(holds(in[holds(in[0]) ? 1 : 2])); break;
      case Atom::Kind::kSign:
        values.push_back(facts.sign(atom.polynomial, point) == atom.sign);
        break;
      // No term means a root atom, so its value is never read.
      case Atom::Kind::kRoot: values.push_back(false); break;
      default:
        require(witness.booleans.contains(atom.variable), "an atom has no value");
        values.push_back(witness.booleans.at(atom.variable));
    }
  }
  for (const TermId assertion : assertions) {
    require(holds(meaning.literal(assertion)),
            "an assertion or a definition is false at the witness");
  }

  const auto compare = [&](TermId a, TermId b) {
    const Scaled p = meaning.difference(a, b);
    return sgn(p.content) * facts.sign(p.primitive, point).value();
  };
  const auto by_numerator = [&](TermId a, TermId b) {
    return compare(terms[a].arguments[0], terms[b].arguments[0]) < 0;
  };
  std::set<TermId, decltype(by_numerator)> by_zero(by_numerator);
  for (const TermId id : meaning.variables()) {
    if (terms[id].op != "/" || compare(terms[id].arguments[1], terms.number(0)) != 0) continue;
    require(compare(*by_zero.insert(id).first, id) == 0,
            "quotients by zero with equal numerators differ");
  }
}

}  // namespace realcert::checker
