// The infix parser gives a formula, or an error at a place in the text.
#include <sstream>

#include "frontends/infix/parser.hpp"
#include "frontends/text/text_source.hpp"
#include "tests/fuzz/target.hpp"

void realcert::fuzz::run(const std::string& input) {
  std::istringstream in(input);
  const std::string text = TextSource(in).rest();
  TermTable terms;
  try {
    const TermId matrix = infix::parse_goal(text, terms).matrix;
    const TermId formula = infix::parse_formula(text, terms);
    demand(terms[matrix].sort == Sort::kBool && terms[formula].sort == Sort::kBool,
           "a goal is no formula");
  } catch (const infix::SyntaxError& error) {
    demand(error.offset <= text.size() && error.show(text).ends_with('^'), "an error has no place");
  }
}
