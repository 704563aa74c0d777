// The commands that set and show options.
#include <algorithm>
#include <array>
#include <filesystem>

#include "frontends/smtlib/session.hpp"

namespace realcert::smtlib {
namespace {

namespace fs = std::filesystem;

/// A certificate has no file until it is complete.
bool is_same_file(const fs::path& a, const fs::path& b) {
  std::error_code ignored;
  if (fs::exists(b, ignored))
    return fs::equivalent(a, b, ignored) && fs::is_regular_file(b, ignored);
  return !b.empty() && fs::weakly_canonical(fs::absolute(a, ignored), ignored) ==
                           fs::weakly_canonical(fs::absolute(b, ignored), ignored);
}

}  // namespace

Session::Reply Session::set_logic(const SExpr& command) {
  // A logic restricts nothing: every script may use all that there is.
  static constexpr std::array<std::string_view, 11> kTheories = {
      "", "ALL", "BOOL", "LRA", "NRA", "RDL", "LIA", "NIA", "IDL", "LIRA", "NIRA"};
  command.expect_size(2, "(set-logic NAME)");
  const SExpr& logic = command.items[1];
  std::string_view theory = logic.symbol();
  if (theory.starts_with("QF_")) theory.remove_prefix(3);
  const bool named = !theory.empty();
  if (theory.starts_with("UF")) theory.remove_prefix(2);
  if (named && std::ranges::count(kTheories, theory) > 0) return std::nullopt;
  throw Error(logic.position,
              "the logic " + logic.text +
                  " is not supported; use one of reals, integers and functions, such as QF_NRA, "
                  "UFNIRA or ALL",
              Error::Kind::kUnsupported);
}

void Session::open_channel(const SExpr& value) {
  std::ofstream file;
  if (value.text != "stdout" && value.text != "stderr") {
    const auto is_target = [&](const std::string& path) { return is_same_file(value.text, path); };
    if (std::ranges::any_of(protected_files_, is_target))
      throw Error(value.position, value.text + " is the input or the certificate");
    file.open(value.text, std::ios::app);
    if (file.fail()) throw Error(value.position, "cannot write to " + value.text);
  }
  channel_ = std::move(file);
}

Session::Reply Session::set_option(const SExpr& command) {
  if (command.items.size() != 2) command.expect_size(3, "(set-option KEYWORD VALUE)");
  if (command.items[1].is(":opt.priority") && command.items.size() == 3)
    return set_priority(command.items[2]);
  const std::string name = option_named(command.items[1].keyword());
  if (name.empty()) return "unsupported";
  const SExpr& value = command.items.back();
  Options::check(name, value);
  if (name == ":global-declarations") {
    if (stack_.started && value.is("true") != stack_.global_declarations)
      throw Error(command.position, name + " can only be set before any declaration or assertion");
    stack_.global_declarations = value.is("true");
  }
  if (name == ":regular-output-channel") open_channel(value);
  options_.set(name, value);
  return std::nullopt;
}

Session::Reply Session::get_option(const SExpr& command) {
  command.expect_size(2, "(get-option KEYWORD)");
  if (command.items[1].is(":opt.priority")) return stack_.priority;
  const std::string name = option_named(command.items[1].keyword());
  return name.empty() ? "unsupported" : options_.text(name);
}

void Session::preset(const std::string& keyword, const std::string& value) {
  const std::string name = option_named(keyword);
  if (!can_be_preset(keyword))
    throw std::runtime_error("the option " + keyword + " cannot be set on the command line");
  const SExpr word{SExpr::Kind::kPlain, value, {}, {}};
  try {
    Options::check(name, word);
  } catch (const Error&) {
    throw std::runtime_error("the option " + keyword + " does not take '" + value + "'");
  }
  options_.set(name, word);
  options_.keep();
}

}  // namespace realcert::smtlib
