// The verdict of an optimisation. It proves nothing of its own: each claim about an objective is
// the statement of an ordinary section.
#include <algorithm>

#include "certs/checker/certificate.hpp"

namespace realcert::checker {
namespace {

bool is_objective(const Claim& claim) {
  return claim.first == "minimize" || claim.first == "maximize";
}

/// [optimum] The verdict and the statement that show a claim. It is written for a minimum.
std::pair<std::string, std::vector<TermId>> meaning_of(Terms& terms, std::vector<TermId> statement,
                                                       const Claim& objective, const Claim& claim) {
  const TermId f = objective.second[0];
  const TermId v = claim.second[0];
  const std::string less = objective.first == "minimize" ? "<" : ">";
  const auto make = [&](const std::string& op, auto... parts) {
    return terms.apply(op, {parts...});
  };
  const auto with = [&](TermId last) {
    statement.push_back(last);
    return statement;
  };
  require(
      claim.first == "unbounded" ? v == f : terms[v].op == "number" || terms[v].op == "root-obj",
      "a claim about an objective has no value");
  if (claim.first == "reached") return {"sat", with(make(less + "=", f, v))};
  if (claim.first == "bound") return {"unsat", with(make("not", make(less + "=", v, f)))};
  if (claim.first == "strict-bound") return {"unsat", with(make("not", make(less, v, f)))};

  // Whatever b is, or if it is above v, some solution is below it.
  const TermId b = terms.constant("b|999999999", false);
  std::vector<TermId> parts = terms.subterms(with(f));
  require(!std::ranges::binary_search(parts, b), "the statement has the constant of a claim");
  std::erase_if(parts, [&](TermId x) {
    return !terms[x].is_constant() || terms[x].text.find('|') != std::string::npos;
  });
  std::ranges::sort(parts, [&](TermId x, TermId y) { return terms[x] < terms[y]; });
  statement.back() = make(less, f, b);
  parts.push_back(terms.apply("and", statement));
  const TermId none_below = make("not", terms.apply("exists", parts));
  if (claim.first == "unbounded") return {"unsat", {none_below}};
  require(claim.first == "approached", "a claim about an objective is unknown");
  return {"unsat", {make(less, v, b), none_below}};
}

}  // namespace

void conclude_optimum(Terms& terms, const std::string& priority, std::vector<Verdict>& verdicts) {
  Verdict& verdict = verdicts.back();
  std::ranges::copy_if(verdict.claims, std::back_inserter(verdict.objectives), is_objective);
  const auto count = std::ssize(verdict.claims) - std::ssize(verdict.objectives);
  require((priority == "lex" || priority == "box") && count > 0 && count < std::ssize(verdicts) &&
              is_objective(verdict.claims[0]),
          "an optimum is malformed, or lacks a section");
  verdict.priority = priority;
  auto section = verdicts.end() - 1 - count;
  std::vector<TermId> statement = verdict.assertions;
  std::string words;
  bool is_defined = true;
  for (auto claim = verdict.claims.begin(); claim != verdict.claims.end();) {
    const Claim& objective = *claim++;
    std::map<std::string, TermId> shown;
    for (; claim != verdict.claims.end() && !is_objective(*claim); ++claim, ++section) {
      require(is_defined && meaning_of(terms, statement, objective, *claim) ==
                                std::pair(section->answer, section->assertions),
              "a section does not show its claim about the objective");
      shown[claim->first] = claim->second[0];
    }
    const auto meet = [&](const char* below, const char* above) {
      return shown.contains(below) && shown.contains(above) && shown[below] == shown[above];
    };
    std::string word =
        shown.contains("bound") || shown.contains("strict-bound") ? "bounded" : "feasible";
    if (shown.contains("unbounded")) word = "unbounded";
    if (meet("bound", "reached") || meet("strict-bound", "approached")) word = "optimal";
    words += (words.empty() ? "" : " ") + (shown.contains("reached") ? word : "open");
    // Under `lex`, the later objectives are for the points at which this one is attained.
    is_defined = priority == "box" || meet("bound", "reached");
    if (priority == "lex" && is_defined)
      statement = meaning_of(terms, statement, objective, {"reached", {shown["reached"]}}).second;
  }
  verdict.answer = words;
  verdicts.erase(verdicts.end() - 1 - count, verdicts.end() - 1);
}

}  // namespace realcert::checker
