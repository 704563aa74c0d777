#include "kernel/engines/cad/decomposition.hpp"

#include <algorithm>
#include <deque>

#include "kernel/support/workers.hpp"

namespace realcert::cad {
namespace {

/// A section of a stack that is being brought up to date.
struct Section {
  Real value;
  /// The entries of placements that are to hold its position.
  std::vector<std::uint32_t*> owners;
  /// Where it stood before. 0 if it is new.
  std::uint32_t earlier = 0;
};

std::vector<Section> remaining_sections(Stack& stack) {
  std::vector<Section> sections;
  for (std::uint32_t i = 1; i < stack.cells.size(); i += 2)
    sections.push_back({stack.cells[i].value, {}, i});
  for (auto& [factor, placement] : stack.factors) {
    for (std::uint32_t& position : placement.positions)
      sections[position / 2].owners.push_back(&position);
  }
  return sections;
}

void merge(std::vector<Section>& sections, Placement& placement, Budget& budget) {
  std::size_t low = 0;
  for (std::size_t i = 0; i < placement.positions.size(); ++i, ++low) {
    const Real& root = placement.roots->values[i];
    int order = 1;
    for (std::size_t high = sections.size(); low < high && order != 0;) {
      const std::size_t middle = (low + high) / 2;
      order = compare(root, sections[middle].value, budget);
      if (order < 0) {
        high = middle;
      } else {
        low = middle + static_cast<std::size_t>(order);
      }
    }
    if (order != 0)
      sections.insert(sections.begin() + static_cast<std::ptrdiff_t>(low), {root, {}, 0});
    sections[low].owners.push_back(&placement.positions[i]);
  }
}

std::vector<Cell> rebuild(std::vector<Cell> old, const std::vector<Section>& sections,
                          Budget& budget) {
  std::vector<Cell> cells;
  RealBound below;
  std::optional<std::uint32_t> old_sector = 0;
  const auto add_sector = [&](const RealBound& above, std::size_t old_end) {
    const bool same = !old.empty() && old_sector && *old_sector + 1 == old_end;
    cells.push_back(
        {same ? old[*old_sector].value : Real(simplest_rational(below, above, budget)), nullptr});
  };
  for (const Section& section : sections) {
    add_sector({section.value, false}, section.earlier);
    cells.push_back({section.value, nullptr});
    below.value = section.value;
    old_sector = section.earlier == 0 ? std::nullopt : std::optional(section.earlier + 1);
  }
  add_sector({}, old.size());

  std::map<Rational, std::unique_ptr<Stack>> over_rationals;
  for (Cell& cell : old) {
    if (cell.above && cell.value.is_rational())
      over_rationals[cell.value.rational()] = std::move(cell.above);
  }
  for (std::uint32_t i = 0; i < cells.size(); ++i) {
    if (cells[i].value.is_rational()) {
      if (auto kept = over_rationals.extract(cells[i].value.rational()))
        cells[i].above = std::move(kept.mapped());
    } else if (const std::uint32_t earlier = sections[i / 2].earlier; earlier != 0) {
      cells[i].above = std::move(old[earlier].above);
    }
    if (i % 2 == 0) continue;
    for (std::uint32_t* owner : sections[i / 2].owners) *owner = i;
  }
  return cells;
}

Placement place(PolynomialId factor, Variable x, Sample& sample) {
  Placement placement{factor, sample.roots(factor, x), {}};
  if (placement.roots->nullified()) {
    placement.evaluated = lazard_evaluation(factor, sample).polynomial;
    placement.roots = sample.roots(placement.evaluated, x);
  }
  placement.positions.resize(placement.roots->values.size());
  return placement;
}

}  // namespace

Decomposition::Decomposition(PolynomialPool& pool, const std::vector<Variable>& order, bool open,
                             ProjectionSet::Filter nonzero)
    : projection_(pool, !open, std::move(nonzero)), sample_(pool) {
  for (const Variable x : order) push_variable(x);
}

Stack& Decomposition::reach(const Path& path, std::size_t length) {
  if (length >= levels()) throw std::out_of_range("the decomposition has no such level");
  std::unique_ptr<Stack>* link = &first_;
  for (std::size_t level = 0;; ++level) {
    if (!*link || (*link)->version != projection_.levels()[level].version) {
      // A stack whose update is interrupted is lifted afresh.
      std::unique_ptr<Stack> stack = *link ? std::move(*link) : std::make_unique<Stack>();
      refresh(*stack, {path.begin(), path.begin() + static_cast<std::ptrdiff_t>(level)});
      *link = std::move(stack);
    }
    if (level == length) return **link;
    if (open() && path[level] % 2 != 0) throw std::out_of_range("the cell is not open");
    link = &(*link)->cells.at(path[level]).above;
  }
}

// Where roots coincide, the one of lowest degree comes first, and gives the section its value.
std::vector<PolynomialId> Decomposition::missing_factors(const Stack& stack,
                                                         std::size_t level) const {
  std::vector<PolynomialId> missing;
  for (const auto& [factor, origins] : projection_.levels()[level].factors) {
    if (!stack.factors.contains(factor)) missing.push_back(factor);
  }
  std::ranges::stable_sort(missing, {},
                           [&](PolynomialId p) { return pool().degree(p, variable(level)); });
  return missing;
}

// Lazard's evaluation adds to the pool.
std::unique_ptr<Stack> Decomposition::lift_over(Sample& sample, bool alone) const {
  const std::size_t level = sample.order().size();
  auto stack = std::make_unique<Stack>();
  std::vector<Section> sections;
  for (const PolynomialId factor : missing_factors(*stack, level)) {
    if (!alone && sample.roots(factor, variable(level))->nullified()) return nullptr;
    merge(sections, stack->factors[factor] = place(factor, variable(level), sample),
          sample.budget());
  }
  stack->cells = rebuild({}, sections, sample.budget());
  stack->version = projection_.levels()[level].version;
  return stack;
}

// Numbers are refined in place, so all cells over one of the first stack go to one thread.
void Decomposition::lift_together(const std::vector<Path>& bases, unsigned threads) {
  using Job = std::pair<std::unique_ptr<Stack>*, std::vector<Real>>;
  std::vector<std::vector<Job>> groups(stack({}).cells.size());
  for (const Path& base : bases)
    groups[base[0]].emplace_back(&reach(base, base.size() - 1).cells[base.back()].above,
                                 coordinates(base));
  std::ranges::stable_sort(groups, std::greater{}, &std::vector<Job>::size);
  std::deque<Budget> budgets(threads);
  std::vector<Budget*> pointers;
  pointers.reserve(threads);
  for (Budget& budget : budgets) pointers.push_back(&budget);
  std::atomic<std::size_t> next = 0;
  const auto lift_group = [this](const std::vector<Job>& group, Budget& budget, bool alone) {
    Sample sample(pool(), budget);
    for (const auto& [link, values] : group) {
      if (*link) continue;
      for (std::size_t i = 0; i < values.size(); ++i) sample.push(variable(i), values[i]);
      *link = lift_over(sample, alone);
      while (!sample.order().empty()) sample.pop();
    }
  };
  run_workers(pool().budget(), pointers, [&](std::size_t worker) {
    const ThreadCaches caches;
    for (std::size_t i = next++; i < groups.size(); i = next++)
      lift_group(groups[i], budgets[worker], false);
  });
  for (const std::vector<Job>& group : groups) lift_group(group, pool().budget(), true);
  reuse_.new_stacks += bases.size();
  reuse_.isolations += bases.size() * projection_.levels()[bases[0].size()].factors.size();
}

void Decomposition::refresh(Stack& stack, const Path& base) {
  const ProjectionSet::Level& level = projection_.levels()[base.size()];
  Budget& budget = pool().budget();
  budget.charge(30 + level.factors.size());
  std::erase_if(stack.factors,
                [&](const auto& entry) { return !level.factors.contains(entry.first); });
  std::vector<Section> sections = remaining_sections(stack);

  const std::vector<PolynomialId> added = missing_factors(stack, base.size());
  if (!added.empty()) sample(base);
  for (const PolynomialId factor : added)
    merge(sections, stack.factors[factor] = place(factor, level.variable, sample_), budget);
  reuse_.isolations += added.size();

  const bool lost = std::erase_if(sections, [](const Section& s) { return s.owners.empty(); }) > 0;
  if (stack.cells.empty()) {
    ++reuse_.new_stacks;
  } else if (lost || 2 * sections.size() + 1 != stack.cells.size()) {
    ++reuse_.changed_stacks;
  }
  stack.cells = rebuild(std::move(stack.cells), sections, budget);
  stack.version = level.version;
}

const Stack& Decomposition::stack(const Path& base) { return reach(base, base.size()); }

std::vector<Path> Decomposition::cells(const Path& base) {
  std::vector<Path> result;
  const std::size_t count = stack(base).cells.size();
  for (std::uint32_t i = 0; i < count; i += open() ? 2U : 1U)
    result.emplace_back(base).push_back(i);
  return result;
}

std::vector<std::size_t> Decomposition::lift() {
  std::vector<std::size_t> counts(levels());
  for (std::vector<Path> pending(levels() == 0 ? 0 : 1); !pending.empty();) {
    const Path base = std::move(pending.back());
    pending.pop_back();
    const std::size_t size = stack(base).cells.size();
    counts[base.size()] += open() ? size / 2 + 1 : size;
    if (base.size() + 1 == levels()) continue;
    for (Path& cell : cells(base)) pending.push_back(std::move(cell));
  }
  return counts;
}

std::vector<Real> Decomposition::coordinates(const Path& cell) {
  std::vector<Real> values;
  values.reserve(cell.size());
  for (std::size_t level = 0; level < cell.size(); ++level)
    values.push_back(reach(cell, level).cells.at(cell[level]).value);
  return values;
}

Sample& Decomposition::sample(const Path& cell) {
  std::vector<Real> values = coordinates(cell);
  while (!sample_.order().empty()) sample_.pop();
  for (std::size_t level = 0; level < cell.size(); ++level)
    sample_.push(variable(level), std::move(values[level]));
  return sample_;
}

// The stacks know the sign of every factor, so nothing is evaluated at an algebraic point.
std::optional<int> Decomposition::sign(PolynomialId p, const Path& cell) {
  int product = 1;
  for (const auto& [factor, exponent] : pool().factors(p)) {
    int sign = 0;
    if (projection_.is_left_out(factor)) {
      sign = pool()[factor].coefficient(pool()[factor].size() - 1).sign();
    } else {
      const std::size_t level = projection_.level_of(factor);
      if (level >= cell.size()) return std::nullopt;
      const Placement& placement = reach(cell, level).factors.at(factor);
      const auto next = std::ranges::lower_bound(placement.positions, cell[level]);
      const bool on_root = next != placement.positions.end() && *next == cell[level];
      if (!on_root && placement.evaluated == factor)
        sign = placement.roots->signs[static_cast<std::size_t>(next - placement.positions.begin())];
    }
    product *= exponent % 2 == 0 ? sign * sign : sign;
  }
  return product;
}

IndexedRoot Decomposition::root(const Path& base, std::uint32_t position) {
  const Variable x = variable(base.size());
  std::optional<IndexedRoot> best;
  const auto cost = [&](PolynomialId p) {
    return std::pair(pool().degree(p, x), pool()[p].size());
  };
  for (const auto& [factor, placement] : stack(base).factors) {
    const auto it = std::ranges::find(placement.positions, position);
    if (it != placement.positions.end() &&
        (!best || cost(placement.evaluated) < cost(best->polynomial)))
      best = {placement.evaluated, static_cast<std::uint32_t>(it - placement.positions.begin())};
  }
  return best.value();
}

}  // namespace realcert::cad
