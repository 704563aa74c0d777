#include "frontends/infix/lexer.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <set>

#include "frontends/text/text_source.hpp"

namespace realcert::infix {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

/// Longer spellings come before their prefixes.
const std::vector<Spelling> kOperators = {
    {"<->", "<->"}, {"<=>", "<->"},  {"==>", "->"},   {"->", "->"},
    {"=>", "->"},   {"<=", "<="},    {">=", ">="},    {"!=", "!="},
    {"<>", "!="},   {"==", "="},     {"**", "^"},     {"&&", "and"},
    {"‖", "|"},     {"∛", "cbrt"},   {"∈", "∈"},      {"/\\", "and"},
    {"\\/", "or"},  {"∀", "forall"}, {"∃", "exists"}, {"∧", "and"},
    {"∨", "or"},    {"¬", "not"},    {"→", "->"},     {"⇒", "->"},
    {"↔", "<->"},   {"⇔", "<->"},    {"≤", "<="},     {"≥", ">="},
    {"≠", "!="},    {"−", "-"},      {"×", "*"},      {"·", "*"},
    {"⋅", "*"},     {"√", "sqrt"},   {"ℝ", "Real"},   {"ℤ", "Int"},
    {"ℕ", "Nat"},   {"⌊", "⌊"},      {"⌋", "⌋"},      {"⌈", "⌈"},
    {"⌉", "⌉"},     {"~", "not"},    {"!", "not"},    {"Real.sqrt", "sqrt"},
    {"–", "-"},     {"÷", "/"},      {"⩽", "<="},     {"⩾", ">="},
    {"≦", "<="},    {"≧", ">="}};
constexpr std::string_view kSingles = "+-*/^<>=(){},.:|";

const std::map<std::string_view, std::string_view> kWords = {
    {"and", "and"},       {"or", "or"},     {"not", "not"},   {"forall", "forall"},
    {"exists", "exists"}, {"abs", "abs"},   {"min", "min"},   {"max", "max"},
    {"sqrt", "sqrt"},     {"true", "true"}, {"True", "true"}, {"false", "false"},
    {"False", "false"},   {"Real", "Real"}, {"real", "Real"}};

constexpr std::array<std::string_view, 10> kSuperscripts = {"⁰", "¹", "²", "³", "⁴",
                                                            "⁵", "⁶", "⁷", "⁸", "⁹"};

bool is_continuation(char c) { return static_cast<unsigned char>(c) / 64 == 2; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }

struct Character {
  unsigned code;
  std::size_t length;
};

/// Malformed UTF-8 gives U+FFFD.
Character decode(std::string_view text) {
  const auto first = static_cast<unsigned char>(text[0]);
  if (first < 0x80) return {first, 1};
  std::size_t length = 2;
  if (first >= 0xE0) length = first >= 0xF0 ? 4 : 3;
  if (first < 0xC2 || length > text.size()) return {0xFFFD, 1};
  unsigned code = first & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (!is_continuation(text[i])) return {0xFFFD, 1};
    code = code * 64 + static_cast<unsigned char>(text[i]) % 64U;
  }
  return {code, length};
}

bool is_space(unsigned c) {
  return (c >= 9 && c <= 13) || c == ' ' || c == 0xA0 || (c >= 0x2000 && c <= 0x200B) ||
         c == 0x202F || c == 0xFEFF;
}

/// Latin, Greek and Cyrillic letters.
bool starts_name(unsigned c) {
  if (c < 0x80) return std::isalpha(static_cast<int>(c)) != 0 || c == '_';
  return (c >= 0xC0 && c <= 0x24F && c != 0xD7 && c != 0xF7) || (c >= 0x391 && c <= 0x4FF);
}

/// Digits, primes and subscripts too.
bool continues_name(unsigned c) {
  return starts_name(c) || (c >= '0' && c <= '9') || c == '\'' || (c >= 0x2080 && c <= 0x209C) ||
         (c >= 0x1D62 && c <= 0x1D6A);
}

std::string unexpected(const std::string& character) {
  const bool is_set = std::string_view("ℕℤℚℂ").find(character) != std::string_view::npos;
  std::string cause = is_set ? "; every variable ranges over the reals" : "";
  if (character == "[")
    cause = "; group with ( ), and write an interval as in '0 <= x <= 1 -> ...'";
  return "unexpected character '" + character + "'" + cause;
}

class Lexer {
 public:
  explicit Lexer(const std::string& text) : text_(text) {}

  std::vector<Token> run() && {
    while (at_ < text_.size()) {
      const Character next = decode(rest());
      if (is_space(next.code)) {
        at_ += next.length;
        attached_ = false;
      } else if (at_comment()) {
        at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
      } else if (!read_number() && !read_superscript() && !read_operator() && !read_word()) {
        throw SyntaxError(at_, next.code == 0xFFFD ? "this is not UTF-8"
                                                   : unexpected(text_.substr(at_, next.length)));
      }
    }
    refuse_ambiguous_exponents();
    tokens_.push_back({Token::Kind::kEnd, "", end_, false});
    return std::move(tokens_);
  }

 private:
  std::string_view rest() const { return std::string_view(text_).substr(at_); }
  char ahead(std::size_t distance) const {
    return at_ + distance < text_.size() ? text_[at_ + distance] : '\0';
  }

  /// Only a whole line is a comment, so that no part of a formula passes for one.
  bool at_comment() const {
    if (ahead(0) != '#') return false;
    const std::size_t before = std::string_view(text_).substr(0, at_).find_last_not_of(" \t");
    return before == std::string::npos || text_[before] == '\n' || text_[before] == '\r';
  }

  bool emit(Token::Kind kind, std::string_view spelling, std::size_t length) {
    if (tokens_.size() == kMaxTokens)
      throw SyntaxError(at_, "the formula has more than 10000000 parts");
    open_ += static_cast<int>(spelling == "(") - static_cast<int>(spelling == ")");
    if (open_ > kMaxDepth) throw SyntaxError(at_, "the formula nests too deeply");
    if (kind == Token::Kind::kNumber && spelling.size() > kMaxDigits)
      throw SyntaxError(at_, "a number has more than 1000000 digits");
    tokens_.push_back({kind, std::string(spelling), at_, attached_});
    end_ = at_ += length;
    attached_ = true;
    return true;
  }

  // In "forall x.5 < x" the point ends the binder, and in ".5 < x" it starts a number.
  bool read_number() {
    const bool after_name =
        attached_ && !tokens_.empty() && tokens_.back().kind == Token::Kind::kName;
    if (!is_digit(ahead(0)) && (ahead(0) != '.' || !is_digit(ahead(1)) || after_name)) return false;
    std::size_t length = 0;
    const auto digits = [&] {
      while (is_digit(ahead(length)) || (length > 0 && is_digit(ahead(length - 1)) &&
                                         ahead(length) == '_' && is_digit(ahead(length + 1))))
        ++length;
    };
    digits();
    if (ahead(length) == '.' && is_digit(ahead(length + 1))) ++length;
    digits();
    const std::size_t sign = ahead(length + 1) == '-' || ahead(length + 1) == '+' ? 1 : 0;
    if ((ahead(length) == 'e' || ahead(length) == 'E') && is_digit(ahead(length + 1 + sign)))
      length += 1 + sign;
    digits();
    std::string spelling(rest().substr(0, length));
    std::erase(spelling, '_');
    return emit(Token::Kind::kNumber, spelling, length);
  }

  /// 2e+1 is 20, unless e is a variable. Likewise 2e1 and e1.
  void refuse_ambiguous_exponents() const {
    std::set<std::string_view> names;
    for (const Token& token : tokens_) {
      if (token.kind == Token::Kind::kName) names.insert(token.text);
    }
    for (const Token& token : tokens_) {
      const std::size_t mark = token.text.find_first_of("eE");
      if (token.kind != Token::Kind::kNumber || mark == std::string::npos) continue;
      const std::string name = token.text.substr(mark, token.text.find_first_of("+-") - mark);
      if (names.contains(name))
        throw SyntaxError(token.offset, "this may be a power of ten or a multiple of " + name +
                                            "; write * or the number in full");
    }
  }

  bool read_superscript() {
    constexpr std::string_view kMinus = "⁻";
    const std::size_t sign = rest().starts_with(kMinus) ? kMinus.size() : 0;
    std::string digits;
    std::size_t length = sign;
    while (true) {
      const auto* digit = std::ranges::find_if(
          kSuperscripts, [&](std::string_view s) { return rest().substr(length).starts_with(s); });
      if (digit == kSuperscripts.end()) break;
      digits += static_cast<char>('0' + (digit - kSuperscripts.begin()));
      length += digit->size();
    }
    return !digits.empty() && emit(Token::Kind::kOperator, "^", 0) &&
           (sign == 0 || emit(Token::Kind::kOperator, "-", 0)) &&
           emit(Token::Kind::kNumber, digits, length);
  }

  bool read_operator() {
    for (const auto& [spelling, meaning] : kOperators) {
      if (rest().starts_with(spelling))
        return emit(Token::Kind::kOperator, meaning, spelling.size());
    }
    return kSingles.find(ahead(0)) != std::string_view::npos &&
           emit(Token::Kind::kOperator, rest().substr(0, 1), 1);
  }

  bool read_word() {
    if (!starts_name(decode(rest()).code)) return false;
    std::size_t length = 0;
    while (length < rest().size() && continues_name(decode(rest().substr(length)).code))
      length += decode(rest().substr(length)).length;
    const std::string_view word = rest().substr(0, length);
    const auto keyword = kWords.find(word);
    return keyword == kWords.end() ? emit(Token::Kind::kName, word, length)
                                   : emit(Token::Kind::kOperator, keyword->second, length);
  }

  const std::string& text_;
  std::size_t at_ = 0;
  std::size_t end_ = 0;
  bool attached_ = false;
  long open_ = 0;
  std::vector<Token> tokens_;
};

}  // namespace

std::string SyntaxError::show(const std::string& text) const {
  return show_position(text, offset, what());
}

std::vector<Token> tokenize(const std::string& text) { return Lexer(text).run(); }

}  // namespace realcert::infix
