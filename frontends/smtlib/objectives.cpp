// Optimisation, in z3's commands.
#include <fmt/core.h>

#include "frontends/smtlib/session.hpp"
#include "frontends/smtlib/term_reader.hpp"

namespace realcert::smtlib {
namespace {

constexpr const char* kMinusInfinity = "(* (- 1) oo)";

std::string print_bound(const Real& value, Notation notation, Budget& budget) {
  const bool whole = value.is_rational() && value.rational().is_integer();
  return print_real(value, budget, whole ? Notation{Notation::Kind::kInteger} : notation);
}

std::string print_objective(const optimise::Extremum& extremum, Notation notation) {
  Budget budget;
  if (extremum.kind == optimise::Extremum::Kind::kUnbounded)
    return extremum.maximal ? "oo" : kMinusInfinity;
  if (!extremum.exact) {
    return fmt::format(
        "(interval {} {})",
        extremum.lower ? print_bound(*extremum.lower, notation, budget) : kMinusInfinity,
        extremum.upper ? print_bound(*extremum.upper, notation, budget) : "oo");
  }
  const Real value = number_of(*extremum.exact, budget);
  if (extremum.attained) return print_bound(value, notation, budget);
  const char* offset = extremum.maximal ? "(* (- 1.0) epsilon)" : "epsilon";
  if (*extremum.exact == ClosedForm::of(0)) return offset;
  return fmt::format("(+ {} {})", print_real(value, budget, notation), offset);
}

}  // namespace

// z3's :id names an objective for its own logs.
Session::Reply Session::add_objective(const SExpr& command) {
  const std::vector<SExpr>& items = command.items;
  if (items.size() != 4 || !items[2].is(":id"))
    command.expect_size(2, "(" + items[0].text + " TERM)");
  TermReader reader(stack_);
  const TermId term = reader.read(items[1], Sort::kReal);
  if (!reader.labels().empty()) throw Error(items[1].position, "an objective takes no :named term");
  stack_.add(StatedObjective{term, items[0].is("maximize"), items[1].to_string()});
  last_.reset();
  return std::nullopt;
}

// Any other word is kept too, so that no answer is given under a priority that was not meant.
Session::Reply Session::set_priority(const SExpr& value) {
  stack_.priority = value.text;
  if (value.text == "lex" || value.text == "box") return std::nullopt;
  throw Error(value.position, ":opt.priority takes lex or box", Error::Kind::kUnsupported);
}

void Session::seek_optimum(LastCheck& check) {
  optimise::Request request{{}, stack_.priority == "box"};
  for (const StatedObjective& own : stack_.objectives())
    request.objectives.push_back({own.term, own.maximal});
  if (request.objectives.size() > 1 && !request.independent && stack_.priority != "lex") {
    check.result = driver_.give_up("several objectives need the priority lex or box");
    return;
  }
  optimise::Optimum found = driver_.optimise(stack_.terms(), check.formulas, request, timeout());
  check.result = std::move(found.result);
  check.extrema = std::move(found.extrema);
  for (std::size_t i = 0; i < check.extrema.size() && check.result.answer == Answer::kSat; ++i) {
    const std::string& name = stack_.objectives()[i].text;
    if (check.extrema[i].kind == optimise::Extremum::Kind::kBounded)
      driver_.remark(name + " is within 1e-9 of its optimum, which get-objectives encloses");
    if (check.extrema[i].kind == optimise::Extremum::Kind::kOpen)
      driver_.remark(
          name +
          " is not optimised, since no solution is known to be best for the objectives before it");
  }
}

Session::Reply Session::get_objectives(const SExpr& command) {
  command.expect_size(1, "(get-objectives)");
  if (!last_)
    throw Error(command.position,
                "get-objectives needs a check-sat, and no change to the assertions since");
  std::string text = "(objectives\n";
  for (std::size_t i = 0; i < stack_.objectives().size(); ++i) {
    const optimise::Extremum extremum =
        last_->extrema.empty() ? optimise::Extremum() : last_->extrema[i];
    text += fmt::format(" ({} {})\n", stack_.objectives()[i].text,
                        print_objective(extremum, notation()));
  }
  return text + ")";
}

}  // namespace realcert::smtlib
