// A polynomial is a sum of squares of combinations of a basis z exactly when it is z'Qz for a
// positive semidefinite Q (Choi, Lam and Reznick 1995; Parrilo 2003). Normal forms modulo the ideal
// are linear in Q, so each standard monomial gives one linear condition.
#include "kernel/methods/psatz/gram.hpp"

#include <numeric>

namespace realcert {

GramSystem::GramSystem(std::vector<Block> blocks, Reducer reduce, Budget& budget)
    : blocks_(std::move(blocks)), reduce_(std::move(reduce)), budget_(budget) {
  expand();
  simplify();
}

GramSystem::Image GramSystem::normal_form(const Polynomial& p) {
  budget_.charge(10 + 5 * p.size());
  Image image;
  if (!reduce_) {
    for (std::size_t i = 0; i < p.size(); ++i)
      image.emplace_back(monomials_(p.monomial(i)), Rational(p.coefficient(i)));
    return image;
  }
  std::map<std::size_t, Rational> sum;
  for (std::size_t i = 0; i < p.size(); ++i) {
    const auto [it, added] = normal_forms_.try_emplace(monomials_(p.monomial(i)));
    if (added) {
      const Division division = reduce_(p.monomial(i));
      const Polynomial& rest = division.remainder;
      for (std::size_t k = 0; k < rest.size(); ++k)
        it->second.emplace_back(monomials_(rest.monomial(k)),
                                Rational(rest.coefficient(k), division.scale));
    }
    budget_.charge(4 * it->second.size());
    for (const auto& [monomial, factor] : it->second)
      sum[monomial] = sum[monomial] + factor * Rational(p.coefficient(i));
  }
  std::ranges::copy_if(sum, std::back_inserter(image),
                       [](const auto& term) { return term.second.sign() != 0; });
  return image;
}

void GramSystem::expand() {
  entries_.clear();
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    const std::vector<Polynomial>& basis = blocks_[block].basis;
    for (std::size_t i = 0; i < basis.size(); ++i) {
      const Polynomial left = blocks_[block].weight->expanded * basis[i];
      for (std::size_t j = i; j < basis.size(); ++j) {
        budget_.charge(2 * left.size() * basis[j].size());
        entries_.push_back({block, i, j, normal_form(left * (i == j ? basis[j] : basis[j] * 2))});
      }
    }
  }
}

// If a monomial comes only from diagonal entries, and with one sign, then they are zero and so are
// their rows. For a single polynomial this leaves at most half its Newton polytope.
std::vector<std::vector<bool>> GramSystem::needed() const {
  std::vector<std::vector<bool>> alive;
  alive.reserve(blocks_.size());
  for (const Block& block : blocks_) alive.emplace_back(block.basis.size(), true);
  for (bool changed = true; std::exchange(changed, false);) {
    std::vector<SignSet> sources(monomials_.size(), SignSet::kEmpty);
    for (const auto& [block, i, j, image] : entries_) {
      if (!alive[block][i] || !alive[block][j]) continue;
      budget_.charge(1 + image.size() / 8);
      for (const auto& [monomial, factor] : image)
        sources[monomial] = sources[monomial] | (i == j ? only(factor.sign()) : SignSet::kNonZero);
    }
    for (const auto& [block, i, j, image] : entries_) {
      const auto one_sided = [&](const auto& term) {
        return sources[term.first] != SignSet::kNonZero;
      };
      if (i != j || !alive[block][i] || std::ranges::none_of(image, one_sided)) continue;
      alive[block][i] = false;
      changed = true;
    }
  }
  return alive;
}

// Term sparsity (Wang, Magron and Lasserre). Start from the diagonal, and join two rows whenever
// their entry shares a monomial with entries already taken. The entries that are left over meet
// only each other, so they can be zero. This finds every symmetry under changes of sign.
void GramSystem::simplify() {
  const std::vector<std::vector<bool>> alive = needed();
  std::erase_if(entries_,
                [&](const Entry& e) { return !alive[e.block][e.i] || !alive[e.block][e.j]; });
  std::vector<std::vector<std::size_t>> classes;
  for (const Block& block : blocks_) {
    std::vector<std::size_t>& labels = classes.emplace_back(block.basis.size());
    std::iota(labels.begin(), labels.end(), 0);
  }
  std::vector<bool> taken(monomials_.size());
  for (bool changed = true; std::exchange(changed, false);) {
    for (const auto& [block, i, j, image] : entries_) {
      budget_.charge(1 + image.size() / 8);
      std::vector<std::size_t>& labels = classes[block];
      if (labels[i] != labels[j] &&
          std::ranges::none_of(image, [&](const auto& term) { return taken[term.first]; }))
        continue;
      changed = changed || labels[i] != labels[j];
      if (labels[i] != labels[j])
        std::ranges::replace(labels, std::size_t{labels[j]}, std::size_t{labels[i]});
      for (const auto& term : image) {
        changed = changed || !taken[term.first];
        taken[term.first] = true;
      }
    }
  }

  std::vector<Block> split;
  std::vector<std::vector<std::pair<std::size_t, std::size_t>>> places;
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    std::map<std::size_t, std::size_t> positions;
    places.emplace_back(blocks_[block].basis.size());
    for (std::size_t i = 0; i < blocks_[block].basis.size(); ++i) {
      if (!alive[block][i]) continue;
      const auto [it, added] = positions.emplace(classes[block][i], split.size());
      if (added) split.push_back({blocks_[block].weight, {}});
      places[block][i] = {it->second, split[it->second].basis.size()};
      split[it->second].basis.push_back(std::move(blocks_[block].basis[i]));
    }
  }
  std::erase_if(entries_,
                [&](const Entry& e) { return classes[e.block][e.i] != classes[e.block][e.j]; });
  for (Entry& entry : entries_) {
    entry.j = places[entry.block][entry.j].second;
    std::tie(entry.block, entry.i) = places[entry.block][entry.i];
  }
  std::ranges::stable_sort(entries_, {}, &Entry::block);
  blocks_ = std::move(split);
}

void GramSystem::restrict_to(const std::vector<std::optional<IntegerMatrix>>& spans) {
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    if (!spans[block]) continue;
    const std::vector<Polynomial> old = std::exchange(blocks_[block].basis, {});
    if (spans[block].value().empty()) continue;
    for (const std::vector<Integer>& row : echelon_form(spans[block].value())) {
      Polynomial sum;
      for (std::size_t i = 0; i < row.size(); ++i) sum = sum + old[i] * row[i];
      sum.make_primitive();
      blocks_[block].basis.push_back(std::move(sum));
    }
  }
  expand();
  simplify();
}

}  // namespace realcert
