#include "frontends/cli/split_command.hpp"

#include <fmt/core.h>

#include <algorithm>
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

smtlib::Problem problem_in(const std::string& text) {
  std::istringstream in(text);
  Driver driver({}, nullptr, std::cerr);
  return smtlib::Session(driver, std::cout, false).read_problem(in);
}

std::vector<std::string> cube_of(const smtlib::Problem& problem, const Part& part) {
  std::vector<std::string> formulas;
  formulas.reserve(part.cube.size());
  for (const TermId term : part.cube)
    formulas.push_back(print_formula(ConstantNames(problem.terms), term, Format::kSmtlib));
  return formulas;
}

std::string script_of(const smtlib::Problem& problem, const Part& part) {
  std::string text = problem.commands + "\n";
  for (const std::string& formula : cube_of(problem, part)) text += "(assert " + formula + ")\n";
  return text + "(check-sat)\n";
}

int split_problem(const SplitArguments& flags, bool json) {
  const std::string original = read_input(flags.problem, {});
  smtlib::Problem problem = problem_in(original);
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
    files.emplace_back(name, script_of(problem, part));
    manifest.parts.push_back({name, part.path});
    listing["parts"].push_back(
        {{"file", (folder / name).string()}, {"cube", cube_of(problem, part)}});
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

// The manifest changes in one step, so a crash leaves at worst some files that it does not list.
void split_again(const std::string& file) {
  smtlib::Problem problem = problem_in(read_input(file, {}));
  const std::vector<Part> halves = split(problem.terms, problem.assertions, 2, Cuts::kCubes);
  if (halves.size() < 2) return;
  Manifest manifest = Manifest::read(".");
  auto place = std::ranges::find(manifest.parts, file, &Manifest::Entry::file);
  const std::string path = place->path;
  place = manifest.parts.erase(place);
  for (const Part& half : halves) {
    const std::string name = fs::path(file).stem().string() + "-" + half.path + ".smt2";
    write_file(name, script_of(problem, half));
    place = manifest.parts.insert(place, {name, path + half.path}) + 1;
  }
  write_file(kManifestName, manifest.text());
  fs::remove(certificate_of(file));
  fs::remove(file);
}

int run_split(const Arguments& arguments) {
  try {
    return split_problem(arguments.split.value(), arguments.json);
  } catch (const smtlib::Error& error) {
    std::cerr << "realcert: " << arguments.split->problem << ": " << error.what() << '\n';
    return kBadInput;
  }
}

}  // namespace realcert::cli
