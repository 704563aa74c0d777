// The s-expressions of SMT-LIB 2.6.
#pragma once

#include <deque>
#include <string>
#include <vector>

namespace realcert::checker {

struct SExpr {
  enum class Kind { kList, kPlain, kQuoted, kString };
  Kind kind = Kind::kList;
  /// Without its bars, for a quoted symbol.
  std::string text;
  std::vector<const SExpr*> items;

  bool is(const char* word) const { return kind == Kind::kPlain && text == word; }
  bool is_symbol() const {
    return kind == Kind::kQuoted ||
           (kind == Kind::kPlain && text.find_first_of("0123456789:#") != 0);
  }
  /// Throws `Unreadable` if there is no such item.
  const SExpr& operator[](std::size_t i) const;
  /// Throws `Unreadable` if this is no symbol.
  const std::string& symbol() const;
};

/// Reads the next expression from `position` on into `nodes`. Null at the end of the text.
const SExpr* read_sexpr(const std::string& text, std::size_t& position, std::deque<SExpr>& nodes);

}  // namespace realcert::checker
