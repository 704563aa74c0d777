#include "certs/checker/sexpr.hpp"

#include <algorithm>
#include <cctype>

#include "certs/checker/error.hpp"

namespace realcert::checker {

const SExpr& SExpr::operator[](std::size_t i) const {
  expect(i < items.size(), "a list is too short");
  return *items[i];
}

const std::string& SExpr::symbol() const {
  expect(is_symbol(), "a symbol is missing");
  return text;
}

const SExpr* read_sexpr(const std::string& text, std::size_t& position, std::deque<SExpr>& nodes) {
  const auto until = [&](const char* stops) {
    return std::min(text.find_first_of(stops, position), text.size());
  };
  std::vector<SExpr*> open;
  while (position < text.size()) {
    const std::size_t start = position;
    const char c = text[position++];
    if (c == ';') position = until("\r\n");
    if (c == ';' || std::isspace(static_cast<unsigned char>(c)) != 0) continue;
    expect(nodes.size() < kMaxNodes || c == ')', "a command has more than 10000000 parts");
    if (c == '(') {
      expect(open.size() < kMaxNesting, "parentheses nest more than 250000 deep");
      open.push_back(&nodes.emplace_back());
      continue;
    }
    SExpr* done = nullptr;
    if (c == ')' && !open.empty()) {
      done = open.back();
      open.pop_back();
    } else if (c == '|' || c == '"') {
      // A doubled quote inside a string reads as two strings, which are never interpreted.
      position = until(c == '|' ? "|" : "\"") + 1;
      expect(position <= text.size(), "a string or a quoted symbol does not end");
      const auto kind = c == '|' ? SExpr::Kind::kQuoted : SExpr::Kind::kString;
      done = &nodes.emplace_back(SExpr{kind, text.substr(start + 1, position - start - 2), {}});
    } else {
      if (c != ')') position = until(" \t\r\n\v\f()|\";");
      done =
          &nodes.emplace_back(SExpr{SExpr::Kind::kPlain, text.substr(start, position - start), {}});
    }
    if (open.empty()) return done;
    open.back()->items.push_back(done);
  }
  expect(open.empty(), "a parenthesis is not closed");
  return nullptr;
}

}  // namespace realcert::checker
