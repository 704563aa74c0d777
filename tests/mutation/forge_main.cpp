// realcert-forge COUNT tries that many forgeries, and fails if the checker accepts one.
//
// Each line of standard input has a strategy, a tab, and a problem. The statement of its
// certificate is changed until the answer flips, and then the proof is changed, again and again. A
// change is kept if the checker gets at least as far, so a forgery works its way to the false step.
// Single lemmas are changed too. There a forgery is whatever the checker accepts of a false clause.
#include <iostream>
#include <map>
#include <sstream>
#include <unordered_set>

#include "certs/checker/certificate.hpp"
#include "certs/checker/error.hpp"
#include "certs/checker/printing.hpp"
#include "tests/mutation/draft.hpp"
#include "tests/mutation/false_lemmas.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

constexpr std::size_t kLongestCertificate = 400;
constexpr int kStatementsForAProblem = 12;
constexpr int kRoundsForAStatement = 150;
constexpr int kLemmasForAProblem = 4;
constexpr int kRoundsForALemma = 60;

struct Tally {
  std::size_t statements = 0;
  std::size_t lemmas = 0;
  std::size_t forgeries = 0;
  std::size_t accepted = 0;
  std::map<std::string, std::size_t> rules;
  std::map<std::string, std::size_t> reasons;
};

Settings within_budget(const std::string& strategy) {
  return with_strategy("budget(3M, " + strategy + ")");
}

/// Whether a checked answer shows that the draft's own is wrong for its statement.
bool is_wrong(const Draft& draft) {
  checker::Terms terms;
  std::vector<checker::TermId> assertions;
  try {
    std::istringstream in(draft.statement());
    assertions = check_certificate(in, terms, nullptr).at(0).assertions;
  } catch (const std::runtime_error&) {
    return false;
  }
  if (draft.answer() == "equivalent")
    assertions = {terms.apply("xor", {assertions.at(0), assertions.at(1)}), assertions.at(2)};
  static const Settings kSettings = within_budget("default");
  const std::string answer =
      run_script(print_statement(terms, assertions) + "(check-sat)", kSettings).output;
  return answer == (draft.answer() == "sat" ? "unsat\n" : "sat\n");
}

/// The step that the checker rejects, or 0.
unsigned long judge(const Draft& forgery, const std::string& text, Tally& tally) {
  const std::string verdict = verify(text);
  ++tally.forgeries;
  if (verdict == forgery.answer() + "\n") {
    ++tally.accepted;
    std::cout << "accepted:\n" << text;
    return 0;
  }
  const std::size_t colon = verdict.find(": ", verdict.find(": ") + 1);
  ++tally.reasons[verdict.starts_with("rejected") ? verdict.substr(colon + 2) : "(unreadable)"];
  if (!verdict.starts_with("rejected")) return 0;
  const unsigned long step = std::stoul(verdict.substr(verdict.find("step ") + 5));
  ++tally.rules[forgery.rule_of(step)];
  return step;
}

void forge(const Draft& start, Random& random, Tally& tally) {
  ++tally.statements;
  const unsigned long first = judge(start, start.text(), tally);
  std::unordered_set<std::string> seen{start.text()};
  Draft best = start;
  unsigned long furthest = first;
  for (int round = 0; round < kRoundsForAStatement; ++round) {
    Draft next = best;
    for (int changes = random.between(1, 2); changes > 0; --changes)
      next.change_proof(random, furthest);
    const auto [text, fresh] = seen.insert(next.text());
    const unsigned long step = fresh ? judge(next, *text, tally) : 0;
    // Now and then it falls back a little, so that an earlier step takes the blame.
    if (step > furthest || (step > 0 && random.one_in(step == furthest ? 4 : 40))) {
      best = next;
      furthest = step;
    }
    if (random.one_in(50)) {
      best = start;
      furthest = first;
    }
  }
}

// A change that is accepted, and still true, is a place to go on from.
void forge_lemma(const Draft& start, Random& random, Tally& tally) {
  ++tally.lemmas;
  std::unordered_set<std::string> seen{start.text()};
  Draft accepted = start;
  const unsigned long last = start.lemmas().back();
  for (int round = 0; round < kRoundsForALemma; ++round) {
    Draft next = random.one_in(2) ? accepted : start;
    if (!random.one_in(4)) next.strengthen(random);
    if (random.one_in(2)) next.change_proof(random, last);
    const auto [text, fresh] = seen.insert(next.text());
    if (!fresh || next.rule_of(last) != start.rule_of(last)) continue;
    ++tally.forgeries;
    if (verify(*text) != "unknown\n") continue;
    accepted = next;
    if (!ends_in_a_false_lemma(*text)) continue;
    ++tally.accepted;
    std::cout << "accepted:\n" << *text;
    return;
  }
}

/// One lemma of each rule, and more of those about cells.
void forge_lemmas(const Draft& honest, Random& random, Tally& tally) {
  std::map<std::string, std::vector<unsigned long>> by_rule;
  for (const unsigned long step : honest.lemmas()) by_rule[honest.rule_of(step)].push_back(step);
  for (const auto& [rule, steps] : by_rule) {
    const int count = rule == "cover" || rule == "project" ? kLemmasForAProblem : 1;
    for (int i = 0; i < std::min(count, static_cast<int>(steps.size())); ++i) {
      const int place = random.between(0, static_cast<int>(steps.size()) - 1);
      forge_lemma(honest.lemma(steps[static_cast<std::size_t>(place)]), random, tally);
    }
  }
}

int run(std::size_t count) {
  Tally tally;
  Random random(1);
  for (std::string strategy, script; tally.forgeries < count && tally.accepted == 0 &&
                                     std::getline(std::cin, strategy, '\t') &&
                                     std::getline(std::cin, script);) {
    const Draft honest(run_script(script, within_budget(strategy)).certificate);
    if (honest.answer() == "unknown" || honest.size() > kLongestCertificate) continue;
    forge_lemmas(honest, random, tally);
    // Witnesses are many, and alike.
    if (!random.one_in(honest.answer() == "sat" ? 8 : 2)) continue;
    for (int tries = 0, found = 0; tries < kStatementsForAProblem && found < 2; ++tries) {
      Draft draft = honest;
      draft.change_statement(random);
      if (!is_wrong(draft)) continue;
      ++found;
      forge(draft, random, tally);
    }
  }
  for (const auto& [reason, times] : tally.reasons) std::cout << times << '\t' << reason << '\n';
  std::cout << "rejected at:";
  for (const auto& [rule, times] : tally.rules) std::cout << ' ' << rule << ' ' << times << ',';
  std::cout << '\n'
            << tally.statements << " false statements, " << tally.lemmas << " lemmas, "
            << tally.forgeries << " forgeries, " << tally.reasons.size() << " reasons, "
            << tally.accepted << " accepted\n";
  return tally.accepted == 0 && tally.forgeries >= count ? 0 : 1;
}

}  // namespace
}  // namespace realcert::testing

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): a failure ends the test
  if (argc == 2) return realcert::testing::run(std::strtoul(argv[1], nullptr, 10));
  std::cerr << "usage: realcert-forge COUNT <PROBLEMS\n";
  return 2;
}
