#include "kernel/strategy/interpreter.hpp"

#include <algorithm>

#include "kernel/engines/cad/run.hpp"
#include "kernel/engines/mcsat/searches.hpp"
#include "kernel/engines/quantifiers/task.hpp"
#include "kernel/methods/cases.hpp"
#include "kernel/methods/methods.hpp"

namespace realcert::strategy {
namespace {

using Kind = Node::Kind;

// Far beyond what a strategy that makes progress needs, and within a thread's usual stack.
constexpr int kMaxDepth = 1000;

class Interpreter {
 public:
  Interpreter(Budget& budget, Lane lane, Report& report)
      : budget_(budget), lane_(lane), report_(report) {}

  /// Returns whether the goal was changed or closed. An exception leaves it in no useful state.
  bool run(const Node& node, Goal& goal) {
    if (goal.closed()) return false;
    if (depth_ == kMaxDepth) throw LimitExceeded("the strategy calls itself too deeply");
    budget_.charge(1);
    const int outer = depth_++;
    const bool changed = dispatch(node, goal);
    depth_ = outer;
    return changed;
  }

  cad::Procedure procedure(const Node& node) {
    return [this, &node](Goal& goal) {
      report_.closed_by.clear();
      run(node, goal);
      std::string names;
      for (const MethodEntry* method : report_.closed_by)
        names.append(names.empty() ? "" : ",").append(method->name);
      return names;
    };
  }

 private:
  /// What a `cases` has learned, in all its runs.
  struct Learned {
    std::vector<Step> lemmas;
    std::set<const MethodEntry*> closed_by;
  };

  /// A part of an interleaving. It starts afresh in each turn, and gets back to where it was
  /// quickly: searches and interleavings resume, refuted cases stay refuted, and methods are not
  /// tried again where they have failed.
  class Part : public Engine {
   public:
    Part(Interpreter& interpreter, const Node& node) : interpreter_(interpreter), node_(node) {}

    Outcome run(Goal& goal, Turn turn) override {
      Goal trial = goal;
      if (!interpreter_.within(turn.alone ? Budget::kUnlimited : turn.ticks, node_, trial, true))
        return Outcome::kYielded;
      if (!trial.closed()) return Outcome::kGaveUp;
      goal = std::move(trial);
      return Outcome::kClosed;
    }

   private:
    Interpreter& interpreter_;
    const Node& node_;
  };

  /// Searches that have run out of ticks, and the clauses that they work on.
  struct Paused {
    std::vector<Step> clauses;
    Scheduler searches;
  };

  bool dispatch(const Node& node, Goal& goal) {
    bool changed = false;
    switch (node.kind) {
      case Kind::kMethod: return apply(node, goal);
      case Kind::kCall: return run(*node.parts[0], goal);
      case Kind::kSequence:
        for (const Node* part : node.parts) changed = run(*part, goal) || changed;
        return changed;
      case Kind::kFirst:
        return std::ranges::any_of(node.parts, [&](const Node* part) { return run(*part, goal); });
      case Kind::kRepeat:
        while (run(*node.parts[0], goal)) changed = true;
        return changed;
      case Kind::kIf:
        if (holds(node.condition, goal)) return run(*node.parts[0], goal);
        return node.parts.size() > 1 && run(*node.parts[1], goal);
      case Kind::kCases: return cases(node, goal);
      case Kind::kInterleave: return interleave(node, goal);
      default: break;
    }
    Goal trial = goal;
    const bool limited = node.kind == Kind::kBudget;
    if (!(limited ? within(node.ticks[0], *node.parts[0], trial, false).value_or(false)
                  : run(*node.parts[0], trial) && trial.closed()))
      return false;
    goal = std::move(trial);
    return true;
  }

  bool holds(const Condition& condition, const Goal& goal) const {
    const auto part_holds = [&](const Condition& part) { return holds(part, goal); };
    switch (condition.kind) {
      case Condition::Kind::kNot: return !part_holds(condition.parts[0]);
      case Condition::Kind::kAnd: return std::ranges::all_of(condition.parts, part_holds);
      case Condition::Kind::kOr: return std::ranges::any_of(condition.parts, part_holds);
      default: break;
    }
    const std::uint64_t value = condition.measure->of(goal, lane_);
    return contains(condition.signs, static_cast<int>(value > condition.bound) -
                                         static_cast<int>(value < condition.bound));
  }

  /// Nothing if the ticks run out. If those of an outer limit do, that is for it to catch.
  std::optional<bool> within(Ticks ticks, const Node& node, Goal& goal, bool is_turn) {
    const bool binding = ticks < budget_.left();
    const int depth = depth_;
    const bool in_turn = std::exchange(in_turn_, binding ? is_turn : in_turn_);
    std::optional<bool> changed;
    budget_.within(ticks, [&] { changed = run(node, goal); });
    depth_ = depth;
    in_turn_ = in_turn;
    return changed;
  }

  bool interleave(const Node& node, Goal& goal) {
    const std::pair key(&node, goal.hash());
    Scheduler parts;
    if (auto saved = interrupted_.extract(key)) {
      parts = std::move(saved.mapped());
    } else {
      for (std::size_t i = 0; i < node.parts.size(); ++i)
        parts.add(std::make_unique<Part>(*this, *node.parts[i]), node.ticks[i]);
    }
    try {
      return parts.run(goal, in_turn_);
    } catch (const OutOfTicks&) {
      interrupted_[key] = std::move(parts);
      throw;
    }
  }

  bool cases(const Node& node, Goal& goal) {
    Learned& learned = learned_[&node];
    std::set<const MethodEntry*> witnessed_by;
    const auto prove = [&](Goal& branch) {
      ++report_.cases;
      report_.closed_by.clear();
      run(*node.parts[0], branch);
      if (branch.refutation()) learned.closed_by.merge(report_.closed_by);
      if (branch.solution() != nullptr) witnessed_by = report_.closed_by;
    };
    const bool closed = goal.task() == nullptr && split_cases(goal, prove, learned.lemmas);
    report_.closed_by = goal.refutation() ? learned.closed_by : witnessed_by;
    return closed;
  }

  bool apply(const Node& node, Goal& goal) {
    const MethodEntry& method = *node.method;
    if (method.is_setting) return method.run(goal);
    std::unordered_set<std::size_t>& dead_ends = goal.workspace().dead_ends;
    const std::size_t key = combine_hash(goal.hash(), std::hash<const Node*>{}(&node));
    if (goal.task() != nullptr ? !method.algorithm : dead_ends.contains(key)) return false;
    struct Meter {
      MethodCounts& counts;
      Budget& budget;
      Ticks start;
      const char* outer;
      ~Meter() {
        counts.ticks += budget.spent() - start;
        budget.set_activity(outer);
      }
    };
    const Meter meter{report_.methods[&method], budget_, budget_.spent(), budget_.activity()};
    budget_.set_activity(method.name.data());
    ++meter.counts.runs;
    bool changed = false;
    try {
      if (goal.task() != nullptr || method.algorithm == quantifiers::Algorithm::kCoverings ||
          method.algorithm == quantifiers::Algorithm::kNucad) {
        changed = run_plans(method.algorithm.value(), goal);
      } else if (node.cad) {
        const auto nested = [this](const Node& part) { return procedure(part); };
        changed = cad::decide(goal, cad_options(*node.cad, nested));
      } else {
        changed = method.run != nullptr ? method.run(goal) : search(method, goal);
      }
    } catch (const TooExpensive&) {
      throw OutOfTicks();
    }
    if (goal.closed()) {
      ++meter.counts.closed;
      report_.closed_by = {&method};
    } else if (changed) {
      ++meter.counts.changed;
    } else {
      dead_ends.insert(key);
    }
    return changed;
  }

  bool run_plans(quantifiers::Algorithm algorithm, Goal& goal) {
    if (algorithm == quantifiers::Algorithm::kNucad && lane_.index > 0) return false;
    if (goal.task() != nullptr) {
      goal.task()->run(algorithm, goal, resources_of(report_), lane_);
    } else {
      quantifiers::Formulas formulas(goal.workspace());
      quantifiers::Decision(formulas, goal).run(algorithm, goal, resources_of(report_), lane_);
    }
    return true;
  }

  bool search(const MethodEntry& method, Goal& goal) {
    // The complete search closes the goal in any case, and is far slower with equations unsolved.
    if (!method.elementary && methods::simplify(goal) && goal.closed()) return true;
    // Steps under hypotheses belong to one run of one case, so only other searches are kept.
    std::vector<Step> clauses = goal.clauses();
    Paused own;
    Paused& kept = std::ranges::any_of(clauses, &Step::hypothetical) ? own : paused_[&method];
    if (kept.searches.empty() ||
        !std::ranges::equal(clauses, kept.clauses, {}, &Step::clause, &Step::clause))
      kept = {std::move(clauses), mcsat::searches(goal, method.elementary, lane_, report_.search)};
    const bool closed = kept.searches.run(goal, false);
    kept = Paused();
    return closed;
  }

  Budget& budget_;
  Lane lane_;
  Report& report_;
  int depth_ = 0;
  /// Whether the deadline is that of a turn, after which there will be another.
  bool in_turn_ = false;
  std::map<const Node*, Learned> learned_;
  /// By the hash of the goal.
  std::map<std::pair<const Node*, std::size_t>, Scheduler> interrupted_;
  std::map<const MethodEntry*, Paused> paused_;
};

}  // namespace

cad::Procedure as_procedure(const Node& strategy, Report& report) {
  return [&strategy, &report](Goal& goal) {
    return Interpreter(goal.budget(), {}, report).procedure(strategy)(goal);
  };
}

quantifiers::Resources resources_of(Report& report) {
  return {report.quantifiers, report.search, [&report](Goal& goal) {
            static const Program kBuiltIn;
            run(kBuiltIn.root(), goal, {}, report);
          }};
}

void run(const Node& strategy, Goal& goal, Lane lane, Report& report) {
  Interpreter(goal.budget(), lane, report).run(strategy, goal);
}

}  // namespace realcert::strategy
