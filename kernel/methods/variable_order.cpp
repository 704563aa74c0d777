#include "kernel/methods/variable_order.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace realcert {
namespace {

struct Measures {
  std::uint64_t degree = 0;

  std::uint64_t term_degree = 0;
  std::uint64_t terms = 0;
  std::uint64_t occurrences = 0;
};

std::map<Variable, Measures> measure(const std::vector<Step>& clauses, const PolynomialPool& pool,
                                     const AtomTable& atoms) {
  std::map<PolynomialId, std::uint64_t> occurrences;
  for (const Step& step : clauses) {
    for (const Literal literal : step.clause()) {
      if (atoms[literal].is_arithmetic()) ++occurrences[atoms[literal].polynomial];
    }
  }
  std::map<Variable, Measures> result;
  for (const auto& [id, count] : occurrences) {
    for (const Power& power : pool.degrees(id)) {
      Measures& measures = result[power.variable];
      measures.degree = std::max<std::uint64_t>(measures.degree, power.exponent);
      measures.occurrences += count;
    }
    const Polynomial& p = pool[id];
    for (std::size_t i = 0; i < p.size(); ++i) {
      std::uint64_t degree = 0;
      for (const Power& power : p.monomial(i)) degree += power.exponent;
      for (const Power& power : p.monomial(i)) {
        Measures& measures = result[power.variable];
        measures.term_degree = std::max(measures.term_degree, degree);
        ++measures.terms;
      }
    }
  }
  return result;
}

}  // namespace

std::vector<Variable> order_variables(const std::vector<Step>& clauses, const PolynomialPool& pool,
                                      const AtomTable& atoms, Ordering ordering,
                                      std::uint64_t seed) {
  using Key = std::array<std::uint64_t, 3>;
  std::vector<std::pair<Key, Variable>> ranked;
  for (const auto& [x, m] : measure(clauses, pool, atoms)) {
    Key key{};
    switch (ordering) {
      case Ordering::kDegree:
      case Ordering::kReversed: key = {m.degree, m.occurrences, 0}; break;
      case Ordering::kBrown: key = {m.degree, m.term_degree, m.terms}; break;
      case Ordering::kShuffled:
        key[0] = combine_hash(combine_hash(combine_hash(1, seed), x.value), 0);
        break;
    }
    ranked.emplace_back(key, x);
  }
  std::ranges::stable_sort(ranked, std::greater{}, &std::pair<Key, Variable>::first);
  if (ordering == Ordering::kReversed) std::ranges::reverse(ranked);
  std::vector<Variable> order;
  order.reserve(ranked.size());
  for (const auto& entry : ranked) order.push_back(entry.second);
  return order;
}

}  // namespace realcert
