#include "certs/audit/report.hpp"

#include <algorithm>

#include "certs/checker/text.hpp"

namespace realcert::audit {
namespace {

Json count_families(const std::vector<const ReadableStep*>& steps) {
  std::map<std::string_view, std::pair<std::size_t, std::size_t>> counts;
  for (const ReadableStep* step : steps) {
    auto& [number, bytes] = counts[step->family()];
    ++number;
    bytes += step->bytes;
  }
  Json result = Json::object();
  for (const auto& [family, count] : counts)
    result[std::string(family)] = {{"steps", count.first}, {"bytes", count.second}};
  return result;
}

std::string_view fate_of(const rule::Slice& slice) {
  if (slice.lifted) return "lifted";
  if (slice.eliminated) return "eliminated";
  return slice.holds ? "true" : "false";
}

/// The levels, cells and eliminations under the stack of a first level.
class DecompositionReport {
 public:
  DecompositionReport(const Reading& reading, const ReadableStep& first,
                      const std::map<StepNumber, const ReadableStep*>& next_levels,
                      Extents& extents, Audience audience)
      : reading_(reading),
        extents_(extents),
        audience_(audience),
        open_(!std::get<rule::Stack>(first.body).lazard) {
    visit(first, {}, "");
    while (next_levels.contains(levels_.back().step->number))
      levels_.push_back({next_levels.at(levels_.back().step->number)});
    result_ = {{"step", first.number},
               {"projection", open_ ? "brown-mccallum" : "lazard"},
               {"kept", Json::array()},
               {"levels", Json::array()},
               {"eliminations", Json::array()}};
    for (const Level& level : levels_) add_level(level);
    for (auto& [number, cells] : eliminated_) add_elimination(reading.steps().at(number), cells);
    result_["stages"] = describe_stages();
    result_["cells"] = std::move(cells_);
    if (audience != Audience::kPage) return;
    add_curves();
    result_["extensions"] = std::move(extension_texts_);
  }

  Json take() && { return std::move(result_); }

 private:
  struct Level {
    const ReadableStep* step = nullptr;
    std::map<std::string_view, std::size_t> fates{};

    const rule::Level& stated() const { return std::get<rule::Level>(step->body); }
  };

  Json describe_end(const Wall* wall, checker::TermId x) {
    if (wall == nullptr) return {};
    if (audience_ == Audience::kReader)
      return {{"exact", extents_.wall(*wall, x)}, {"decimal", wall->value}};
    curves_.emplace(wall->polynomial, x);
    return {wall->polynomial, wall->index, wall->value};
  }

  void visit(const ReadableStep& step, const std::vector<std::size_t>& base,
             const std::string& below) {
    const auto& stack = std::get<rule::Stack>(step.body);
    if (levels_.size() == base.size()) levels_.push_back({&reading_.at(stack.level)});
    std::vector<std::size_t> index = base;
    index.push_back(1);
    for (const rule::Slice& slice : stack.slices) {
      Json cell{{"index", index}};
      cell["dimension"] = std::ranges::count_if(index, [](std::size_t i) { return i % 2 != 0; });
      std::vector<checker::Value> sample = stack.sample.values;
      sample.push_back(slice.value);
      for (const checker::Value& value : sample) {
        cell["sample"].push_back(reading_.value(value));
        cell["point"].push_back(reading_.approximate(value));
      }
      const Layer layer(reading_, step.number,
                        static_cast<std::size_t>(&slice - stack.slices.data()));
      const checker::TermId x = layer.record().level->variable;
      std::string extent = audience_ == Audience::kReader ? extents_.exactly(layer) : "";
      extent = below + (below.empty() || extent.empty() ? "" : " and ") + extent;
      if (audience_ == Audience::kReader) cell["extent"] = extent.empty() ? "true" : extent;
      cell["ends"] = Json::array({describe_end(layer.lower(), x), describe_end(layer.upper(), x)});
      const std::string_view fate = fate_of(slice);
      ++levels_[base.size()].fates[fate];
      cell["fate"] = fate;
      cell["step"] = slice.lifted || slice.eliminated ? slice.reason.step : step.number;
      if (fate == "false") cell["violates"] = reading_.literal(slice.literal);
      if (slice.eliminated) eliminated_[slice.reason.step].push_back(index);
      cells_.push_back(std::move(cell));
      if (slice.lifted) visit(reading_.at(slice.reason), index, extent);
      index.back() += open_ ? 2U : 1U;
    }
  }

  /// Terms as a coefficient and the exponents of the first two variables.
  Json curve(const ReadableStep& polynomial) const {
    Json terms = Json::array();
    for (const rule::Product& term : std::get<rule::Poly>(polynomial.body).monomials) {
      std::array<unsigned long, 2> exponents{};
      for (const checker::CitedPower power : term.factors)
        exponents.at(power.step == variable(0) ? 0 : 1) += power.exponent;
      terms.push_back({term.coefficient.get_d(), exponents[0], exponents[1]});
    }
    return terms;
  }

  /// Each term is a coefficient, and then an exponent for each level.
  void add_curves() {
    std::map<checker::TermId, std::size_t> places;
    for (std::size_t i = 0; i < levels_.size(); ++i)
      places[reading_.geometry().term(variable(i))] = i;
    Json& all = result_["curves"] = Json::object();
    for (const auto& [factor, x] : curves_) {
      Json terms = Json::array();
      for (const auto& [coefficient, powers] :
           summands_of(reading_.geometry().polynomial(factor))) {
        std::vector<std::size_t> exponents(levels_.size());
        for (const auto& [y, exponent] : powers) exponents[places.at(y)] = exponent;
        terms.push_back({coefficient.get_d(), exponents});
      }
      all[std::to_string(factor)] = {{"text", extents_.polynomial(factor)},
                                     {"solution", extents_.solution(factor, x)},
                                     {"terms", terms}};
    }
  }

  /// What was not lifted is estimated by the cells over those of the same level that were.
  Json describe_stages() const {
    Json stages = Json::array();
    std::size_t above = 0;
    for (std::size_t i = levels_.size(); i-- > 0;) {
      const Json& level = result_["levels"][i];
      const std::size_t lifted =
          levels_[i].fates.contains("lifted") ? levels_[i].fates.at("lifted") : 0;
      const auto removed = level["eliminated"].get<std::size_t>();
      Json stage{{"level", i + 1},
                 {"stage", ""},
                 {"eliminations", 0},
                 {"removed", removed},
                 {"of", result_["kept"][i].get<std::size_t>() + removed},
                 {"avoided", lifted == 0 ? Json() : Json(above * removed / lifted)},
                 {"steps", 0}};
      for (const Json& done : result_["eliminations"]) {
        if (done["level"] != i + 1) continue;
        stage["stage"] = done["stage"];
        stage["eliminations"] = stage["eliminations"].get<std::size_t>() + 1;
        for (const Json& count : done["families"])
          stage["steps"] = stage["steps"].get<std::size_t>() + count["steps"].get<std::size_t>();
      }
      if (removed > 0) stages.insert(stages.begin(), std::move(stage));
      above += level["cells"].get<std::size_t>();
    }
    return stages;
  }

  /// Many eliminations differ only in their boxes, so a page has each extension once.
  void add_argument(Json& entry, StepNumber step, std::size_t depth, std::size_t cells) {
    const EliminationRecord& record = reading_.geometry().elimination(step);
    const Refuted& refuted = record.refuted;
    const auto [it, added] = extensions_.try_emplace(
        {record.top, depth, refuted.factors, refuted.is_open, refuted.is_stated},
        extensions_.size());
    if (added)
      extension_texts_.push_back(
          describe_argument(extension_in_words(record, depth, extents_), reading_, audience_));
    entry["argument"] =
        describe_argument(refutation_in_words(reading_, step, cells), reading_, audience_);
    entry["extension"] = it->second;
  }

  StepNumber variable(std::size_t level) const { return levels_[level].stated().variable.step; }

  void add_level(Level level) {
    const bool last = result_["levels"].size() + 1 == levels_.size();
    auto& fates = level.fates;
    const std::size_t cells =
        fates["true"] + fates["false"] + fates["lifted"] + fates["eliminated"];
    const std::size_t evaluated = last ? 0 : fates["false"];
    Json entry{{"variable", reading_.at(level.stated().variable).text},
               {"step", level.step->number},
               {"cells", cells},
               {"evaluated", evaluated},
               {"eliminated", fates["eliminated"]},
               {"true", fates["true"]},
               {"factors", Json::array()}};
    if (result_["levels"].size() < 2) entry["curves"] = Json::array();
    for (const Cited factor : level.stated().polynomials) {
      entry["factors"].push_back(reading_.at(factor).text);
      if (entry.contains("curves")) entry["curves"].push_back(curve(reading_.at(factor)));
    }
    result_["kept"].push_back(cells - evaluated - fates["eliminated"]);
    result_["levels"].push_back(std::move(entry));
  }

  void add_elimination(const ReadableStep& step,
                       const std::vector<std::vector<std::size_t>>& cells) {
    const auto& done = std::get<rule::Eliminate>(step.body);
    const ReadableStep& lemma = reading_.at(done.refutation);
    Json entry{{"step", step.number},
               {"level", cells[0].size()},
               {"stage", checker::printable(done.stage.text)},
               {"selection", done.selection},
               {"methods", checker::printable(done.methods.text)},
               {"cells", cells},
               {"bounds", Json::array()},
               {"box", {{nullptr, nullptr}, {nullptr, nullptr}}},
               {"hypotheses", hypotheses_of(reading_, done)},
               {"unless_zero", Json::array()},
               {"refutation", lemma.number},
               {"families", count_families(reading_.ancestry(lemma.number))}};
    while (entry["box"].size() < levels_.size()) entry["box"].push_back({nullptr, nullptr});
    for (const CitedLiteral literal : done.bounds) {
      entry["bounds"].push_back(reading_.literal(literal));
      const std::optional<Bound> bound = reading_.bound(literal);
      for (std::size_t axis = 0; bound && axis < levels_.size(); ++axis) {
        if (bound->variable == variable(axis) && bound->side <= 0)
          entry["box"][axis][0] = bound->value;
        if (bound->variable == variable(axis) && bound->side >= 0)
          entry["box"][axis][1] = bound->value;
      }
    }
    const EliminationRecord& record = reading_.geometry().elimination(step.number);
    for (const Factor factor : unless_zero(record.refuted, *record.top, cells[0].size()))
      entry["unless_zero"].push_back(extents_.polynomial(factor));
    if (audience_ == Audience::kPage)
      add_argument(entry, step.number, cells[0].size(), cells.size());
    result_["eliminations"].push_back(std::move(entry));
  }

  const Reading& reading_;
  Extents& extents_;
  Audience audience_;
  bool open_;
  /// Each polynomial that is at an end of a cell, with the variable of its level.
  std::map<Factor, checker::TermId> curves_;
  std::map<std::tuple<const LevelRecord*, std::size_t, std::set<Factor>, bool, bool>, std::size_t>
      extensions_;
  Json extension_texts_ = Json::array();
  std::vector<Level> levels_;
  std::map<StepNumber, std::vector<std::vector<std::size_t>>> eliminated_;
  Json cells_ = Json::array();
  Json result_;
};

Json describe_section(const Reading& reading, const std::vector<const ReadableStep*>& steps,
                      Extents& extents, Audience audience) {
  const ReadableStep& last = *steps.back();
  Json result{{"verdict", last.name}, {"step", last.number}, {"families", count_families(steps)}};
  if (last.name == "sat") result["witness"] = last.text;
  if (last.name == "equivalent") result["formula"] = last.text;
  if (last.name == "optimum") result["claims"] = last.text;
  for (const char* list : {"statement", "lemmas", "nonzero", "decompositions"})
    result[list] = Json::array();
  const std::vector<const ReadableStep*> used = reading.ancestry(last.number);
  std::map<StepNumber, const ReadableStep*> next_levels;
  for (const ReadableStep* step : steps) {
    const bool is_used = std::ranges::binary_search(used, step->number, {}, &ReadableStep::number);
    if (step->as<rule::Assert>() != nullptr) {
      result["statement"].push_back(
          {{"step", step->number},
           {"text", step->text},
           {"used", is_used || (last.name != "unsat" && last.name != "unknown")}});
    }
    const bool is_logic = step->family() == "logic" || step->as<rule::Generalise>() != nullptr;
    if (step->as<rule::Lemma>() != nullptr && !is_logic) result["lemmas"].push_back(step->number);
    if (step->as<rule::Nonzero>() != nullptr)
      result["nonzero"].push_back({{"step", step->number}, {"text", step->text}});
    if (const auto* level = step->as<rule::Level>()) next_levels[level->base.step] = step;
    const auto* stack = step->as<rule::Stack>();
    if (stack != nullptr && stack->sample.values.empty())
      result["decompositions"].push_back(
          DecompositionReport(reading, *step, next_levels, extents, audience).take());
  }
  return result;
}

}  // namespace

Json describe_sections(const Reading& reading, Extents& extents, Audience audience) {
  Json sections = Json::array();
  for (const auto& steps : reading.sections())
    sections.push_back(describe_section(reading, steps, extents, audience));
  return sections;
}

Json describe_argument(const std::vector<Paragraph>& argument, const Reading& reading,
                       Audience audience) {
  Json all = Json::array();
  for (const auto& [text, items, steps] : argument) {
    Json& own = all.emplace_back(Json{{"text", text}, {"items", items}});
    if (audience == Audience::kPage) own["steps"] = steps;
    for (std::size_t i = 0; audience == Audience::kReader && i < steps.size(); ++i) {
      const ReadableStep& step = reading.at({steps[i]});
      own["items"].push_back(std::string(step.name) + ": " + step.text);
    }
  }
  return all;
}

}  // namespace realcert::audit
