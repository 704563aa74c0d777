// Splits the text of a strategy into tokens.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace realcert::strategy {

struct Token {
  enum class Kind : std::uint8_t { kName, kNumber, kSymbol, kEnd };
  Kind kind = Kind::kEnd;
  std::string_view text;
  std::size_t offset = 0;
  std::uint64_t value = 0;
};

/// The last token is `kEnd`. Throws `SyntaxError`.
std::vector<Token> tokenize(std::string_view text);

}  // namespace realcert::strategy
