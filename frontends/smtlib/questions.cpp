// The commands that get a section of the certificate, and a script that asks just one question.
#include <algorithm>

#include "frontends/smtlib/commands.hpp"
#include "frontends/smtlib/session.hpp"
#include "frontends/smtlib/term_reader.hpp"
#include "frontends/text/formula_text.hpp"
#include "kernel/logic/abbreviations.hpp"

namespace realcert::smtlib {
namespace {

/// Whether a tactic in z3's notation eliminates quantifiers, alone or in a sequence.
bool has_qe(const SExpr& tactic) {
  return tactic.is("qe") || tactic.is("qe2") || tactic.is("qe_rec") ||
         std::ranges::any_of(tactic.items, has_qe);
}

std::span<const SExpr> assumptions_of(const SExpr& command) {
  if (command.items[0].is("check-sat")) return std::span(command.items).subspan(1);
  if (command.items[0].is("check-sat-using")) {
    if (command.items.size() < 2)
      throw Error(command.position, "expected (check-sat-using TACTIC)");
    return {};
  }
  command.expect_size(2, "(check-sat-assuming (TERM ...))");
  if (!command.items[1].is_list())
    throw Error(command.items[1].position, "expected a list of assumptions");
  return command.items[1].items;
}

bool shapes_problem(const SExpr& command) {
  const std::string name = name_of(command);
  if (name == "set-option") return sets_global_declarations(command);
  return reach_of(command) != Reach::kNothing || name == "set-logic";
}

}  // namespace

std::optional<double> Session::timeout() const {
  const long milliseconds = options_.number(":timeout");
  return milliseconds == 0 ? std::nullopt : std::optional(static_cast<double>(milliseconds) / 1000);
}

// The tactic of check-sat-using is z3's own affair. Every tactic asks the same question.
Session::Reply Session::check_sat(const SExpr& command, const std::string& source) {
  LastCheck check{{}, stack_.asserted_terms(), {}};
  TermReader reader(stack_);
  for (const SExpr& assumption : assumptions_of(command)) {
    check.formulas.push_back(reader.read(assumption, Sort::kBool));
    check.assumptions.push_back(assumption.to_string());
  }
  reader.commit();
  last_.reset();
  echo_typed(source);
  if (!stack_.spoilt().empty()) {
    check.result = driver_.give_up(stack_.spoilt());
  } else if (stack_.objectives().empty()) {
    check.result = driver_.decide(stack_.terms(), check.formulas, timeout());
  } else {
    seek_optimum(check);
  }
  return std::string(realcert::name_of(last_.emplace(std::move(check)).result.answer));
}

std::vector<TermId> Session::formulas_to_eliminate(const SExpr& command) {
  if (command.items[0].is("apply")) {
    command.expect_size(2, "(apply qe)");
    return stack_.asserted_terms();
  }
  command.expect_size(2, "(get-qe TERM)");
  TermReader reader(stack_);
  const TermId formula = reader.read(command.items[1], Sort::kBool);
  reader.commit();
  return {formula};
}

Session::Reply Session::eliminate(const SExpr& command, const std::string& source) {
  const bool applies = command.items[0].is("apply");
  const std::vector<TermId> formulas = formulas_to_eliminate(command);
  if (applies && !has_qe(command.items[1]))
    throw Error(command.items[1].position, "the only tactic is qe", Error::Kind::kUnsupported);
  echo_typed(source);
  const std::string& fault = applies ? stack_.spoilt() : stack_.lost();
  const Result result = fault.empty() ? driver_.eliminate(stack_.terms(), formulas, {}, timeout())
                                      : driver_.give_up(fault);
  if (!result.attempt) return "unknown";
  const std::string text =
      print_formula(ConstantNames(result.attempt->terms()),
                    result.attempt->equivalence().value().formula, Format::kSmtlib);
  return applies ? "(goals\n(goal\n  " + text + "\n  :precision precise :depth 1)\n)" : text;
}

Problem Session::read_problem(std::istream& in, bool eliminating) {
  Problem problem;
  // The first question, the first that is about something else, and whether ids have started anew.
  std::optional<Position> first;
  std::optional<Position> other;
  bool was_reset = false;
  Reader reader(in);
  while (const std::optional<SExpr> command = reader.next()) {
    const std::string name = name_of(*command);
    if (name == "exit") break;
    if (name == "minimize" || name == "maximize")
      driver_.remark("'" + name + "' is passed over here; realcert FILE optimises");
    driver_.echo_to_checker(reader.source());
    if (reach_of(*command) != Reach::kQuestion) {
      if (!shapes_problem(*command)) {
        refuse_labels(*command, stack_);
        continue;
      }
      execute(*command, reader.source());
      if (!problem.asked) problem.commands += reader.source();
      was_reset = was_reset || (first && name == "reset");
      continue;
    }
    stack_.started = true;
    const bool checks = is_check(name);
    if (checks && (problem.asked || !assumptions_of(*command).empty()))
      throw Error(command->position, "expected at most one check-sat, without assumptions");
    const std::vector<TermId> formulas =
        checks ? stack_.asserted_terms() : formulas_to_eliminate(*command);
    if (first && !other && (was_reset || formulas != problem.assertions)) other = command->position;
    if (!first || checks) {
      problem.terms = stack_.terms();
      problem.assertions = formulas;
    }
    if (!first) first = command->position;
    problem.asked = problem.asked || checks;
    problem.from_get_qe = problem.from_get_qe || name == "get-qe";
  }
  for (std::size_t i = 0; i < stack_.assertions().size(); ++i) {
    if (stack_.assertions()[i].is_optional) problem.optional.push_back(i);
  }
  if (!first) {
    driver_.echo_to_checker("(check-sat)");
    problem.terms = stack_.terms();
    problem.assertions = stack_.asserted_terms();
  }
  expand_distinct(problem.terms, problem.assertions);
  if (!first || (problem.asked && !eliminating)) return problem;
  if (other) throw Error(*other, "this asks a second question; realcert FILE answers each");
  if (problem.from_get_qe && !eliminating)
    throw Error(*first, "get-qe asks for an elimination, which realcert qe gives");
  return problem;
}

}  // namespace realcert::smtlib
