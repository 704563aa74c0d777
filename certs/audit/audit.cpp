#include "certs/audit/audit.hpp"

#include <fmt/format.h>

#include <sstream>

#include "certs/audit/cell_claim.hpp"
#include "certs/audit/describing.hpp"
#include "certs/audit/report_text.hpp"
#include "certs/checker/parser.hpp"
#include "certs/checker/text.hpp"

namespace realcert::audit {
namespace {

constexpr std::string_view kPage =
#include "page.inc"
    ;

Json describe_rejection(const std::string& certificate, const std::string& message) {
  const std::string number = message.substr(5, message.find(':') - 5);
  std::string failing;
  std::istringstream lines(certificate);
  for (std::string line; std::getline(lines, line);) {
    std::string first;
    if (std::istringstream(line) >> first && first == number) failing = line;
  }
  return {{"status", "rejected"},
          {"step", std::stoul(number)},
          {"reason", message.substr(message.find(':') + 2)},
          {"line", failing}};
}

/// A decomposition that gives no verdict is still about its statement, so that is tied too.
Json tie_to(const Audit::Problem& problem, checker::Terms& terms, const std::string& certificate,
            std::vector<checker::Verdict> verdicts) {
  for (checker::Verdict& verdict : verdicts) {
    if (verdict.answer == "unknown" && !verdict.assertions.empty()) verdict.answer = "sat";
  }
  std::istringstream in(certificate);
  checker::tie(terms, checker::read_problem(terms, problem.text), checker::Parser(in).version(),
               verdicts);
  const std::string name = checker::printable(problem.name);
  const bool has_one = verdicts.size() == 1 && !verdicts[0].question.empty();
  return {{"checked", true},
          {"problem", name},
          {"text", fmt::format("The tie was checked: this is about {}.",
                               has_one ? "the " + verdicts[0].question + " of " + name : name)}};
}

std::vector<std::size_t> read_index(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return std::string_view(",.()[]").find(c) != std::string::npos; }, ' ');
  std::vector<std::size_t> index;
  std::istringstream in(text);
  for (std::size_t position = 0; in >> position;) index.push_back(position);
  if (index.empty() || text.find_first_not_of(" 0123456789") != std::string::npos)
    throw std::invalid_argument("--cell takes an index such as 3,1");
  return index;
}

struct Found {
  std::size_t section = 0;
  StepNumber first_stack = 0;
  std::vector<Layer> layers;
};

/// In the first decomposition that has it.
Found find_cell(const Reading& reading, const std::string& index) {
  const std::vector<std::size_t> positions = read_index(index);
  for (std::size_t i = 0; i < reading.sections().size(); ++i) {
    for (const ReadableStep* step : reading.sections()[i]) {
      const auto* stack = step->as<rule::Stack>();
      if (stack == nullptr || !stack->sample.values.empty()) continue;
      if (std::vector<Layer> layers = locate(reading, step->number, positions); !layers.empty())
        return {i, step->number, std::move(layers)};
    }
  }
  throw std::invalid_argument("the certificate has no cell " + index);
}

/// Its entry in the report, with the cells over it and any elimination.
Json entry_of(const Json& cad, const std::vector<std::size_t>& index) {
  Json result;
  Json above = Json::array();
  for (const Json& cell : cad["cells"]) {
    const auto own = cell["index"].get<std::vector<std::size_t>>();
    if (own == index) result = cell;
    if (own.size() == index.size() + 1 && std::equal(index.begin(), index.end(), own.begin()))
      above.push_back(cell);
  }
  result["above"] = std::move(above);
  for (const Json& done : cad["eliminations"]) {
    if (done["step"] == result["step"]) result["elimination"] = done;
  }
  return result;
}

std::vector<Paragraph> place_in_words(const std::vector<Layer>& layers, const Json& cell,
                                      Extents& extents) {
  Paragraph place{"The cell is where:"};
  std::vector<std::string> sample;
  for (const Layer& layer : layers) {
    const std::string& x = extents.name(layer.record().level->variable);
    const std::string exact = extents.exactly(layer);
    const std::string rough = extents.roughly(layer);
    const std::string beside =
        fmt::format("    ({} {})", sample.empty() ? "about" : "over the sample, about", rough);
    place.items.push_back(exact.empty() ? x + " is any number"
                                        : exact + (rough == exact ? "" : beside));
    sample.push_back(x + " = " + cell["sample"][sample.size()].get<std::string>());
  }
  return {place, {fmt::format("Its sample is {}.", fmt::join(sample, ", "))}};
}

}  // namespace

struct Audit::State {  // NOLINT(bugprone-exception-escape): destroying JSON allocates
  Json report(Audience audience) {
    if (!rejection.is_null()) return rejection;
    return {{"status", "verified"},
            {"tie", tie},
            {"sections", describe_sections(reading, extents, audience)}};
  }

  checker::Terms terms;
  Reading reading;
  Extents extents{reading};
  Json tie{
      {"checked", false},
      {"text",
       "The tie to a problem was not checked, so this is about the certificate's own statement."}};
  /// Null unless the certificate is rejected, and the reading is then empty.
  Json rejection;
};

Audit::Audit(const std::string& certificate, const std::optional<Problem>& problem)
    : state_(std::make_unique<State>()) {
  Reading& reading = state_->reading;
  try {
    std::istringstream in(certificate);
    const auto observe = [&](const checker::Finding& finding) { reading.add(finding); };
    std::vector<checker::Verdict> verdicts = check_certificate(in, state_->terms, nullptr, observe);
    checker::expect(!verdicts.empty(), "the certificate has no section");
    if (problem) state_->tie = tie_to(*problem, state_->terms, certificate, std::move(verdicts));
  } catch (const checker::Rejected& error) {
    state_->rejection = describe_rejection(certificate, error.what());
    reading = {};
    return;
  }
  reading.finish();
  describe_steps(reading);
}

Audit::~Audit() = default;

bool Audit::rejected() const { return !state_->rejection.is_null(); }

void Audit::print(std::ostream& out, bool json) const {
  const Json report = state_->report(Audience::kReader);
  if (json) {
    out << dump(report) << '\n';
  } else {
    print_report(report, state_->reading, out);
  }
}

void Audit::explain(const std::string& index, std::ostream& out, bool json) const {
  const Reading& reading = state_->reading;
  const auto [section, first_stack, layers] = find_cell(reading, index);
  std::vector<std::size_t> positions = read_index(index);
  if (!json && layers.size() < positions.size())
    out << "nothing was lifted over the cell below it\n";
  positions.resize(layers.size());
  const Json report = state_->report(Audience::kReader);
  Json cell;
  for (const Json& cad : report["sections"][section]["decompositions"]) {
    if (cad["step"] == first_stack) cell = entry_of(cad, positions);
  }
  std::vector<Paragraph> argument = place_in_words(layers, cell, state_->extents);
  if (cell.contains("elimination")) {
    const StepNumber step = layers.back().slice().reason.step;
    const EliminationRecord& record = reading.geometry().elimination(step);
    std::ranges::move(refutation_in_words(reading, step, cell["elimination"]["cells"].size()),
                      std::back_inserter(argument));
    std::ranges::move(extension_in_words(record, layers.size(), state_->extents),
                      std::back_inserter(argument));
    for (const Needed& needed : projection_for(record.refuted, *record.top, layers.size())) {
      cell["projection"].push_back(
          {{"polynomial", state_->extents.polynomial(needed.factor)},
           {"level", needed.level == nullptr ? Json() : Json(needed.level->depth)},
           {"origin", origin_of(needed, state_->extents)}});
    }
    for (const ReadableStep* own : reading.ancestry(cell["elimination"]["refutation"]))
      cell["proof"].push_back(
          {{"step", own->number}, {"rule", own->name}, {"text", own->text}, {"cites", own->cited}});
  } else if (cell.contains("violates")) {
    argument.push_back(
        {"This is false at the sample, by the signs of polynomials whose factors are among those "
         "that cut out the cell. They keep their signs on it, so this is false on the whole cell:",
         {cell["violates"].get<std::string>()}});
  }
  cell["argument"] = describe_argument(argument, reading, Audience::kReader);
  cell["tie"] = state_->tie;
  if (json) {
    out << dump(cell) << '\n';
  } else {
    print_cell(cell, state_->tie, out);
  }
}

Audit::Claim Audit::claim(const std::string& index) const {
  const Reading& reading = state_->reading;
  const auto [section, first_stack, layers] = find_cell(reading, index);
  std::vector<checker::TermId> assertions;
  for (const ReadableStep* step : reading.sections()[section]) {
    if (const auto* own = step->as<rule::Assert>())
      assertions.push_back(reading.geometry().term(own->formula.step));
  }
  return {claim_about(reading, state_->terms, layers, std::move(assertions)),
          layers.size() < read_index(index).size()};
}

void Audit::write_page(std::ostream& out) const {
  // No "<" is left in the data, so none can end the script.
  const auto write = [&](const Json& json) {
    for (const char c : dump(json)) out << (c == '<' ? "\\u003c" : std::string_view(&c, 1));
  };
  constexpr std::string_view kMark = "/*DATA*/";
  out << kPage.substr(0, kPage.find(kMark)) << "{\"report\":";
  write(state_->report(Audience::kPage));
  out << ",\"steps\":[";
  std::string_view separator;
  for (const auto& [number, step] : state_->reading.steps()) {
    out << std::exchange(separator, ",\n");
    write(Json::array({number, step.name, step.text, step.cited}));
  }
  out << "]}" << kPage.substr(kPage.find(kMark) + kMark.size());
}

}  // namespace realcert::audit
