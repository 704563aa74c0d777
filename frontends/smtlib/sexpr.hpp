// Reads SMT-LIB's s-expressions from a stream, never further than the end of the current one.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "frontends/text/text_source.hpp"

namespace realcert::smtlib {

struct Position {
  std::size_t line = 1;
  std::size_t column = 1;
};

struct Error : std::runtime_error {
  enum class Kind : std::uint8_t {
    kMistake,      // not valid SMT-LIB
    kUnsupported,  // valid, perhaps, but outside what realcert reads
    kRepetition,   // a constant is declared again, which changes nothing
  };
  Error(Position position, const std::string& message, Kind error_kind = Kind::kMistake);
  Kind kind;
};

struct SExpr {
  enum class Kind : std::uint8_t { kList, kPlain, kQuoted, kString };
  Kind kind = Kind::kList;
  /// Without delimiters or escapes.
  std::string text;
  std::vector<SExpr> items;
  Position position;

  bool is_list() const { return kind == Kind::kList; }
  bool is(std::string_view word) const { return kind == Kind::kPlain && text == word; }
  bool is_keyword() const { return kind == Kind::kPlain && text.front() == ':'; }
  bool is_symbol() const;
  /// Throws if this is no symbol.
  const std::string& symbol() const;
  /// Throws if this is no keyword.
  const std::string& keyword() const;
  /// Throws unless this is a list of that length. `form` shows what is expected.
  void expect_size(std::size_t size, std::string_view form) const;
  std::string to_string() const;
};

[[noreturn]] inline void unsupported(const SExpr& node, const std::string& message) {
  throw Error(node.position, message, Error::Kind::kUnsupported);
}

/// In quotes, for a message, with the name of any character in it that passes for another.
std::string show_word(const std::string& word);
std::string quote_string(std::string_view text);

class Reader {
 public:
  explicit Reader(std::istream& in) : in_(in) {}

  /// Nothing at the end of the input. After an error, reading goes on behind what caused it.
  std::optional<SExpr> next();
  /// The input that the last call of `next` consumed.
  const std::string& source() const { return source_; }

 private:
  int peek() { return in_.peek(); }
  int get();
  void skip_blanks();
  SExpr token();
  /// Reads to the end of the expression, and throws.
  [[noreturn]] void skip(std::size_t depth, const char* complaint);
  /// Nothing more is read after this.
  [[noreturn]] void refuse_length();

  TextSource in_;
  std::string source_;
  Position position_;
  bool ended_ = false;
};

}  // namespace realcert::smtlib
