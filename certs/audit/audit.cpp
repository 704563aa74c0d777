#include "certs/audit/audit.hpp"

#include <fmt/format.h>

#include <sstream>

#include "certs/audit/describing.hpp"
#include "certs/audit/report.hpp"
#include "certs/checker/error.hpp"

namespace realcert::audit {
namespace {

constexpr std::string_view kPage =
#include "page.inc"
    ;
constexpr std::size_t kListed = 10;
constexpr std::size_t kLineLength = 300;

std::string dump(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// A string as it is, a list with commas, and anything else as JSON.
std::string plain(const Json& json, std::string_view separator = ", ",
                  std::size_t most = SIZE_MAX) {
  if (!json.is_array()) return json.is_string() ? json.get<std::string>() : dump(json);
  std::string text;
  for (std::size_t i = 0; i < json.size(); ++i) {
    text += i == 0 ? "" : separator;
    if (i == most) return text + fmt::format("and {} more", json.size() - i);
    text += json[i].is_array() ? "(" + plain(json[i], ",") + ")" : plain(json[i]);
  }
  return text;
}

std::string brief(const std::string& text) {
  return text.size() <= kLineLength ? text : text.substr(0, text.rfind(' ', kLineLength)) + " …";
}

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

void print_elimination(const Json& done, std::ostream& out) {
  std::vector<std::string> families;
  for (const auto& [family, count] : done["families"].items())
    families.push_back(plain(count["steps"]) + " " + family);
  out << fmt::format(
      "  step {}: level {}, stage {}, selection {}, by {}\n    cells: {}\n    bounds: {}\n"
      "    hypotheses: {}\n    refutation: step {}, of {} steps\n",
      plain(done["step"]), plain(done["level"]), plain(done["stage"]), plain(done["selection"]),
      plain(done["methods"]), plain(done["cells"], " ", kListed), plain(done["bounds"]),
      plain(done["hypotheses"]), plain(done["refutation"]), fmt::join(families, " and "));
}

void print_decomposition(const Json& cad, std::ostream& out) {
  out << fmt::format("\ndecomposition at step {}, of {}\n", plain(cad["step"]),
                     cad["projection"] == "lazard" ? "all cells" : "full-dimensional cells")
      << "  level  factors    cells  evaluated  eliminated     kept     true  variable\n";
  for (std::size_t i = 0; i < cad["levels"].size(); ++i) {
    const Json& level = cad["levels"][i];
    out << fmt::format("  {:5}  {:7}  {:>7}  {:>9}  {:>10}  {:>7}  {:>7}  {}\n", i + 1,
                       level["factors"].size(), plain(level["cells"]), plain(level["evaluated"]),
                       plain(level["eliminated"]), plain(cad["kept"][i]), plain(level["true"]),
                       plain(level["variable"]));
  }
  if (!cad["eliminations"].empty()) out << "eliminations\n";
  for (const Json& done : cad["eliminations"]) print_elimination(done, out);
}

void print_section(const Json& section, const Reading& reading, std::ostream& out) {
  out << (section["verdict"] == "unknown" ? "no verdict; all steps verified"
                                          : "verified " + plain(section["verdict"]))
      << "\n\nstatement\n";
  for (const Json& assertion : section["statement"]) {
    const bool unused = section["verdict"] == "unsat" && assertion["used"] == false;
    out << "  " << brief(assertion["text"]) << (unused ? "  (not needed)\n" : "\n");
  }
  if (section.contains("witness")) out << "witness\n  " << plain(section["witness"]) << '\n';
  if (section.contains("formula")) out << "formula\n  " << plain(section["formula"]) << '\n';
  double total = 0;
  for (const Json& count : section["families"]) total += count["bytes"].get<double>();
  out << "\nrule family     steps  share of bytes\n";
  for (const auto& [family, count] : section["families"].items()) {
    out << fmt::format("  {:10} {:>8}  {:13.1f}%\n", family, plain(count["steps"]),
                       100 * count["bytes"].get<double>() / total);
  }
  if (!section["nonzero"].empty()) out << "\nfactors left out, since they have no zero\n";
  for (const Json& fact : section["nonzero"])
    out << "  step " << fact["step"] << ": " << brief(fact["text"]) << '\n';
  const Json& decompositions = section["decompositions"];
  for (std::size_t i = 0; i < std::min(kListed, decompositions.size()); ++i)
    print_decomposition(decompositions[i], out);
  if (decompositions.size() > kListed)
    out << "\nand " << decompositions.size() - kListed << " more decompositions\n";
  const Json& lemmas = section["lemmas"];
  if (!decompositions.empty() || lemmas.empty()) return;
  out << "\narithmetic lemmas: " << lemmas.size()
      << (lemmas.size() > kListed ? ", of which the last\n" : "\n");
  for (std::size_t i = lemmas.size() - std::min(kListed, lemmas.size()); i < lemmas.size(); ++i) {
    const ReadableStep& step = reading.steps().at(lemmas[i]);
    out << fmt::format("  step {}, {}: {}\n", step.number, step.name, brief(step.text));
  }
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

/// The cell, or the one under it over which nothing was lifted.
Json find_cell(const Json& cad, const std::vector<std::size_t>& index) {
  if (index.size() > cad["levels"].size()) return {};
  for (const Json& cell : cad["cells"]) {
    const auto own = cell["index"].get<std::vector<std::size_t>>();
    const bool under =
        own.size() < index.size() && std::equal(own.begin(), own.end(), index.begin());
    if (own != index && !(under && cell["fate"] != "lifted")) continue;
    Json result = cell;
    result["above"] = Json::array();
    for (const Json& other : cad["cells"]) {
      const auto upper = other["index"].get<std::vector<std::size_t>>();
      if (upper.size() == own.size() + 1 && std::equal(own.begin(), own.end(), upper.begin()))
        result["above"].push_back(other);
    }
    for (const Json& done : cad["eliminations"]) {
      if (done["step"] == cell["step"]) result["elimination"] = done;
    }
    return result;
  }
  return {};
}

std::string fate_of(const Json& cell) {
  if (cell["fate"] == "false")
    return "false, since " + plain(cell["violates"]) + " fails all over it";
  if (cell["fate"] == "true") return "true: the statement holds at its sample";
  return plain(cell["fate"]) + " in step " + plain(cell["step"]);
}

}  // namespace

struct Audit::State {  // NOLINT(bugprone-exception-escape): destroying JSON allocates
  /// Empty if the certificate is rejected.
  Reading reading;
  Json report;
};

Audit::Audit(const std::string& certificate) : state_(std::make_unique<State>()) {
  Reading reading;
  try {
    checker::Terms terms;
    std::istringstream in(certificate);
    const auto observe = [&](const checker::Finding& finding) { reading.add(finding); };
    checker::expect(!check_certificate(in, terms, nullptr, observe).empty(),
                    "the certificate has no section");
  } catch (const checker::Rejected& error) {
    state_->report = describe_rejection(certificate, error.what());
    return;
  }
  reading.finish();
  describe_steps(reading);
  state_->report = {{"status", "verified"}, {"sections", describe_sections(reading)}};
  state_->reading = std::move(reading);
}

Audit::~Audit() = default;

bool Audit::rejected() const { return state_->reading.steps().empty(); }

void Audit::print(std::ostream& out, bool json) const {
  const Json& report = state_->report;
  if (json) {
    out << dump(report) << '\n';
  } else if (rejected()) {
    out << fmt::format("rejected: step {}: {}\n  {}\n", plain(report["step"]),
                       plain(report["reason"]), brief(report["line"]));
  } else {
    const Json& sections = report["sections"];
    for (std::size_t i = 0; i < sections.size(); ++i) {
      if (sections.size() > 1) out << (i == 0 ? "" : "\n") << "section " << i + 1 << ": ";
      print_section(sections[i], state_->reading, out);
    }
  }
}

void Audit::explain(const std::string& index, std::ostream& out, bool json) const {
  const std::vector<std::size_t> positions = read_index(index);
  Json cell;
  for (const Json& section : state_->report.at("sections")) {
    for (const Json& cad : section["decompositions"]) {
      if (cell.is_null()) cell = find_cell(cad, positions);
    }
  }
  if (cell.is_null()) throw std::invalid_argument("the certificate has no cell " + index);
  if (cell.contains("elimination")) {
    for (const ReadableStep* step : state_->reading.ancestry(cell["elimination"]["refutation"]))
      cell["proof"].push_back({{"step", step->number},
                               {"rule", step->name},
                               {"text", step->text},
                               {"cites", step->cited}});
  }
  if (json) {
    out << dump(cell) << '\n';
    return;
  }
  if (cell["index"].size() < positions.size()) out << "nothing was lifted over the cell below it\n";
  out << fmt::format("cell ({}), of dimension {}, with the sample ({})\n{}\n",
                     plain(cell["index"], ","), plain(cell["dimension"]), plain(cell["sample"]),
                     fate_of(cell));
  for (const Json& above : cell["above"])
    out << fmt::format("  ({}) {}\n", plain(above["index"], ","), fate_of(above));
  if (!cell.contains("elimination")) return;
  print_elimination(cell["elimination"], out);
  for (const Json& step : cell["proof"]) {
    out << fmt::format("  step {}, {}{}: {}\n", plain(step["step"]), plain(step["rule"]),
                       step["cites"].empty() ? "" : " from " + plain(step["cites"]),
                       plain(step["text"]));
  }
}

void Audit::write_page(std::ostream& out) const {
  // No "<" is left in the data, so none can end the script.
  const auto write = [&](const Json& json) {
    for (const char c : dump(json)) out << (c == '<' ? "\\u003c" : std::string_view(&c, 1));
  };
  constexpr std::string_view kMark = "/*DATA*/";
  out << kPage.substr(0, kPage.find(kMark)) << "{\"report\":";
  write(state_->report);
  out << ",\"steps\":[";
  std::string_view separator;
  for (const auto& [number, step] : state_->reading.steps()) {
    out << std::exchange(separator, ",\n");
    write(Json::array({number, step.name, step.text, step.cited}));
  }
  out << "]}" << kPage.substr(kPage.find(kMark) + kMark.size());
}

}  // namespace realcert::audit
