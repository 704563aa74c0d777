#include "frontends/cad/listing.hpp"

#include <fmt/format.h>

#include <ostream>

#include "frontends/text/json.hpp"

namespace realcert::cad {
namespace {

using Reason = CadProof::Cell::Reason;

std::size_t dimension(const Path& cell) {
  return static_cast<std::size_t>(
      std::ranges::count_if(cell, [](std::uint32_t position) { return position % 2 == 0; }));
}

/// The roots at the ends of the cell's last coordinate. An infinite end is empty.
std::array<std::string, 2> ends(const Listing& listing, const Path& cell) {
  const Path base(cell.begin(), cell.end() - 1);
  const std::size_t size = listing.decomposition.stack(base).cells.size();
  const auto print = [&](std::uint32_t position) -> std::string {
    if (position >= size) return "";
    const Real& value = listing.decomposition.stack(base).cells[position].value;
    if (dimension(base) == 0 && value.is_rational()) return value.rational().to_string();
    return listing.space.print(listing.decomposition.root(base, position));
  };
  const std::uint32_t at = cell.back();
  if (at % 2 != 0) return {print(at), print(at)};
  return {at == 0 ? "" : print(at - 1), print(at + 1)};
}

std::string signs(const Listing& listing, const Path& cell) {
  const std::multiset<PolynomialId>& inputs = listing.decomposition.projection().inputs();
  std::string text;
  for (auto it = inputs.begin(); it != inputs.end(); it = inputs.upper_bound(*it)) {
    const std::optional<int> sign = listing.decomposition.sign(*it, cell);
    text += sign ? "-0+"[*sign + 1] : '?';
  }
  return text;
}

std::vector<std::string> polynomials(const Listing& listing) {
  const std::multiset<PolynomialId>& inputs = listing.decomposition.projection().inputs();
  std::vector<std::string> texts;
  for (auto it = inputs.begin(); it != inputs.end(); it = inputs.upper_bound(*it))
    texts.push_back(listing.space.print(*it));
  return texts;
}

std::vector<std::string> order(const Listing& listing) {
  std::vector<std::string> names;
  for (const ProjectionSet::Level& level : listing.decomposition.projection().levels())
    names.push_back(listing.space.name(level.variable));
  return names;
}

void print_cell(const Listing& listing, const Path& cell, const Fate& fate, std::ostream& out) {
  const std::string x = listing.space.name(listing.decomposition.variable(cell.size() - 1));
  const auto [lower, upper] = ends(listing, cell);
  std::string bounds =
      (lower.empty() ? "" : lower + " < ") + x + (upper.empty() ? "" : " < " + upper);
  if (cell.back() % 2 != 0) bounds = x + " = " + lower;
  if (bounds == x) bounds = "any " + x;
  std::vector<std::string> sample;
  for (const Real& value : listing.decomposition.coordinates(cell)) {
    sample.push_back(value.is_rational()
                         ? value.rational().to_string()
                         : fmt::format("~{:.6g}", approximate(value, listing.space.budget)));
  }
  std::string truth(name_of(fate));
  if (fate.reason == Reason::kEliminated) truth += " by " + std::to_string(fate.elimination + 1);
  out << fmt::format("{:{}}{} {}  dim {}  signs {}  sample ({})  {}\n", "", 2 * (cell.size() - 1),
                     print_index(cell), truth, dimension(cell), signs(listing, cell),
                     fmt::join(sample, ", "), bounds);
}

Json describe_cell(const Listing& listing, const Path& cell, const Fate& fate) {
  Json result{{"index", Json::array()}, {"level", cell.size()}, {"dimension", dimension(cell)}};
  for (const std::uint32_t position : cell) result["index"].push_back(position + 1);
  for (const Real& value : listing.decomposition.coordinates(cell)) {
    result["sample"].push_back(approximate(value, listing.space.budget));
    result["exact"].push_back(
        value.is_rational()
            ? value.rational().to_string()
            : listing.space.print(IndexedRoot{value.origin().polynomial,
                                              static_cast<std::uint32_t>(value.position())}));
  }
  for (const std::string& end : ends(listing, cell))
    result["bounds"].push_back(end.empty() ? Json() : Json(end));
  result["signs"] = signs(listing, cell);
  result["truth"] = fate.reason == Reason::kLifted ? Json() : Json(fate.reason == Reason::kTrue);
  result["fate"] = name_of(fate);
  if (fate.reason == Reason::kEliminated) result["elimination"] = fate.elimination + 1;
  return result;
}

/// What was saved is estimated by the lifting over the cells that were kept.
Json describe_stages(const Survey& survey) {
  Json stages = Json::array();
  Ticks above = 0;
  for (std::size_t i = survey.levels.size(); i-- > 0;) {
    const LevelCounts& counts = survey.levels[i];
    const Json saved =
        counts.kept() == 0 ? Json() : Json(above / counts.kept() * counts.eliminated);
    if (counts.attempts > 0) {
      stages.insert(stages.begin(), Json{{"level", i + 1},
                                         {"attempts", counts.attempts},
                                         {"removed", counts.eliminated},
                                         {"of", counts.kept() + counts.eliminated},
                                         {"ticks", counts.stage_ticks},
                                         {"ticks_saved", saved}});
    }
    above += counts.lifting_ticks;
  }
  return stages;
}

}  // namespace

void print_stages(const Listing& listing, std::ostream& out) {
  for (const Json& stage : describe_stages(listing.survey)) {
    const Json& saved = stage["ticks_saved"];
    out << fmt::format(
        "; the stage of level {} removed {} of {} cells in {} attempts, for {} ticks, and saved "
        "{}\n",
        dump(stage["level"]), dump(stage["removed"]), dump(stage["of"]), dump(stage["attempts"]),
        dump(stage["ticks"]),
        saved.is_null() ? "all the lifting" : "about " + dump(saved) + " ticks of lifting");
  }
}

std::string print_index(const Path& cell) {
  std::string text;
  for (const std::uint32_t position : cell)
    text += (text.empty() ? "(" : ",") + std::to_string(position + 1);
  return text + ")";
}

std::string_view name_of(const Fate& fate) {
  constexpr std::array<std::string_view, 4> kNames = {"false", "lifted", "eliminated", "true"};
  return kNames.at(static_cast<std::size_t>(fate.reason));
}

void print_text(const Listing& listing, std::ostream& out) {
  const std::vector<std::string> names = order(listing);
  if (!listing.answer.empty()) out << listing.answer << '\n';
  out << fmt::format("order: {}\n", fmt::join(names, ","));
  for (const std::string& note : listing.notes) out << "note: " << note << '\n';
  out << "level  factors    cells  evaluated  eliminated     kept  variable\n";
  for (std::size_t i = 0; i < names.size(); ++i) {
    const LevelCounts& counts = listing.survey.levels[i];
    out << fmt::format("{:5}  {:7}  {:7}  {:9}  {:10}  {:7}  {}\n", i + 1,
                       listing.decomposition.projection().levels()[i].factors.size(), counts.cells,
                       counts.evaluated, counts.eliminated, counts.kept(), names[i]);
  }
  out << "true cells: " << listing.survey.true_cells << '\n';
  if (!listing.with_cells) return;
  std::size_t number = 0;
  for (const CadProof::Elimination& done : listing.survey.eliminations) {
    out << fmt::format(
        "elimination {}: {} at level {}, selection {} of stage {}, by {}\n", ++number,
        done.samples.size() == 1 ? "1 cell" : fmt::format("{} cells", done.samples.size()),
        done.samples[0].size(), done.selection, done.stage, done.methods);
  }
  out << fmt::format("signs of: {}\n", fmt::join(polynomials(listing), ", "));
  for (const auto& [cell, fate] : listing.survey.cells) print_cell(listing, cell, fate, out);
}

void print_json(const Listing& listing, std::ostream& out) {
  Json head{{"answer", listing.answer},
            {"order", order(listing)},
            {"projection", listing.decomposition.open() ? "brown-mccallum" : "lazard"},
            {"notes", listing.notes},
            {"kept", Json::array()},
            {"true_cells", listing.survey.true_cells},
            {"polynomials", polynomials(listing)},
            {"levels", Json::array()},
            {"stages", describe_stages(listing.survey)},
            {"eliminations", Json::array()}};
  for (const auto& [x, factors, version] : listing.decomposition.projection().levels()) {
    const LevelCounts& counts = listing.survey.levels[head["kept"].size()];
    head["kept"].push_back(counts.kept());
    Json texts = Json::array();
    for (const auto& [factor, origins] : factors) texts.push_back(listing.space.print(factor));
    head["levels"].push_back({{"variable", listing.space.name(x)},
                              {"factors", texts},
                              {"cells", counts.cells},
                              {"evaluated", counts.evaluated},
                              {"eliminated", counts.eliminated}});
  }
  for (const CadProof::Elimination& done : listing.survey.eliminations) {
    head["eliminations"].push_back({{"level", done.samples[0].size()},
                                    {"stage", done.stage},
                                    {"selection", done.selection},
                                    {"methods", done.methods},
                                    {"cells", done.samples.size()}});
  }
  // The cells follow one to a line, so that they are never all in memory.
  std::string text = dump(head);
  text.pop_back();
  out << text;
  if (listing.with_cells) {
    out << ",\"cells\":[";
    std::string_view separator = "\n";
    for (const auto& [cell, fate] : listing.survey.cells)
      out << std::exchange(separator, ",\n") << dump(describe_cell(listing, cell, fate));
    out << "]";
  }
  out << "}\n";
}

}  // namespace realcert::cad
