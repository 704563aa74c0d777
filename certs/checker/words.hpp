// The words of a certificate's lines.
#pragma once

#include <algorithm>
#include <charconv>
#include <string_view>

#include "certs/checker/error.hpp"
#include "certs/checker/polynomial.hpp"

namespace realcert::checker {

inline unsigned long natural(std::string_view text, int base = 10) {
  unsigned long value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  expect(error == std::errc() && end == text.data() + text.size(), "a natural number is malformed");
  return value;
}

/// The words of one line.
class Words {
 public:
  explicit Words(std::string_view line) : rest_(line) { advance(); }
  bool done() const { return next_.empty(); }
  /// Whether a word is left before the end of the line, or before the next ":" or "+".
  bool more() const { return !done() && next_ != ":" && next_ != "+"; }
  std::string_view take() {
    expect(!done(), "the line ends too early");
    const std::string_view word = next_;
    advance();
    return word;
  }
  bool accept(std::string_view word) { return next_ == word && !take().empty(); }
  void colon() { expect(accept(":"), "a colon is missing"); }

 private:
  void advance() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
    next_ = rest_.substr(0, rest_.find_first_of(" \t\r\n"));
    rest_.remove_prefix(next_.size());
  }
  std::string_view rest_;
  std::string_view next_;
};

/// Splits "12^3" or "12#3". The second number is at least 1, and is 1 if it is left out.
inline std::pair<std::string_view, unsigned long> suffixed(std::string_view word, char mark) {
  const std::size_t at = word.find(mark);
  const unsigned long suffix = at == std::string_view::npos ? 1 : natural(word.substr(at + 1));
  expect(suffix >= 1 && suffix <= kMaxDegree, "an exponent or an index is out of range");
  return {word.substr(0, at), suffix};
}

inline std::string name(std::string_view word) {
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

inline int relation(std::string_view word) {
  expect(word == "<" || word == "=" || word == ">", "a relation is malformed");
  return word[0] - '=';
}

}  // namespace realcert::checker
