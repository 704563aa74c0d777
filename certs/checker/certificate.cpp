#include "certs/checker/certificate.hpp"

#include <utility>

#include "certs/checker/parser.hpp"

namespace realcert::checker {

std::vector<Verdict> check_certificate(std::istream& in, Terms& terms, const Problem* problem,
                                       const Observer& observer) {
  std::vector<Verdict> verdicts;
  std::optional<Parser> parser;
  StepNumber number = 0;
  try {
    parser.emplace(in);
    StepCheck check;
    bool first = true;
    while (const std::optional<ParsedStep> step = parser->next()) {
      if (step->as<rule::Forget>() == nullptr) {
        const StepNumber previous = std::exchange(number, step->number);
        require(number > previous, "step numbers do not increase");
      }
      if (step->as<rule::Continue>() != nullptr) {
        expect(parser->version() > 1, "the rule belongs to a later version of the format");
        require(first && check, "only the first step of a later section can continue");
      } else if (first) {
        check = open_section(terms, parser->version(), observer);
      }
      std::optional<Verdict> verdict = check(*step);
      first = verdict.has_value();
      if (verdict) verdicts.push_back(std::move(*verdict));
      if (const auto* own = step->as<rule::Optimum>())
        conclude_optimum(terms, own->priority, verdicts);
    }
  } catch (const Rejected& error) {
    throw Rejected("step " + std::to_string(number) + ": " + error.what());
  } catch (const Unreadable& error) {
    const std::string line = std::to_string(parser ? parser->line() : 1);
    throw Unreadable("certificate line " + line + ": " + error.what());
  }
  if (problem != nullptr) tie(terms, *problem, parser.value().version(), verdicts);
  return verdicts;
}

}  // namespace realcert::checker
