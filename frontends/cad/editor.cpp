#include "frontends/cad/editor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <sstream>

#include "frontends/cad/listing.hpp"
#include "frontends/infix/lexer.hpp"
#include "frontends/text/text_source.hpp"

namespace realcert::cad {
namespace {

constexpr const char* kHelp =
    R"(add POLYNOMIAL      make it sign-invariant; a new variable comes last
add FORMULA         the same for its polynomials, and join it to the formula
add variable NAME   a new last variable
remove TEXT         a polynomial or a formula that was added
show                the counts and the cells
undo                take back the last add or remove
quit
)";

std::set<PolynomialId> factors_of(const Decomposition& decomposition) {
  std::set<PolynomialId> all;
  for (const ProjectionSet::Level& level : decomposition.projection().levels()) {
    for (const auto& [factor, origins] : level.factors) all.insert(factor);
  }
  return all;
}

std::optional<std::string> read_line(TextSource& source) {
  if (source.peek() == TextSource::kEnd) return std::nullopt;
  std::string line;
  for (int c = source.get(); c != TextSource::kEnd && c != '\n' && c != '\r'; c = source.get())
    line += static_cast<char>(c);
  return line.substr(0, line.find_first_of("#\x1A"));
}

}  // namespace

Editor::Editor(Space& space, const std::vector<Variable>& order, Options options, std::ostream& out)
    : space_(space), out_(out), current_(space, order, std::move(options)) {}

void Editor::load(const Formula& formula) {
  Contents contents = current_.contents();
  contents.add(entries_of(formula, false), space_.pool);
  move_to(contents);
}

std::vector<Entry> Editor::read(const std::string& text) {
  if (text.empty()) throw std::invalid_argument("a polynomial or a formula is missing");
  return entries_of(space_.formula(text), is_polynomial(text));
}

void Editor::move_to(const Contents& contents) {
  Decomposition& decomposition = current_.decomposition();
  const std::set<PolynomialId> before = factors_of(decomposition);
  const std::uint64_t operations = decomposition.projection().operations();
  current_.move_to(contents);
  if (contents.order.empty()) {
    out_ << "no variables" << std::endl;
    return;
  }
  const std::vector<std::size_t> kept = current_.counts();
  const std::set<PolynomialId> after = factors_of(decomposition);
  const auto reused = static_cast<std::size_t>(
      std::ranges::count_if(after, [&](PolynomialId p) { return before.contains(p); }));
  const std::size_t stacks = std::accumulate(kept.begin(), kept.end() - 1, std::size_t{1});
  const Reuse reuse = decomposition.take_counts();
  out_ << fmt::format(
              "cells: {}\nfactors: {} reused, {} new, {} removed; {} discriminants and resultants "
              "taken\nstacks: {} reused, {} gained or lost a root, {} new",
              fmt::join(kept, ", "), reused, after.size() - reused, before.size() - reused,
              decomposition.projection().operations() - operations,
              stacks - reuse.changed_stacks - reuse.new_stacks, reuse.changed_stacks,
              reuse.new_stacks)
       << std::endl;
}

void Editor::show() {
  if (current_.contents().order.empty()) throw std::invalid_argument("there is no variable yet");
  // There is no certificate here, and so no verdict.
  Listing listing{space_, current_.decomposition(), current_.survey(), "", {}, true};
  if (current_.options().open && listing.survey.true_cells == 0) {
    listing.notes = {"only full-dimensional cells were built, so that none is true proves nothing"};
  }
  print_text(listing, out_);
  out_.flush();
}

void Editor::execute(const std::string& command, const std::string& rest) {
  if (command != "add" && command != "remove") {
    if (command != "show" && command != "undo" && command != "help")
      throw std::invalid_argument("'" + command + "' is not add, remove, show, undo, help or quit");
    if (!rest.empty()) throw std::invalid_argument(command + " takes no argument");
    if (command == "help") out_ << kHelp << std::flush;
    if (command == "show") show();
    if (command != "undo") return;
    if (history_.empty()) throw std::invalid_argument("there is nothing to undo");
    move_to(history_.back());
    return history_.pop_back();
  }
  Contents contents = current_.contents();
  const std::vector<infix::Token> tokens = infix::tokenize(rest);
  if (command == "remove") {
    contents.remove(read(rest));
  } else if (tokens.size() == 3 && tokens[0].text == "variable" &&
             tokens[1].kind == infix::Token::Kind::kName) {
    const Variable x = space_.variable(tokens[1].text);
    if (std::ranges::count(contents.order, x) != 0)
      throw std::invalid_argument("the variable is there already");
    contents.order.push_back(x);
  } else {
    contents.add(read(rest), space_.pool);
  }
  history_.push_back(current_.contents());
  move_to(contents);
}

bool Editor::run(std::istream& in, bool prompt, std::ostream& errors) {
  TextSource source(in);
  bool clean = true;
  while (true) {
    if (prompt) errors << "cad> " << std::flush;
    const std::optional<std::string> line = read_line(source);
    std::istringstream words(line.value_or("quit"));
    std::string command;
    std::string rest;
    std::getline(words >> command >> std::ws, rest);
    if (command == "quit" || command == "exit") return clean;
    try {
      if (!command.empty()) execute(command, rest);
    } catch (const infix::SyntaxError& error) {
      errors << "realcert: " << command << ": " << error.show(rest) << std::endl;
      clean = false;
    } catch (const std::invalid_argument& error) {
      errors << "realcert: " << *line << ": " << error.what() << std::endl;
      clean = false;
    }
  }
}

}  // namespace realcert::cad
