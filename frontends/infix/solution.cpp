#include "frontends/infix/solution.hpp"

#include <ostream>

#include "frontends/text/constant_names.hpp"
#include "frontends/text/infix_algebra.hpp"
#include "frontends/text/json_values.hpp"

namespace realcert::infix {
namespace {

std::string describe(Attempt& attempt, TermId variable, const std::string& name, bool exactly) {
  if (attempt.terms()[variable].sort == Sort::kBool)
    return attempt.model().truth(variable) ? " = true" : " = false";
  const Real value = attempt.model().value(variable);
  if (exactly || value.is_rational()) return " = " + print_value(value, name, attempt.budget());
  return " ~ " + print_decimal(value, attempt.budget());
}

}  // namespace

void print_solution(const Result& result, const TermTable& terms,
                    const std::vector<TermId>& variables, bool exactly, const Driver& driver,
                    std::ostream& out, Json* json) {
  const ConstantNames names(terms, variables);
  Attempt& attempt = *result.attempt;
  std::size_t done = 0;
  const auto print = [&](bool in_full) {
    for (; done < variables.size(); ++done) {
      const TermId variable = variables[done];
      const std::string name = names[variable];
      if (json != nullptr) {
        (*json)["values"][name] = describe_value(attempt, terms, variable, in_full);
      } else {
        out << name + describe(attempt, attempt.import(terms, variable), name, in_full) + "\n"
            << std::flush;
      }
    }
  };
  if (exactly)
    driver.evaluate(
        attempt, [&] { print(true); }, result.seconds + result.seconds_checking);
  print(false);
}

}  // namespace realcert::infix
