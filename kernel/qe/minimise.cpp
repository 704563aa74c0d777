// This is a covering problem, and is solved greedily, as in two-level logic minimisation. Nothing
// rests on the result being short or even right elsewhere: the caller proves it on every region,
// and returns with the points at which it fails.
#include "kernel/qe/minimise.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace realcert::qe {

void PointSet::insert(std::size_t point) {
  if (point / 64 >= words_.size()) words_.resize(point / 64 + 1);
  words_[point / 64] |= std::uint64_t{1} << (point % 64);
}

std::size_t PointSet::first() const {
  const auto word = std::ranges::find_if(words_, [](std::uint64_t bits) { return bits != 0; });
  return static_cast<std::size_t>(64 * (word - words_.begin()) + std::countr_zero(*word));
}

std::size_t PointSet::shared(const PointSet& other) const {
  std::size_t count = 0;
  for (std::size_t i = 0; i < std::min(words(), other.words()); ++i)
    count += static_cast<std::size_t>(std::popcount(words_[i] & other.words_[i]));
  return count;
}

PointSet operator&(PointSet a, const PointSet& b) {
  a.words_.resize(std::min(a.words(), b.words()));
  for (std::size_t i = 0; i < a.words(); ++i) a.words_[i] &= b.words_[i];
  return a;
}

PointSet operator|(PointSet a, const PointSet& b) {
  a.words_.resize(std::max(a.words(), b.words()));
  for (std::size_t i = 0; i < b.words(); ++i) a.words_[i] |= b.words_[i];
  return a;
}

PointSet operator-(PointSet a, const PointSet& b) {
  for (std::size_t i = 0; i < std::min(a.words(), b.words()); ++i) a.words_[i] &= ~b.words_[i];
  return a;
}

namespace {

/// A feature, or else the conjunction or disjunction of the parts.
struct Tree {
  std::optional<std::size_t> feature;
  bool all = true;
  std::vector<Tree> parts;

  Tree operator~() const {
    Tree result{feature ? std::optional(*feature ^ 1U) : std::nullopt, !all, {}};
    for (const Tree& part : parts) result.parts.push_back(~part);
    return result;
  }
};

// A disjunction grows by greedy implicants. Literals that all of one side share are taken out
// first, and the same goes for the negation.
class Minimiser {
 public:
  Minimiser(const std::vector<Feature>& features, Budget& budget)
      : features_(features), budget_(budget) {}

  Tree run(const PointSet& yes, const PointSet& no, unsigned tries) {
    std::optional<Tree> best;
    for (unsigned i = 0; i < 4 * tries; ++i) {
      noise_ = i / 4;
      const bool dual = i % 2 != 0;
      const PointSet& a = dual ? no : yes;
      const PointSet& b = dual ? yes : no;
      Tree tree = i % 4 < 2 ? nest(a, b, false) : cover(a, b);
      prune(tree, tree, a, b);
      if (dual) tree = ~tree;
      if (!best || cost(tree) < cost(*best)) best = std::move(tree);
      if (cost(*best) < 2) break;
    }
    if (tries > 1) lighten(best.value(), best.value(), yes, no);
    return std::move(best.value());
  }

 private:
  double cost(const Tree& tree) const {
    double sum = tree.feature ? 1 + features_[*tree.feature].weight / 1e6 : 0;
    for (const Tree& part : tree.parts) sum += cost(part);
    return sum;
  }

  PointSet where(const Tree& tree, const PointSet& among) {
    budget_.charge(3 + among.words() / 4);
    if (tree.feature) return among & features_[*tree.feature].points;
    PointSet result = tree.all ? among : PointSet();
    for (const Tree& part : tree.parts)
      result = tree.all ? where(part, result) : result | where(part, among);
    return result;
  }

  /// The feature of the highest positive score.
  template <class Score>
  std::optional<std::size_t> choose(const PointSet& sample, const Score& score) {
    budget_.charge(features_.size() * (1 + sample.words() / 4));
    std::optional<std::size_t> best;
    double highest = 0;
    for (std::size_t i = 0; i < features_.size(); ++i) {
      double value = score(features_[i].points) / (1 + features_[i].weight / 1e6);
      if (noise_ != 0)
        value *= 1 + static_cast<double>((state_ = combine_hash(state_, noise_)) >> 54U) / 1024;
      if (value <= highest) continue;
      highest = value;
      best = i;
    }
    return best;
  }

  /// A conjunction that holds at one point of `wanted` and at many others, and fails on `no`.
  Tree implicant(PointSet wanted, PointSet no) {
    const std::size_t seed = wanted.first();
    Tree term;
    while (!no.empty()) {
      const auto good = static_cast<double>(wanted.size());
      const auto bad = static_cast<double>(no.size());
      const auto gain = [&](const PointSet& points) {
        if (!points.contains(seed)) return 0.0;
        const auto kept = static_cast<double>(points.shared(wanted));
        const auto left = static_cast<double>(points.shared(no));
        if (left == bad) return 0.0;
        return std::max(kept * std::log((kept / (kept + left)) / (good / (good + bad))),
                        1e-9 * (bad - left));
      };
      const std::size_t next = choose(no, gain).value();
      term.parts.push_back({next, true, {}});
      wanted = wanted & features_[next].points;
      no = no & features_[next].points;
    }
    return term;
  }

  Tree cover(PointSet yes, const PointSet& no) {
    Tree sum{{}, false, {}};
    while (!yes.empty()) {
      Tree& term = sum.parts.emplace_back(implicant(yes, no));
      prune(term, term, {}, no);
      yes = yes - where(term, yes);
    }
    return sum;
  }

  /// Necessary literals, and then the same for the negation of what they leave open.
  Tree nest(const PointSet& yes, PointSet no, bool stalled) {
    if (yes.empty()) return {{}, false, {}};
    Tree product;
    const std::size_t count = yes.size();
    while (!no.empty()) {
      const std::size_t bad = no.size();
      const auto next = choose(no, [&](const PointSet& points) {
        return points.shared(yes) == count ? static_cast<double>(bad - points.shared(no)) : 0;
      });
      if (!next) break;
      product.parts.push_back({next, true, {}});
      no = no & features_[*next].points;
    }
    if (no.empty()) return product;
    if (stalled && product.parts.empty()) {
      Tree sum = cover(yes, no);
      Tree dual = ~cover(no, yes);
      return cost(sum) <= cost(dual) ? sum : dual;
    }
    product.parts.push_back(~nest(no, yes, product.parts.empty()));
    return product;
  }

  bool separates(const Tree& tree, const PointSet& yes, const PointSet& no) {
    return where(tree, no).empty() && where(tree, yes).size() == yes.size();
  }

  /// Puts the lightest feature that will do in place of each one under `node`.
  void lighten(Tree& root, Tree& node, const PointSet& yes, const PointSet& no) {
    for (Tree& part : node.parts) lighten(root, part, yes, no);
    for (std::size_t i = 0; node.feature && i < features_.size(); ++i) {
      if (features_[i].weight >= features_[*node.feature].weight) continue;
      const std::size_t before = std::exchange(*node.feature, i);
      if (!separates(root, yes, no)) node.feature = before;
    }
  }

  /// Drops the parts under `node` that `root` can do without.
  void prune(Tree& root, Tree& node, const PointSet& yes, const PointSet& no) {
    for (std::size_t i = node.parts.size(); i-- > 0;) {
      Tree part = std::exchange(node.parts[i], {{}, node.all, {}});
      if (separates(root, yes, no)) {
        node.parts.erase(node.parts.begin() + static_cast<std::ptrdiff_t>(i));
      } else {
        node.parts[i] = std::move(part);
      }
    }
    for (Tree& part : node.parts) prune(root, part, yes, no);
  }

  const std::vector<Feature>& features_;
  Budget& budget_;
  std::size_t noise_ = 0;
  std::size_t state_ = 1;
};

Literal build(quantifiers::Formulas& formulas, const std::vector<Feature>& features,
              const Tree& tree) {
  if (tree.feature) return features[*tree.feature].literal;
  std::vector<Literal> parts;
  parts.reserve(tree.parts.size());
  for (const Tree& part : tree.parts) parts.push_back(build(formulas, features, part));
  return tree.all ? formulas.all(std::move(parts)) : formulas.any(std::move(parts));
}

}  // namespace

Literal minimise(quantifiers::Formulas& formulas, const std::vector<Feature>& features,
                 const PointSet& yes, const PointSet& no, unsigned tries) {
  return build(formulas, features, Minimiser(features, formulas.budget()).run(yes, no, tries));
}

std::size_t length(quantifiers::Formulas& formulas, Literal formula) {
  std::map<AtomId, std::size_t> known;
  const auto of = [&](const auto& self, Literal part) -> std::size_t {
    if (formulas.kind(part) != Atom::Kind::kAnd) return part.atom() == kTrue.atom() ? 0 : 1;
    if (const auto it = known.find(part.atom()); it != known.end()) return it->second;
    std::size_t sum = 0;
    formulas.budget().charge(formulas.inputs(part).size());
    for (const Literal input : formulas.inputs(part)) sum += self(self, input);
    return known[part.atom()] = std::min(sum, kLongestFormula);
  };
  return of(of, formula);
}

}  // namespace realcert::qe
