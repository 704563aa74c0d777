#include "frontends/cli/export_command.hpp"

#include <algorithm>
#include <atomic>
#include <cctype>
#include <set>
#include <sstream>

#include "certs/audit/audit.hpp"
#include "certs/checker/error.hpp"
#include "certs/checker/text.hpp"
#include "certs/replay/hol_light/hol_light.hpp"
#include "certs/replay/lean/lean.hpp"
#include "certs/replay/lean_core/reply.hpp"
#include "certs/replay/lean_core/steps.hpp"
#include "frontends/assistants/assistant.hpp"
#include "frontends/assistants/clock.hpp"
#include "frontends/assistants/gaps.hpp"
#include "frontends/cli/files.hpp"
#include "frontends/cli/process.hpp"
#include "frontends/text/infix_algebra.hpp"

namespace realcert::cli {
namespace {

// Seconds past the limit, in which a search that has stopped at it can still report.
constexpr double kOvertime = 0.2;

std::string describe(const replay::Gap& gap) {
  return "step " + std::to_string(gap.step) + " (" + gap.rule + ") does not replay: it needs " +
         gap.reason;
}

replay::Backend backend_for(const TacticArguments& flags) {
  if (flags.prover == "lean") return replay::lean::kLean;
  if (flags.prover == "hol-light") return replay::kHolLight;
  replay::Backend core = replay::lean_core::kLeanCore;
  core.takes_cells = core.takes_open_cad = !flags.any_field;
  return core;
}

struct Export {
  std::vector<replay::Lowered> sections;
  replay::lean::Library library = replay::lean::Library::kMathlib;
};

/// The plainest that has no gap, or else the first. It is plainer to need only Mathlib, and to have
/// 0 for x/0.
Export lower_for_lean(bool mathlib,
                      const std::function<std::vector<replay::Lowered>(replay::Backend)>& lower) {
  using replay::lean::Library;
  const Library library = mathlib ? Library::kBoth : Library::kCore;
  replay::Backend total = replay::lean_core::kLeanCore;
  total.takes_functions = false;
  std::vector<std::pair<replay::Backend, Library>> ways{{total, library},
                                                        {replay::lean_core::kLeanCore, library}};
  if (mathlib) ways.insert(ways.begin(), {replay::lean::kLean, Library::kMathlib});
  Export first;
  for (const auto& way : ways) {
    try {
      Export next{lower(way.first), way.second};
      if (std::ranges::all_of(next.sections, [](const auto& one) { return one.gaps.empty(); }))
        return next;
      if (first.sections.empty()) first = std::move(next);
    } catch (const replay::Unreplayable&) {
      if (&way == &ways.back() && first.sections.empty()) throw;
    }
  }
  return first;
}

int refuse(const std::string& message) {
  std::cerr << "realcert: " << message << '\n';
  return kBadInput;
}

/// A certificate that the statement is false over one cell of another. Throws
/// `std::invalid_argument`.
std::string prove_cell(const std::string& certificate, const ExportArguments& flags,
                       const Limits& limits) {
  const audit::Audit audited(certificate);
  if (audited.rejected()) {
    std::ostringstream report;
    audited.print(report, false);
    throw std::invalid_argument(report.str().substr(0, report.str().find('\n')));
  }
  const auto [script, is_below] = audited.claim(flags.cell.value());
  if (is_below)
    std::cerr << "realcert: nothing was lifted over the cell below it, so the theorem is about "
                 "that one\n";
  std::istringstream in(script);
  Driver driver({}, nullptr, std::cerr);
  const smtlib::Problem problem = smtlib::Session(driver, std::cout, false).read_problem(in);
  const replay::Backend backend =
      flags.prover == "hol-light" ? replay::kHolLight : replay::lean_core::kLeanCore;
  const assistant::Outcome found = assistant::prove(problem, limits, {backend, false, true});
  if (found.result.answer == Answer::kSat)
    throw std::logic_error("internal error: the cell has a solution");
  if (found.result.answer != Answer::kUnsat)
    throw std::invalid_argument("no proof for that cell: " + found.result.reason);
  return found.certificate;
}

/// HOL Light reads a capital and then small letters as the name of a constructor.
bool is_value_name(const std::string& name) {
  const auto is_part = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '\'';
  };
  const auto is_capital = [](unsigned char c) { return std::isupper(c) != 0; };
  const auto is_small = [](unsigned char c) { return std::islower(c) != 0; };
  if (name.empty() || !std::ranges::all_of(name, is_part)) return false;
  // Between blanks, so that only a whole word matches.
  static constexpr std::string_view kKeywords =
      " and as assert begin class constraint do done downto else end exception external false for"
      " fun function functor if in include inherit initializer lazy let match method mod module"
      " mutable new o object of open or parser private rec sig struct then to true try type upto "
      "val"
      " virtual when while with land lor lxor lsl lsr asr nonrec THEN THENL THENC THEN_TCL ORELSE "
      "ORELSEC ORELSE_TCL "
      "F_F ";
  if (kKeywords.find(" " + name + " ") != std::string_view::npos) return false;
  if (is_small(static_cast<unsigned char>(name[0]))) return true;
  return is_capital(static_cast<unsigned char>(name[0])) &&
         (std::ranges::count_if(name, is_capital) > 1 || std::ranges::none_of(name, is_small));
}

/// A name is printed up to any colon.
void print_counterexample(const smtlib::Problem& problem, Attempt& attempt, std::ostream& out) {
  std::set<TermId> parts;
  for (const TermId assertion : problem.assertions)
    std::ranges::copy(problem.terms.subterms(assertion), std::inserter(parts, parts.end()));
  for (const TermId id : parts) {
    const Term& term = problem.terms[id];
    if (!is_free_constant(term)) continue;
    const TermId own = attempt.import(problem.terms, id);
    out << checker::printable(term.name.substr(0, term.name.find(':'))) << ' '
        << (term.sort == Sort::kBool
                ? (attempt.model().truth(own) ? "true" : "false")
                : infix::print_value(attempt.model().value(own), "t", attempt.budget()))
        << '\n';
  }
}

void answer_tactic(const smtlib::Problem& problem, const Limits& limits,
                   const assistant::Request& request, const std::string& prover,
                   std::ostream& out) {
  const auto [result, certificate, lowered] = assistant::prove(problem, limits, request);
  if (result.answer == Answer::kUnknown) {
    out << "unknown\n" << result.reason << '\n';
  } else if (result.answer == Answer::kSat) {
    print_counterexample(problem, *result.attempt, out << "refuted\n");
  } else if (!lowered.gaps.empty() && !request.gaps) {
    out << "unreplayed\n" << describe(lowered.gaps[0]) << '\n';
  } else if (prover == "lean") {
    replay::lean::write_reply(out << "proved\n", lowered);
  } else if (prover == "lean-core") {
    replay::lean_core::write_reply(out << "proved\n", lowered);
  } else {
    replay::write_hol_light_steps(out << "proved\n", lowered.theorem);
    if (request.gaps) out << certificate;
  }
}

}  // namespace

int run_export(const Arguments& arguments) {
  const ExportArguments& flags = arguments.exporting.value();
  const bool lean = flags.prover != "hol-light";
  const std::string name = flags.name.value_or(lean ? "realcert_theorem" : "REALCERT_THEOREM");
  if (!(lean ? replay::lean::is_declaration_name(name) : is_value_name(name)))
    throw std::runtime_error("--name needs a name such as MY_LEMMA or my_lemma, not '" + name +
                             "'");
  if (lean && flags.no_library) throw std::runtime_error("--no-library is for HOL Light");
  Export result;
  const std::vector<replay::Lowered>& sections = result.sections;
  try {
    std::string certificate = read_input(flags.certificate, {}, kMaxCertificateBytes);
    using assistant::Effort;
    const assistant::Clock clock(arguments.settings.limits);
    if (flags.cell) certificate = prove_cell(certificate, flags, arguments.settings.limits);
    const auto lower = [&](const replay::Backend& backend) {
      // A back end without cells has another after it.
      const bool last = backend.takes_cells;
      const Effort effort = flags.strict || !last ? Effort::kUntilOneStays : Effort::kEveryGap;
      return assistant::lower_closing_gaps(certificate, backend, clock.limits("", last ? 1 : 0.5),
                                           flags.as_it_stands ? Effort::kNone : effort);
    };
    result =
        lean ? lower_for_lean(flags.prover == "lean", lower) : Export{lower(replay::kHolLight)};
  } catch (const checker::Rejected& error) {
    return refuse(std::string("rejected: ") + error.what());
  } catch (const std::invalid_argument& error) {
    return refuse(error.what());
  } catch (const replay::Unreplayable& error) {
    return refuse(std::string("cannot export this: ") + error.what());
  }
  if (std::ranges::none_of(sections, &replay::Lowered::theorem))
    return refuse("the certificate has no answer");
  for (std::size_t i = 0; i < sections.size(); ++i) {
    if (sections[i].answer == "optimum") continue;
    const std::vector<replay::Gap>& gaps = sections[i].gaps;
    const std::string unanswered = "section " + std::to_string(i + 1) + " has no answer";
    if (flags.strict && (!gaps.empty() || sections[i].theorem == nullptr))
      return refuse(gaps.empty() ? unanswered : describe(gaps[0]));
    if (sections[i].theorem == nullptr) std::cerr << "realcert: " << unanswered << '\n';
    if (!gaps.empty())
      std::cerr << "realcert: the theorem has " << gaps.size()
                << (gaps.size() == 1 ? " hypothesis; " : " hypotheses; ") << describe(gaps[0])
                << '\n';
  }
  if (lean) {
    replay::lean::write_file(std::cout, sections, name, result.library);
  } else {
    replay::write_hol_light_script(std::cout, sections, name, !flags.no_library);
  }
  return 0;
}

int run_tactic(const Arguments& arguments, Limits limits) {
  const TacticArguments& flags = arguments.tactic.value();
  if (!arguments.strategy && !arguments.strategy_file) limits.strategy.reset();
  const bool lean = flags.prover == "lean";
  if (lean && flags.eliminate) throw std::runtime_error("--qe is for hol-light and lean-core");
  if (flags.oracle && flags.prover != "hol-light")
    throw std::runtime_error("--oracle is for hol-light");
  if (flags.any_field && flags.prover != "lean-core")
    throw std::runtime_error("--any-field is for lean-core");
  smtlib::Problem problem;
  try {
    problem = assistant::read_problem(std::cin);
  } catch (const smtlib::Error& error) {
    return refuse(error.what());
  }
  // The searches keep their own limits. This holds checking and lowering to them as well.
  Limits outer = limits;
  if (outer.seconds) *outer.seconds += kOvertime;
  limits.progress = {};
  std::ostringstream reply;
  std::atomic<bool> answered = false;
  {
    const Watchdog watchdog(outer, Stopwatch(), "proving", [&](const std::string& reason) {
      std::cout << "unknown\n" << reason << (answered && !lean ? "\nafter the answer\n" : "\n");
      leave(0);
    });
    const auto note_answer = [&] { answered = true; };
    answer_tactic(problem, limits, {backend_for(flags), flags.eliminate, flags.oracle, note_answer},
                  flags.prover, reply);
  }
  std::cout << reply.view();
  return 0;
}

}  // namespace realcert::cli
