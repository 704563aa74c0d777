#include "frontends/text/json_values.hpp"

#include "frontends/text/infix_algebra.hpp"

namespace realcert {

Json describe_result(const Result& result, std::string_view answer) {
  Json json{{"answer", answer}};
  if (result.answer == Answer::kUnknown) json["reason"] = result.reason;
  json["seconds"] = std::round(result.seconds * 1000) / 1000;
  return json;
}

Json describe_value(const Real& value, Budget& budget, bool exactly) {
  Json json{{"decimal", infix::print_decimal(value, budget)}};
  if (!exactly && !value.is_rational()) return json;
  const ClosedForm form = closed_form(value, budget);
  json["exact"] = infix::print_exactly(form, "x");
  if (form.is_rational()) return json;
  for (const Integer& c : form.coefficients) json["polynomial"].push_back(c.to_string());
  json["root"] = form.index;
  return json;
}

Json describe_value(Attempt& attempt, const TermTable& terms, TermId term, bool exactly) {
  const TermId own = attempt.import(terms, term);
  if (terms[term].sort == Sort::kBool) return attempt.model().truth(own);
  return describe_value(attempt.model().value(own), attempt.budget(), exactly);
}

}  // namespace realcert
