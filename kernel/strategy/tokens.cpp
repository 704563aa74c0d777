#include "kernel/strategy/tokens.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "kernel/strategy/syntax.hpp"

namespace realcert::strategy {
namespace {

constexpr std::uint64_t kLargestNumber = 1'000'000'000'000'000;
constexpr std::array<std::string_view, 12> kSymbols = {"<=", ">=", "!=", "<", ">", "=",
                                                       ";",  "|",  "(",  ")", ",", ":"};
// A no-break space, a byte order mark in mid-text and DOS's end-of-file mark count as blanks.
constexpr std::array<std::string_view, 8> kBlanks = {" ",  "\t",       "\n",           "\r",
                                                     "\f", "\xC2\xA0", "\xEF\xBB\xBF", "\x1A"};

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

std::uint64_t value_of(const Token& token) {
  const char* end = token.text.data() + token.text.size();
  std::uint64_t value = 0;
  const auto [next, error] = std::from_chars(token.text.data(), end, value);
  const std::string_view suffix(next, end);
  std::uint64_t unit = suffix.empty() ? 1 : 0;
  if (suffix == "k" || suffix == "K") unit = 1'000;
  if (suffix == "M") unit = 1'000'000;
  if (suffix == "G") unit = 1'000'000'000;
  if (unit == 0)
    throw SyntaxError(token.offset, "a number is made of digits, and then k, M or G if any");
  if (error != std::errc() || value > kLargestNumber / unit)
    throw SyntaxError(token.offset, "the number is too large");
  return value * unit;
}

}  // namespace

std::vector<Token> tokenize(std::string_view text) {
  std::vector<Token> tokens;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    const auto starts = [rest](std::string_view prefix) { return rest.starts_with(prefix); };
    if (const auto* blank = std::ranges::find_if(kBlanks, starts); blank != kBlanks.end()) {
      at += blank->size();
      continue;
    }
    if (rest[0] == '#') {
      at = text.find_first_of("\r\n", at);
      continue;
    }
    if (const auto* symbol = std::ranges::find_if(kSymbols, starts); symbol != kSymbols.end()) {
      tokens.push_back({Token::Kind::kSymbol, *symbol, at, 0});
    } else if (is_letter(rest[0]) || is_digit(rest[0])) {
      const bool number = is_digit(rest[0]);
      const auto continues = [number](char c) {
        return is_letter(c) || is_digit(c) || c == (number ? '.' : '-');
      };
      const std::string_view word(rest.begin(), std::ranges::find_if_not(rest, continues));
      Token& token = tokens.emplace_back(
          Token{number ? Token::Kind::kNumber : Token::Kind::kName, word, at, 0});
      if (number) token.value = value_of(token);
    } else {
      throw SyntaxError(at, "this character has no meaning in a strategy");
    }
    at += tokens.back().text.size();
  }
  // Just after the last token, so that an error there shows a line with something on it.
  tokens.push_back({Token::Kind::kEnd, "",
                    tokens.empty() ? 0 : tokens.back().offset + tokens.back().text.size(), 0});
  return tokens;
}

}  // namespace realcert::strategy
