#include <algorithm>
#include <sstream>

#include "certs/checker/error.hpp"
#include "frontends/api/nodes.hpp"
#include "frontends/api/stages.hpp"
#include "frontends/cad/conclusion.hpp"
#include "frontends/cad/drawing.hpp"
#include "frontends/cad/incremental.hpp"
#include "frontends/driver/confirmation.hpp"

namespace realcert::api {
namespace {

using namespace detail;

/// The tables of one `check`, which its result keeps.
struct CheckState {
  cad::Space space;
  std::optional<cad::Run> run;
  std::optional<cad::Conclusion> conclusion;
};

/// Returns the limit that was reached, if one was.
std::string within_limits(const Configuration& configuration, Budget& budget,
                          const Stopwatch& clock, const std::function<void()>& work) try {
  if (configuration.stop_requested()) return "cancelled";
  return run_cancellably(work, budget, configuration.settings().limits, clock, "decomposing");
} catch (const LimitExceeded& limit) {
  return limit.what();
}

/// Returns why the checker did not confirm the answer, if it did not.
std::string confirm(CheckState& checking, const Limits& limits, const Stopwatch& clock) try {
  return confirm_answer(checking.conclusion.value().certificate(),
                        checking.conclusion.value().answer(), {}, nullptr, limits, clock);
} catch (const checker::Rejected& error) {
  return std::string("internal error: the checker rejected the certificate: ") + error.what();
} catch (const checker::Unreadable& error) {
  return std::string("the checker could not check the certificate: ") + error.what();
}

}  // namespace

struct Decomposition::State {
  State(Lifting how, const Options& limits) : lifting(std::move(how)), configuration(limits) {}

  /// Brings the decomposition up to date, and reads it.
  void read(const std::function<void(cad::Incremental&)>& reader) {
    owner->use([&] {
      // One that a limit or a stage interrupts is given up.
      std::unique_ptr<cad::Incremental> own = std::move(current);
      if (!own) own = std::make_unique<cad::Incremental>(*space, wanted.order, options);
      const std::string limit = within_limits(configuration, space->budget, Stopwatch(), [&] {
        if (own->contents() != wanted) own->move_to(wanted);
        reader(*own);
      });
      if (!limit.empty()) throw Stopped(limit);
      current = std::move(own);
    });
  }

  std::string draw(cad::Subject subject) {
    if (wanted.order.size() > 2)
      throw Error("a picture has one or two variables, and there are more");
    std::ostringstream out;
    read([&](cad::Incremental& own) {
      draw_svg({*space, own.decomposition(), own.survey(), "", {}}, out, subject);
    });
    return std::move(out).str();
  }

  /// Nothing enters the space that it would refuse.
  std::vector<cad::Entry> entries_of(const Term& term) const {
    const std::vector formula{term.is_formula() ? term : term == 0};
    cad::Space trial;
    trial.formula(lower(formula, trial.terms));
    return cad::entries_of(space->formula(lower(formula, space->terms)), !term.is_formula());
  }

  Lifting lifting;
  Configuration configuration;
  std::shared_ptr<cad::Space> space = std::make_shared<cad::Space>();
  std::shared_ptr<Owner> owner = std::make_shared<Owner>(space, space->budget);
  cad::Options options = options_of(lifting, owner, *space);
  std::vector<Term> added;
  cad::Contents wanted;
  std::unique_ptr<cad::Incremental> current;
};

Decomposition::Decomposition(const std::vector<Term>& order, const Lifting& lifting,
                             const Options& options) {
  prepare_thread();
  state_ = std::make_unique<State>(lifting, options);
  if (order.empty()) throw Error("a decomposition needs a variable");
  for (const Term& term : order) {
    const Node& node = *Access::node(term);
    if (node.op != Operator::kConstant || node.sort != Sort::kReal)
      throw Error("the order takes only real variables");
    const Variable x = state_->space->variable(node.text);
    if (std::ranges::count(state_->wanted.order, x) != 0)
      throw Error("the order has " + node.text + " twice");
    state_->wanted.order.push_back(x);
  }
}

Decomposition::Decomposition(Decomposition&& other) noexcept = default;
Decomposition& Decomposition::operator=(Decomposition&& other) noexcept = default;
Decomposition::~Decomposition() = default;

void Decomposition::set_options(const Options& options) { state_->configuration.set(options); }

void Decomposition::add(const Term& term) {
  State& state = *state_;
  state.owner->use([&] {
    state.wanted.add(state.entries_of(term), state.space->pool);
    state.added.push_back(term);
  });
}

void Decomposition::remove(const Term& term) {
  State& state = *state_;
  state.owner->use([&] {
    TermTable table;
    const std::vector<TermId> all = lower(state.added, table);
    const auto it = std::ranges::find(all, lower(term, table));
    if (it == all.end()) throw Error(term.to_string() + " has not been added");
    state.wanted.remove(state.entries_of(term));
    state.added.erase(state.added.begin() + (it - all.begin()));
  });
}

std::vector<std::size_t> Decomposition::counts() {
  std::vector<std::size_t> counts;
  state_->read([&](cad::Incremental& incremental) { counts = incremental.counts(); });
  return counts;
}

std::vector<Cell> Decomposition::cells() {
  std::vector<Cell> cells;
  state_->read([&](cad::Incremental& incremental) {
    cad::Decomposition& decomposition = incremental.decomposition();
    for (const auto& [path, fate] : incremental.survey().cells) {
      if (path.size() < decomposition.levels()) continue;
      Cell& cell = cells.emplace_back();
      for (const std::uint32_t position : path) {
        cell.index.push_back(position + 1);
        cell.dimension += 1 - position % 2;
      }
      cell.sample = make_point(state_->owner, decomposition.coordinates(path));
      cell.truth = fate.reason == CadProof::Cell::Reason::kTrue;
    }
  });
  return cells;
}

std::string Decomposition::draw_cells() { return state_->draw(cad::Subject::kCells); }
std::string Decomposition::draw_region() { return state_->draw(cad::Subject::kRegion); }

Result Decomposition::check() {
  const Settings& settings = state_->configuration.settings();
  const auto checking = std::make_shared<CheckState>();
  const auto outcome = std::make_shared<Outcome>();
  cad::Space& space = checking->space;
  outcome->owner = std::make_shared<Owner>(checking, space.budget);
  const Stopwatch clock;
  std::string reason = outcome->owner->use([&] {
    std::vector<Variable> order;
    for (const Variable x : state_->wanted.order) {
      const cad::Space& source = *state_->space;
      order.push_back(space.variable(source.terms[source.encoding.term_of(x)].name));
    }
    std::vector<Term> formulas = state_->added;
    std::erase_if(formulas, [](const Term& term) { return !term.is_formula(); });
    const std::vector<TermId> assertions = lower(formulas, space.terms);
    return within_limits(state_->configuration, space.budget, clock, [&] {
      checking->run.emplace(space.workspace, space.formula(assertions), order,
                            options_of(state_->lifting, outcome->owner, space));
      checking->conclusion.emplace(space, assertions, *checking->run);
    });
  });
  if (reason.empty() && checking->conclusion.value().answer() == "unknown") reason = "incomplete";
  if (reason.empty() && settings.check) reason = confirm(*checking, settings.limits, clock);
  if (!reason.empty()) return unknown(reason);
  outcome->model = checking->conclusion.value().model();
  outcome->answer = outcome->model != nullptr ? Answer::kSat : Answer::kUnsat;
  if (outcome->model == nullptr) outcome->core = core_of(checking->conclusion.value().refutation());
  outcome->terms = &space.terms;
  outcome->certificate = [checking] { return checking->conclusion.value().certificate(); };
  return Access::make<Result>(outcome);
}

}  // namespace realcert::api
