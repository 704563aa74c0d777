// realcert-check CERT [PROBLEM]
#include <cstdlib>
#include <fstream>
#include <iostream>

#include "certs/checker/certificate.hpp"
#include "certs/checker/printing.hpp"
#include "certs/checker/text.hpp"

namespace realcert::checker {
namespace {

constexpr const char* kVersion = "realcert-check 0.1.0\n";
constexpr const char* kUsage = R"(usage: realcert-check [--statement | --script] CERT [PROBLEM]

Verifies a certificate, and prints a verdict for each of its sections. CERT may be - for standard
input. With PROBLEM, an SMT-LIB file, it also confirms that the certificate is about that file.
Standard error says in words what each verdict shows.

  --statement   print the assertions that each verdict is about, and any formula or answers
  --script      print only an SMT-LIB script, which the certificate verifies against
  --version     print the version

Example: realcert-check problem.cert problem.smt2

Exit status: 0 verified, 1 rejected, 2 unreadable, past a limit, or a section without an answer.
)";

[[noreturn]] void run_out_of_memory() {
  std::cerr << "realcert-check: out of memory\n";
  std::_Exit(2);
}

// GMP's own functions abort.
void* reallocate(void* block, std::size_t /*old_size*/, std::size_t size) {
  block = std::realloc(block, size);  // NOLINT(bugprone-suspicious-realloc-usage): failure is fatal
  if (block == nullptr) run_out_of_memory();
  return block;
}

void* allocate(std::size_t size) { return reallocate(nullptr, 0, size); }

std::ifstream open(const std::string& path) {
  std::ifstream in(path, std::ios::binary);
  in.peek();
  if (!in.is_open() || in.bad()) throw Unreadable("cannot read " + path);
  return in;
}

Problem read_file(Terms& terms, const std::string& path) {
  std::ifstream file = open(path);
  try {
    return read_problem(terms, decode(read_until(file)));
  } catch (const Unreadable& error) {
    throw Unreadable(path + ": " + error.what());
  }
}

/// A goal is proved by refuting its negation, so a lone negation is spoken of as a goal.
std::string in_words(const Terms& terms, const Verdict& verdict) {
  const bool goal = verdict.assertions.size() == 1 && terms[verdict.assertions[0]].op == "not";
  if (verdict.answer == "unknown") return "nothing";
  if (!verdict.objectives.empty()) return "each claim that follows an objective holds of it";
  if (verdict.answer == "equivalent") {
    return std::string("the formula is equivalent to the assertions") +
           (verdict.has_assumption() ? ", wherever the assumption holds" : "");
  }
  if (verdict.answer == "sat") {
    return goal ? "the formula under `not` is false for some values, so it has a counterexample"
                : "some values make all the assertions true, so they have a solution";
  }
  return goal ? "the formula under `not` is true for all values, so it has no counterexample"
              : "no values make all the assertions true, so they have no solution";
}

enum class Output { kVerdicts, kStatements, kScript };

void report(const Terms& terms, const Verdict& verdict, Output output, bool has_problem) {
  (output == Output::kScript ? std::cerr : std::cout)
      << (verdict.answer == "unknown" ? "" : "verified ") << verdict.answer << std::endl;
  if (output == Output::kStatements)
    std::cout << print_statement(terms, verdict.assertions, verdict.claims) << std::flush;
  if (output == Output::kVerdicts && verdict.has_assumption())
    std::cout << print_statement(terms, {}, {verdict.claims[0]}) << std::flush;
  std::cerr << "; shown" << (verdict.question.empty() ? "" : " for the " + verdict.question) << ": "
            << in_words(terms, verdict) << '\n';
  if (output == Output::kStatements) return;
  // Nothing else tells the user what the verdict is about.
  const bool known = has_problem || output == Output::kScript;
  const std::string rest =
      print_statement(terms, known ? std::vector<TermId>() : verdict.assertions, verdict.claims);
  std::cerr << (rest.size() <= 2000 ? rest : "; --statement prints the assertions\n");
}

int check(const std::vector<std::string>& paths, Output output) {
  Terms terms;
  const bool has_problem = paths.size() == 2;
  const Problem problem = has_problem ? read_file(terms, paths[1]) : Problem();
  std::ifstream file = paths[0] == "-" ? std::ifstream() : open(paths[0]);
  const std::vector<Verdict> verdicts =
      check_certificate(paths[0] == "-" ? std::cin : file, terms, has_problem ? &problem : nullptr);
  expect(!verdicts.empty(), "the certificate has no section");
  if (output == Output::kScript) std::cout << script_for(terms, verdicts) << std::flush;
  int status = 0;
  for (const Verdict& verdict : verdicts) {
    if (verdict.answer == "unknown") status = 2;
    report(terms, verdict, output, has_problem);
  }
  expect(!std::cout.flush().fail(), "cannot write to standard output");
  return status;
}

}  // namespace
}  // namespace realcert::checker

int main(int argc, char** argv) {
  using namespace realcert::checker;
  std::ios::sync_with_stdio(false);
  std::set_new_handler(run_out_of_memory);
  mp_set_memory_functions(allocate, reallocate, nullptr);
  try {
    std::vector<std::string> paths(argv + 1, argv + argc);
    Output output = Output::kVerdicts;
    if (std::erase(paths, "--statement") > 0) output = Output::kStatements;
    if (std::erase(paths, "--script") > 0) {
      expect(output == Output::kVerdicts, "--script and --statement exclude each other");
      output = Output::kScript;
    }
    if (paths == std::vector<std::string>{"--version"}) return (std::cout << kVersion) ? 0 : 2;
    const bool help = std::erase(paths, "--help") + std::erase(paths, "-h") > 0;
    if (!help && (paths.size() == 1 || paths.size() == 2)) return check(paths, output);
    (help ? std::cout : std::cerr) << kUsage;
    return help ? 0 : 2;
  } catch (const Rejected& error) {
    std::cout << "rejected: " << error.what() << '\n';
    return 1;
  } catch (const std::exception& error) {
    std::cerr << "realcert-check: " << printable(error.what()) << '\n';
    return 2;
  }
}
