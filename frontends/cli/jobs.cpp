#include "frontends/cli/jobs.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <sstream>

#include "certs/checker/certificate.hpp"
#include "frontends/cli/files.hpp"
#include "frontends/cli/output_file.hpp"
#include "frontends/cli/parts.hpp"
#include "kernel/strategy/tokens.hpp"

namespace realcert::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* kJobs = "realcert.jobs";
constexpr const char* kJobLog = "realcert.joblog";
constexpr const char* kLogHeader =
    "Seq\tHost\tStarttime\tJobRuntime\tSend\tReceive\tExitval\tSignal\tCommand";
constexpr std::size_t kSignalField = 7;

Lines read_lines(const fs::path& path) {
  Lines lines;
  std::ifstream in(path);
  for (std::string line; std::getline(in, line);) lines.push_back(line);
  return lines;
}

void write_lines(const fs::path& path, const Lines& lines) {
  write_file(path, fmt::format("{}\n", fmt::join(lines, "\n")));
}

/// Under the current folder. The dot keeps a name from passing for an option.
Lines find_problems() {
  Lines problems;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(".")) {
    if (entry.path().extension() != ".smt2" || !entry.is_regular_file()) continue;
    if (problems.emplace_back(entry.path()).find('\n') != std::string::npos)
      throw std::runtime_error("a file has a line break in its name: " + problems.back());
  }
  std::ranges::sort(problems);
  return problems;
}

/// Dates do not tell: a problem may be put back from an archive, or a certificate be damaged.
bool has_certificate(const fs::path& problem) try {
  checker::Terms terms;
  const checker::Problem questions = checker::read_problem(terms, read_input(problem, {}));
  std::ifstream in(certificate_of(problem), std::ios::binary);
  const std::vector<checker::Verdict> verdicts = checker::check_certificate(in, terms, &questions);
  // A lone elimination is tied to a check-sat too, and does not answer it.
  return verdicts.size() == questions.queries.size() &&
         std::ranges::none_of(verdicts, [](const checker::Verdict& verdict) {
           return verdict.answer == "unknown" || verdict.question.empty();
         });
} catch (const std::runtime_error&) {
  return false;
}

/// The place of a job that succeeded. 0 for any other line, such as one that a crash cut off.
std::size_t finished_job(const std::string& line) {
  Lines fields;
  std::istringstream in(line);
  for (std::string field; std::getline(in, field, '\t');) fields.push_back(field);
  std::size_t number = 0;
  const bool whole = fields.size() > kSignalField + 1 && line.find('\0') == std::string::npos;
  if (whole && fields[kSignalField - 1] == "0" && fields[kSignalField] == "0")
    std::istringstream(fields[0]) >> number;
  return number;
}

/// Parallel expands braces anywhere in its command, and runs what stands between {= and =}. Only a
/// strategy's comments can have those.
std::string without_comments(const std::string& text) {
  std::string words;
  for (const strategy::Token& token : strategy::tokenize(text))
    words.append(words.empty() || token.text.empty() ? "" : " ").append(token.text);
  return words;
}

/// Parallel knows a job only by its place in the list. So the log follows the files to their new
/// places, and keeps only those whose certificates verify.
void update_job_log(const Lines& problems) {
  const Lines earlier = read_lines(kJobs);
  Lines log{kLogHeader};
  for (const std::string& line : read_lines(kJobLog)) {
    const std::size_t number = finished_job(line);
    if (number == 0 || number > earlier.size()) continue;
    const auto it = std::ranges::lower_bound(problems, earlier[number - 1]);
    if (it != problems.end() && *it == earlier[number - 1] && has_certificate(*it))
      log.push_back(std::to_string(it - problems.begin() + 1) + line.substr(line.find('\t')));
  }
  // A log is never left beside a list that it does not belong to.
  if (problems != earlier) fs::remove(kJobLog);
  if (problems != earlier) write_lines(kJobs, problems);
  write_lines(kJobLog, log);
}

void add_option(Lines& words, const char* name, const auto& value) {
  if (value) words.insert(words.end(), {name, fmt::format("{}", *value)});
}

/// With the options that say where jobs run, and what goes there and back.
Lines parallel_command(const Arguments& arguments, const std::string& problem,
                       const std::string& certificate) {
  const BatchArguments& flags = arguments.batch.value();
  Lines words{"parallel", "--quote"};
  add_option(words, "--jobs", flags.jobs);
  for (const std::string& login : flags.logins) add_option(words, "--sshlogin", &login);
  // Each job gets a folder of its own on the other machine, so no file there is touched.
  if (!flags.logins.empty())
    words.insert(words.end(), {"--workdir", "...", "--transferfile", problem, "--return",
                               certificate, "--cleanup"});
  return words;
}

void put_self_on_path() {
  std::error_code error;
  const std::string folder = fs::read_symlink("/proc/self/exe", error).parent_path();
  const char* path = std::getenv("PATH");
  if (!error && path != nullptr) setenv("PATH", (folder + ":" + path).c_str(), 1);
}

}  // namespace

Lines solver_command(const Arguments& arguments, const std::string& certificate) {
  Lines words{"realcert", "--fail-on-unknown", "--certificate", certificate};
  const Limits& limits = arguments.settings.limits;
  add_option(words, "--timeout", limits.seconds);
  add_option(words, "--memory", limits.megabytes);
  add_option(words, "--threads", limits.threads > 1 ? &limits.threads : nullptr);
  if (arguments.strategy)
    words.insert(words.end(), {"--strategy", without_comments(*arguments.strategy)});
  if (arguments.settings.check) words.emplace_back("--check");
  if (arguments.json) words.emplace_back("--json");
  return words;
}

Lines jobs_for_problems(const Arguments& arguments) {
  const Lines problems = find_problems();
  if (problems.empty())
    throw std::runtime_error("there is no .smt2 file under " + arguments.batch.value().folder);
  update_job_log(problems);
  Lines words = parallel_command(arguments, "{}", "{.}.cert");
  words.insert(words.end(), {"--joblog", kJobLog, "--resume-failed", "--arg-file", kJobs, "--tag"});
  std::ranges::move(solver_command(arguments, "{.}.cert"), std::back_inserter(words));
  words.emplace_back("{}");
  return words;
}

Lines jobs_for_strategies(const Arguments& arguments, const std::string& problem,
                          const std::string& stem, const Lines& strategies) {
  const std::string certificate = stem + "-{#}.cert";
  Lines words = parallel_command(arguments, problem, certificate);
  words.insert(words.end(), {"--halt", "now,success=1"});
  std::ranges::move(solver_command(arguments, certificate), std::back_inserter(words));
  words.insert(words.end(), {"--strategy", "{}", problem, ":::"});
  words.insert(words.end(), strategies.begin(), strategies.end());
  return words;
}

void execute(Lines words) {
  put_self_on_path();
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  execvp(pointers[0], pointers.data());
  throw std::system_error(errno, std::generic_category(),
                          words[0] == "parallel"
                              ? "cannot run GNU Parallel (on Debian, the package parallel)"
                              : "cannot run " + words[0]);
}

}  // namespace realcert::cli
