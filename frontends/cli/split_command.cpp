#include "frontends/cli/split_command.hpp"

#include <fmt/core.h>

#include <sstream>

#include "frontends/cli/files.hpp"
#include "frontends/cli/output_file.hpp"
#include "frontends/cli/parts.hpp"
#include "frontends/smtlib/session.hpp"
#include "frontends/text/json.hpp"

namespace realcert::cli {
namespace {

namespace fs = std::filesystem;

using Files = std::vector<std::pair<std::string, std::string>>;

/// A folder that a kill left half written, or that holds this very split, is taken as it is.
void write_folder(const fs::path& folder, const Files& files) {
  for (const auto& [name, text] : files) {
    if (fs::exists(folder / name) && read_input(folder / name, {}) != text)
      throw std::runtime_error((folder / name).string() +
                               " belongs to another split; choose another --output");
  }
  if (std::error_code error; !fs::create_directories(folder, error) && error)
    throw std::system_error(error, "cannot write " + folder.string());
  for (const auto& [name, text] : files) {
    if (!fs::exists(folder / name)) write_file(folder / name, text);
  }
}

int split_problem(const SplitArguments& flags, bool json) {
  const std::string original = read_input(flags.problem, {});
  std::istringstream in(original);
  Driver driver({}, nullptr, std::cerr);
  smtlib::Problem problem = smtlib::Session(driver, std::cout, false).read_problem(in);
  if (!problem.asked) {
    std::cerr << "realcert: " << flags.problem << " has no check-sat\n";
    return kBadInput;
  }
  const std::vector<Part> parts = split(problem.terms, problem.assertions, flags.parts, flags.cuts);
  const fs::path folder = !flags.folder.empty() ? flags.folder
                          : flags.problem == "-"
                              ? "parts"
                              : fs::path(flags.problem).stem().string() + "-parts";
  Manifest manifest{problem.assertions.size(), {}};
  Files files{{kOriginalName, original}};
  Json listing{{"folder", folder.string()}};
  for (const Part& part : parts) {
    const std::string name = fmt::format("part-{:0{}}.smt2", manifest.parts.size() + 1,
                                         std::to_string(parts.size()).size());
    std::string text = problem.commands + "\n";
    Json cube = Json::array();
    for (const TermId term : part.cube) {
      const std::string formula =
          print_formula(ConstantNames(problem.terms), term, Format::kSmtlib);
      text += "(assert " + formula + ")\n";
      cube.push_back(formula);
    }
    files.emplace_back(name, text + "(check-sat)\n");
    manifest.parts.push_back({name, part.path});
    listing["parts"].push_back({{"file", (folder / name).string()}, {"cube", cube}});
  }
  files.emplace_back(kManifestName, manifest.text());
  write_folder(folder, files);

  if (parts.size() < flags.parts)
    std::cerr << "realcert: the free variables give only " << parts.size() << " of " << flags.parts
              << " parts\n";
  if (json) std::cout << dump(listing) << '\n';
  for (const Manifest::Entry& part : manifest.parts) {
    if (!json) std::cout << (folder / part.file).string() << '\n';
  }
  return 0;
}

}  // namespace

int run_split(const Arguments& arguments) {
  try {
    return split_problem(arguments.split.value(), arguments.json);
  } catch (const smtlib::Error& error) {
    std::cerr << "realcert: " << arguments.split->problem << ": " << error.what() << '\n';
    return kBadInput;
  }
}

}  // namespace realcert::cli
