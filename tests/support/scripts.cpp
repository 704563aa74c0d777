#include "tests/support/scripts.hpp"

#include <fstream>
#include <sstream>

#include "certs/checker/certificate.hpp"
#include "certs/checker/error.hpp"
#include "certs/checker/text.hpp"
#include "frontends/infix/prove.hpp"
#include "frontends/smtlib/session.hpp"

namespace realcert::testing {
namespace {

template <class Action>
Transcript capture(const Settings& settings, const Action& action) {
  std::ostringstream output;
  std::ostringstream log;
  std::ostringstream certificate;
  Driver driver(settings, &certificate, log);
  action(driver, output);
  driver.finish();
  return {output.str(), log.str(), certificate.str()};
}

}  // namespace

Transcript run_script(const std::string& script, const Settings& settings, bool at_terminal) {
  std::istringstream in(script);
  return capture(settings, [&](Driver& driver, std::ostream& out) {
    smtlib::Session(driver, out, at_terminal).run(in);
  });
}

Transcript run_prove(const std::string& formula, const Settings& settings) {
  return capture(settings,
                 [&](Driver& driver, std::ostream& out) { infix::prove(formula, driver, out); });
}

Settings with_strategy(const std::string& strategy, const std::string& definitions) {
  auto program = std::make_shared<strategy::Program>();
  program->define(definitions);
  program->choose(strategy);
  Settings settings{{}, true, true};
  settings.limits.strategy = std::move(program);
  return settings;
}

std::string outcome(const std::string& strategy, const std::string& formula) {
  const Transcript run = run_prove(formula, with_strategy(strategy));
  const std::string answer = run.output.substr(0, run.output.find('\n'));
  const bool faulty = answer == "unknown" && run.log.find("incomplete") == std::string::npos;
  return faulty ? run.log : answer;
}

std::uint64_t statistic(const Transcript& run, const std::string& name) {
  const std::size_t at = run.log.find(":" + name + " ");
  return at == std::string::npos ? 0 : std::stoull(run.log.substr(at + name.size() + 2));
}

std::string verify(const std::string& certificate, const std::string& problem) {
  try {
    checker::Terms terms;
    const checker::Problem questions = checker::read_problem(terms, checker::decode(problem));
    std::istringstream in(certificate);
    std::string lines;
    for (const checker::Verdict& verdict :
         check_certificate(in, terms, problem.empty() ? nullptr : &questions)) {
      lines += verdict.answer + "\n";
    }
    return lines;
  } catch (const checker::Rejected& error) {
    return std::string("rejected: ") + error.what();
  } catch (const checker::Unreadable& error) {
    return std::string("unreadable: ") + error.what();
  }
}

std::string read_file(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

}  // namespace realcert::testing
