#include "certs/audit/report_text.hpp"

#include <fmt/format.h>

#include <ostream>

namespace realcert::audit {
namespace {

constexpr std::size_t kListed = 10;
constexpr std::size_t kLineLength = 300;
constexpr std::size_t kProseWidth = 100;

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

void print_elimination(const Json& done, const std::vector<const Json*>& cells, std::ostream& out) {
  std::vector<std::string> families;
  for (const auto& [family, count] : done["families"].items())
    families.push_back(plain(count["steps"]) + " " + family);
  out << fmt::format(
      "  step {}: level {}, stage {}, selection {}, by {}\n    cells: {}\n    bounds: {}\n"
      "    hypotheses: {}\n    refutation: step {}, of {} steps\n",
      plain(done["step"]), plain(done["level"]), plain(done["stage"]), plain(done["selection"]),
      plain(done["methods"]), plain(done["cells"], " ", kListed), plain(done["bounds"]),
      plain(done["hypotheses"]), plain(done["refutation"]), fmt::join(families, " and "));
  if (!done["unless_zero"].empty())
    out << "    it holds only off the zeros of: " << brief(plain(done["unless_zero"])) << '\n';
  for (const Json* cell : cells)
    out << fmt::format(
        "    ({}) is {}\n", plain(cell->at("index"), ","),
        cell->at("extent") == "true" ? "everywhere" : "where " + brief(cell->at("extent")));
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
  if (cad["eliminations"].empty()) return;
  out << "stages\n  level  eliminations  removed       of  cells not lifted  steps of proof  "
         "stage\n";
  for (const Json& stage : cad["stages"]) {
    out << fmt::format("  {:>5}  {:>12}  {:>7}  {:>7}  {:>16}  {:>14}  {}\n", plain(stage["level"]),
                       plain(stage["eliminations"]), plain(stage["removed"]), plain(stage["of"]),
                       stage["avoided"].is_null() ? "all" : "about " + plain(stage["avoided"]),
                       plain(stage["steps"]), plain(stage["stage"]));
  }
  std::map<StepNumber, std::vector<const Json*>> removed;
  for (const Json& cell : cad["cells"]) {
    if (cell["fate"] == "eliminated" && removed[cell["step"]].size() < kListed)
      removed[cell["step"]].push_back(&cell);
  }
  out << "eliminations\n";
  for (const Json& done : cad["eliminations"]) print_elimination(done, removed[done["step"]], out);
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
  if (section.contains("claims")) out << "claims\n  " << plain(section["claims"]) << '\n';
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

std::string fate_in_words(const Json& cell) {
  if (cell["fate"] == "false")
    return "false, since " + plain(cell["violates"]) + " fails all over it";
  if (cell["fate"] == "true") return "true: the statement holds at its sample";
  return plain(cell["fate"]) + " in step " + plain(cell["step"]);
}

void print_prose(std::string_view text, std::ostream& out) {
  out << '\n';
  while (text.size() > kProseWidth) {
    const std::size_t end = text.rfind(' ', kProseWidth);
    if (end == std::string_view::npos) break;
    out << text.substr(0, end) << '\n';
    text.remove_prefix(end + 1);
  }
  out << text << '\n';
}

}  // namespace

std::string dump(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void print_report(const Json& report, const Reading& reading, std::ostream& out) {
  if (report["status"] == "rejected") {
    out << fmt::format("rejected: step {}: {}\n  {}\n", plain(report["step"]),
                       plain(report["reason"]), brief(report["line"]));
    return;
  }
  const Json& sections = report["sections"];
  for (std::size_t i = 0; i < sections.size(); ++i) {
    if (sections.size() > 1) out << (i == 0 ? "" : "\n") << "section " << i + 1 << ": ";
    print_section(sections[i], reading, out);
  }
  print_prose(plain(report["tie"]["text"]), out);
}

void print_cell(const Json& cell, const Json& tie, std::ostream& out) {
  out << fmt::format("cell ({}), of dimension {}, with the sample ({})\n{}\n",
                     plain(cell["index"], ","), plain(cell["dimension"]), plain(cell["sample"]),
                     fate_in_words(cell));
  for (const Json& above : cell["above"])
    out << fmt::format("  ({}) {}\n", plain(above["index"], ","), fate_in_words(above));
  for (const Json& paragraph : cell["argument"]) {
    print_prose(plain(paragraph["text"]), out);
    for (const Json& item : paragraph["items"]) out << "  " << plain(item) << '\n';
  }
  print_prose(plain(tie["text"]), out);
}

}  // namespace realcert::audit
