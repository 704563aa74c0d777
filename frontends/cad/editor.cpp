#include "frontends/cad/editor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <sstream>

#include "frontends/cad/listing.hpp"
#include "frontends/infix/lexer.hpp"
#include "frontends/text_source.hpp"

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
    : space_(space),
      options_(std::move(options)),
      out_(out),
      decomposition_(space.pool, order, options_.open),
      state_{order, {}} {}

void Editor::load(const Formula& formula) {
  State state = state_;
  extend(state, entries_of(formula, false));
  move_to(state);
}

std::vector<Editor::Entry> Editor::entries_of(const Formula& formula, bool bare) const {
  std::vector<Entry> entries;
  for (const Literal conjunct : formula.conjuncts()) {
    entries.push_back(
        {bare ? std::nullopt : std::optional(conjunct), formula.with({conjunct}).polynomials()});
  }
  return entries;
}

std::vector<Editor::Entry> Editor::read(const std::string& text) {
  if (text.empty()) throw std::invalid_argument("a polynomial or a formula is missing");
  return entries_of(space_.formula(text), is_polynomial(text));
}

void Editor::extend(State& state, const std::vector<Entry>& entries) const {
  for (const Entry& entry : entries) {
    state.entries.push_back(entry);
    for (const PolynomialId p : entry.polynomials) {
      for (const Power& power : space_.pool.degrees(p)) {
        if (std::ranges::count(state.order, power.variable) == 0)
          state.order.push_back(power.variable);
      }
    }
  }
}

// One order is a prefix of the other. Additions come first, so that a shared factor never leaves.
void Editor::move_to(const State& state) {
  const std::set<PolynomialId> before = factors_of(decomposition_);
  const std::uint64_t operations = decomposition_.projection().operations();
  const std::multiset<PolynomialId> earlier = decomposition_.projection().inputs();
  while (decomposition_.levels() < state.order.size())
    decomposition_.push_variable(state.order[decomposition_.levels()]);
  for (const Entry& entry : state.entries) {
    for (const PolynomialId p : entry.polynomials) decomposition_.add(p);
  }
  for (const PolynomialId p : earlier) decomposition_.remove(p);
  while (decomposition_.levels() > state.order.size()) decomposition_.pop_variable();
  state_ = state;
  survey_.reset();
  if (state.order.empty()) {
    out_ << "no variables" << std::endl;
    return;
  }
  // Where no cell can be dropped, truth values wait until they are shown.
  std::vector<std::size_t> kept;
  if (options_.partial || options_.theatre) {
    for (const LevelCounts& counts : evaluate().levels) kept.push_back(counts.kept());
  } else {
    kept = decomposition_.lift();
  }

  const std::set<PolynomialId> after = factors_of(decomposition_);
  const auto reused = static_cast<std::size_t>(
      std::ranges::count_if(after, [&](PolynomialId p) { return before.contains(p); }));
  const std::size_t stacks = std::accumulate(kept.begin(), kept.end() - 1, std::size_t{1});
  const Reuse reuse = decomposition_.take_counts();
  out_ << fmt::format(
              "cells: {}\nfactors: {} reused, {} new, {} removed; {} discriminants and resultants "
              "taken\nstacks: {} reused, {} gained or lost a root, {} new",
              fmt::join(kept, ", "), reused, after.size() - reused, before.size() - reused,
              decomposition_.projection().operations() - operations,
              stacks - reuse.changed_stacks - reuse.new_stacks, reuse.changed_stacks,
              reuse.new_stacks)
       << std::endl;
}

const Survey& Editor::evaluate() {
  if (survey_) return *survey_;
  Clause conjuncts;
  for (const Entry& entry : state_.entries) {
    if (entry.conjunct) conjuncts.push_back(*entry.conjunct);
  }
  const Formula formula(conjuncts, space_.atoms, &space_.encoding);
  return survey_.emplace(survey(decomposition_, formula, space_.workspace, options_));
}

void Editor::show() {
  if (state_.order.empty()) throw std::invalid_argument("there is no variable yet");
  // There is no certificate here, and so no verdict.
  Listing listing{space_, decomposition_, evaluate(), "", {}, true};
  if (options_.open && listing.survey.true_cells == 0) {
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
  State state = state_;
  const std::vector<infix::Token> tokens = infix::tokenize(rest);
  if (command == "remove") {
    for (const Entry& entry : read(rest)) {
      const auto has_it = [&](const Entry& other) {
        return !entry.conjunct && other.polynomials == entry.polynomials;
      };
      auto it = std::ranges::find(state.entries, entry);
      if (it == state.entries.end()) it = std::ranges::find_if(state.entries, has_it);
      if (it == state.entries.end()) throw std::invalid_argument("that has not been added");
      state.entries.erase(it);
    }
  } else if (tokens.size() == 3 && tokens[0].text == "variable" &&
             tokens[1].kind == infix::Token::Kind::kName) {
    const Variable x = space_.variable(tokens[1].text);
    if (std::ranges::count(state.order, x) != 0)
      throw std::invalid_argument("the variable is there already");
    state.order.push_back(x);
  } else {
    extend(state, read(rest));
  }
  history_.push_back(state_);
  move_to(state);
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
