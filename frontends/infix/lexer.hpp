// Splits infix text into tokens, giving each operator one spelling.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace realcert::infix {

/// Of the parser's recursion, in which a parenthesis counts five times.
inline constexpr long kMaxDepth = 20'000;

struct SyntaxError : std::runtime_error {
  SyntaxError(std::size_t at, const std::string& message)
      : std::runtime_error(message), offset(at) {}
  /// In bytes from the start of the text.
  std::size_t offset;

  /// The position and the message, then the line of `text` with a caret under the place.
  std::string show(const std::string& text) const;
};

struct Token {
  enum class Kind : std::uint8_t { kNumber, kName, kOperator, kEnd };
  Kind kind = Kind::kEnd;
  std::string text;
  std::size_t offset = 0;
  /// Whether no space comes before the token.
  bool attached = false;

  bool is(std::string_view op) const { return kind == Kind::kOperator && text == op; }
};

/// The last token is `kEnd`. `||` is two bars, since it may also open or close two absolute values.
std::vector<Token> tokenize(const std::string& text);

}  // namespace realcert::infix
