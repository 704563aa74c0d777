#include "certs/checker/certificate.hpp"

#include <algorithm>

#include "certs/checker/parser.hpp"
#include "certs/checker/printing.hpp"

namespace realcert::checker {
namespace {

void require_of(const Verdict& verdict, bool condition, const std::string& reason) {
  if (!condition) throw Rejected("step " + std::to_string(verdict.step) + ": " + reason);
}

std::vector<TermId> without_distinct(Terms& terms, std::vector<TermId> formulas) {
  std::map<TermId, TermId> image;
  for (const TermId id : terms.subterms(formulas)) {
    if (terms[id].op == "distinct")
      image[id] = terms.substitute(terms.all_pairs(terms[id].arguments), image);
  }
  for (TermId& id : formulas) id = image.empty() ? id : terms.substitute(id, image);
  return formulas;
}

/// The query has the statement itself, or what the statement's script reads as, or that statement
/// with each `distinct` written out. An optimum must have the query's objectives too.
bool states(Terms& terms, const Verdict& verdict, const Query& query) {
  const auto has = [&](const auto& own, const std::vector<TermId>& assertions) {
    return own.assertions == assertions &&
           (verdict.objectives.empty() || own.objectives == query.objectives);
  };
  if (verdict.objectives.size() > 1 && verdict.priority != query.priority) return false;
  if (has(verdict, query.assertions)) return true;
  const Query printed =
      read_problem(terms, print_script(terms, verdict.assertions, verdict.objectives)).end;
  return (printed.fault.empty() && has(printed, query.assertions)) ||
         has(verdict, without_distinct(terms, query.assertions));
}

void match_statement(Terms& terms, Verdict& verdict, const Query& query) {
  if (!query.fault.empty()) throw Unreadable("in the problem, " + query.fault);
  require_of(verdict, states(terms, verdict, query),
             "the certificate is about other assertions than the problem's" +
                 std::string(verdict.objectives.empty() ? "" : ", or other objectives"));
  require_of(verdict, query.command != "get-qe" || !verdict.has_assumption(),
             "the formula holds under an assumption, and get-qe makes none");
  if (!query.command.empty())
    verdict.question = query.command + " on line " + std::to_string(query.line);
}

/// `realcert qe` asks of a file what is equivalent to its one formula.
void match_whole_file(Terms& terms, Verdict& verdict, const std::vector<Query>& queries) {
  for (const Query& query : queries) {
    require_of(verdict, !query.has_assumptions, "an elimination does not answer " + query.command);
    match_statement(terms, verdict, query);
  }
  if (!queries[0].eliminates() || queries.size() > 1) verdict.question.clear();
}

}  // namespace

void tie(Terms& terms, const Problem& problem, int version, std::vector<Verdict>& verdicts) {
  std::vector<Query> queries = problem.queries;
  // Version 1 has no section for this command.
  if (version == 1)
    std::erase_if(queries, [](const Query& query) { return query.command == "check-sat-using"; });
  if (verdicts.size() == 1 && verdicts[0].answer == "equivalent")
    return match_whole_file(terms, verdicts[0],
                            queries.empty() ? std::vector{problem.end} : queries);
  // Such an elimination may also have failed.
  if (verdicts.size() == 1 && verdicts[0].answer == "unknown" && queries.empty()) return;
  for (std::size_t i = 0; i < verdicts.size(); ++i) {
    Verdict& verdict = verdicts[i];
    require_of(verdict, i < queries.size(),
               "the certificate has more sections than the problem has check-sats");
    if (verdict.answer == "unknown") continue;
    match_statement(terms, verdict, queries[i]);
    require_of(
        verdict,
        (verdict.answer == "equivalent") == queries[i].eliminates() && !verdict.has_assumption(),
        "the section does not answer the " + verdict.question);
  }
  require_of(verdicts.empty() ? Verdict() : verdicts.back(), verdicts.size() == queries.size(),
             "the certificate has fewer sections than the problem has check-sats");
}

std::string script_for(Terms& terms, const std::vector<Verdict>& verdicts) {
  std::string script;
  for (const Verdict& verdict : verdicts) {
    if (!script.empty()) script += "(reset)\n";
    script += print_script(terms, verdict.assertions, verdict.objectives);
    if (verdict.priority == "box") script += "(set-option :opt.priority box)\n";
    script += verdict.answer == "equivalent" ? "(apply qe)\n" : "(check-sat)\n";
  }
  try {
    std::vector<Verdict> copies = verdicts;
    tie(terms, read_problem(terms, script), kLatestVersion, copies);
  } catch (const std::runtime_error& error) {
    throw Unreadable(std::string("no script states this certificate: ") + error.what());
  }
  return script;
}

}  // namespace realcert::checker
