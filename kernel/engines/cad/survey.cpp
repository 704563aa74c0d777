// Every polynomial of the formula has one sign on each cell of its level, so a cell's sample speaks
// for the whole cylinder over it. Where those signs already make the formula false, nothing need be
// lifted (Collins and Hong 1991). A stage's refutation at a sample removes its cylinder for the
// same reason.
#include "kernel/engines/cad/survey.hpp"

#include <algorithm>

#include "kernel/methods/dice.hpp"

namespace realcert::cad {
namespace {

using Reason = CadProof::Cell::Reason;

class Surveyor {
 public:
  Surveyor(Decomposition& decomposition, const Formula& formula, Workspace& workspace,
           const Options& options)
      : decomposition_(decomposition), formula_(formula), workspace_(workspace), options_(options) {
    if (options.theatre) clauses_ = formula.clauses();
  }

  Survey run() && {
    result_.levels.resize(decomposition_.levels());
    if (options_.first_solution && !options_.theatre) {
      descend({});
      return std::move(result_);
    }
    std::vector<Path> kept(1);
    for (std::size_t level = 0; level < result_.levels.size() && !done(); ++level) {
      const std::vector<Path> bases = std::exchange(kept, {});
      const Ticks start = budget().spent();
      if (options_.threads > 1 && level > 0 && !bases.empty()) {
        if (options_.progress) options_.progress(level + 1, 0, bases.size());
        decomposition_.lift_together(bases, options_.threads);
      }
      for (std::size_t i = 0; i < bases.size() && !done(); ++i) {
        if (options_.progress) options_.progress(level + 1, i, bases.size());
        for (Path& cell : decomposition_.cells(bases[i])) {
          if (meet(cell)) kept.push_back(std::move(cell));
        }
      }
      result_.levels[level].lifting_ticks += budget().spent() - start;
      const Stage* stage =
          options_.theatre && !kept.empty() ? options_.theatre->stage(level + 1) : nullptr;
      if (stage != nullptr && !formula_.is_false()) perform(*stage, kept);
    }
    return std::move(result_);
  }

 private:
  Budget& budget() const { return workspace_.pool.budget(); }
  bool done() const { return options_.first_solution && result_.solution; }

  /// With no stage that wants a whole level, depth first reaches a solution sooner.
  void descend(const Path& base) {
    for (const Path& cell : decomposition_.cells(base)) {
      if (!done() && meet(cell)) descend(cell);
    }
  }

  /// Returns whether the cell is still to be lifted.
  bool meet(const Path& cell) {
    budget().charge(20 + 10 * formula_.conjuncts().size());
    LevelCounts& counts = result_.levels[cell.size() - 1];
    ++counts.cells;
    Fate& fate = result_.cells[cell];
    const bool last = cell.size() == decomposition_.levels();
    if (!last && !options_.partial) return true;
    const auto signs = [&](PolynomialId p) { return decomposition_.sign(p, cell); };
    if (const std::optional<Literal> conjunct = formula_.false_conjunct(signs)) {
      fate = {Reason::kFalse, *conjunct, 0};
      if (!last) ++counts.evaluated;
    } else if (last) {
      fate.reason = Reason::kTrue;
      if (result_.true_cells++ == 0) result_.solution.emplace(decomposition_.sample(cell));
    }
    return fate.reason == Reason::kLifted;
  }

  // A factor has about one root in a stack, and costs more over a section, which is algebraic.
  // Partial evaluation leaves about a third of the cells.
  double lifting_cost(std::size_t level) const {
    const bool open = decomposition_.open();
    double cost = 0;
    double stacks = open ? 1 : 2;
    for (; level < decomposition_.levels(); ++level) {
      const auto& [x, factors, version] = decomposition_.projection().levels()[level];
      for (const auto& [factor, origins] : factors) {
        const double degree = workspace_.pool.degree(factor, x);
        cost += stacks * 150 * degree * degree;
      }
      stacks *= static_cast<double>(1 + factors.size() * (open ? 1 : 2));
      if (options_.partial) stacks = std::max(1.0, stacks / 3);
    }
    return cost;
  }

  /// The ticks of lifting over a cell, by Knuth's estimate from one random path up its tree. The
  /// stacks on the way are kept, so they cost nothing unless their cell is removed.
  double probe(Path cell, Dice& dice) {
    double cost = 0;
    for (double stacks = 1; cell.size() < decomposition_.levels();) {
      const Ticks start = budget().spent();
      std::vector<Path> above = decomposition_.cells(cell);
      const bool evaluates = options_.partial || cell.size() + 1 == decomposition_.levels();
      std::erase_if(above, [&](const Path& own) {
        budget().charge(20 + 10 * formula_.conjuncts().size());
        return evaluates &&
               formula_.false_conjunct([&](PolynomialId p) { return decomposition_.sign(p, own); });
      });
      result_.levels[cell.size()].lifting_ticks += budget().spent() - start;
      const auto [known, added] = probed_.try_emplace(cell, budget().spent() - start);
      cost += stacks * static_cast<double>(known->second);
      if (above.empty()) break;
      stacks *= static_cast<double>(above.size());
      cell = dice.pick(above);
    }
    return cost;
  }

  // Threads can share a level only while nothing above it has been lifted.
  double measured_cost(const std::vector<Path>& cells) {
    if (options_.threads > 1) return lifting_cost(cells[0].size());
    Dice dice(cells.size());
    const std::size_t probes = std::min(cells.size(), tuning::stages::kProbes);
    double sum = 0;
    for (std::size_t i = 0; i < probes; ++i)
      sum += probe(cells[(i * cells.size() + dice.below(cells.size())) / probes], dice);
    return sum / static_cast<double>(probes);
  }

  /// A small share of the lifting is at stake, and each removal earns part of what it saves.
  static Ticks ticks_left(const Scene& scene) {
    using namespace tuning::stages;  // NOLINT(google-build-using-namespace)
    const auto removed = static_cast<double>(scene.removed);
    const double earned = scene.lifting_cost *
                          (kStake * static_cast<double>(scene.samples.size()) + kReward * removed);
    const Ticks allowed = kFreeTicks + static_cast<Ticks>(std::min(earned, 1e18));
    return allowed - std::min(allowed, scene.spent);
  }

  void perform(const Stage& stage, std::vector<Path>& cells) {
    const std::size_t level = cells[0].size();
    Scene scene{
        workspace_, {}, {}, stage.is_thrifty() ? measured_cost(cells) : lifting_cost(level)};
    for (std::size_t i = 0; i < level; ++i) scene.variables.push_back(decomposition_.variable(i));
    for (const Path& cell : cells) scene.samples.push_back(decomposition_.coordinates(cell));
    std::set<Clause> failed;
    for (std::size_t j = 1; !cells.empty() && !done() && j <= stage.width(scene); ++j) {
      if (stage.is_thrifty() && ticks_left(scene) == 0) break;
      Selection selection = stage.select(scene, j);
      if (selection.empty()) continue;
      std::ranges::sort(selection);
      selection.erase(std::unique(selection.begin(), selection.end()), selection.end());
      if (selection.back() >= cells.size())
        throw std::out_of_range("a stage selected a sample that does not exist");
      const Ticks start = budget().spent();
      CadProof::Elimination attempt{{}, stage.bounds(scene, selection), {}, stage.name(), j, {}};
      if (!failed.contains(attempt.bounds)) {
        decide(stage, attempt, ticks_left(scene));
        ++scene.attempts;
      }
      scene.spent += budget().spent() - start;
      if (!attempt.lemma) {
        failed.insert(attempt.bounds);
        continue;
      }
      remove(std::move(attempt), selection, cells, scene);
      j = 0;
    }
    result_.levels[level - 1].attempts = scene.attempts;
    result_.levels[level - 1].stage_ticks = scene.spent;
  }

  void decide(const Stage& stage, CadProof::Elimination& attempt, Ticks left) {
    std::vector<Step> clauses = clauses_;
    for (const Literal bound : attempt.bounds)
      clauses.emplace_back(Clause{bound}, Step::Hypothesis{});
    Goal goal(workspace_, clauses);
    const auto run = [&] { attempt.methods = goal.closed() ? "simplify" : stage.decide(goal); };
    if (!stage.is_thrifty()) {
      run();
    } else if (!budget().within(std::max(left / 3, tuning::stages::kFreeTicks / 2), run)) {
      return;
    }
    if (goal.refutation()) attempt.lemma = goal.refutation().discharged();
    if (goal.solution() != nullptr && !result_.solution)
      result_.solution.emplace(std::move(goal.solution()->sample));
  }

  void check_bounds(const Clause& bounds, Sample& sample) const {
    for (const Literal bound : bounds) {
      const Atom& atom = workspace_.atoms[bound];
      const auto is_fixed = [&](const Power& power) { return sample.has(power.variable); };
      if (atom.kind != Atom::Kind::kSign ||
          !std::ranges::all_of(workspace_.pool.degrees(atom.polynomial), is_fixed) ||
          !workspace_.atoms.holds(bound, sample))
        throw std::invalid_argument("a stage's bounds do not hold at a sample that it selected");
    }
  }

  void remove(CadProof::Elimination elimination, const Selection& selection,
              std::vector<Path>& cells, Scene& scene) {
    result_.levels[cells[0].size() - 1].eliminated += selection.size();
    scene.removed += selection.size();
    for (const std::size_t i : selection) {
      check_bounds(elimination.bounds, decomposition_.sample(cells[i]));
      result_.cells[std::exchange(cells[i], {})] = {
          Reason::kEliminated, {}, result_.eliminations.size()};
      elimination.samples.push_back(std::exchange(scene.samples[i], {}));
    }
    std::erase(cells, Path{});
    std::erase_if(scene.samples, [](const std::vector<Real>& sample) { return sample.empty(); });
    result_.eliminations.push_back(std::move(elimination));
  }

  Decomposition& decomposition_;
  const Formula& formula_;
  Workspace& workspace_;
  const Options& options_;
  std::vector<Step> clauses_;
  Survey result_;
  /// The ticks of each stack that a probe has lifted.
  std::map<Path, Ticks> probed_;
};

}  // namespace

Survey survey(Decomposition& decomposition, const Formula& formula, Workspace& workspace,
              const Options& options) {
  return Surveyor(decomposition, formula, workspace, options).run();
}

}  // namespace realcert::cad
