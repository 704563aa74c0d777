#include "certs/checker/parser.hpp"

#include <algorithm>
#include <charconv>
#include <unordered_map>

#include "certs/checker/terms.hpp"
#include "certs/checker/text.hpp"

namespace realcert::checker {
namespace {

/// Each rule, with a step of its kind that is yet to be filled in.
const std::unordered_map<std::string_view, rule::Body>& rule_table() {
  using namespace rule;
  static const std::unordered_map<std::string_view, Body> kRules = {
      {"real", Constant{false}},
      {"int", Constant{false, true}},
      {"bool", Constant{true}},
      {"number", Numeral{}},
      {"term", Compound{}},
      {"poly", Poly{}},
      {"atom", SignAtom{}},
      {"root", RootAtom{}},
      {"and", And{}},
      {"exists", Exists{}},
      {"continue", Continue{}},
      {"assert", Assert{}},
      {"define", Define{}},
      {"branch", Branch{}},
      {"instance", Instance{false}},
      {"choose", Instance{true}},
      {"gate", Lemma{Gate{}}},
      {"resolve", Lemma{Resolve{}}},
      {"psatz", Lemma{Psatz{}}},
      {"interval", Lemma{Interval{}}},
      {"cover", Lemma{Cover{}}},
      {"open", Lemma{Decomposition{false}}},
      {"cad", Lemma{Decomposition{true}}},
      {"generalise", Lemma{Generalise{}}},
      {"example", Lemma{Example{}}},
      {"solve", Lemma{Solve{}}},
      {"limit", Lemma{Limit{}}},
      {"project", Lemma{Project{}}},
      {"factor", Factored{Factored::Of::kPolynomial}},
      {"discriminant", Factored{Factored::Of::kDiscriminant}},
      {"resultant", Factored{Factored::Of::kResultant}},
      {"lowest", rule::Lowest{}},
      {"roots", rule::Roots{}},
      {"cell", rule::Cell{}},
      {"level", rule::Level{false}},
      {"lazard", rule::Level{true}},
      {"sectors", rule::Stack{false}},
      {"stack", rule::Stack{true}},
      {"nonzero", Nonzero{}},
      {"eliminate", Eliminate{}},
      {"unsat", Unsat{}},
      {"sat", Sat{}},
      {"equivalent", Equivalent{}},
      {"optimum", Optimum{}},
      {"unknown", Unknown{}}};
  return kRules;
}

unsigned long natural(std::string_view text, int base = 10) {
  unsigned long value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  expect(error == std::errc() && end == text.data() + text.size(), "a natural number is malformed");
  return value;
}

/// Splits "12^3" or "12#3". The second number is at least 1, and is 1 if it is left out.
std::pair<StepNumber, unsigned long> suffixed(std::string_view word, char mark) {
  const std::size_t at = word.find(mark);
  const unsigned long suffix = at == std::string_view::npos ? 1 : natural(word.substr(at + 1));
  expect(suffix >= 1 && suffix <= kMaxDegree, "an exponent or an index is out of range");
  return {natural(word.substr(0, at)), suffix};
}

std::string unescaped(std::string_view word) {
  expect(word.size() >= 2 && word.front() == '|' && word.back() == '|', "a name is malformed");
  std::string text;
  for (std::size_t i = 1; i + 1 < word.size(); ++i) {
    const bool escaped = word[i] == '%';
    text += escaped ? static_cast<char>(natural(word.substr(i + 1, 2), 16)) : word[i];
    if (escaped) i += 2;
  }
  // Only a bound variable has a bar in its name, and the number of its level after that.
  if (const std::size_t bar = text.find('|'); bar != std::string::npos)
    natural(text.substr(bar + 1));
  return text;
}

/// The `Io` of grammar.hpp that fills a step from the words of one line.
class Words {
 public:
  explicit Words(std::string_view line) : rest_(line) { advance(); }

  bool done() const { return next_.empty(); }
  std::string_view take() {
    expect(!done(), "the line ends too early");
    const std::string_view taken = next_;
    advance();
    return taken;
  }
  bool accept(std::string_view text) {
    if (next_ != text) return false;
    advance();
    return true;
  }

  void operator()(auto&... parts) { (word(parts), ...); }
  void word(const char* mark) { expect(accept(mark), "a colon is missing"); }
  void word(unsigned long& value) { value = natural(take()); }
  void word(std::string& text) { text = take(); }
  void word(Name& name) { name.text = unescaped(take()); }
  void word(Cited& cited) { word(cited.step); }
  void word(CitedPower& power) { std::tie(power.step, power.exponent) = suffixed(take(), '^'); }
  void word(CitedRoot& root) { std::tie(root.step, root.index) = suffixed(take(), '#'); }
  void word(mpq_class& value) { value = parse_rational(std::string(take())); }
  void word(mpz_class& value) {
    const mpq_class rational = parse_rational(std::string(take()));
    expect(rational.get_den() == 1, "a coefficient is not an integer");
    value = rational.get_num();
  }
  void word(CitedLiteral& literal) {
    literal.negated = next_.starts_with('-');
    literal.step = natural(take().substr(literal.negated ? 1 : 0));
  }
  void word(Value& value) {
    if (next_.find('#') == std::string_view::npos) return word(value.rational);
    word(value.root.emplace());
  }
  void word(Relation& relation) {
    const std::string_view text = take();
    expect(text == "<" || text == "=" || text == ">", "a relation is malformed");
    relation.sign = text[0] - '=';
  }
  template <class Part>
  void word(std::optional<Part>& part) {
    if (more()) word(part.emplace());
  }
  template <class Part>
  void word(std::vector<Part>& parts) {
    while (more()) word(parts.emplace_back());
  }
  void word(auto& part) { part.syntax(*this); }

  bool flag(bool& present, const char* text) {
    present = accept(text);
    return present;
  }
  void either(bool& first, const char* yes, const char* no) {
    if (!flag(first, yes) && !accept(no))
      throw Unreadable(std::string("neither ") + yes + " nor " + no + " stands where one must");
  }
  void unless(auto& part, const char* text) {
    if (!accept(text)) word(part.emplace());
  }
  void sum(auto& parts, std::size_t least) {
    if (least == 0 && !more()) return;
    do {
      word(parts.emplace_back());
    } while (accept("+"));
  }

 private:
  bool more() const { return !done() && next_ != ":" && next_ != "+"; }
  void advance() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
    next_ = rest_.substr(0, rest_.find_first_of(" \t\r\n"));
    rest_.remove_prefix(next_.size());
  }

  std::string_view rest_;
  std::string_view next_;
};

int read_version(const std::string& line) {
  Words header(line);
  // The reply to get-proof is a certificate in quotes.
  expect(header.accept("realcert") || header.accept("\"realcert"),
         "this is not a realcert certificate");
  int version = kLatestVersion;
  while (version > 0 && !header.accept(std::to_string(version))) --version;
  expect(version > 0 && header.done(), "the format version is not one that this checker knows");
  return version;
}

ParsedStep read_step(Words& words) {
  ParsedStep step{0, "forget", rule::Forget{}, 0};
  if (!words.accept("forget")) {
    words.word(step.number);
    const auto entry = rule_table().find(words.take());
    expect(entry != rule_table().end(), "the rule is unknown");
    std::tie(step.name, step.body) = *entry;
  }
  std::visit([&](auto& body) { body.syntax(words); }, step.body);
  return step;
}

}  // namespace

Parser::Parser(std::istream& in) : in_(&in) {
  const std::string first = read_until(in, '\n');
  // UTF-16 has zero bytes.
  if (first.find('\0') == std::string::npos) {
    version_ = read_version(decode(first));
    return;
  }
  decoded_.str(decode(first + read_until(in)));
  in_ = &decoded_;
  version_ = read_version(read_until(decoded_, '\n'));
}

std::optional<ParsedStep> Parser::next() {
  while (true) {
    ++line_;
    const std::string text = read_until(*in_, '\n');
    if (text.empty()) break;
    Words words(text);
    if (words.done()) continue;
    expect(!ended_, "text follows the end of the certificate");
    std::optional<ParsedStep> step;
    if (in_section_) {
      step = read_step(words);
      step->bytes = text.size();
      in_section_ = !step->is_verdict();
    } else {
      in_section_ = words.accept("section");
      ended_ = !in_section_ && (words.accept("end") || words.accept("end\""));
    }
    expect(words.done(), "a word is out of place");
    if (step) return step;
  }
  expect(ended_, "the certificate is cut short");
  return std::nullopt;
}

}  // namespace realcert::checker
