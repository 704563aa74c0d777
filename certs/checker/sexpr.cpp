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
  const bool plain = kind == Kind::kPlain && text.find_first_of("0123456789:#") != 0;
  expect(plain || kind == Kind::kQuoted, "a symbol is missing");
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
    if (c == '(') {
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

std::string decode(const std::string& bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return bytes.substr(3);
  const bool little = bytes.starts_with("\xFF\xFE");
  if (!little && !bytes.starts_with("\xFE\xFF")) return bytes;
  const auto unit = [&](std::size_t i) -> unsigned {
    const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(bytes[at]); };
    return little ? byte(i) + 256U * byte(i + 1) : 256U * byte(i) + byte(i + 1);
  };
  std::string text;
  for (std::size_t i = 2; i + 1 < bytes.size(); i += 2) {
    unsigned code = unit(i);
    if (code / 1024 == 0x36 && i + 3 < bytes.size())
      code = 0x10000 + code % 1024 * 1024 + unit(i += 2) % 1024;
    unsigned extra = 0;
    for (const unsigned limit : {0x80U, 0x800U, 0x10000U}) extra += code >= limit ? 1 : 0;
    text += static_cast<char>(extra == 0 ? code : (0xFF80U >> extra) | (code >> (6 * extra)));
    while (extra-- > 0) text += static_cast<char>(0x80U | ((code >> (6 * extra)) % 64));
  }
  return text;
}

}  // namespace realcert::checker
