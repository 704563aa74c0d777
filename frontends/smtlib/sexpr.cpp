#include "frontends/smtlib/sexpr.hpp"

#include <algorithm>
#include <array>
#include <cctype>

namespace realcert::smtlib {
namespace {

constexpr int kEnd = TextSource::kEnd;
// Terms are read by recursion, on a stack that the command line sizes for this depth.
constexpr std::size_t kMaxDepth = 250'000;

bool is_blank(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

}  // namespace

Error::Error(Position position, const std::string& message, Kind error_kind)
    : std::runtime_error("line " + std::to_string(position.line) + " column " +
                         std::to_string(position.column) + ": " + message),
      kind(error_kind) {}

bool SExpr::is_symbol() const {
  return kind == Kind::kQuoted || (kind == Kind::kPlain && text.find_first_of("0123456789:#") != 0);
}

const std::string& SExpr::symbol() const {
  if (!is_symbol()) throw Error(position, "expected a symbol");
  return text;
}

const std::string& SExpr::keyword() const {
  if (!is_keyword()) throw Error(position, "expected a keyword");
  return text;
}

void SExpr::expect_size(std::size_t size, std::string_view form) const {
  if (!is_list() || items.size() != size) throw Error(position, "expected " + std::string(form));
}

std::string SExpr::to_string() const {
  if (kind == Kind::kPlain) return text;
  if (kind == Kind::kQuoted) return "|" + text + "|";
  if (kind == Kind::kString) return quote_string(text);
  std::string result = "(";
  for (const SExpr& item : items)
    result.append(&item == items.data() ? "" : " ").append(item.to_string());
  return result + ")";
}

std::string show_word(const std::string& word) {
  static constexpr std::array<std::pair<std::string_view, const char*>, 4> kLookAlikes = {{
      {"\xEF\xBB\xBF", "a byte order mark"},
      {"\xC2\xA0", "a no-break space"},
      {"\xE2\x80\x8B", "a zero-width space"},
      {"\xE2\x88\x92", "a Unicode minus"},
  }};
  constexpr std::size_t kLongest = 200;
  std::string text = "'" + word.substr(0, kLongest) + (word.size() > kLongest ? "...'" : "'");
  for (const auto& [bytes, name] : kLookAlikes) {
    if (word.find(bytes) != std::string::npos) return text + " (which has " + name + " in it)";
  }
  return text;
}

std::string quote_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) result.append(c == '"' ? 2 : 1, c);
  return result + "\"";
}

void Reader::refuse_length() {
  ended_ = true;
  throw Error(position_, "a command is longer than 256 MB", Error::Kind::kUnsupported);
}

inline int Reader::get() {
  const int c = in_.get();
  if (c == kEnd) return c;
  const bool after_return = !source_.empty() && source_.back() == '\r';
  if (c == '\r' || (c == '\n' && !after_return)) {
    position_ = {position_.line + 1, 1};
  } else if (c != '\n' && c / 64 != 2) {  // the later bytes of a UTF-8 character take no column
    ++position_.column;
  }
  if (source_.size() == kMaxTextBytes) refuse_length();
  source_ += static_cast<char>(c);
  return c;
}

void Reader::skip_blanks() {
  for (bool comment = false; peek() != kEnd; get()) {
    const int c = peek();
    comment = c == ';' || (comment && c != '\n' && c != '\r');
    if (!comment && !is_blank(c)) return;
  }
}

SExpr Reader::token() {
  SExpr result{SExpr::Kind::kPlain, "", {}, position_};
  const int first = get();
  if (first != '|' && first != '"') {
    const auto ends = [](int c) {
      return c == kEnd || is_blank(c) || c == '(' || c == ')' || c == '|' || c == '"' || c == ';';
    };
    result.text = static_cast<char>(first);
    while (!ends(peek())) result.text += static_cast<char>(get());
    return result;
  }
  result.kind = first == '|' ? SExpr::Kind::kQuoted : SExpr::Kind::kString;
  for (int c = get(); c != first || (first == '"' && peek() == '"' && get() != kEnd); c = get()) {
    if (c == kEnd)
      throw Error(result.position,
                  first == '|' ? "this quoted symbol does not end" : "this string does not end");
    result.text += static_cast<char>(c);
  }
  return result;
}

void Reader::skip(std::size_t depth, const char* complaint) {
  const Position start = position_;
  for (; depth > 0 && peek() != kEnd; skip_blanks()) {
    if (peek() == '(' || peek() == ')') {
      depth = get() == '(' ? depth + 1 : depth - 1;
    } else {
      token();
    }
    if (depth == 0) break;
  }
  throw Error(start, complaint, Error::Kind::kUnsupported);
}

std::optional<SExpr> Reader::next() {
  source_.clear();
  // Items wait here until their list is closed, so that each list is allocated once.
  std::vector<SExpr> items;
  std::vector<std::pair<Position, std::ptrdiff_t>> open;
  for (std::size_t nodes = 0; !ended_;) {
    skip_blanks();
    const Position start = position_;
    const int c = peek();
    if (c == kEnd && open.empty()) return std::nullopt;
    if (c == kEnd) throw Error(open.front().first, "this parenthesis is never closed");
    if (c == '(' && open.size() == kMaxDepth)
      skip(open.size(), "parentheses nest more than 250000 deep");
    if (c != ')' && ++nodes > kMaxTokens)
      skip(open.size(), "a command has more than 10000000 parts");
    if (c == '(' || c == ')') get();
    if (c == ')' && open.empty()) throw Error(start, "this parenthesis closes nothing");
    if (c == '(') {
      open.emplace_back(start, items.size());
    } else {
      SExpr done = c == ')' ? SExpr{SExpr::Kind::kList, {}, {}, open.back().first} : token();
      if (c == ')') {
        const auto first = items.begin() + open.back().second;
        done.items.assign(std::move_iterator(first), std::move_iterator(items.end()));
        items.erase(first, items.end());
        open.pop_back();
      }
      if (open.empty()) return done;
      items.push_back(std::move(done));
    }
  }
  return std::nullopt;
}

}  // namespace realcert::smtlib
