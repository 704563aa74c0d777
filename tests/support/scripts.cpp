#include "tests/support/scripts.hpp"

#include <fstream>
#include <sstream>

#include "certs/checker/certificate.hpp"
#include "certs/checker/error.hpp"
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

Transcript run_script(const std::string& script, const Settings& settings, bool interactive) {
  std::istringstream in(script);
  return capture(settings, [&](Driver& driver, std::ostream& out) {
    smtlib::Session(driver, out, interactive).run(in);
  });
}

Transcript run_prove(const std::string& formula) {
  return capture({{}, true, false},
                 [&](Driver& driver, std::ostream& out) { infix::prove(formula, driver, out); });
}

std::string verify(const std::string& certificate, const std::string& problem) {
  try {
    checker::Terms terms;
    const std::vector<checker::Query> queries =
        checker::Script(terms).read(checker::decode(problem));
    std::istringstream in(certificate);
    std::string lines;
    for (const checker::Verdict& verdict :
         check_certificate(in, terms, problem.empty() ? nullptr : &queries)) {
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
