// realcert-check CERT [PROBLEM]
#include <cstdlib>
#include <fstream>
#include <iostream>

#include "certs/checker/certificate.hpp"
#include "certs/checker/error.hpp"

namespace realcert::checker {
namespace {

constexpr const char* kVersion = "realcert-check 0.1.0\n";
constexpr const char* kUsage = R"(usage: realcert-check [--statement] CERT [PROBLEM]

Verifies a certificate, and prints a verdict for each of its sections. CERT may be - for standard
input. With PROBLEM, an SMT-LIB file, it also confirms that the certificate is about that file.

  --statement   print the assertions that each verdict is about, and any formula or answers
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

int check(const std::vector<std::string>& paths, bool show_statement) {
  Terms terms;
  std::vector<Query> queries;
  Query whole;
  const bool has_problem = paths.size() == 2;
  if (has_problem) {
    std::ifstream problem = open(paths[1]);
    try {
      Script script(terms);
      queries = script.read(decode(read_until(problem)));
      whole = script.in_force();
    } catch (const Unreadable& error) {
      throw Unreadable(paths[1] + ": " + error.what());
    }
  }
  std::ifstream file = paths[0] == "-" ? std::ifstream() : open(paths[0]);
  const std::vector<Verdict> verdicts =
      check_certificate(paths[0] == "-" ? std::cin : file, terms, has_problem ? &queries : nullptr,
                        {}, has_problem ? &whole : nullptr);
  expect(!verdicts.empty(), "the certificate has no section");
  int status = 0;
  for (const Verdict& verdict : verdicts) {
    if (verdict.answer == "unknown") status = 2;
    std::cout << (verdict.answer == "unknown" ? "" : "verified ") << verdict.answer << std::endl;
    if (show_statement) {
      std::cout << terms.print(verdict.assertions, verdict.claims);
      continue;
    }
    if (!verdict.claims.empty() && verdict.claims[0].first == "assume")
      std::cout << terms.print({}, {verdict.claims[0]}) << std::flush;
    // Nothing else tells the user what the verdict is about.
    const std::string rest =
        terms.print(has_problem ? std::vector<TermId>() : verdict.assertions, verdict.claims);
    std::cerr << (rest.size() <= 2000 ? rest : "; --statement prints the assertions\n");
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
    const bool show_statement = std::erase(paths, "--statement") > 0;
    if (paths == std::vector<std::string>{"--version"}) return (std::cout << kVersion) ? 0 : 2;
    const bool help = std::erase(paths, "--help") + std::erase(paths, "-h") > 0;
    if (!help && (paths.size() == 1 || paths.size() == 2)) return check(paths, show_statement);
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
