#include "frontends/infix/extremum.hpp"

#include <ostream>

#include "frontends/infix/parser.hpp"
#include "frontends/infix/solution.hpp"
#include "frontends/text/constant_names.hpp"
#include "frontends/text/extrema.hpp"
#include "frontends/text/infix_algebra.hpp"
#include "frontends/text/json_values.hpp"
#include "kernel/logic/expansion.hpp"

namespace realcert::infix {
namespace {

constexpr const char* kInObjective = "in the objective, ";
constexpr const char* kInConstraints = "in the constraints, ";

template <class Read>
TermId read_part(const char* place, const std::string& text, const Read& read) try {
  return read(text);
} catch (const SyntaxError& error) {
  throw std::invalid_argument(place + error.show(text));
}

/// A name is doubtful by the others beside it, so the two texts are read as one.
std::vector<std::string> sift_doubts(const std::string& objective, const std::string& constraints) {
  const std::string first = objective + "\n= 0 ->\n";
  TermTable scratch;
  std::vector<Doubt> doubts;
  parse_formula(first + constraints, scratch, &doubts);
  std::vector<std::string> kept;
  for (Doubt& doubt : doubts) {
    const bool is_second = doubt.offset >= first.size();
    if (is_second) doubt.offset -= first.size();
    const std::string place = is_second ? kInConstraints : kInObjective;
    const std::string& text = is_second ? constraints : objective;
    doubt.binding = "for a variable, choose another name";
    if (doubt.spoils != Doubt::Spoils::kNothing)
      throw std::invalid_argument(place + doubt.refusal().show(text));
    for (const std::string& warning : warnings({doubt}, text)) kept.push_back(place + warning);
  }
  return kept;
}

std::string in_words(const optimise::Extremum& extremum, const Rational& precision) {
  const std::string limit = extremum.maximal ? "supremum" : "infimum";
  const auto [lower, upper] = enclosure_of(extremum, precision);
  if (extremum.kind == optimise::Extremum::Kind::kUnbounded) return limit + " = " + lower;
  if (!extremum.exact) return lower + " <= " + limit + " <= " + upper;
  Budget budget;
  const std::string value = print_value(number_of(*extremum.exact, budget), "t", budget);
  if (!extremum.attained) return limit + " = " + value + ", not attained";
  return (extremum.maximal ? "maximum = " : "minimum = ") + value;
}

std::vector<TermId> variables_of(const TermTable& terms) {
  std::vector<TermId> variables;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (is_free_constant(terms[TermId(i)])) variables.emplace_back(i);
  }
  return variables;
}

}  // namespace

Optimisation read_optimisation(const std::string& objective,
                               const std::optional<std::string>& constraints) {
  Optimisation problem;
  problem.objective = read_part(kInObjective, objective, [&](const std::string& text) {
    return parse_term(text, problem.terms);
  });
  if (constraints) {
    problem.constraints = {read_part(kInConstraints, *constraints, [&](const std::string& text) {
      return parse_formula(text, problem.terms);
    })};
  }
  problem.warnings = sift_doubts(objective, constraints.value_or("true"));
  return problem;
}

std::optional<Rational> read_precision(const std::string& text) try {
  TermTable terms;
  const std::optional<Rational> value = constant_value(terms, parse_term(text, terms));
  return value && value->sign() >= 0 ? value : std::nullopt;
} catch (const std::runtime_error&) {
  return std::nullopt;
}

bool print_extremum(const Optimisation& problem, const optimise::Request& request, Driver& driver,
                    std::ostream& out, bool as_json) {
  for (const std::string& warning : problem.warnings) driver.remark(warning);
  const auto [result, extrema] = driver.optimise(problem.terms, problem.constraints, request);
  const bool infeasible = result.answer == Answer::kUnsat;
  const optimise::Extremum extremum = extrema.empty() ? optimise::Extremum() : extrema[0];
  const std::string_view answer = infeasible ? "infeasible" : answer_of(extremum);
  Json json = describe_extremum(extremum, request.precision);
  json.update(describe_result(result, answer));
  // The least of no numbers is above them all.
  if (infeasible) json["lower"] = json["upper"] = request.objectives[0].maximal ? "-inf" : "inf";
  if (!as_json)
    out << answer << '\n'
        << (extrema.empty() ? "" : in_words(extremum, request.precision) + "\n") << std::flush;
  if (extremum.attained || extremum.lower || extremum.upper)
    print_solution(result, problem.terms, variables_of(problem.terms), extremum.attained || as_json,
                   driver, out, as_json ? &json : nullptr);
  if (as_json) out << dump(json) << '\n';
  return answer != "unknown";
}

}  // namespace realcert::infix
