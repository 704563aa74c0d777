#include "certs/audit/proof.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "certs/audit/names.hpp"
#include "certs/checker/names.hpp"
#include "certs/checker/terms.hpp"
#include "certs/checker/words.hpp"

namespace realcert::audit {
namespace {

// Text that is quoted in other steps is cut to the first length, and any other to the second.
constexpr std::size_t kQuoted = 200;
constexpr std::size_t kWhole = 20'000;

std::string clipped(const std::string& text, std::size_t length = kQuoted) {
  return text.size() <= length ? text : text.substr(0, text.rfind(' ', length)) + " …";
}

template <class Print>
std::string joined(Words words, std::string_view separator, const Print& print) {
  std::string text;
  for (const std::string_view word : words) {
    if (text.size() > kWhole) return text + " …";
    text.append(text.empty() ? "" : separator).append(print(word));
  }
  return text;
}

std::string_view opposite(std::string_view relation) {
  static const std::map<std::string_view, std::string_view> kOpposites = {
      {"<", ">="}, {">", "<="}, {"<=", ">"}, {">=", "<"}, {"=", "!="}};
  return kOpposites.contains(relation) ? kOpposites.at(relation) : "";
}

void add_term(std::string& sum, std::string_view coefficient, const std::string& product) {
  const bool negative = coefficient.starts_with('-');
  if (negative) coefficient.remove_prefix(1);
  if (!sum.empty()) sum += negative ? " - " : " + ";
  if (sum.empty() && negative) sum += "-";
  if (coefficient != "1" || product.empty())
    sum.append(coefficient).append(product.empty() ? "" : "*");
  sum += product;
}

mpq_class rational(std::string_view word) { return checker::parse_rational(std::string(word)); }

}  // namespace

std::vector<Words> split(Words words, std::string_view mark) {
  std::vector<Words> parts;
  for (auto first = words.begin();;) {
    const auto last = std::find(first, words.end(), mark);
    parts.emplace_back(first, last);
    if (last == words.end()) return parts;
    first = last + 1;
  }
}

std::vector<Words> Step::parts(std::string_view mark) const { return split(words, mark); }

StepNumber number_in(std::string_view word) {
  if (word.starts_with('-')) word.remove_prefix(1);
  return checker::natural(word.substr(0, word.find_first_of("^#")));
}

std::string_view family_of(std::string_view rule) {
  static const std::map<std::string_view, std::vector<std::string_view>> kFamilies = {
      {"statement",
       {"real", "bool", "number", "term", "poly", "atom", "root", "and", "exists", "unknown"}},
      {"logic", {"assert", "define", "gate", "resolve", "unsat", "equivalent"}},
      {"quantifier", {"generalise", "example", "limit", "solve", "project"}},
      {"psatz", {"psatz"}},
      {"interval", {"interval"}},
      {"roots", {"roots"}},
      {"witness", {"sat"}}};
  for (const auto& [family, rules] : kFamilies) {
    if (std::ranges::count(rules, rule) != 0) return family;
  }
  return "cell";
}

Proof::Proof(std::string_view text, RootValues roots) : roots_(std::move(roots)) {
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    checker::Words words(line);
    const std::string_view first = words.done() ? "" : words.take();
    if (first.empty() || first[0] < '0' || first[0] > '9') continue;
    Step& step = steps_[number_in(first)];
    step.number = number_in(first);
    step.rule = words.take();
    step.bytes = line.size() + 1;
    while (!words.done()) step.words.push_back(words.take());
  }
  name_constants();
  for (auto& [number, step] : steps_) {
    describe(step);
    step.text = clipped(step.text, kWhole);
  }
}

// A bound variable shows its level. Free ones have the first claim to a name.
void Proof::name_constants() {
  for (const auto& [number, step] : steps_) {
    if (step.rule == "real" || step.rule == "bool")
      names_[{step.rule, checker::name(step.words[0])}];
  }
  std::vector<std::string> wanted;
  std::vector<std::string*> places;
  for (const bool bound : {false, true}) {
    for (auto& [constant, shown] : names_) {
      if ((constant.second.find('|') != std::string::npos) != bound) continue;
      std::ranges::replace(wanted.emplace_back(constant.second), '|', '@');
      places.push_back(&shown);
    }
  }
  const std::vector<std::string> given =
      checker::Names({std::identity(), {}, "#", 2}).give_all(wanted);
  for (std::size_t i = 0; i < given.size(); ++i) *places[i] = shown_name(given[i]);
}

std::string Proof::operand(std::string_view word, int precedence) const {
  const Step& step = at(word);
  return step.precedence < precedence ? "(" + clipped(step.text) + ")" : clipped(step.text);
}

std::string Proof::literal(std::string_view word, bool negated) const {
  if (word.starts_with('-') == negated) return operand(word, 1);
  return at(word).negation.empty() ? "not " + operand(word, 1) : clipped(at(word).negation);
}

std::string Proof::root(std::string_view word) const {
  if (word.ends_with("oo")) return std::string(word);
  return fmt::format("root({}, {})", operand(word, 0), checker::suffixed(word, '#').second);
}

double Proof::approximate(std::string_view word) const {
  if (word.find('#') == std::string_view::npos) return rational(word).get_d();
  return roots_.at(number_in(word)).at(checker::suffixed(word, '#').second - 1);
}

std::string Proof::value(std::string_view word) const {
  if (word.find('#') == std::string_view::npos) return std::string(word);
  return fmt::format("~{:.6g}", approximate(word));
}

std::optional<Bound> Proof::bound(std::string_view literal) const {
  const Step& atom = at(literal);
  const auto line = atom.rule == "atom" ? lines_.find(number_in(atom.words[0])) : lines_.end();
  if (line == lines_.end() || (literal.starts_with('-') && atom.words[1] == "="))
    return std::nullopt;
  const int side = -checker::relation(atom.words[1]) * (literal.starts_with('-') ? -1 : 1);
  return Bound{line->second.first, line->second.second.get_d(), side};
}

std::vector<const Step*> Proof::ancestry(StepNumber last) const {
  std::vector<const Step*> found;
  for (std::set<StepNumber> pending{last}; !pending.empty();) {
    found.push_back(&steps_.at(pending.extract(std::prev(pending.end())).value()));
    pending.insert(found.back()->cited.begin(), found.back()->cited.end());
  }
  std::ranges::reverse(found);
  return found;
}

/// A polynomial that is too long to quote whole is cited.
std::string Proof::product(Words factors, Step& citing) const {
  return joined(factors, "*", [&](std::string_view word) {
    if (at(word).text.size() > kQuoted) citing.cited.push_back(number_in(word));
    const unsigned long exponent = checker::suffixed(word, '^').second;
    return exponent == 1 ? operand(word, 3) : fmt::format("{}^{}", operand(word, 4), exponent);
  });
}

void Proof::describe_term(Step& step) const {
  static const std::map<std::string_view, int> kInfix = {
      {"and", 0}, {"or", 0}, {"=>", 0}, {"xor", 0}, {"<", 1}, {"<=", 1}, {">", 1}, {">=", 1},
      {"=", 1},   {"+", 2},  {"-", 2},  {"*", 3},   {"/", 3}, {"/0", 3}, {"^", 3}};
  const std::string_view op = step.words[0];
  const Words arguments = Words(step.words).subspan(1);
  if (arguments.empty()) {
    step.text = op;
  } else if (op == "exists" || op == "forall") {
    const auto name = [&](std::string_view word) { return operand(word, 0); };
    step.text = operand(arguments.back(), 0);
    if (arguments.size() > 1)
      step.text = fmt::format("{} {}. {}", op,
                              joined(arguments.first(arguments.size() - 1), " ", name), step.text);
    step.precedence = 0;
  } else if (op == "root-obj") {
    std::string sum;
    for (std::size_t i = arguments.size() - 1; i > 0; --i) {
      const std::string power = i == 2 ? "_" : "_^" + std::to_string(i - 1);
      const std::string_view coefficient = at(arguments[i]).words[0];
      if (coefficient != "0") add_term(sum, coefficient, i == 1 ? "" : power);
    }
    step.text = fmt::format("root({}, {})", sum, operand(arguments[0], 0));
  } else if (op.starts_with("root")) {
    step.text = fmt::format("{} {} root({}, {})", operand(arguments[0], 0), op.back(),
                            operand(arguments[1], 0), operand(arguments[2], 0));
    step.negation = "not (" + step.text + ")";
    step.precedence = 1;
  } else if (op == "not") {
    step.text = literal(arguments[0], true);
    step.negation = literal(arguments[0]);
    step.precedence = 1;
  } else if (op == "-" && arguments.size() == 1) {
    step.text = "-" + operand(arguments[0], 3);
    step.precedence = 2;
  } else if (kInfix.contains(op)) {
    step.precedence = kInfix.at(op);
    const auto with = [&](std::string_view sign) {
      bool first = true;
      return joined(arguments, step.precedence == 3 ? std::string(sign) : fmt::format(" {} ", sign),
                    [&](std::string_view word) {
                      const bool loose =
                          std::exchange(first, false) && step.precedence > 1 && op != "^";
                      return operand(word, step.precedence + (loose || op == "+" ? 0 : 1));
                    });
    };
    step.text = with(op == "/0" ? "/" : op);
    if (!opposite(op).empty()) step.negation = with(opposite(op));
  } else {
    step.text =
        fmt::format("{}({})", op, joined(arguments, ", ", [&](auto w) { return operand(w, 0); }));
  }
}

void Proof::describe_polynomial(Step& step) {
  const std::vector<Words> terms = step.parts("+");
  for (const Words term : terms) add_term(step.text, term[0], product(term.subspan(1), step));
  const bool name = terms.size() == 1 && step.text.find_first_of("*^- ") == std::string::npos;
  step.precedence = name ? 4 : 2;
  const Words first = terms[0];
  if (first.size() != 2 || checker::suffixed(first[1], '^').second != 1 || rational(first[0]) <= 0)
    return;
  if (terms.size() == 1 || (terms.size() == 2 && terms[1].size() == 1)) {
    lines_[step.number] = {number_in(first[1]), terms.size() == 1
                                                    ? mpq_class(0)
                                                    : -rational(terms[1][0]) / rational(first[0])};
  }
}

void Proof::describe_atom(Step& step) const {
  std::string left = operand(step.words[0], 0);
  std::string right = step.rule == "root" ? root(step.words[2]) : "0";
  if (const auto line = lines_.find(number_in(step.words[0])); line != lines_.end()) {
    left = clipped(steps_.at(line->second.first).text);
    right = line->second.second.get_str();
  }
  // The relation must survive being quoted.
  left = clipped(left, kQuoted - 20);
  step.text = fmt::format("{} {} {}", left, step.words[1], right);
  step.negation = step.rule == "root"
                      ? "not (" + step.text + ")"
                      : fmt::format("{} {} {}", left, opposite(step.words[1]), right);
  step.precedence = 1;
}

std::string Proof::pieces(Words words) const {
  std::string text;
  for (; words.size() >= 5; words = words.subspan(5)) {
    text += fmt::format("{}{}{}, {}{} {}", text.empty() ? "" : "; ", words[1], root(words[2]),
                        root(words[3]), words[4],
                        words[0] == "in" ? "is the cell" : "violates " + literal(words[0]));
  }
  return text;
}

void Proof::describe_compound(Step& step) const {
  const std::vector<Words> parts = step.parts();
  step.precedence = 0;
  if (step.rule == "exists") {
    const auto name = [&](std::string_view word) { return operand(word, 0); };
    step.text = fmt::format("exists {}. {}", joined(parts[0], " ", name), literal(parts[1][0]));
  } else if (parts[0].size() == 1) {
    step.text = literal(parts[0][0]);
    step.negation = literal(parts[0][0], true);
    step.precedence = 1;
  } else {
    step.text =
        parts[0].empty() ? "true" : joined(parts[0], " and ", [&](auto w) { return literal(w); });
    if (!parts[0].empty())
      step.negation =
          "(" + joined(parts[0], " or ", [&](auto w) { return literal(w, true); }) + ")";
  }
}

std::string Proof::assignment(Words words) const {
  std::string result;
  for (std::size_t i = 0; i < words.size(); i += 2) {
    const bool boolean = words[i + 1] == "true" || words[i + 1] == "false";
    result += fmt::format("{}{} = {}", i == 0 ? "" : ", ", operand(words[i], 0),
                          boolean ? std::string(words[i + 1]) : value(words[i + 1]));
  }
  return result;
}

void Proof::describe_transfer(Step& step) const {
  const std::vector<Words> parts = step.parts();
  const Words rest = parts[1].subspan(1);
  step.cited.push_back(number_in(parts[1][0]));
  step.text =
      parts[0].empty() ? "false" : joined(parts[0], " or ", [&](auto w) { return literal(w); });
  if (step.rule == "generalise") {
    step.text += "; by taking any witness";
  } else if (step.rule == "example") {
    step.text += "; by taking " + assignment(rest);
  } else if (step.rule == "project") {
    step.cited.push_back(number_in(rest[0]));
    step.text += "; by taking a point of the cell";
  } else if (step.rule == "solve") {
    step.text += fmt::format("; by taking for {} a root of {}", operand(rest[0], 0),
                             product(rest.subspan(2), step));
  } else {
    step.text +=
        fmt::format("; by moving {} {} to the {}", operand(rest[0], 0),
                    rest.size() > 2 ? "far" : "a little", rest[1] == "<" ? "left" : "right");
  }
}

void Proof::describe_equivalence(Step& step) const {
  const std::vector<Words> parts = step.parts();
  step.text = at(parts[0][0]).text;
  if (at(parts[0][1]).text != "true") step.text += "; assuming " + operand(parts[0][1], 0);
  step.cited = {number_in(parts[0][2]), number_in(parts[0][3])};
  for (std::size_t i = 0; parts.size() > 1 && i < parts[1].size(); i += 3) {
    step.cited.push_back(number_in(parts[1][i]));
    if (i > 0)
      step.text +=
          fmt::format("; if {}, take {}", operand(parts[1][i - 2], 0), operand(parts[1][i - 1], 0));
  }
}

void Proof::describe_lemma(Step& step) const {
  const std::vector<Words> parts = step.parts();
  if (step.rule == "resolve" || step.rule == "gate") {
    step.text =
        parts[0].empty() ? "false" : joined(parts[0], " or ", [&](auto w) { return literal(w); });
    for (const std::string_view word : step.rule == "gate" ? Words() : parts[1])
      step.cited.push_back(number_in(word));
    return;
  }
  step.text = "impossible: " + joined(parts[0], ", ", [&](auto w) { return literal(w, true); });
  if (step.rule == "psatz") {
    std::string sum;
    for (const Words term : split(parts[1], "+")) {
      if (!term.empty()) add_term(sum, term[0], product(term.subspan(1), step));
    }
    if (!sum.empty()) step.text += "; since " + sum + " = 0";
  } else if (step.rule == "interval") {
    step.text +=
        fmt::format("; by the {} of {}", parts[1][0] == "terms" ? "range" : "Bernstein form",
                    product(parts[1].subspan(1), step));
  } else {
    if (parts[1][0] != "0") step.cited.push_back(number_in(parts[1][0]));
    step.text += step.rule == "cover" ? "; in " + at(parts[1][1]).text + ", " + pieces(parts[2])
                                      : "; no cell of the decomposition is true";
  }
}

std::string Proof::describe_other(Step& step) const {
  const std::string_view rule = step.rule;
  const std::vector<Words> parts = step.parts();
  const Words head = parts[0];
  const auto text = [&](std::string_view word) { return operand(word, 0); };
  const auto values = [&](Words words) {
    return joined(words, ", ", [&](auto w) { return value(w); });
  };
  if (rule == "assert" || rule == "define") return at(head[0]).text;
  if (rule == "unsat" || rule == "nonzero") return at(step.words[0]).text;
  if (rule == "factor" || rule == "resultant" || rule == "discriminant") {
    return fmt::format("{}({}) is a multiple of {}", rule, joined(head, ", ", text),
                       parts[1].empty() ? "1" : product(parts[1], step));
  }
  if (rule == "roots")
    return fmt::format("{} has {} real roots in {} at a sample", text(head[0]), parts[1].size() / 2,
                       text(head[1]));
  if (rule == "cell")
    return fmt::format("around {} = {}: {}", text(head[1]), value(head[2]), pieces(parts[1]));
  if (rule == "level" || rule == "lazard")
    return fmt::format("the factors in {}: {}", text(head[1]), joined(parts[1], ", ", text));
  if (rule == "eliminate")
    return "no solution where " + joined(parts[1], ", ", [&](auto w) { return literal(w); });
  std::string result;
  if (rule == "sectors" || rule == "stack") {
    result = fmt::format("the cells in {} over ({})", text(at(head[0]).words[1]),
                         values(head.subspan(1)));
    for (std::size_t i = 0; i + 1 < parts[1].size(); ++i) {
      if (parts[1][i] == "in" || parts[1][i] == "by")
        step.cited.push_back(number_in(parts[1][i + 1]));
    }
  }
  if (rule != "sat") return result;
  for (const std::string_view word : parts.size() > 1 ? parts[1] : Words())
    step.cited.push_back(number_in(word));
  return assignment(head);
}

void Proof::describe(Step& step) {
  static const std::set<std::string_view> kLemmas = {"gate",  "resolve", "psatz", "interval",
                                                     "cover", "open",    "cad"};
  const std::string_view rule = step.rule;
  if (rule == "real" || rule == "bool") {
    step.text = names_.at({rule, checker::name(step.words[0])});
  } else if (rule == "number") {
    step.text = step.words[0];
    if (step.text.find_first_of("-/") != std::string::npos) step.precedence = 2;
  } else if (rule == "term") {
    describe_term(step);
  } else if (rule == "poly") {
    describe_polynomial(step);
  } else if (rule == "atom" || rule == "root") {
    describe_atom(step);
  } else if (rule == "and" || rule == "exists") {
    describe_compound(step);
  } else if (family_of(rule) == "quantifier") {
    describe_transfer(step);
  } else if (rule == "equivalent") {
    describe_equivalence(step);
  } else if (kLemmas.contains(rule)) {
    describe_lemma(step);
  } else {
    step.text = describe_other(step);
    const bool cites_first =
        rule == "unsat" || rule == "nonzero" || (rule == "cell" && step.words[0] != "0");
    if (cites_first || rule == "eliminate")
      step.cited.push_back(number_in(step.words[cites_first ? 0 : 1]));
  }
}

}  // namespace realcert::audit
