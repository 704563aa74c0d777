#include "certs/join/sections.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "certs/join/step_text.hpp"

namespace realcert::join {
namespace {

using checker::ParsedStep;
using checker::StepNumber;
namespace rule = checker::rule;

/// Such steps are looked up by their polynomials, and are not cited.
bool is_fact(const ParsedStep& step) {
  return step.as<rule::Factored>() != nullptr || step.as<rule::Roots>() != nullptr ||
         step.as<rule::Lowest>() != nullptr || step.as<rule::Nonzero>() != nullptr;
}

bool looks_up_facts(const ParsedStep& step) {
  const auto* sat = step.as<rule::Sat>();
  return step.as<rule::Cover>() != nullptr || step.as<rule::Cell>() != nullptr ||
         step.as<rule::Level>() != nullptr || step.as<rule::Example>() != nullptr ||
         (sat != nullptr && sat->has_lemmas);
}

/// Sections of which each continues the one before.
class Chain {
 public:
  Section add(std::span<ParsedStep* const> section) {
    const auto* continued = section.front()->as<rule::Continue>();
    if (continued == nullptr) *this = {};
    statement_.resize(continued == nullptr ? 0 : continued->assertions);
    for (ParsedStep* step : section) note(*step);
    if (continued == nullptr) return {section.begin(), section.end()};

    needed_.clear();
    for (const StepNumber assertion : statement_) need(assertion);
    if (auto* sat = std::get_if<rule::Sat>(&section.back()->body)) complete(*sat);
    for (const ParsedStep* step : section.subspan(1)) need(step->number);
    const auto looks_up = [this](StepNumber number) { return looks_up_facts(*steps_.at(number)); };
    if (std::ranges::any_of(needed_, looks_up)) {
      for (const StepNumber fact : facts_) need(fact);
    }
    Section result;
    for (const StepNumber number : needed_) result.push_back(steps_.at(number));
    return result;
  }

 private:
  void note(ParsedStep& step) {
    steps_[step.number] = &step;
    if (step.as<rule::Assert>() != nullptr) statement_.push_back(step.number);
    if (is_fact(step)) facts_.push_back(step.number);
    if (const auto* sat = step.as<rule::Sat>()) {
      for (const rule::Assignment& value : sat->values) values_[value.term.step] = value;
    }
  }

  /// With the values of the statement's terms, which are all that is needed so far.
  void complete(rule::Sat& sat) const {
    std::set<StepNumber> own;
    for (const rule::Assignment& value : sat.values) own.insert(value.term.step);
    for (const auto& [term, value] : values_) {
      if (needed_.contains(term) && !own.contains(term)) sat.values.push_back(value);
    }
  }

  void need(StepNumber root) {
    for (std::vector pending{root}; !pending.empty();) {
      const StepNumber number = pending.back();
      pending.pop_back();
      if (!needed_.insert(number).second) continue;
      renumber(*steps_.at(number), [&](StepNumber cited) { return pending.emplace_back(cited); });
    }
  }

  std::map<StepNumber, ParsedStep*> steps_;
  std::vector<StepNumber> statement_;
  std::vector<StepNumber> facts_;
  std::map<StepNumber, rule::Assignment> values_;
  std::set<StepNumber> needed_;
};

}  // namespace

std::vector<Section> standing_alone(const std::vector<ParsedStep*>& steps) {
  std::vector<Section> sections;
  Chain chain;
  for (auto first = steps.begin(); first != steps.end();) {
    const auto end = std::ranges::find_if(first, steps.end(), &ParsedStep::is_verdict) + 1;
    sections.push_back(chain.add({first, end}));
    first = end;
  }
  return sections;
}

}  // namespace realcert::join
