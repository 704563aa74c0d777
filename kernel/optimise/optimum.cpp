#include "kernel/optimise/optimum.hpp"

#include "kernel/logic/abbreviations.hpp"
#include "kernel/optimise/narrowing.hpp"

namespace realcert::optimise {
namespace {

/// All that the last section cites.
struct Dossier {
  TermTable terms;
  Statement constraints;
  bool independent = false;
  std::vector<WordAndTerm> claims{};
  std::vector<Result> proofs{};

  void write(CertificateWriter& writer) {
    for (const Result& proof : proofs) proof.write_section(writer);
    Budget budget;
    PolynomialPool pool(budget);
    AtomTable atoms;
    Encoding encoding(terms, pool, atoms);
    writer.write_optimum(encoding, constraints, independent ? "box" : "lex", claims);
  }
};

/// The first solution, or why there is none.
Result solve_first(Inquiry& inquiry, const Statement& constraints) try {
  return inquiry.decide(constraints, {});
} catch (const Halted& limit) {
  return {Answer::kUnknown, limit.what(), nullptr, {}, 0};
}

}  // namespace

std::string_view name_of(Extremum::Kind kind) {
  static constexpr std::array<std::string_view, 5> kNames = {"optimal", "unbounded", "bounded",
                                                             "feasible", "open"};
  return kNames.at(static_cast<std::size_t>(kind));
}

Optimum optimise(TermTable terms, Statement constraints, const Request& request,
                 const Limits& limits) {
  // The engines for quantifiers would do this in only some of the sections.
  expand_distinct(terms, constraints);
  const auto dossier =
      std::make_shared<Dossier>(Dossier{std::move(terms), constraints, request.independent});
  Inquiry inquiry(dossier->terms, limits);
  Optimum found;
  Result& result = found.result;
  std::string verdict;
  bool is_defined = true;
  for (const Objective& objective : request.objectives) {
    const Claims claims(dossier->terms, constraints, objective);
    dossier->claims.emplace_back(objective.maximal ? "maximize" : "minimize", objective.term);
    inquiry.allow(1);
    Result first = is_defined ? solve_first(inquiry, constraints) : Result();
    if (first.answer != Answer::kSat && found.extrema.empty()) return {std::move(first), {}};
    Extremum extremum{.maximal = objective.maximal, .reason = first.reason};
    if (first.answer == Answer::kSat) {
      const std::size_t left = request.objectives.size() - found.extrema.size();
      inquiry.allow(request.independent ? 1 / static_cast<double>(left) : 1);
      Narrowed narrowed = narrow(inquiry, claims, std::move(first), request.precision);
      extremum = narrowed.extremum;
      if (!request.independent || !result.attempt) result.attempt = narrowed.shown[0].proof.attempt;
      for (Shown& shown : narrowed.shown) {
        dossier->claims.emplace_back(shown.word, shown.term);
        dossier->proofs.push_back(std::move(shown.proof));
      }
    }
    is_defined = request.independent || extremum.attained;
    if (!request.independent && is_defined) constraints = claims.reached(extremum.exact.value());
    if (result.reason.empty()) result.reason = extremum.reason;
    verdict.append(verdict.empty() ? "" : " ").append(name_of(extremum.kind));
    found.extrema.push_back(std::move(extremum));
  }
  result.answer = result.reason.empty() ? Answer::kSat : Answer::kUnknown;
  result.statistics = inquiry.statistics();
  result.seconds = inquiry.seconds();
  result.sections = {verdict, [dossier](CertificateWriter& writer) { dossier->write(writer); }};
  return found;
}

}  // namespace realcert::optimise
