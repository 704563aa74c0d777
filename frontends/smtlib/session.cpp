// The command loop, and what becomes of a command that fails.
#include "frontends/smtlib/session.hpp"

#include <cerrno>
#include <iostream>
#include <map>
#include <system_error>

#include "frontends/smtlib/commands.hpp"

namespace realcert::smtlib {
namespace {

std::string why_no_command(const SExpr& node) {
  const SExpr& word = node.items.empty() ? node : node.items[0];
  if (word.text.find('\0') != std::string::npos)
    return "found a NUL byte; the text must be UTF-8 or UTF-16";
  if (word.text.starts_with('\x1B')) return "found a terminal escape code";
  if (word.kind != SExpr::Kind::kPlain && node.is_list()) return "expected the name of a command";
  return (node.is_list() ? "expected the name of a command, found "
                         : "expected a command in parentheses, found ") +
         show_word(word.text);
}

}  // namespace

bool Session::run(std::istream& in) {
  Reader reader(in);
  bool clean = true;
  while (out_) {
    std::optional<SExpr> command;
    evaluated_.clear();
    try {
      command = reader.next();
      if (!command) return clean;
      respond(*command, reader.source());
      if (name_of(*command) == "exit") return clean && out_;
    } catch (const Error& error) {
      clean = false;
      if (!command && !at_terminal_) driver_.echo_to_checker(reader.source());
      recover(command ? &*command : nullptr, error);
      report(command ? &*command : nullptr, error);
    }
  }
  return false;
}

void Session::respond(SExpr& command, std::string source) {
  const std::string name = name_of(command);
  const bool confirms_reset = options_.is_set(":print-success");
  if (pysmt_) source = adapt_for_pysmt(command, std::move(source));
  if (!at_terminal_) driver_.echo_to_checker(source);
  const Reply reply = pysmt_ ? execute_for_pysmt(command, source) : execute(command, source);
  if (!reply && !(name == "reset" ? confirms_reset : options_.is_set(":print-success"))) return;
  const std::string text = reply.value_or("success");
  // pySMT would take the rest of a value's line for the next reply.
  print(json_ ? describe(&command, text, false) : text, !pysmt_ || name != "get-value");
  if (!is_check(name) || text != "sat" || !options_.is_set(":dump-models")) return;
  // A model that cannot be printed fails as get-model does, and not as the question.
  const Position position = command.position;
  command = {SExpr::Kind::kList, "", {{SExpr::Kind::kPlain, "get-model", {}, position}}, position};
  respond(command, "");
}

void Session::echo_typed(const std::string& source) {
  if (at_terminal_) driver_.echo_to_checker(source);
}

void Session::print(const std::string& text, bool end_line) {
  const std::string channel = options_.text(":regular-output-channel");
  std::ostream* out = channel_.is_open() ? &channel_ : &out_;
  if (channel == "\"stderr\"") out = &std::cerr;
  *out << text << (end_line ? "\n" : "") << std::flush;
  if (!*out && out != &out_)
    throw std::system_error(errno, std::generic_category(), "cannot write to " + channel);
}

void Session::report(const SExpr* command, const Error& error) {
  if (json_) return print(describe(command, error.what(), true));
  if (command == nullptr || !is_lacking(name_of(*command)))
    return print("(error " + quote_string(error.what()) + ")");
  driver_.remark(error.what());
  print("unsupported");
}

void Session::recover(const SExpr* command, const Error& error) {
  const std::string name = command == nullptr ? "" : name_of(*command);
  const Reach reach = command == nullptr ? Reach::kAll : reach_of(*command);
  const bool unsupported = error.kind == Error::Kind::kUnsupported;
  if (is_check(name)) last_.reset();
  if (reach == Reach::kQuestion) driver_.give_up(error.what());
  if (name == "set-logic" && unsupported) stack_.note_unknown_names();
  if (error.kind == Error::Kind::kRepetition) return;
  // Typing it again does not help with what is unsupported. An unknown command is mostly mistyped.
  if (at_terminal_ && (!unsupported || (reach == Reach::kAll && command != nullptr))) return;

  if (command != nullptr) refuse_declared(*command, stack_);
  if (command != nullptr && !at_terminal_) refuse_labels(*command, stack_);
  if (name == "minimize" || name == "maximize") {
    last_.reset();
    return stack_.spoil_scope(std::string("an objective could not be read: ") + error.what());
  }
  if (reach != Reach::kAssertion && reach != Reach::kRecursion && reach != Reach::kAll) return;
  last_.reset();
  const std::string lost = std::string("an assertion could not be read: ") + error.what();
  if (reach == Reach::kAll && !at_terminal_) {
    stack_.spoil_all(std::string("a command could not be carried out: ") + error.what());
  } else if (reach == Reach::kRecursion && stack_.global_declarations) {
    stack_.spoil_all(lost);
  } else {
    stack_.spoil_scope(lost);
  }
}

Session::Reply Session::execute(const SExpr& command, const std::string& source) {
  using Handler = Reply (Session::*)(const SExpr&);
  static const std::map<std::string, Handler> kChanging = {
      {"declare-const", &Session::declare},   {"declare-fun", &Session::declare},
      {"define-const", &Session::declare},    {"define-fun", &Session::declare},
      {"define-sort", &Session::define_sort}, {"model-add", &Session::add_to_model},
      {"assert", &Session::assert_term},      {"push", &Session::change_scope},
      {"pop", &Session::change_scope},        {"reset", &Session::reset},
      {"reset-assertions", &Session::reset},  {"set-option", &Session::set_option},
      {"minimize", &Session::add_objective},  {"maximize", &Session::add_objective}};
  static const std::map<std::string, Handler> kAsking = {
      {"set-logic", &Session::set_logic},
      {"get-option", &Session::get_option},
      {"get-info", &Session::get_info},
      {"get-value", &Session::get_value},
      {"get-unsat-core", &Session::get_core},
      {"get-unsat-assumptions", &Session::get_core},
      {"get-model", &Session::get_model},
      {"get-proof", &Session::get_other},
      {"get-assertions", &Session::get_other},
      {"get-assignment", &Session::get_other},
      {"get-objectives", &Session::get_objectives},
      {"eval", &Session::eval}};

  const std::string name = name_of(command);
  const Reach reach = reach_of(command);
  if (reach != Reach::kNothing && !sets_global_declarations(command)) stack_.started = true;
  if (name.empty()) throw Error(command.position, why_no_command(command));
  if (is_check(name)) return check_sat(command, source);
  if (reach == Reach::kQuestion) return eliminate(command, source);
  Reply reply;
  if (const auto it = kChanging.find(name); it != kChanging.end()) {
    reply = (this->*it->second)(command);
    echo_typed(source);
  } else if (const auto asking = kAsking.find(name); asking != kAsking.end()) {
    try {
      reply = (this->*asking->second)(command);
    } catch (const LimitExceeded& limit) {
      last_.reset();
      throw Error(command.position, limit.what());
    }
  } else if (name == "echo") {
    command.expect_size(2, "(echo STRING)");
    reply = command.items[1].to_string();
  } else if (name == "exit") {
    command.expect_size(1, "(exit)");
  } else if (name != "set-info" && name != "model-del") {
    throw Error(command.items[0].position, "the command '" + name + "' is not supported",
                Error::Kind::kUnsupported);
  }
  // Other solvers would keep those names.
  if (reach == Reach::kNothing && !at_terminal_) refuse_labels(command, stack_);
  return reply;
}

}  // namespace realcert::smtlib
