#include "certs/stream/merging.hpp"

#include <algorithm>
#include <charconv>
#include <set>
#include <span>

#include "certs/stream/writer.hpp"

namespace realcert {
namespace {

using Number = std::uint64_t;
using Words = std::vector<std::string>;

// Which words of a rule are steps (s), and which are values (v), in which only R#K cites a step. A
// colon starts the next segment, a plus starts its own again, and what follows the bar repeats.
// Every number of any other rule is a step.
const std::map<std::string, std::vector<std::string_view>> kShapes = {
    {"number", {"|v"}},
    {"poly", {"v|s"}},
    {"psatz", {"|s", "v|s"}},
    {"roots", {"ss|sv", "|v"}},
    {"cell", {"ss|v", "|s", "|s"}},
    {"example", {"|s", "s|sv"}},
    {"sat", {"|sv", "|s"}},
    {"stack", {"s|v", "|vs"}},
    {"sectors", {"s|v", "|vs"}},
    {"eliminate", {"ss|v", "|s", "|v"}}};

const std::set<std::string> kSharedRules = {"real", "bool", "number",    "term",        "poly",
                                            "atom", "root", "resultant", "discriminant"};

Words words_of(std::string_view line) {
  Words words;
  for (std::size_t at = 0; (at = line.find_first_not_of(" \t\r", at)) != std::string_view::npos;)
    at += words.emplace_back(line.substr(at, line.find_first_of(" \t\r", at) - at)).size();
  return words;
}

std::string joined(std::span<const std::string> words) {
  std::string text;
  for (const std::string& word : words) text.append(text.empty() ? "" : " ").append(word);
  return text;
}

/// The number at the start of the word, after any minus sign. 0 if there is none.
Number number_in(std::string_view word) {
  Number number = 0;
  std::from_chars(word.data() + (word.starts_with('-') ? 1 : 0), word.data() + word.size(), number);
  return number;
}

void renumber(std::string& word, const std::unordered_map<Number, Number>& renumbering) {
  const Number old = number_in(word);
  if (old == 0) return;
  const auto it = renumbering.find(old);
  if (it == renumbering.end()) throw Merger::Misfit("it cites a step that it lacks");
  const std::size_t start = word.starts_with('-') ? 1 : 0;
  word.replace(start, word.find_first_of("^#") - start, std::to_string(it->second));
}

/// The first word is the rule.
void renumber(Words& words, const std::unordered_map<Number, Number>& renumbering) {
  const auto shape = kShapes.find(words[0]);
  std::size_t segment = 0;
  std::size_t place = 0;
  for (std::string& word : std::span(words).subspan(1)) {
    if (word == ":") ++segment;
    if (word == ":" || word == "+") place = 0;
    if (word == ":" || word == "+" || word == "in" || word == "by") continue;
    const bool shaped = shape != kShapes.end() && segment < shape->second.size();
    const std::string_view kinds = shaped ? shape->second[segment] : "|s";
    if (place == kinds.size() || kinds[place] == '|') place = kinds.find('|') + 1;
    if (kinds[place++] == 's' || word.find('#') != std::string::npos) renumber(word, renumbering);
  }
}

}  // namespace

std::string claimed_answer(std::string_view certificate) {
  std::vector<Words> last;
  while (last.size() < 2 && !certificate.empty()) {
    const std::size_t start = certificate.rfind('\n') + 1;
    if (Words words = words_of(certificate.substr(start)); !words.empty())
      last.push_back(std::move(words));
    certificate = certificate.substr(0, start == 0 ? 0 : start - 1);
  }
  if (last.size() < 2 || last[0] != Words{"end"} || last[1].size() < 2) return "";
  const std::string& rule = last[1][1];
  return rule == "sat" || rule == "unsat" || rule == "unknown" ? rule : "";
}

Merger::Merger(std::size_t assertions)
    : assertions_(assertions), text_(std::string(kCertificateHeader) + "section\n") {}

Number Merger::write(const std::string& step) {
  text_.append(std::to_string(++steps_)).append(" ").append(step).append("\n");
  return steps_;
}

void Merger::add(const std::string& path, std::string_view certificate) {
  Reading part;
  while (!certificate.empty()) {
    const std::string_view line = certificate.substr(0, certificate.find('\n'));
    certificate.remove_prefix(std::min(line.size() + 1, certificate.size()));
    Words words = words_of(line);
    if (!words.empty() && words[0] == "forget") forget(words, part);
    if (words.size() < 2 || number_in(words[0]) == 0) continue;
    const Number old = number_in(words[0]);
    words.erase(words.begin());
    renumber(words, part.renumbering);
    part.renumbering[old] = step(words, part);
  }
  if (part.assertions != assertions_ + path.size()) throw Misfit("it is about other assertions");
  leaves_[path] = std::move(part.leaf);
}

Number Merger::step(const Words& words, Reading& part) {
  const std::string& rule = words[0];
  if (kSharedRules.contains(rule)) {
    const auto [it, fresh] = shared_.try_emplace(joined(words));
    if (fresh) kept_.insert(it->second = write(it->first));
    return it->second;
  }
  if (rule == "assert") return assertion(words, part);
  satisfied_ = satisfied_ || rule == "sat";
  const std::span rest = std::span(words).subspan(1);
  const std::string weakened = "resolve " + joined(part.leaf.negated_cube);
  if (rule == "unsat") return part.leaf.clause = write(weakened + " : " + joined(rest));
  const auto rests_on_cube = [&](const std::string& word) {
    return part.resting_on_cube.contains(number_in(word));
  };
  if (rule != "resolve" || std::ranges::none_of(rest, rests_on_cube)) return write(joined(words));
  return *part.resting_on_cube.insert(write(weakened + " " + joined(rest))).first;
}

Number Merger::assertion(const Words& words, Reading& part) {
  if (words.size() != 2) throw Misfit("an assertion is malformed");
  const std::size_t position = part.assertions++;
  if (position >= assertions_) {
    const std::string& negation = part.leaf.negated_cube.emplace_back("-" + words[1]);
    return *part.resting_on_cube.insert(write("resolve " + words[1] + " " + negation + " :")).first;
  }
  if (position == statement_.size()) kept_.insert(statement_.emplace_back(write(joined(words))));
  return statement_[position];
}

void Merger::forget(const Words& words, const Reading& part) {
  Words own = words;
  renumber(own, part.renumbering);
  std::erase_if(own, [&](const std::string& word) { return kept_.contains(number_in(word)); });
  if (own.size() > 1) text_ += joined(own) + "\n";
}

Merger::Leaf Merger::refute(const std::string& path) {
  const auto it = leaves_.lower_bound(path);
  if (it == leaves_.end() || !it->first.starts_with(path))
    throw Misfit("the parts do not cover the problem");
  if (it->first == path) return it->second;
  Leaf left = refute(path + '0');
  const Leaf right = refute(path + '1');
  left.negated_cube.pop_back();
  Words words{"resolve"};
  words.insert(words.end(), left.negated_cube.begin(), left.negated_cube.end());
  words.insert(words.end(), {":", std::to_string(left.clause), std::to_string(right.clause)});
  left.clause = write(joined(words));
  return left;
}

std::string Merger::finish() && {
  if (!satisfied_) write("unsat " + std::to_string(refute("").clause));
  return std::move(text_.append(kCertificateTrailer));
}

}  // namespace realcert
