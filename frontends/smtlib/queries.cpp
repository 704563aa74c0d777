// The commands that ask about the session or its last answer.
#include <fmt/core.h>

#include <algorithm>

#include "frontends/smtlib/session.hpp"
#include "frontends/smtlib/term_reader.hpp"
#include "frontends/text/smtlib_symbols.hpp"

namespace realcert::smtlib {
namespace {

std::string list(const std::vector<std::string>& items, std::string_view separator = " ") {
  std::string text;
  for (const std::string& item : items) text.append(text.empty() ? "" : separator).append(item);
  return "(" + text + ")";
}

}  // namespace

Session::Reply Session::get_info(const SExpr& command) {
  command.expect_size(2, "(get-info KEYWORD)");
  const std::string& name = command.items[1].keyword();
  if (name == ":name") return "(:name \"realcert\")";
  if (name == ":version") return fmt::format("(:version \"{}\")", version());
  if (name == ":authors") return "(:authors \"The realcert authors\")";
  if (name == ":error-behavior") return "(:error-behavior continued-execution)";
  if (name == ":assertion-stack-levels") return fmt::format("({} {})", name, stack_.depth());
  if (name == ":all-statistics") return print_statistics(last_ ? last_->result : Result());
  if (name != ":reason-unknown") return "unsupported";
  if (!last_ || last_->result.answer != Answer::kUnknown)
    throw Error(command.position, "the last answer was not unknown");
  const std::string& reason = last_->result.reason;
  return fmt::format("({} {})", name,
                     reason == "timeout" || reason == "memout" || reason == "incomplete"
                         ? reason
                         : quote_string(reason));
}

Attempt& Session::last_attempt(const SExpr& command, std::optional<Answer> needed) {
  if (last_ && last_->result.attempt &&
      (!needed || (needed == Answer::kSat ? last_->has_model() : last_->result.answer == needed)))
    return *last_->result.attempt;
  throw Error(
      command.position,
      fmt::format("{} needs a check-sat that answered {}, and no change to the assertions since",
                  command.items[0].text, needed ? realcert::name_of(*needed) : "sat or unsat"));
}

void Session::evaluate(const SExpr& command, const std::function<void()>& work) {
  const std::string limit =
      driver_.evaluate(last_attempt(command, Answer::kSat), work, 0, timeout());
  if (!limit.empty()) throw Error(command.position, limit + " while computing exact values");
}

Notation Session::notation() const {
  if (pysmt_) return {Notation::Kind::kRounded, 0};
  if (!options_.is_set(":pp.decimal")) return {};
  return {Notation::Kind::kDecimal,
          static_cast<std::size_t>(options_.number(":pp.decimal-precision"))};
}

std::vector<std::string> Session::values_of(const SExpr& command, std::span<const SExpr> terms) {
  Attempt& attempt = last_attempt(command, Answer::kSat);
  TermReader reader(stack_);
  std::vector<Notation> notations;
  for (const SExpr& item : terms) {
    const TermId term = reader.read(item);
    if (stack_.terms().is_quantified(term))
      throw Error(
          item.position,
          "a term with a quantifier or a root has no value in the model; ask check-sat-assuming");
    evaluated_.emplace_back(item.to_string(), term);
    const bool whole = reader.is_written_as_integer(item, term);
    notations.push_back(whole ? Notation{Notation::Kind::kInteger} : notation());
  }
  std::vector<std::string> values;
  evaluate(command, [&] {
    for (const auto& [text, term] : evaluated_)
      values.push_back(print_value(attempt, stack_.terms(), term, notations[values.size()]));
  });
  return values;
}

Session::Reply Session::get_value(const SExpr& command) {
  command.expect_size(2, "(get-value (TERM ...))");
  const std::vector<SExpr>& terms = command.items[1].items;
  if (terms.empty()) throw Error(command.items[1].position, "expected a list of terms");
  std::vector<std::string> pairs = values_of(command, terms);
  for (std::size_t i = 0; i < pairs.size(); ++i) pairs[i] = list({terms[i].to_string(), pairs[i]});
  return list(pairs, "\n ");
}

// Every constant has a value, so z3's :completion changes nothing.
Session::Reply Session::eval(const SExpr& command) {
  const std::vector<SExpr>& items = command.items;
  if (items.size() < 2 || (items.size() > 2 && !items[2].is_keyword()))
    throw Error(command.position, "expected (eval TERM)");
  return values_of(command, std::span(items).subspan(1, 1))[0];
}

Session::Reply Session::get_model(const SExpr& command) {
  command.expect_size(1, "(get-model)");
  std::string model;
  evaluated_ = stack_.symbols(Symbol::Kind::kConstant);
  const Notation style = pysmt_ ? Notation() : notation();
  evaluate(command, [&] { model = print_model(*last_->result.attempt, stack_, style); });
  return model;
}

// Each member goes in turn. If the rest is still unsatisfiable, its own core takes its place.
std::vector<std::size_t> Session::minimal_core(std::vector<std::size_t> core,
                                               const std::vector<std::size_t>& background) {
  for (std::size_t needed = 0; needed < core.size();) {
    std::vector<std::size_t> rest = core;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(needed));
    std::vector<TermId> formulas;
    for (const std::vector<std::size_t>& part : {rest, background}) {
      for (const std::size_t position : part) formulas.push_back(last_.value().formulas[position]);
    }
    const Result result = driver_.decide_aside(stack_.terms(), formulas, timeout());
    if (result.answer == Answer::kUnknown)
      driver_.remark("the core may not be minimal: " + result.reason);
    if (result.answer != Answer::kUnsat) {
      ++needed;
      continue;
    }
    const std::vector<std::size_t> used = result.attempt->core();
    core.clear();
    for (std::size_t i = 0; i < rest.size(); ++i) {
      if (i < needed || std::ranges::binary_search(used, i)) core.push_back(rest[i]);
    }
  }
  return core;
}

Session::Reply Session::get_core(const SExpr& command) {
  command.expect_size(1, "(" + command.items[0].text + ")");
  const std::vector<Assertion>& assertions = stack_.assertions();
  const auto is_background = [&](std::size_t position) {
    return position < assertions.size() &&
           (!command.items[0].is("get-unsat-core") || assertions[position].labels.empty());
  };
  std::vector<std::size_t> core = last_attempt(command, Answer::kUnsat).core();
  std::erase_if(core, is_background);
  if (options_.is_set(":minimal-unsat-cores")) {
    std::vector<std::size_t> background;
    for (std::size_t position = 0; position < assertions.size(); ++position) {
      if (is_background(position)) background.push_back(position);
    }
    core = minimal_core(std::move(core), background);
  }
  std::vector<std::string> members;
  members.reserve(core.size());
  for (const std::size_t position : core) {
    members.push_back(position < assertions.size()
                          ? quote_symbol(assertions[position].labels.back())
                          : last_.value().assumptions[position - assertions.size()]);
  }
  return list(members);
}

Session::Reply Session::get_other(const SExpr& command) {
  const std::string& name = command.items[0].text;
  command.expect_size(1, "(" + name + ")");
  if (name == "get-proof") {
    last_attempt(command, std::nullopt);
    std::string certificate = last_.value().result.certificate();
    certificate.pop_back();
    return quote_string(certificate);
  }
  std::vector<std::string> items;
  if (name == "get-assignment") {
    Attempt& attempt = last_attempt(command, Answer::kSat);
    for (const auto& [label, term] : stack_.symbols(Symbol::Kind::kLabel)) {
      if (stack_.terms()[term].sort != Sort::kBool) continue;
      if (!stack_.terms().is_quantified(term)) {
        items.push_back(list({quote_symbol(label), print_value(attempt, stack_.terms(), term)}));
      } else if (std::ranges::count(stack_.assertions(), term, &Assertion::term) != 0) {
        items.push_back(list({quote_symbol(label), "true"}));
      }
    }
  } else {
    for (const Assertion& assertion : stack_.assertions()) {
      if (assertion.text.empty())
        throw Error(command.position,
                    "get-assertions needs :produce-assertions to be set beforehand");
      items.push_back(assertion.text);
    }
  }
  return list(items, "\n ");
}

}  // namespace realcert::smtlib
