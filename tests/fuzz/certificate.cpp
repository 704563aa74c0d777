// The checker ends with a verdict, `Rejected` or `Unreadable`, and what it verifies it can print.
#include "certs/checker/certificate.hpp"

#include <sstream>

#include "certs/checker/error.hpp"
#include "certs/checker/printing.hpp"
#include "tests/fuzz/target.hpp"

void realcert::fuzz::run(const std::string& input) {
  checker::Terms terms;
  std::istringstream in(input);
  std::vector<checker::Verdict> verdicts;
  try {
    verdicts = check_certificate(in, terms, nullptr);
  } catch (const checker::Rejected&) {
    return;
  } catch (const checker::Unreadable&) {
    return;
  }
  for (const checker::Verdict& verdict : verdicts) {
    const std::string text = "\n" + print_statement(terms, verdict.assertions, verdict.claims);
    for (std::size_t at = 0; (at = text.find('\n', at) + 1) < text.size();)
      demand(text[at] == '(', "a name has broken a line:" + text);
  }
}
