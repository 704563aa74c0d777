#include "kernel/engines/cad/formula.hpp"

#include <algorithm>
#include <set>

#include "kernel/methods/clausify.hpp"

namespace realcert::cad {

Formula::Formula(Clause conjuncts, AtomTable& atoms, Encoding* encoding)
    : conjuncts_(std::move(conjuncts)), atoms_(&atoms), encoding_(encoding) {
  for (Clause pending = conjuncts_; !pending.empty();) {
    const AtomId id = pending.back().atom();
    pending.pop_back();
    const auto [it, added] = parts_.try_emplace(id);
    std::optional<Gate>& gate = it->second;
    if (!added || atoms[id].kind == Atom::Kind::kSign) continue;
    if (id == kTrue.atom()) {
      gate = Gate{true, kTrue, {}};
    } else if (encoding != nullptr) {
      gate = encoding->gate(id);
    }
    if (!gate) throw std::invalid_argument("a decomposition takes no Boolean constants");
    pending.insert(pending.end(), gate->inputs.begin(), gate->inputs.end());
  }
}

std::vector<PolynomialId> Formula::polynomials() const {
  std::set<PolynomialId> found;
  for (const auto& [id, gate] : parts_) {
    if (!gate) found.insert((*atoms_)[id].polynomial);
  }
  return {found.begin(), found.end()};
}

bool Formula::is_open() const {
  std::set<Literal> open;
  const auto is_in = [&](Literal literal) { return open.contains(literal); };
  for (const auto& [id, gate] : parts_) {
    if (!gate) open.emplace(id, (*atoms_)[id].sign == 0);
    if (!gate || !gate->is_conjunction) continue;
    if (std::ranges::all_of(gate->inputs, is_in)) open.insert(gate->output);
    if (std::ranges::all_of(gate->inputs, is_in, std::bit_not{})) open.insert(~gate->output);
  }
  return std::ranges::all_of(conjuncts_, is_in);
}

// Three-valued, with 1 for true, -1 for false and 0 for unknown.
std::optional<Literal> Formula::false_conjunct(const Signs& signs) const {
  std::map<AtomId, int> values;
  const auto of = [&](Literal literal) {
    return literal.negated() ? -values[literal.atom()] : values[literal.atom()];
  };
  for (const auto& [id, gate] : parts_) {
    int value = 0;
    if (!gate) {
      if (const std::optional<int> sign = signs((*atoms_)[id].polynomial))
        value = *sign == (*atoms_)[id].sign ? 1 : -1;
    } else if (gate->is_conjunction) {
      value = 1;
      for (const Literal input : gate->inputs) value = std::min(value, of(input));
    } else if (const int condition = of(gate->inputs[0]); condition != 0) {
      value = of(gate->inputs[condition > 0 ? 1 : 2]);
    }
    values[id] = gate && gate->output.negated() ? -value : value;
  }
  const auto it = std::ranges::find(conjuncts_, -1, of);
  return it == conjuncts_.end() ? std::nullopt : std::optional(*it);
}

std::vector<Step> Formula::clauses() const {
  std::vector<Step> hypotheses;
  for (const Literal conjunct : conjuncts_) {
    if (conjunct.atom() != kTrue.atom())
      hypotheses.emplace_back(Clause{conjunct}, Step::Hypothesis{});
  }
  return encoding_ == nullptr ? hypotheses : clausify(*encoding_, hypotheses);
}

std::vector<Step> conjuncts_of(Encoding& encoding, const std::vector<TermId>& assertions) {
  std::vector<Step> pending;
  for (std::size_t i = assertions.size(); i-- > 0;)
    pending.emplace_back(Clause{encoding.literal(assertions[i])}, Step::Assertion{i});
  std::vector<Step> units;
  std::set<Literal> seen{kTrue};
  while (!pending.empty()) {
    const Step step = std::move(pending.back());
    pending.pop_back();
    const Literal literal = step.clause().empty() ? kFalse : step.clause()[0];
    if (!seen.insert(literal).second) continue;
    const std::optional<Gate> gate = encoding.gate(literal.atom());
    if (!gate || !gate->is_conjunction || gate->output != literal) {
      units.push_back(step);
      continue;
    }
    for (auto it = gate->inputs.rbegin(); it != gate->inputs.rend(); ++it) {
      const Step part(Clause{~literal, *it}, Step::GateClause{literal.atom()});
      pending.emplace_back(Clause{*it}, Step::Resolution{step, part});
    }
  }
  return units;
}

}  // namespace realcert::cad
