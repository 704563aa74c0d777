// The commands that set options, and those that ask about the session or its last answer.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "frontends/smtlib/session.hpp"
#include "frontends/smtlib/term_reader.hpp"
#include "frontends/smtlib/values.hpp"

namespace realcert::smtlib {
namespace {

/// Models, proofs and cores are always at hand, whatever their options say.
const std::map<std::string, std::string> kDefaults = {
    {":diagnostic-output-channel", "\"stderr\""},
    {":global-declarations", "false"},
    {":incremental", "true"},
    {":interactive-mode", "false"},
    {":print-success", "false"},
    {":produce-assertions", "false"},
    {":produce-assignments", "false"},
    {":produce-models", "false"},
    {":produce-proofs", "false"},
    {":produce-unsat-assumptions", "false"},
    {":produce-unsat-cores", "false"},
    {":random-seed", "0"},
    {":regular-output-channel", "\"stdout\""},
    {":timeout", "0"},
    {":verbosity", "0"},
};

const SExpr& keyword(const SExpr& command) {
  if (!command.items[1].is_keyword()) throw Error(command.items[1].position, "expected a keyword");
  return command.items[1];
}

std::string list(const std::vector<std::string>& items, std::string_view separator = " ") {
  std::string text;
  for (const std::string& item : items) text.append(text.empty() ? "" : separator).append(item);
  return "(" + text + ")";
}

}  // namespace

bool Session::option_is_set(const std::string& name) const {
  const auto it = options_.find(name);
  return it != options_.end() && it->second == "true";
}

Session::Reply Session::set_logic(const SExpr& command) {
  // Clients name a logic with functions for problems that have none. A function is refused later.
  static const std::vector<std::string> kLogics = {
      "QF_NRA",   "QF_LRA",   "QF_RDL", "NRA",   "LRA",     "ALL", "QF_UF",
      "QF_UFLRA", "QF_UFNRA", "UFLRA",  "UFNRA", "QF_BOOL", "BOOL"};
  command.expect_size(2, "(set-logic NAME)");
  const SExpr& logic = command.items[1];
  if (std::ranges::find(kLogics, logic.symbol()) != kLogics.end()) return std::nullopt;
  throw Error(logic.position,
              "the logic " + logic.text + " is not supported; use QF_NRA, QF_LRA, NRA, LRA or ALL",
              Error::Kind::kUnsupported);
}

Session::Reply Session::set_option(const SExpr& command) {
  if (command.items.size() != 2) command.expect_size(3, "(set-option KEYWORD VALUE)");
  const std::string& name = keyword(command).text;
  const auto known = kDefaults.find(name);
  if (known == kDefaults.end()) return "unsupported";
  const SExpr& value = command.items.back();
  const std::optional<Rational> number = read_numeral(value);
  const long natural =
      number && number->is_integer() ? number->numerator().to_long().value_or(-1) : -1;
  if (known->second == "0") {
    if (natural < 0) throw Error(value.position, name + " takes a numeral");
  } else if (known->second.starts_with('"')) {
    if (value.kind != SExpr::Kind::kString) throw Error(value.position, name + " takes a string");
  } else if (!value.is("true") && !value.is("false")) {
    throw Error(value.position, name + " takes true or false");
  }

  if (name == ":global-declarations") context_.global_declarations = value.is("true");
  if (name == ":timeout")
    timeout_ = natural == 0 ? std::nullopt : std::optional(static_cast<double>(natural) / 1000);
  if (name == ":regular-output-channel") {
    for (const std::string& path : protected_files_) {
      if (std::error_code ignored; std::filesystem::equivalent(value.text, path, ignored) &&
                                   std::filesystem::is_regular_file(path, ignored))
        throw Error(value.position, value.text + " is the input or the certificate");
    }
    std::ofstream file;
    if (value.text != "stdout" && value.text != "stderr") file.open(value.text, std::ios::app);
    if (file.fail()) throw Error(value.position, "cannot write to " + value.text);
    channel_ = std::move(file);
  }
  options_[name] = value.to_string();
  return std::nullopt;
}

Session::Reply Session::get_option(const SExpr& command) {
  command.expect_size(2, "(get-option KEYWORD)");
  const std::string& name = keyword(command).text;
  if (options_.contains(name)) return options_.at(name);
  return kDefaults.contains(name) ? kDefaults.at(name) : "unsupported";
}

Session::Reply Session::get_info(const SExpr& command) {
  command.expect_size(2, "(get-info KEYWORD)");
  const std::string& name = keyword(command).text;
  if (name == ":name") return "(:name \"realcert\")";
  if (name == ":version") return fmt::format("(:version \"{}\")", version());
  if (name == ":authors") return "(:authors \"The realcert authors\")";
  if (name == ":error-behavior") return "(:error-behavior continued-execution)";
  if (name == ":assertion-stack-levels") return fmt::format("({} {})", name, context_.depth());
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
  if (last_ && last_->result.attempt && (!needed || last_->result.answer == needed))
    return *last_->result.attempt;
  throw Error(
      command.position,
      fmt::format("{} needs a check-sat that answered {}, and no change to the assertions since",
                  command.items[0].text, needed ? name_of(*needed) : "sat or unsat"));
}

void Session::evaluate(const SExpr& command, const std::function<void()>& work) {
  const std::string limit =
      driver_.evaluate(last_attempt(command, Answer::kSat), work, 0, timeout_);
  if (!limit.empty()) throw Error(command.position, limit + " while computing exact values");
}

Session::Reply Session::get_value(const SExpr& command) {
  command.expect_size(2, "(get-value (TERM ...))");
  if (command.items[1].items.empty())
    throw Error(command.items[1].position, "expected a list of terms");
  Attempt& attempt = last_attempt(command, Answer::kSat);
  TermReader reader(context_);
  std::vector<TermId> terms;
  for (const SExpr& item : command.items[1].items) {
    const TermId term = reader.read(item);
    if (context_.terms().is_quantified(term))
      throw Error(
          item.position,
          "a term with a quantifier or a root has no value in the model; ask check-sat-assuming");
    terms.push_back(term);
    evaluated_.emplace_back(item.to_string(), term);
  }
  std::vector<std::string> pairs;
  evaluate(command, [&] {
    for (const SExpr& item : command.items[1].items)
      pairs.push_back(list(
          {item.to_string(), print_value(attempt, context_.terms(), terms[pairs.size()], pysmt_)}));
  });
  return list(pairs, "\n ");
}

Session::Reply Session::get_core(const SExpr& command) {
  command.expect_size(1, "(" + command.items[0].text + ")");
  const std::vector<Assertion>& assertions = context_.assertions();
  std::vector<std::string> members;
  for (const std::size_t position : last_attempt(command, Answer::kUnsat).core()) {
    if (position >= assertions.size()) {
      members.push_back(last_->assumptions[position - assertions.size()]);
    } else if (command.items[0].is("get-unsat-core") && !assertions[position].labels.empty()) {
      members.push_back(quote_symbol(assertions[position].labels.back()));
    }
  }
  return list(members);
}

Session::Reply Session::get_other(const SExpr& command) {
  const std::string& name = command.items[0].text;
  command.expect_size(1, "(" + name + ")");
  if (name == "get-model") {
    std::string model;
    evaluated_ = context_.symbols(Symbol::Kind::kConstant);
    evaluate(command, [&] { model = print_model(*last_->result.attempt, context_); });
    return model;
  }
  if (name == "get-proof") {
    last_attempt(command, std::nullopt);
    std::string certificate = last_->result.certificate();
    certificate.pop_back();
    return quote_string(certificate);
  }
  std::vector<std::string> items;
  if (name == "get-assignment") {
    Attempt& attempt = last_attempt(command, Answer::kSat);
    for (const auto& [label, term] : context_.symbols(Symbol::Kind::kLabel)) {
      if (context_.terms()[term].sort != Sort::kBool) continue;
      if (!context_.terms().is_quantified(term)) {
        items.push_back(list({quote_symbol(label), print_value(attempt, context_.terms(), term)}));
      } else if (std::ranges::count(context_.assertions(), term, &Assertion::term) != 0) {
        items.push_back(list({quote_symbol(label), "true"}));
      }
    }
  } else {
    for (const Assertion& assertion : context_.assertions()) {
      if (assertion.text.empty())
        throw Error(command.position,
                    "get-assertions needs :produce-assertions to be set beforehand");
      items.push_back(assertion.text);
    }
  }
  return list(items, "\n ");
}

}  // namespace realcert::smtlib
