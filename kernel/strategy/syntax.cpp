#include "kernel/strategy/syntax.hpp"

#include <algorithm>
#include <numeric>

#include "kernel/strategy/tokens.hpp"

namespace realcert::strategy {
namespace {

using Kind = Node::Kind;

constexpr int kMaxNesting = 200;

constexpr std::array<std::pair<std::string_view, Kind>, 6> kCombinators = {
    {{"if", Kind::kIf},
     {"repeat", Kind::kRepeat},
     {"budget", Kind::kBudget},
     {"cases", Kind::kCases},
     {"finish", Kind::kFinish},
     {"interleave", Kind::kInterleave}}};
/// Each with whether it takes a value.
constexpr std::array<std::pair<std::string_view, bool>, 7> kCadOptions = {{{"open", false},
                                                                           {"partial", false},
                                                                           {"prune", false},
                                                                           {"theatre", true},
                                                                           {"width", true},
                                                                           {"selection", true},
                                                                           {"procedure", true}}};
constexpr std::array<std::string_view, 5> kOtherKeywords = {"then", "else", "and", "or", "not"};
constexpr std::array<std::pair<std::string_view, SignSet>, 6> kRelations = {
    {{"<", SignSet::kNegative},
     {"<=", SignSet::kNonPositive},
     {"=", SignSet::kZero},
     {"!=", SignSet::kNonZero},
     {">=", SignSet::kNonNegative},
     {">", SignSet::kPositive}}};

template <class Table>
const typename Table::value_type* lookup(const Table& table, std::string_view text) {
  const auto it = std::ranges::find(table, text, &Table::value_type::first);
  return it == table.end() ? nullptr : &*it;
}

/// Counts insertions, deletions and changes of letters, and not differences of case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t change = diagonal + ((c | ' ') == (b[j] | ' ') ? 0 : 1);
      diagonal = std::exchange(row[j + 1], std::min({change, row[j] + 1, row[j + 1] + 1}));
    }
  }
  return row.back();
}

/// As "vars" does "variables".
bool abbreviates(std::string_view word, std::string_view name) {
  if (word[0] != name[0]) return false;
  for (const char c : name) {
    if (word.starts_with(c)) word.remove_prefix(1);
  }
  return word.empty();
}

SyntaxError unknown(const Token& token, const std::string& what,
                    const std::vector<std::string_view>& names) {
  const std::string_view nearest = *std::ranges::min_element(names, {}, [&](std::string_view name) {
    const std::size_t distance = edit_distance(token.text, name);
    return std::pair(distance > 1 && !abbreviates(token.text, name), distance);
  });
  return {token.offset, "no " + what + " is named '" + std::string(token.text) +
                            "'; did you mean '" + std::string(nearest) + "'?"};
}

}  // namespace

class Parser {
 public:
  Parser(Program& program, std::string_view text)
      : program_(program), tokens_(tokenize(text)), names_(program.names_) {}

  const Node* strategy() {
    const Node* root = sequence();
    if (peek().kind != Token::Kind::kEnd) throw expected("';' or '|'");
    resolve();
    return root;
  }

  void definitions() {
    std::map<std::string_view, const Node*> defined;
    while (peek().kind != Token::Kind::kEnd) {
      if (!at_definition())
        throw expected(defined.empty() ? "a definition, NAME = STRATEGY,"
                                       : "';', '|' or another definition");
      const Token& name = tokens_[position_];
      if (is_keyword(name.text))
        throw SyntaxError(name.offset, "'" + std::string(name.text) + "' is a keyword");
      if (defined.contains(name.text))
        throw SyntaxError(name.offset, "'" + std::string(name.text) + "' is defined twice");
      position_ += 2;
      defined[name.text] = sequence();
    }
    for (const auto& [name, body] : defined) names_[std::string(name)] = body;
    resolve();
    program_.names_ = std::move(names_);
  }

 private:
  struct Nested {
    explicit Nested(Parser& parser) : depth(parser.depth_) {
      if (++depth > kMaxNesting)
        throw SyntaxError(parser.peek().offset, "the strategy is nested too deeply");
    }
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { --depth; }
    int& depth;
  };

  static bool is_keyword(std::string_view text) {
    return lookup(kCombinators, text) != nullptr ||
           std::ranges::find(kOtherKeywords, text) != kOtherKeywords.end();
  }
  const Token& peek() const { return tokens_[position_]; }
  bool at_definition() const {
    return peek().kind == Token::Kind::kName && tokens_[position_ + 1].text == "=";
  }
  bool accept(std::string_view text) { return peek().text == text && ++position_ > 0; }
  SyntaxError expected(const std::string& what) const {
    const bool ended = peek().kind == Token::Kind::kEnd;
    return {peek().offset,
            "expected " + what +
                (ended ? " before the end" : " before '" + std::string(peek().text) + "'")};
  }
  void expect(std::string_view text) {
    if (!accept(text)) throw expected("'" + std::string(text) + "'");
  }
  Node& make(Kind kind) {
    Node& node = program_.nodes_.emplace_back();
    node.kind = kind;
    return node;
  }

  std::uint64_t number() {
    if (peek().kind != Token::Kind::kNumber) throw expected("a number");
    return tokens_[position_++].value;
  }
  Ticks ticks() {
    if (peek().kind == Token::Kind::kNumber && peek().value == 0)
      throw SyntaxError(peek().offset, "a number of ticks must be positive");
    return number();
  }

  const Node* list(Kind kind, std::string_view separator, const Node* (Parser::*part)()) {
    std::vector<const Node*> parts;
    do parts.push_back((this->*part)());
    while (accept(separator));
    if (parts.size() == 1) return parts[0];
    Node& node = make(kind);
    node.parts = std::move(parts);
    return &node;
  }
  const Node* sequence() { return list(Kind::kSequence, ";", &Parser::alternatives); }
  const Node* alternatives() { return list(Kind::kFirst, "|", &Parser::primary); }

  const Node* primary() {
    const Nested nested(*this);
    if (accept("(")) {
      const Node* inner = sequence();
      expect(")");
      return inner;
    }
    const auto* combinator = lookup(kCombinators, peek().text);
    if (peek().kind != Token::Kind::kName || (combinator == nullptr && is_keyword(peek().text)) ||
        at_definition())
      throw expected("a strategy");
    const Token& name = tokens_[position_++];
    if (name.text == "cad" && accept("(")) return decomposition();
    Node& node = make(combinator != nullptr ? combinator->second : Kind::kCall);
    if (combinator == nullptr && peek().text == "(") {
      std::vector<std::string_view> names;
      names.reserve(kCombinators.size() + 1);
      names.emplace_back("cad");
      for (const auto& entry : kCombinators) names.push_back(entry.first);
      throw unknown(name, "combinator", names);
    }
    if (combinator == nullptr) {
      calls_.emplace_back(&node, &name);
    } else if (node.kind == Kind::kIf) {
      node.condition = condition(Condition::Kind::kOr);
      expect("then");
      node.parts.push_back(primary());
      if (accept("else")) node.parts.push_back(primary());
    } else {
      arguments(node);
    }
    return &node;
  }

  template <class Table>
  auto one_of(const Table& table, const std::string& what) {
    if (peek().kind != Token::Kind::kName) throw expected("the name of a " + what);
    if (const auto* entry = lookup(table, peek().text)) return ++position_, entry->second;
    std::vector<std::string_view> names;
    names.reserve(table.size());
    for (const auto& entry : table) names.push_back(entry.first);
    throw unknown(peek(), what, names);
  }

  const Node* decomposition() {
    Node& node = make(Kind::kMethod);
    node.method = &*std::ranges::find(method_table(), "cad", &MethodEntry::name);
    CadSpec& spec = node.cad.emplace(program_.plain_cad_);
    do {
      const std::string_view option = peek().text;
      if (one_of(kCadOptions, "cad option")) expect(":");
      if (option == "open") spec.open = true;
      if (option == "partial") spec.partial = true;
      if (option == "prune") spec.prune = true;
      if (option == "theatre") spec.theatre = one_of(kTheatres, "theatre");
      if (option == "width") spec.width = number();
      if (option == "selection") spec.selector = one_of(kSelectors, "selection");
      if (option == "procedure") spec.procedure = sequence();
    } while (accept(","));
    expect(")");
    return &node;
  }

  void arguments(Node& node) {
    expect("(");
    do {
      if (node.kind == Kind::kBudget || node.kind == Kind::kInterleave) {
        node.ticks.push_back(ticks());
        expect(node.kind == Kind::kBudget ? "," : ":");
      }
      node.parts.push_back(sequence());
    } while (node.kind == Kind::kInterleave && accept(","));
    expect(")");
  }

  Condition condition(Condition::Kind kind) {
    const bool disjunction = kind == Condition::Kind::kOr;
    Condition result{kind, nullptr, {}, 0, {}};
    do result.parts.push_back(disjunction ? condition(Condition::Kind::kAnd) : test());
    while (accept(disjunction ? "or" : "and"));
    return result;
  }

  Condition test() {
    const Nested nested(*this);
    if (accept("not")) return {Condition::Kind::kNot, nullptr, {}, 0, {test()}};
    if (accept("(")) {
      Condition inner = condition(Condition::Kind::kOr);
      expect(")");
      return inner;
    }
    if (peek().kind != Token::Kind::kName || is_keyword(peek().text)) throw expected("a condition");
    Condition result;
    std::vector<std::string_view> names;
    for (const MeasureEntry& measure : measures()) {
      names.push_back(measure.name);
      if (measure.name == peek().text) result.measure = &measure;
    }
    if (result.measure == nullptr) throw unknown(peek(), "measure", names);
    ++position_;
    if (result.measure->boolean) return result;
    const auto* relation = lookup(kRelations, peek().text);
    if (relation == nullptr) throw expected("a comparison such as '<= 3'");
    ++position_;
    result.signs = relation->second;
    result.bound = number();
    return result;
  }

  void resolve() {
    for (const auto& [node, token] : calls_) {
      if (const auto it = names_.find(token->text); it != names_.end()) {
        node->parts = {it->second};
        continue;
      }
      std::vector<std::string_view> names;
      names.reserve(names_.size());
      for (const auto& entry : names_) names.emplace_back(entry.first);
      throw unknown(*token, "method or strategy", names);
    }
  }

  Program& program_;
  std::vector<Token> tokens_;
  std::size_t position_ = 0;
  int depth_ = 0;
  std::map<std::string, const Node*, std::less<>> names_;
  std::vector<std::pair<Node*, const Token*>> calls_;
};

Program::Program() {
  for (const MethodEntry& method : method_table()) {
    Node& node = nodes_.emplace_back();
    node.method = &method;
    names_.emplace(method.name, &node);
  }
  define(built_in_strategies());
  default_ = root_;
  plain_cad_.light = names_.at("bounding");
  plain_cad_.strong = names_.at("thorough");
}

void Program::define(std::string_view text) {
  Parser(*this, text).definitions();
  root_ = names_.at("default");
}

void Program::choose(std::string_view text) { root_ = Parser(*this, text).strategy(); }

}  // namespace realcert::strategy
