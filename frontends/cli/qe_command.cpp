#include "frontends/cli/qe_command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <sstream>

#include "frontends/cad/drawing.hpp"
#include "frontends/cli/files.hpp"
#include "frontends/cli/output_file.hpp"
#include "frontends/infix/parser.hpp"
#include "frontends/smtlib/session.hpp"
#include "frontends/smtlib/term_reader.hpp"
#include "frontends/smtlib/values.hpp"
#include "frontends/text/infix_algebra.hpp"
#include "frontends/text/interval_text.hpp"
#include "frontends/text/json_values.hpp"
#include "kernel/qe/instance.hpp"

namespace realcert::cli {
namespace {

TermId parse(const std::string& text, TermTable& terms, const std::string& origin = "") {
  try {
    std::vector<infix::Doubt> doubts;
    const TermId formula = infix::parse_formula(text, terms, &doubts);
    for (const std::string& warning : infix::warnings(doubts, text))
      std::cerr << "realcert: " << origin << warning << '\n';
    return formula;
  } catch (const infix::SyntaxError& error) {
    throw std::invalid_argument(origin + error.show(text));
  }
}

smtlib::Problem read_problem(const Source& source, const std::string& path, Driver& driver) {
  smtlib::Problem problem;
  if (!source.is_script) {
    problem.assertions = {parse(source.text, problem.terms)};
    return problem;
  }
  try {
    std::istringstream in(source.text);
    return smtlib::Session(driver, std::cout, false).read_problem(in, true);
  } catch (const smtlib::Error& error) {
    throw std::invalid_argument(path + ": " + error.what());
  }
}

/// The free constants, by name. Those that are bound have a bar in theirs.
std::map<std::string, TermId> parameters_of(const TermTable& terms,
                                            const std::vector<TermId>& formulas) {
  std::map<std::string, TermId> found;
  for (const TermId formula : formulas) {
    for (const TermId id : terms.subterms(formula)) {
      if (is_free_constant(terms[id])) found[terms[id].name] = id;
    }
  }
  return found;
}

std::map<TermId, qe::Value> read_values(const std::vector<std::string>& items,
                                        const TermTable& terms,
                                        const std::map<std::string, TermId>& parameters) {
  std::map<TermId, qe::Value> values;
  for (std::string item : items) {
    std::erase(item, ' ');
    const std::size_t equals = item.find('=');
    const std::string name = item.substr(0, equals);
    if (equals == std::string::npos)
      throw std::runtime_error("--at takes NAME=VALUE, not '" + item + "'");
    if (!parameters.contains(name))
      throw std::runtime_error("--at has " + name + ", which is not a free variable");
    const TermId constant = parameters.at(name);
    const std::string text = item.substr(equals + 1);
    const std::optional<Rational> number = smtlib::read_rational(text);
    const bool real = terms[constant].sort == Sort::kReal;
    if (real ? !number : text != "true" && text != "false")
      throw std::runtime_error("--at needs " +
                               std::string(real ? "a rational number" : "true or false") + " for " +
                               name);
    if (!values.emplace(constant, real ? qe::Value(Real(*number)) : qe::Value(text == "true"))
             .second)
      throw std::runtime_error("--at has " + name + " twice");
  }
  for (const auto& [name, constant] : parameters) {
    if (!values.contains(constant)) throw std::runtime_error("--at lacks a value for " + name);
  }
  return values;
}

qe::Instance instantiate(Attempt& attempt, const TermTable& terms,
                         const std::map<TermId, qe::Value>& values) {
  std::map<TermId, qe::Value> own;
  for (const auto& [constant, value] : values) own.emplace(attempt.import(terms, constant), value);
  qe::Instance instance = qe::instantiate(attempt.encoding(), attempt.equivalence().value(), own);
  if (!instance.assumed)
    throw std::invalid_argument("the values of --at do not meet the assumption");
  return instance;
}

/// A variable of an answer may have the name of a parameter, or of another such variable.
ConstantNames names_in_result(Attempt& attempt, const smtlib::Problem& problem) {
  std::vector<TermId> constants;
  for (const auto& [name, constant] : parameters_of(problem.terms, problem.assertions))
    constants.push_back(constant);
  if (problem.assertions.size() == 1) {
    const std::vector<TermId> bound =
        qe::leading_block(problem.terms, problem.assertions[0]).constants;
    constants.insert(constants.end(), bound.begin(), bound.end());
  }
  for (TermId& constant : constants) constant = attempt.import(problem.terms, constant);
  return ConstantNames(attempt.terms(), constants);
}

Json describe_instance(Attempt& attempt, const ConstantNames& names, const qe::Instance& instance) {
  Json json{{"truth", instance.truth}};
  for (const auto& [constant, value] : instance.answer) {
    const Real* real = std::get_if<Real>(&value);
    json["values"][names[constant]] =
        real != nullptr ? describe_value(*real, attempt.budget()) : Json(std::get<bool>(value));
  }
  return json;
}

void print_instance(Attempt& attempt, const ConstantNames& names, const qe::Instance& instance,
                    Format format, std::ostream& out) {
  const bool infix = format == Format::kInfix;
  const char* truth = instance.truth ? "true" : "false";
  out << (infix ? "at these values: " : "(at ") << truth << (infix ? "\n" : "");
  for (const auto& [constant, value] : instance.answer) {
    const std::string name = print_formula(names, constant, format);
    const Real* real = std::get_if<Real>(&value);
    std::string text = real == nullptr && std::get<bool>(value) ? "true" : "false";
    if (real != nullptr)
      text = infix ? infix::print_value(*real, name, attempt.budget())
                   : smtlib::print_real(*real, attempt.budget());
    out << (infix ? name + " = " + text + "\n" : " (" + name + " " + text + ")");
  }
  if (!infix) out << ")\n";
}

/// The JSON gets the same.
void print_result(Attempt& attempt, const ConstantNames& names, bool universal,
                  const QeArguments& flags, std::ostream& out, Json& json) {
  const Format format = flags.format;
  const Equivalence& result = attempt.equivalence().value();
  std::string formula = print_formula(names, result.formula, format);
  json["formula"] = formula;
  if (flags.intervals) {
    const qe::Intervals intervals =
        qe::intervals_of(attempt.terms(), result.formula, attempt.budget());
    json["intervals"] = describe_intervals(intervals, attempt.budget());
    if (format == Format::kInfix && intervals.variable)
      formula = print_intervals(intervals, print_formula(names, *intervals.variable, format),
                                attempt.budget());
  }
  out << formula << '\n';
  const std::string kind = universal ? "counterexample" : "answer";
  for (const GuardedPoint& answer : result.answers) {
    const std::string guard = print_formula(names, answer.guard, format);
    const std::string point = print_point(attempt.encoding(), names, answer.point, format);
    json[kind + "s"].push_back({{"guard", guard}, {"point", point}});
    if (format == Format::kSmtlib) {
      out << '(' << kind << ' ' << guard << ' ' << point << ")\n";
    } else {
      out << kind << (guard == "true" ? "" : " if " + guard) << ": " << point << '\n';
    }
  }
}

/// In the order of their first appearance. Throws unless all are real, and there are at most so
/// many.
std::vector<std::string> axes_of(const TermTable& terms,
                                 const std::map<std::string, TermId>& parameters, std::size_t most,
                                 const std::string& flag) {
  std::map<TermId, std::string> by_age;
  for (const auto& [name, constant] : parameters) by_age[constant] = name;
  std::vector<std::string> axes;
  for (const auto& [constant, name] : by_age) {
    if (terms[constant].sort != Sort::kReal || terms[constant].is_integer)
      throw std::invalid_argument(
          fmt::format("{} takes real variables, and {} is none", flag, name));
    axes.push_back(name);
  }
  if (axes.empty() || axes.size() > most) {
    throw std::invalid_argument(
        fmt::format("{} needs {}, and there are {}{}{}", flag,
                    most == 1 ? "one free variable" : "one or two free variables", axes.size(),
                    axes.empty() ? "" : ": ", fmt::join(axes, ", ")));
  }
  return axes;
}

/// Where the result and the assumption hold. Returns the limit that was reached, if one was.
std::string draw_result(const Result& result, const std::vector<std::string>& axes,
                        const Limits& limits, std::ostream& out) {
  const Equivalence& found = result.attempt->equivalence().value();
  cad::Space space;
  TermTable::Renaming renaming;
  std::vector<TermId> both{found.formula, found.assumption};
  for (TermId& id : both) id = space.terms.import(result.attempt->terms(), id, renaming);
  const TermId region = space.terms.apply(Operator::kAnd, both);
  return run_cancellably([&] { cad::draw_region(space, region, axes, out); }, space.budget, limits,
                         Stopwatch(result.seconds), "drawing");
}

int eliminate(const Arguments& arguments, const Settings& settings) {
  const QeArguments& flags = arguments.qe.value();
  const Source source = read_source(flags.source, {arguments.certificate, flags.svg});
  std::optional<OutputFile> certificate;
  if (!arguments.certificate.empty()) certificate.emplace(arguments.certificate);
  Driver driver(settings, certificate ? &certificate->stream() : nullptr, std::cerr);
  smtlib::Problem problem = read_problem(source, flags.source, driver);
  TermTable& terms = problem.terms;
  const std::map<std::string, TermId> parameters = parameters_of(terms, problem.assertions);

  qe::Request request{{}, flags.roots, flags.answers, flags.intervals};
  if (flags.intervals) axes_of(terms, parameters, 1, "--intervals");
  std::vector<std::string> axes;
  std::optional<OutputFile> picture;
  if (!flags.svg.empty()) {
    axes = axes_of(terms, parameters, 2, "--svg");
    keep_outputs_apart(flags.svg, arguments.certificate);
    picture.emplace(flags.svg);
  }
  if (flags.assumption) {
    if (problem.from_get_qe)
      throw std::invalid_argument("--assume takes assertions, and get-qe makes no assumption");
    request.assumption = parse(*flags.assumption, terms, "--assume: ");
    for (const auto& [name, constant] : parameters_of(terms, {*request.assumption})) {
      if (!parameters.contains(name) || parameters.at(name) != constant)
        throw std::invalid_argument("--assume has " + name + ", which is not a free real variable");
    }
    if (!flags.at.empty() && terms.is_quantified(*request.assumption))
      throw std::invalid_argument("--at takes no assumption with a quantifier or a root");
  }
  if (flags.answers &&
      (problem.assertions.size() != 1 || !terms[problem.assertions[0]].is_quantifier()))
    throw std::invalid_argument("--answers needs one formula that starts with exists or forall");
  const std::map<TermId, qe::Value> values =
      flags.at.empty() ? std::map<TermId, qe::Value>() : read_values(flags.at, terms, parameters);

  const Result result = driver.eliminate(terms, problem.assertions, request);
  driver.finish();
  if (certificate) certificate->commit();
  Json json = describe_result(result, name_of(result.answer));
  std::ostream silence(nullptr);
  std::ostream& out = arguments.json ? silence : std::cout;
  bool answered = result.attempt != nullptr;
  const ConstantNames names =
      answered ? names_in_result(*result.attempt, problem) : ConstantNames(terms);
  if (answered) {
    print_result(*result.attempt, names,
                 flags.answers && terms[problem.assertions[0]].op == Operator::kForall, flags, out,
                 json);
  }
  if (answered && !flags.at.empty()) {
    std::ostringstream text;
    const auto evaluate = [&] {
      const qe::Instance instance = instantiate(*result.attempt, terms, values);
      if (arguments.json) json["at"] = describe_instance(*result.attempt, names, instance);
      if (!arguments.json) print_instance(*result.attempt, names, instance, flags.format, text);
    };
    const std::string limit =
        driver.evaluate(*result.attempt, evaluate, result.seconds + result.seconds_checking);
    answered = limit.empty();
    if (answered) {
      out << text.view();
    } else {
      std::cerr << "realcert: no answer at these values: " << limit << '\n';
      json["at"] = {{"reason", limit}};
    }
  }
  if (!answered) out << "unknown\n";
  if (answered && picture) {
    const std::string limit = draw_result(result, axes, settings.limits, picture->stream());
    answered = limit.empty();
    if (answered) picture->commit();
    if (!answered) std::cerr << "realcert: no picture: " << limit << '\n';
  }
  if (arguments.json) std::cout << dump(json) << '\n';
  return driver.failed() ? kInternalError : arguments.status(answered);
}

}  // namespace

int run_qe(const Arguments& arguments, const Settings& settings) {
  try {
    return eliminate(arguments, settings);
  } catch (const std::invalid_argument& error) {
    std::cerr << "realcert: " << error.what() << '\n';
    return kBadInput;
  }
}

}  // namespace realcert::cli
