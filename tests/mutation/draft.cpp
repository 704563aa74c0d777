#include "tests/mutation/draft.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <iterator>
#include <span>
#include <sstream>

namespace realcert::testing {
namespace {

using Line = Draft::Line;

std::size_t below(std::size_t count, Random& random) {
  return static_cast<std::size_t>(random.between(0, static_cast<int>(count) - 1));
}

template <class Items>
auto& pick(Items& items, Random& random) {
  return items[below(items.size(), random)];
}

std::string spell(const Line& line) {
  std::string text;
  for (const std::string& word : line) text += word + " ";
  return text + "\n";
}

/// Without a sign, an exponent or the index of a root.
std::string stem(const std::string& word) {
  const std::size_t start = word.starts_with('-') ? 1 : 0;
  return word.substr(start, word.find_first_of("^#") - start);
}

/// Another word of its kind, if it has one.
bool exchange_word(std::string& word, Random& random) {
  static const std::vector<Line> kKinds = {{"<", "<=", ">", ">=", "="},
                                           {"and", "or", "=>"},
                                           {"exists", "forall"},
                                           {"true", "false"},
                                           {"(", "["},
                                           {")", "]"},
                                           {"terms", "bernstein"},
                                           {"level", "lazard"},
                                           {"sectors", "stack"},
                                           {"open", "cad"},
                                           {"?", "0", "1", "true"}};
  for (const Line& kind : kKinds) {
    if (std::ranges::count(kind, word) == 0 || word == "0" || word == "1") continue;
    word = pick(kind, random);
    return true;
  }
  return false;
}

std::string nearby(const std::string& word, Random& random) {
  mpq_class value;
  if (const std::size_t mark = word.find_first_of("^#"); mark != std::string::npos)
    return word.substr(0, mark + 1) + std::to_string(random.between(1, 4));
  if (value.set_str(word, 10) != 0) return word;
  const int way = random.one_in(2) ? 1 : -1;
  switch (random.between(0, 5)) {
    case 0: value = way > 0 ? mpq_class(value * 2) : mpq_class(value / 2); break;
    case 1: value += mpq_class(way) / random.between(2, 10); break;
    case 2: value = 0; break;
    default: value += way;
  }
  return value.get_str();
}

bool is_lemma(const Line& line) {
  static const std::set<std::string> kRules = {"gate",    "resolve", "psatz", "interval",
                                               "cover",   "open",    "cad",   "generalise",
                                               "example", "solve",   "limit", "project"};
  return kRules.contains(line[1]);
}

void drop_links(Line& stack) {
  stack.erase(std::find(stack.rbegin(), stack.rend(), ":").base(), stack.end());
}

/// The claimed formula of an elimination stays, and so does its assumption.
std::size_t first_free_word(const Line& line) { return line[1] == "equivalent" ? 4 : 2; }

std::string negated(const std::string& word) {
  return word.starts_with('-') ? word.substr(1) : "-" + word;
}

/// Drops or swaps whole parts: a word, a root with its separator, a link, a piece or a monomial.
void rearrange(Line& line, std::size_t at, Random& random) {
  const bool has_pieces = line[1] == "cell" || line[1] == "cover";
  auto first = line.begin() + static_cast<std::ptrdiff_t>(at);
  auto length = static_cast<std::ptrdiff_t>(random.between(1, 2));
  if (has_pieces && random.one_in(2)) {
    first = std::find_if(first, line.end(), [](const auto& w) { return w == "(" || w == "["; }) - 1;
    length = 5;
  } else if (*first == "+") {
    length = std::find(first + 1, line.end(), "+") - first;
  }
  if (line.end() - first < length || std::count(first, first + length, ":") > 0) return;
  if (line.end() - first >= 2 * length && random.one_in(3)) {
    std::rotate(first, first + length, first + 2 * length);
  } else {
    line.erase(first, first + length);
  }
}

}  // namespace

Draft::Draft(const std::string& certificate) {
  std::istringstream in(certificate);
  for (std::string text; std::getline(in, text);) {
    std::istringstream words(text);
    if (text[0] >= '0' && text[0] <= '9')
      lines_.emplace_back(std::istream_iterator<std::string>(words),
                          std::istream_iterator<std::string>());
  }
  for (auto line = lines_.rbegin(); line != lines_.rend(); ++line) {
    const std::string& rule = (*line)[1];
    if (rule == "equivalent") stated_.insert({(*line)[2], (*line)[3]});
    if (rule == "assert") stated_.insert({(*line)[0], (*line)[2]});
    if (rule == "term" && stated_.contains((*line)[0]))
      stated_.insert(line->begin() + 3, line->end());
  }
}

std::string Draft::text() const {
  std::string text = "realcert 2\nsection\n";
  for (const Line& line : lines_) text += spell(line);
  return text + "end\n";
}

std::string Draft::statement() const {
  std::string text = "realcert 2\nsection\n";
  for (const Line& line : lines_) text += stated_.contains(line[0]) ? spell(line) : "";
  if (answer() == "equivalent")
    text += "999997 assert " + lines_.back()[2] + "\n999998 assert " + lines_.back()[3] + "\n";
  return text + "999999 unknown\nend\n";
}

std::size_t Draft::position_of(const std::string& word) const {
  const std::string number = stem(word);
  const auto it = std::ranges::find_if(lines_, [&](const Line& line) { return line[0] == number; });
  return static_cast<std::size_t>(it - lines_.begin());
}

std::string Draft::rule_of(unsigned long step) const {
  const std::size_t at = position_of(std::to_string(step));
  return at < size() ? lines_[at][1] : "";
}

std::vector<unsigned long> Draft::lemmas() const {
  std::vector<unsigned long> found;
  for (const Line& line : lines_) {
    if (is_lemma(line) && line[1] != "resolve") found.push_back(std::stoul(line[0]));
  }
  return found;
}

// A number in a line may be no citation, which only keeps a step too many.
Draft Draft::lemma(unsigned long step) const {
  static const std::set<std::string> kFacts = {"factor", "discriminant", "resultant",
                                               "lowest", "roots",        "nonzero"};
  static const std::set<std::string> kUsers = {"cover", "project", "open", "cad", "example"};
  const std::size_t last = position_of(std::to_string(step));
  std::set<std::string> needed{lines_[last][0]};
  bool with_facts = false;
  Draft result;
  for (std::size_t at = last + 1; at-- > 0;) {
    const Line& line = lines_[at];
    if (line[1] == "assert" ||
        !(needed.contains(line[0]) || (with_facts && kFacts.contains(line[1]))))
      continue;
    with_facts = with_facts || kUsers.contains(line[1]);
    for (const std::string& word : line) needed.insert(stem(word));
    result.lines_.push_back(line);
  }
  std::ranges::reverse(result.lines_);
  result.lines_.push_back({"999999", "unknown"});
  return result;
}

void Draft::drop_literal(const std::string& literal, std::size_t start) {
  for (Line& line : std::span(lines_).subspan(start)) {
    if (!is_lemma(line)) continue;
    const auto end = std::ranges::find(line, ":");
    line.erase(std::remove(line.begin() + 2, end, literal), end);
  }
}

// A piece has five words: its literal, a bracket, two ends and a bracket.
void Draft::drop_piece(std::size_t at, Random& random) {
  Line& line = lines_[at];
  const auto end = std::find(line.rbegin(), line.rend(), ":").base() - 1;
  const auto begin = std::find(std::make_reverse_iterator(end), line.rend(), ":").base();
  const auto count = static_cast<std::size_t>(end - begin) / 5;
  if (count < 2) return;
  const std::size_t index = below(count, random);
  const auto piece = begin + static_cast<std::ptrdiff_t>(5 * index);
  if (*piece == "in") return;
  const std::string literal = std::move(*piece);
  // A neighbour takes its place, unless it is to leave a gap.
  if (!random.one_in(5)) {
    if (index == 0 || (index + 1 < count && random.one_in(2))) {
      std::copy_n(piece + 1, 2, piece + 6);
    } else {
      std::copy_n(piece + 3, 2, piece - 2);
    }
  }
  line.erase(piece, piece + 5);
  if (random.one_in(2)) drop_links(line);
  if (std::ranges::count(line, literal) == 0) drop_literal(negated(literal), at);
}

void Draft::strengthen(Random& random) {
  std::vector<std::size_t> stacks;
  for (std::size_t at = 0; at < size(); ++at) {
    const bool has_pieces = lines_[at][1] == "cell" || lines_[at][1] == "cover";
    if (has_pieces && std::ranges::count(lines_[at], ":") >= 2) stacks.push_back(at);
  }
  if (!stacks.empty() && !random.one_in(5)) {
    // A link over a cell that has grown would be refused, needed or not.
    if (random.one_in(3)) drop_links(lines_[stacks.back()]);
    const std::size_t at = pick(stacks, random);
    for (int count = random.between(1, 3); count > 0; --count) drop_piece(at, random);
    return;
  }
  const Line& line = lines_[size() - 2];
  const auto literals = static_cast<std::size_t>(std::ranges::find(line, ":") - line.begin()) - 2;
  if (literals > 0) drop_literal(std::string(line[2 + below(literals, random)]), 0);
}

void Draft::change_statement(Random& random) {
  std::vector<Line*> candidates;
  for (Line& line : lines_) {
    if (stated_.contains(line[0]) && (line[1] == "term" || line[1] == "number"))
      candidates.push_back(&line);
  }
  // A new relation leaves every polynomial as it was, so only the crux of the proof fails.
  for (int tries = 0; tries < 4 && !candidates.empty(); ++tries) {
    Line& line = *pick(candidates, random);
    if (line[1] == "term" && exchange_word(line[2], random)) return;
    if (line[1] == "number" && random.one_in(2)) {
      line[2] = nearby(line[2], random);
      return;
    }
    if (tries == 3 && (line[2] == "+" || line[2] == "-")) line[2] = line[2] == "+" ? "-" : "+";
  }
}

std::size_t Draft::choose_line(Random& random, unsigned long suspect) const {
  std::size_t at = position_of(std::to_string(suspect));
  if (at == size() || random.one_in(6)) return below(size(), random);
  // Facts and cells are not cited by number, but stand just before what uses them.
  if (random.one_in(5)) return at - below(std::min<std::size_t>(at + 1, 12), random);
  while (random.one_in(2)) {
    const std::size_t cited = position_of(pick(lines_[at], random));
    if (cited < at && !stated_.contains(lines_[cited][0])) at = cited;
  }
  return at;
}

std::string Draft::another_like(const std::string& word, std::size_t before, Random& random) const {
  const std::size_t cited = position_of(word);
  const auto kind = [](const std::string& rule) {
    return rule == "atom" || rule == "root" || rule == "and" ? "term" : rule;
  };
  std::vector<std::string> others;
  for (std::size_t i = 0; cited < size() && i < before; ++i) {
    if (kind(lines_[i][1]) == kind(lines_[cited][1])) others.push_back(lines_[i][0]);
  }
  return others.empty() ? stem(word) : pick(others, random);
}

void Draft::replace_everywhere(const std::string& from, const std::string& to, std::size_t start) {
  for (std::size_t at = start; at < size(); ++at) {
    Line& line = lines_[at];
    for (std::size_t i = first_free_word(line); i < line.size() && !stated_.contains(line[0]);
         ++i) {
      if (line[i] == from || line[i] == "-" + from) line[i] = line[i] == from ? to : negated(to);
    }
  }
}

void Draft::change_words(std::size_t at, Random& random) {
  Line& line = lines_[at];
  const std::size_t first = first_free_word(line);
  if (line.size() <= first || (random.one_in(20) && exchange_word(line[1], random))) return;
  const std::size_t i = first + below(line.size() - first, random);
  const std::string word = line[i];
  if (random.one_in(4)) return rearrange(line, i, random);
  if (word == ":" || exchange_word(line[i], random)) return;
  const std::string other = another_like(word, at, random);
  switch (random.between(0, 5)) {
    case 0: line[i] = negated(word); break;
    case 1: line[i] = nearby(word, random); break;
    case 2: line[i].replace(word.starts_with('-') ? 1 : 0, stem(word).size(), other); break;
    case 3:
      line.insert(line.begin() + static_cast<std::ptrdiff_t>(first),
                  random.one_in(2) ? other : negated(other));
      break;
    default:
      replace_everywhere(stem(word), random.one_in(3) ? negated(other) : other,
                         random.one_in(2) ? at : position_of(other) + 1);
  }
}

void Draft::change_proof(Random& random, unsigned long suspect) {
  const std::size_t at = choose_line(random, suspect);
  if (stated_.contains(lines_[at][0])) return;
  const bool movable = at + 2 < size() && !stated_.contains(lines_[at + 1][0]);
  if (movable && random.one_in(12)) {
    lines_.erase(lines_.begin() + static_cast<std::ptrdiff_t>(at));
  } else if (movable && random.one_in(30)) {
    std::swap(lines_[at], lines_[at + 1]);
    std::swap(lines_[at][0], lines_[at + 1][0]);
  } else {
    change_words(at, random);
  }
}

}  // namespace realcert::testing
