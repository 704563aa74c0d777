#include "certs/join/step_text.hpp"

namespace realcert::join {
namespace {

using namespace checker;

/// The `Io` of grammar.hpp that writes a step's words, and renumbers what it cites.
class LineWriter {
 public:
  using Renumbering = std::function<StepNumber(StepNumber)>;

  LineWriter(ParsedStep& step, Renumbering number_of)
      : number_of_(std::move(number_of)), text_(step.name) {
    std::visit([this](auto& body) { body.syntax(*this); }, step.body);
  }
  const std::string& text() const { return text_; }

  void operator()(auto&... parts) { (word(parts), ...); }
  void word(const char* text) { mark(text); }
  void word(unsigned long& value) { mark(std::to_string(value)); }
  void word(std::string& text) { mark(text); }
  void word(mpz_class& value) { mark(value.get_str()); }
  void word(mpq_class& value) { mark(value.get_str()); }
  void word(Relation& relation) { mark(std::string(1, static_cast<char>('=' + relation.sign))); }
  void word(Cited& cited) { mark(cite(cited.step)); }
  void word(CitedLiteral& literal) { mark((literal.negated ? "-" : "") + cite(literal.step)); }
  void word(CitedRoot& root) { mark(cite(root.step) + "#" + std::to_string(root.index)); }
  void word(CitedPower& power) {
    mark(cite(power.step) + (power.exponent == 1 ? "" : "^" + std::to_string(power.exponent)));
  }
  void word(Value& value) {
    if (value.root) return word(*value.root);
    word(value.rational);
  }
  void word(Name& name) {
    constexpr std::string_view kDigits = "0123456789ABCDEF";
    text_ += " |";
    for (const char c : name.text) {
      const auto byte = static_cast<unsigned char>(c);
      const bool plain = byte > ' ' && byte < 127 && c != '%' && c != '|' && c != '"';
      text_ += plain ? std::string{c} : std::string{'%', kDigits[byte / 16], kDigits[byte % 16]};
    }
    text_ += '|';
  }
  template <class Part>
  void word(std::optional<Part>& part) {
    if (part) word(*part);
  }
  template <class Part>
  void word(std::vector<Part>& parts) {
    for (Part& part : parts) word(part);
  }
  void word(auto& part) { part.syntax(*this); }

  void mark(std::string_view text) { text_.append(" ").append(text); }
  bool flag(bool present, const char* text) {
    if (present) mark(text);
    return present;
  }
  void either(bool first, const char* yes, const char* no) { mark(first ? yes : no); }
  void unless(auto& part, const char* text) {
    if (part) return word(*part);
    mark(text);
  }
  void sum(auto& parts, std::size_t /*least*/) {
    for (auto& part : parts) {
      if (&part != parts.data()) mark("+");
      word(part);
    }
  }

 private:
  std::string cite(StepNumber& step) const {
    if (step != 0 && number_of_) step = number_of_(step);
    return std::to_string(step);
  }

  Renumbering number_of_;
  std::string text_;
};

}  // namespace

void renumber(ParsedStep& step, const std::function<StepNumber(StepNumber)>& number_of) {
  const LineWriter unused(step, number_of);
}

std::string text_of(ParsedStep step) { return LineWriter(step, {}).text(); }

}  // namespace realcert::join
