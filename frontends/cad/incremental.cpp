#include "frontends/cad/incremental.hpp"

#include <algorithm>

namespace realcert::cad {

std::vector<Entry> entries_of(const Formula& formula, bool bare) {
  std::vector<Entry> entries;
  for (const Literal conjunct : formula.conjuncts()) {
    entries.push_back(
        {bare ? std::nullopt : std::optional(conjunct), formula.with({conjunct}).polynomials()});
  }
  return entries;
}

void Contents::add(const std::vector<Entry>& more, const PolynomialPool& pool) {
  for (const Entry& entry : more) {
    entries.push_back(entry);
    for (const PolynomialId p : entry.polynomials) {
      for (const Power& power : pool.degrees(p)) {
        if (std::ranges::count(order, power.variable) == 0) order.push_back(power.variable);
      }
    }
  }
}

void Contents::remove(const std::vector<Entry>& some) {
  for (const Entry& entry : some) {
    const auto has_it = [&](const Entry& other) {
      return !entry.conjunct && other.polynomials == entry.polynomials;
    };
    auto it = std::ranges::find(entries, entry);
    if (it == entries.end()) it = std::ranges::find_if(entries, has_it);
    if (it == entries.end()) throw std::invalid_argument("that has not been added");
    entries.erase(it);
  }
}

Incremental::Incremental(Space& space, const std::vector<Variable>& order, Options options)
    : space_(space),
      options_(std::move(options)),
      decomposition_(space.pool, order, options_.open),
      contents_{order, {}} {}

// Additions come first, so that a shared factor never leaves.
void Incremental::move_to(const Contents& contents) {
  const std::multiset<PolynomialId> earlier = decomposition_.projection().inputs();
  while (decomposition_.levels() < contents.order.size())
    decomposition_.push_variable(contents.order[decomposition_.levels()]);
  for (const Entry& entry : contents.entries) {
    for (const PolynomialId p : entry.polynomials) decomposition_.add(p);
  }
  for (const PolynomialId p : earlier) decomposition_.remove(p);
  while (decomposition_.levels() > contents.order.size()) decomposition_.pop_variable();
  contents_ = contents;
  survey_.reset();
}

const Survey& Incremental::survey() {
  if (survey_) return *survey_;
  Clause conjuncts;
  for (const Entry& entry : contents_.entries) {
    if (entry.conjunct) conjuncts.push_back(*entry.conjunct);
  }
  const Formula formula(conjuncts, space_.atoms, &space_.encoding);
  return survey_.emplace(cad::survey(decomposition_, formula, space_.workspace, options_));
}

std::vector<std::size_t> Incremental::counts() {
  // Where no cell can be dropped, truth values wait until they are asked for.
  if (!options_.partial && !options_.theatre) return decomposition_.lift();
  std::vector<std::size_t> kept;
  for (const LevelCounts& level : survey().levels) kept.push_back(level.kept());
  return kept;
}

}  // namespace realcert::cad
