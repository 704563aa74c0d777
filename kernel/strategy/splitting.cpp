#include "kernel/strategy/splitting.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/methods/clausify.hpp"
#include "kernel/methods/variable_order.hpp"
#include "kernel/qe/terms.hpp"
#include "kernel/strategy/attempt.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

struct Range {
  std::optional<Rational> lower;
  std::optional<Rational> upper;

  bool has(const Rational& x) const { return (!lower || *lower < x) && (!upper || x < *upper); }
  /// A short rational, away from the ends.
  Rational middle() const {
    if (!lower || !upper) return simplest_rational(RationalBound{lower}, RationalBound{upper});
    if (*lower >= *upper) return *lower;
    const Rational margin = (*upper - *lower) * 2 / 5;
    return simplest_rational(RationalBound{*lower + margin}, RationalBound{*upper - margin});
  }
};

/// What the facts of degree 1 leave to each variable.
std::map<Variable, Range> ranges_of(const Goal& goal) {
  std::map<Variable, Range> ranges;
  for (const Fact& fact : goal.facts()) {
    const std::vector<Power>& degrees = goal.pool().degrees(fact.polynomial);
    if (degrees.size() != 1 || degrees[0].exponent != 1) continue;
    const std::vector<Polynomial> c =
        goal.pool()[fact.polynomial].coefficients(degrees[0].variable);
    const Rational root(-c[0].constant(), c[1].constant());
    auto& [lower, upper] = ranges[degrees[0].variable];
    if (!contains(fact.signs, -1)) lower = std::max(root, lower.value_or(root));
    if (!contains(fact.signs, 1)) upper = std::min(root, upper.value_or(root));
  }
  return ranges;
}

/// Has half the roots on each side, along the line through the middle of the other ranges.
Rational median_cut(const Goal& goal, std::map<Variable, Range>& ranges, Variable x) {
  Sample sample(goal.pool());
  for (const Variable y : goal.variables()) {
    if (y != x) sample.push(y, ranges[y].middle());
  }
  std::set<Rational> roots;
  for (const PolynomialId p : goal.polynomials()) {
    const std::uint32_t degree = goal.pool().degree(p, x);
    if (degree == 0 || degree > tuning::splitting::kHighestDegree ||
        roots.size() > tuning::splitting::kMostRoots)
      continue;
    const std::shared_ptr<const Roots> found = sample.roots(p, x);
    for (const Real& root : found->values) {
      const Rational near = enclose(root, 20, goal.budget()).first;
      if (ranges[x].has(near)) roots.insert(near);
    }
  }
  if (roots.size() == 1) return *roots.begin() == 0 ? Rational(0) : ranges[x].middle();
  Range gap = ranges[x];
  if (!roots.empty()) {
    const auto above = std::next(roots.begin(), std::ssize(roots) / 2);
    gap = {*std::prev(above), *above};
  }
  return gap.middle();
}

class Splitter {
 public:
  Splitter(TermTable& terms, const std::vector<TermId>& assertions, Cuts cuts)
      : terms_(terms), assertions_(assertions), cuts_(cuts) {
    probe_.choose(tuning::splitting::kProbe);
    tidy_.choose(tuning::splitting::kTidy);
    std::vector<TermId> plain = assertions;
    std::erase_if(plain, [&](TermId id) { return terms.is_quantified(id); });
    encoding_.catch_up();
    clauses_ =
        clausify(encoding_, statement_of(encoding_, plain, 0, encoding_.defined_variables(plain)));
    for (const TermId assertion : assertions) {
      for (const TermId id : terms.subterms(assertion)) {
        if (terms[id].op == Operator::kConstant && terms[id].name.find('|') == std::string::npos)
          free_.insert(id);
      }
    }
  }

  std::vector<Part> run(std::size_t count) {
    // Open parts are cut first, and the widest of them.
    std::multimap<std::pair<bool, std::size_t>, Part> waiting{{{}, Part{}}};
    std::vector<Part> parts;
    while (!waiting.empty()) {
      auto node = waiting.extract(waiting.begin());
      const bool enough = parts.size() + waiting.size() + 1 >= count;
      const std::vector<Side> sides =
          enough ? std::vector<Side>() : cut(node.mapped(), node.key().first);
      for (const Side& side : sides)
        waiting.emplace(std::pair(side.closed, side.part.path.size()), side.part);
      if (sides.empty()) parts.push_back(std::move(node.mapped()));
    }
    std::ranges::sort(parts, {}, &Part::path);
    return parts;
  }

 private:
  struct Side {
    Part part;
    bool closed;
  };

  std::vector<Side> cut(const Part& part, bool closed) {
    std::vector<Side> best;
    long least = 3;
    for (const Literal literal : candidates(part)) {
      std::vector<Side> sides;
      for (const bool holds : {false, true}) {
        Part side = part;
        side.path += holds ? '1' : '0';
        side.cube.push_back(qe::term_of(encoding_, holds ? literal : ~literal));
        const bool decided = closed || is_quickly_decided(side);
        sides.push_back({std::move(side), decided});
      }
      if (const long lost = std::ranges::count(sides, true, &Side::closed); lost < least) {
        least = lost;
        best = std::move(sides);
      }
      if (least == 0 || closed) break;
    }
    return best;
  }

  bool is_quickly_decided(const Part& part) const {
    std::vector<TermId> all = assertions_;
    all.insert(all.end(), part.cube.begin(), part.cube.end());
    Attempt attempt(terms_, all);
    attempt.run(probe_.root());
    return attempt.answer() != Answer::kUnknown;
  }

  Clause candidates(const Part& part) {
    std::vector<Step> clauses = clauses_;
    Clause cube;
    for (const TermId term : part.cube)
      clauses.emplace_back(Clause{cube.emplace_back(encoding_.literal(term))}, Step::Hypothesis{});
    const Goal goal(workspace_, clauses);
    Goal tidy = goal;
    strategy::Report report;
    strategy::run(tidy_.root(), tidy, {}, report);
    const std::vector<Step> rest = (tidy.closed() ? goal : tidy).clauses();

    Clause all = cuts_ == Cuts::kCubes ? frequent_atoms(rest) : Clause();
    std::map<Variable, Range> ranges = ranges_of(goal);
    for (const Variable x : variables(rest, part.path.size())) {
      Rational value = median_cut(goal, ranges, x);
      const auto below = [&] {
        return compare_literal(x, SignSet::kNegative, value, pool_, atoms_);
      };
      while (std::ranges::count(cube, below().atom(), &Literal::atom) != 0) value = value + 1;
      all.push_back(below());
    }
    for (const TermId id : free_) {
      if (all.size() < tuning::splitting::kCandidates && terms_[id].sort == Sort::kBool)
        all.push_back(encoding_.literal(id));
      std::erase_if(
          all, [&](Literal l) { return std::ranges::count(cube, l.atom(), &Literal::atom) != 0; });
    }
    return all;
  }

  bool is_free(Variable x) const { return free_.contains(encoding_.term_of(x)); }

  bool can_be_written(const Atom& atom) const {
    if (atom.kind != Atom::Kind::kSign)
      return atom.kind == Atom::Kind::kTerm && free_.contains(atom.term);
    return pool_[atom.polynomial].size() <= tuning::splitting::kLongestAtom &&
           pool_.total_degree(atom.polynomial) <= tuning::splitting::kHighestDegree &&
           std::ranges::all_of(pool_.degrees(atom.polynomial),
                               [&](const Power& power) { return is_free(power.variable); });
  }

  /// By the two-sided weights of Jeroslow and Wang.
  Clause frequent_atoms(const std::vector<Step>& clauses) const {
    std::map<AtomId, std::array<double, 2>> weights;
    for (const Step& step : clauses) {
      if (step.clause().size() < 2) continue;
      for (const Literal literal : step.clause()) {
        if (!can_be_written(atoms_[literal])) continue;
        weights[literal.atom()][literal.negated() ? 1 : 0] +=
            std::exp2(-static_cast<double>(step.clause().size()));
      }
    }
    Clause best;
    for (const auto& entry : weights) best.emplace_back(entry.first);
    std::ranges::stable_sort(best, std::greater{}, [&](Literal literal) {
      const auto [positive, negative] = weights.at(literal.atom());
      return 64 * positive * negative + positive + negative;
    });
    best.resize(std::min(best.size(), tuning::splitting::kCandidates));
    return best;
  }

  /// Those that the search gives values first, each in turn as the tree deepens.
  std::vector<Variable> variables(const std::vector<Step>& clauses, std::size_t depth) {
    std::vector<Variable> order = order_variables(clauses, pool_, atoms_, Ordering::kDegree);
    std::erase_if(order, [&](Variable x) { return !is_free(x); });
    const bool none = order.empty();
    for (const TermId id : free_) {
      if (none && terms_[id].sort == Sort::kReal) order.push_back(encoding_.unknown(id).variable());
    }
    order.resize(std::min(order.size(), tuning::splitting::kCandidates));
    if (!order.empty())
      std::ranges::rotate(order, order.begin() + static_cast<std::ptrdiff_t>(depth % order.size()));
    return order;
  }

  TermTable& terms_;
  const std::vector<TermId>& assertions_;
  Cuts cuts_;
  strategy::Program probe_;
  strategy::Program tidy_;
  Budget budget_;
  PolynomialPool pool_{budget_};
  AtomTable atoms_;
  Encoding encoding_{terms_, pool_, atoms_};
  Workspace workspace_{pool_, atoms_, {}};
  /// Those of the assertions without quantifiers.
  std::vector<Step> clauses_;
  std::set<TermId> free_;
};

}  // namespace

std::vector<Part> split(TermTable& terms, const std::vector<TermId>& assertions, std::size_t count,
                        Cuts cuts) {
  return Splitter(terms, assertions, cuts).run(count);
}

}  // namespace realcert
