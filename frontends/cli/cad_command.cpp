#include "frontends/cli/cad_command.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <iostream>
#include <sstream>

#include "certs/checker/error.hpp"
#include "frontends/cad/conclusion.hpp"
#include "frontends/cad/drawing.hpp"
#include "frontends/cad/editor.hpp"
#include "frontends/cli/files.hpp"
#include "frontends/cli/output_file.hpp"
#include "frontends/driver/confirmation.hpp"
#include "frontends/infix/lexer.hpp"
#include "frontends/smtlib/session.hpp"
#include "kernel/support/interruption.hpp"

namespace realcert::cli {
namespace {

/// Shared with the thread that computes, which may outlive a limit.
struct Job {
  cad::Space space;
  std::vector<TermId> assertions;
  /// The script, if it has a check-sat that a certificate can be tied to.
  std::string script;
  std::vector<Variable> order;
  strategy::Report report;
  std::optional<cad::Run> run;
  std::atomic<std::size_t> level = 0;
  std::atomic<std::size_t> done = 0;
  std::atomic<std::size_t> total = 0;
  std::optional<cad::Conclusion> conclusion;
};

void read_problem(Job& job, const Arguments& arguments) {
  const std::string& source = arguments.cad.value().source;
  const auto [text, is_script] =
      read_source(source, {arguments.certificate, arguments.cad.value().svg});
  try {
    if (!is_script) return job.assertions.push_back(job.space.parse(text));
    std::istringstream in(text);
    Driver driver({}, nullptr, std::cerr);
    const smtlib::Problem problem = smtlib::Session(driver, std::cout, false).read_problem(in);
    TermTable::Renaming renaming;
    for (const TermId assertion : problem.assertions)
      job.assertions.push_back(job.space.terms.import(problem.terms, assertion, renaming));
    if (problem.asked) job.script = text;
  } catch (const infix::SyntaxError& error) {
    throw std::invalid_argument(error.show(text));
  } catch (const smtlib::Error& error) {
    throw std::invalid_argument(source + ": " + error.what());
  }
}

std::vector<Variable> read_order(Job& job, const cad::Formula& formula,
                                 const std::vector<std::string>& names) {
  std::vector<Variable> needed = cad::choose_order(formula, job.space.workspace);
  if (names.empty()) return needed;
  std::vector<Variable> order;
  for (const std::string& name : names) {
    if (name.empty()) throw std::runtime_error("--order has an empty name");
    const Variable x = job.space.variable(name);
    if (std::ranges::count(order, x) != 0)
      throw std::runtime_error("--order has " + name + " twice");
    order.push_back(x);
  }
  for (const Variable x : needed) {
    if (std::ranges::count(order, x) == 0)
      throw std::runtime_error("--order lacks the variable " + job.space.name(x));
  }
  return order;
}

/// A strategy that is one cad(...) gives the options, and any other is the stages' procedure.
cad::Options read_options(Job& job, const Arguments& arguments, const strategy::Program& program) {
  const CadArguments& flags = arguments.cad.value();
  const strategy::Node* root = &program.root();
  for (int calls = 0; root->kind == strategy::Node::Kind::kCall && calls < 100; ++calls)
    root = root->parts[0];
  strategy::CadSpec spec = root->cad.value_or(program.plain_cad());
  if (!root->cad && arguments.strategy) spec.procedure = root;
  spec.open = spec.open || flags.spec.open;
  spec.partial = spec.partial || flags.spec.partial;
  spec.prune = spec.prune || flags.spec.prune;
  if (flags.spec.theatre) spec.theatre = flags.spec.theatre;
  if (flags.spec.width) spec.width = flags.spec.width;
  if (flags.spec.selector) spec.selector = flags.spec.selector;
  return cad_options(spec,
                     [&](const strategy::Node& node) { return as_procedure(node, job.report); });
}

/// Returns the limit that was reached, if one was.
std::string compute(const std::shared_ptr<Job>& job, const cad::Formula& formula,
                    cad::Options options, const Limits& limits, const Stopwatch& clock) {
  options.threads = limits.threads;
  options.progress = [raw = job.get()](std::size_t level, std::size_t done, std::size_t total) {
    raw->level = level;
    raw->done = done;
    raw->total = total;
  };
  const auto work = [job, formula, options, program = limits.strategy] {
    const ThreadCaches caches;
    const Interruptible interruptible(job->space.budget);
    job->run.emplace(job->space.workspace, formula, job->order, options);
  };
  const auto activity = [&] {
    return job->level == 0 ? "projecting"
                           : fmt::format("level {}, stack {} of {}", job->level.load(),
                                         job->done + 1, job->total.load());
  };
  try {
    std::string reason = run_watched(work, limits, clock, activity);
    if (!reason.empty()) job->space.budget.cancel();
    return reason;
  } catch (const LimitExceeded& limit) {
    return limit.what();
  } catch (const std::bad_alloc&) {
    return "memout";
  }
}

/// Returns the limit that was reached, if one was.
std::string confirm(Job& job, const std::string& answer, const Limits& limits,
                    const Stopwatch& clock) {
  checker::Terms terms;
  std::vector<checker::Query> queries = checker::Script(terms).read(job.script);
  std::erase_if(queries, std::mem_fn(&checker::Query::eliminates));
  try {
    std::string reason = confirm_answer(job.conclusion.value().certificate(), answer, terms,
                                        queries.empty() ? nullptr : queries.data(), limits, clock);
    if (!reason.empty()) return reason;
  } catch (const checker::Rejected& error) {
    throw std::logic_error(std::string("the checker rejected the certificate: ") + error.what());
  }
  std::cerr << "realcert: certificate checked: "
            << (answer == "unknown" ? "its steps hold" : "verified " + answer) << '\n';
  return "";
}

cad::Listing describe(Job& job, const cad::Formula& formula, const cad::Options& options) {
  cad::Run& run = job.run.value();
  cad::Listing listing{
      job.space, run.decomposition(), run.result(), job.conclusion.value().answer(), {}, true};
  if (options.open && !formula.is_open() && !job.conclusion.value().refutation()) {
    listing.notes.emplace_back(
        "the formula's set is not known to be open, so an empty result proves nothing");
  }
  if (options.prune) {
    listing.notes.push_back(
        fmt::format("redundant conjuncts dropped: {}; factors without a zero dropped: {}",
                    run.dropped_conjuncts(), run.dropped_factors()));
  }
  return listing;
}

int decompose(const Arguments& arguments, const Settings& settings) {
  const CadArguments& flags = arguments.cad.value();
  const auto job = std::make_shared<Job>();
  job->space.warn = [](const std::string& text) { std::cerr << "realcert: " << text << '\n'; };
  if (!flags.source.empty()) read_problem(*job, arguments);
  const cad::Formula formula = job->space.formula(job->assertions);
  job->order = read_order(*job, formula, flags.order);
  const cad::Options options = read_options(*job, arguments, *settings.limits.strategy);
  if (flags.interactive) {
    cad::Editor editor(job->space, job->order, options, std::cout);
    if (!flags.source.empty()) editor.load(formula);
    return editor.run(std::cin, isatty(STDIN_FILENO) != 0, std::cerr) ? 0 : kBadInput;
  }
  if (job->order.empty())
    throw std::invalid_argument("there is no variable; name one with --order");
  if (!flags.svg.empty() && job->order.size() > 2)
    throw std::runtime_error("--svg draws one or two variables, and there are more");
  keep_outputs_apart(flags.svg, arguments.certificate);
  std::optional<OutputFile> certificate;
  std::optional<OutputFile> picture;
  if (!arguments.certificate.empty()) certificate.emplace(arguments.certificate);
  if (!flags.svg.empty()) picture.emplace(flags.svg);

  const Stopwatch clock;
  std::string reason = compute(job, formula, options, settings.limits, clock);
  const double seconds = clock.seconds();
  std::ostringstream text;
  if (reason.empty()) {
    job->conclusion.emplace(job->space, job->assertions, job->run.value());
    cad::Listing listing = describe(*job, formula, options);
    listing.with_cells = !flags.counts;
    if (settings.check) reason = confirm(*job, listing.answer, settings.limits, clock);
    if (settings.statistics) {
      std::cerr << fmt::format("(:time {:.3f}\n :ticks {}\n :projections {}\n :eliminations {})\n",
                               seconds, job->space.budget.spent(), job->space.pool.projections(),
                               listing.survey.eliminations.size());
      print_stages(listing, std::cerr);
    }
    const auto list = [&] {
      arguments.json ? print_json(listing, text) : print_text(listing, text);
      if (picture) draw_svg(listing, picture->stream());
    };
    if (reason.empty())
      reason = run_cancellably(list, job->space.budget, settings.limits, clock, "listing cells");
  }
  if (certificate) {
    if (reason.empty()) job->conclusion.value().write_certificate(certificate->stream());
    if (!reason.empty()) certificate->stream() << Result().certificate();
    certificate->commit();
  }
  if (reason.empty()) {
    if (picture) picture->commit();
    std::cout << text.view();
  } else {
    std::cerr << "realcert: no answer: " << reason << '\n';
    std::cout << (arguments.json ? R"({"answer":"unknown"})" : "unknown") << '\n';
  }
  return arguments.status(reason.empty() && job->conclusion.value().answer() != "unknown");
}

}  // namespace

int run_cad(const Arguments& arguments, const Settings& settings) {
  try {
    return decompose(arguments, settings);
  } catch (const std::invalid_argument& error) {
    std::cerr << "realcert: " << error.what() << '\n';
    return kBadInput;
  } catch (const std::logic_error& error) {
    std::cerr << "realcert: internal error: " << error.what() << '\n';
    std::cout << "unknown\n";
    return kInternalError;
  }
}

}  // namespace realcert::cli
