#include "frontends/assistants/gaps.hpp"

#include "frontends/assistants/clock.hpp"

namespace realcert::assistant {
namespace {

constexpr const char* kForLemmas =
    "lowest-terms; if quantified then quantifiers else (budget(1M, finish(elementary)); default)";
constexpr const char* kTicksForOneLemma = "20M";
constexpr Ticks kTicksForLemmas = 200'000'000;

/// The denials of one certificate share many polynomials, and so a context.
replay::OtherProofs refute_denials(const std::vector<replay::Lowered>& sections,
                                   const replay::Backend& backend, const Clock& clock,
                                   bool persistent) {
  // With cells every denial has a refutation that replays, so only the user's limits apply.
  const std::string strategy = backend.takes_cells ? kForLemmas
                                                   : std::string("budget(") + kTicksForOneLemma +
                                                         ", " + suited_to(backend) + ")";
  const auto contexts = std::make_shared<IdleContexts>();
  replay::OtherProofs proofs;
  Ticks spent = 0;
  for (const replay::Lowered& section : sections) {
    for (const replay::Gap& gap : section.gaps) {
      if (proofs.contains(gap.step)) continue;
      const Limits own = clock.limits(strategy);
      if ((spent >= kTicksForLemmas && !backend.takes_cells) || own.seconds == 0.0) return proofs;
      const Result result = solve(gap.denial.terms, gap.denial.assertions, own, contexts);
      if (!result.statistics.empty()) spent += result.statistics.front().second;
      if (result.answer == Answer::kUnsat) {
        proofs.emplace(gap.step, result.certificate());
      } else if (!persistent) {
        return proofs;
      }
    }
  }
  return proofs;
}

bool names_a_root(const replay::Lowered& section) {
  const auto is_root = [](replay::Expr part) { return part->op == replay::Op::kRoot; };
  return section.theorem != nullptr &&
         std::ranges::any_of(replay::subexpressions({section.theorem->conclusion}), is_root);
}

}  // namespace

std::string suited_to(const replay::Backend& backend) {
  if (backend.takes_cells) return "replayable";
  return std::string("(if quantified then quantifiers else ") +
         (backend.takes_open_cad ? "full-dimensional)" : "elementary)");
}

// A theorem reads better with its indexed roots written out, which rules out cells.
std::vector<replay::Lowered> lower_closing_gaps(const std::string& certificate,
                                                const replay::Backend& backend,
                                                const Limits& limits, Effort effort) {
  const Clock clock(limits);
  std::vector<replay::Lowered> sections = replay::lower(certificate, backend);
  if (backend.takes_cells && std::ranges::any_of(sections, names_a_root)) {
    replay::Backend plain = backend;
    plain.takes_cells = false;
    std::vector<replay::Lowered> written_out = lower_closing_gaps(
        certificate, plain, clock.limits("", 0.25), std::min(effort, Effort::kUntilOneStays));
    if (std::ranges::all_of(written_out, [](const auto& section) { return section.gaps.empty(); }))
      return written_out;
  }
  if (effort == Effort::kNone) return sections;
  const replay::OtherProofs others =
      refute_denials(sections, backend, clock, effort == Effort::kEveryGap);
  return others.empty() ? std::move(sections) : replay::lower(certificate, backend, others);
}

}  // namespace realcert::assistant
