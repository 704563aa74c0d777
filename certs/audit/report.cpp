#include "certs/audit/report.hpp"

#include <algorithm>

#include "certs/checker/text.hpp"
#include "certs/checker/words.hpp"

namespace realcert::audit {
namespace {

Json count_families(const std::vector<const Step*>& steps) {
  std::map<std::string_view, std::pair<std::size_t, std::size_t>> counts;
  for (const Step* step : steps) {
    auto& [number, bytes] = counts[family_of(step->rule)];
    ++number;
    bytes += step->bytes;
  }
  Json result = Json::object();
  for (const auto& [family, count] : counts)
    result[std::string(family)] = {{"steps", count.first}, {"bytes", count.second}};
  return result;
}

bool is_stack(const Step& step) { return step.rule == "sectors" || step.rule == "stack"; }

/// The levels, cells and eliminations under the stack of a first level.
class DecompositionReport {
 public:
  DecompositionReport(const Proof& proof, const Step& first,
                      const std::map<StepNumber, const Step*>& next_levels)
      : proof_(proof), open_(first.rule == "sectors") {
    visit(first, {});
    while (next_levels.contains(levels_.back().step->number))
      levels_.push_back({next_levels.at(levels_.back().step->number)});
    result_ = {{"step", first.number},
               {"projection", open_ ? "brown-mccallum" : "lazard"},
               {"kept", Json::array()},
               {"levels", Json::array()},
               {"eliminations", Json::array()}};
    for (const Level& level : levels_) add_level(level);
    for (auto& [number, cells] : eliminated_) add_elimination(proof.steps().at(number), cells);
    result_["cells"] = std::move(cells_);
  }

  Json take() && { return std::move(result_); }

 private:
  struct Level {
    const Step* step = nullptr;
    std::map<std::string_view, std::size_t> fates{};
  };

  void visit(const Step& stack, const std::vector<std::size_t>& base) {
    if (levels_.size() == base.size()) levels_.push_back({&proof_.at(stack.words[0])});
    const std::vector<Words> parts = stack.parts();
    std::vector<std::size_t> index = base;
    index.push_back(1);
    for (Words rest = parts[1]; !rest.empty(); index.back() += open_ ? 2U : 1U) {
      Json cell{{"index", index}};
      cell["dimension"] = std::ranges::count_if(index, [](std::size_t i) { return i % 2 != 0; });
      std::vector<std::string_view> sample(parts[0].begin() + 1, parts[0].end());
      sample.push_back(rest[0]);
      for (const std::string_view word : sample) {
        cell["sample"].push_back(proof_.value(word));
        cell["point"].push_back(proof_.approximate(word));
      }
      const std::string_view reason = rest[1];
      std::string_view fate = reason == "true" ? "true" : "false";
      if (reason == "in" || reason == "by") fate = reason == "in" ? "lifted" : "eliminated";
      ++levels_[base.size()].fates[fate];
      cell["fate"] = fate;
      cell["step"] = reason == "in" || reason == "by" ? number_in(rest[2]) : stack.number;
      if (fate == "false") cell["violates"] = proof_.literal(reason);
      if (reason == "by") eliminated_[number_in(rest[2])].push_back(index);
      cells_.push_back(std::move(cell));
      if (reason == "in") visit(proof_.at(rest[2]), index);
      rest = rest.subspan(reason == "in" || reason == "by" ? 3 : 2);
    }
  }

  /// Terms as a coefficient and the exponents of the first two variables.
  Json curve(const Step& polynomial) const {
    Json terms = Json::array();
    for (const Words term : polynomial.parts("+")) {
      std::array<unsigned long, 2> exponents{};
      for (const std::string_view power : term.subspan(1))
        exponents.at(number_in(power) == variable(0) ? 0 : 1) +=
            checker::suffixed(power, '^').second;
      terms.push_back({proof_.approximate(term[0]), exponents[0], exponents[1]});
    }
    return terms;
  }

  StepNumber variable(std::size_t level) const { return number_in(levels_[level].step->words[1]); }

  void add_level(Level level) {
    const bool last = result_["levels"].size() + 1 == levels_.size();
    auto& fates = level.fates;
    const std::size_t cells =
        fates["true"] + fates["false"] + fates["lifted"] + fates["eliminated"];
    const std::size_t evaluated = last ? 0 : fates["false"];
    Json entry{{"variable", proof_.at(level.step->words[1]).text},
               {"step", level.step->number},
               {"cells", cells},
               {"evaluated", evaluated},
               {"eliminated", fates["eliminated"]},
               {"true", fates["true"]},
               {"factors", Json::array()}};
    if (result_["levels"].size() < 2) entry["curves"] = Json::array();
    const Words factors = level.step->parts()[1];
    for (const std::string_view word : factors) {
      entry["factors"].push_back(proof_.at(word).text);
      if (entry.contains("curves")) entry["curves"].push_back(curve(proof_.at(word)));
    }
    result_["kept"].push_back(cells - evaluated - fates["eliminated"]);
    result_["levels"].push_back(std::move(entry));
  }

  void add_elimination(const Step& step, const std::vector<std::vector<std::size_t>>& cells) {
    const Words bounds = step.parts()[1];
    const Step& lemma = proof_.at(step.words[1]);
    Json entry{{"step", step.number},
               {"level", cells[0].size()},
               {"stage", checker::printable(checker::name(step.words[2]))},
               {"selection", number_in(step.words[3])},
               {"methods", checker::printable(checker::name(step.words[4]))},
               {"cells", cells},
               {"bounds", Json::array()},
               {"box", {{nullptr, nullptr}, {nullptr, nullptr}}},
               {"hypotheses", Json::array()},
               {"refutation", lemma.number},
               {"families", count_families(proof_.ancestry(lemma.number))}};
    for (const std::string_view word : bounds) {
      entry["bounds"].push_back(proof_.literal(word));
      const std::optional<Bound> bound = proof_.bound(word);
      for (std::size_t axis = 0; bound && axis < std::min<std::size_t>(2, levels_.size()); ++axis) {
        if (bound->variable == variable(axis) && bound->side <= 0)
          entry["box"][axis][0] = bound->value;
        if (bound->variable == variable(axis) && bound->side >= 0)
          entry["box"][axis][1] = bound->value;
      }
    }
    const Words clause = lemma.parts()[0];
    for (const std::string_view word : clause) {
      const auto denies = [&](std::string_view bound) {
        return number_in(bound) == number_in(word) && bound != word;
      };
      if (std::ranges::none_of(bounds, denies))
        entry["hypotheses"].push_back(proof_.literal(word, true));
    }
    result_["eliminations"].push_back(std::move(entry));
  }

  const Proof& proof_;
  bool open_;
  std::vector<Level> levels_;
  std::map<StepNumber, std::vector<std::vector<std::size_t>>> eliminated_;
  Json cells_ = Json::array();
  Json result_;
};

Json describe_section(const Proof& proof, const std::vector<const Step*>& steps) {
  const Step& last = *steps.back();
  Json result{{"verdict", last.rule}, {"step", last.number}, {"families", count_families(steps)}};
  if (last.rule == "sat") result["witness"] = last.text;
  if (last.rule == "equivalent") result["formula"] = last.text;
  for (const char* list : {"statement", "lemmas", "nonzero", "decompositions"})
    result[list] = Json::array();
  const std::vector<const Step*> used = proof.ancestry(last.number);
  std::map<StepNumber, const Step*> next_levels;
  for (const Step* step : steps) {
    const bool is_used = std::ranges::binary_search(used, step->number, {}, &Step::number);
    const std::string_view rule = step->rule;
    if (rule == "assert") {
      result["statement"].push_back(
          {{"step", step->number},
           {"text", step->text},
           {"used", is_used || last.rule == "sat" || last.rule == "equivalent"}});
    }
    if (rule == "psatz" || rule == "interval" || rule == "cover" || rule == "open" ||
        rule == "cad" || (family_of(rule) == "quantifier" && rule != "generalise"))
      result["lemmas"].push_back(step->number);
    if (rule == "nonzero")
      result["nonzero"].push_back({{"step", step->number}, {"text", step->text}});
    if (rule == "level" || rule == "lazard") next_levels[number_in(step->words[0])] = step;
    if (is_stack(*step) && step->words[1] == ":")
      result["decompositions"].push_back(DecompositionReport(proof, *step, next_levels).take());
  }
  return result;
}

}  // namespace

Json describe_sections(const Proof& proof) {
  Json sections = Json::array();
  std::vector<const Step*> steps;
  for (const auto& [number, step] : proof.steps()) {
    steps.push_back(&step);
    if (step.rule == "sat" || step.rule == "unsat" || step.rule == "unknown" ||
        step.rule == "equivalent")
      sections.push_back(describe_section(proof, std::exchange(steps, {})));
  }
  return sections;
}

}  // namespace realcert::audit
