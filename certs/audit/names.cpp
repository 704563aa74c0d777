#include "certs/audit/names.hpp"

#include <fmt/core.h>

#include <bit>
#include <cctype>

#include "certs/checker/text.hpp"

namespace realcert::audit {
namespace {

constexpr std::string_view kKeywords =
    " true false True False and or not xor forall exists ∀ ∃ ∧ ∨ ¬ → ↔ ≤ ≥ ≠ − ";

std::string escape(char byte) { return fmt::format("\\x{:02X}", static_cast<unsigned char>(byte)); }

bool starts_with_escape(std::string_view text) {
  const auto is_digit = [&](std::size_t i) {
    return std::isxdigit(static_cast<unsigned char>(text[i])) != 0;
  };
  return text.size() >= 4 && text.starts_with("\\x") && is_digit(2) && is_digit(3);
}

/// The length of the character of UTF-8 that the text starts with, or 0.
std::size_t character_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const auto length = static_cast<std::size_t>(std::countl_one(byte(0)));
  if (length == 0) return 1;
  if (length == 1 || length > 4 || length > text.size()) return 0;
  unsigned code = byte(0) & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (byte(i) / 64 != 2) return 0;
    code = code * 64 + byte(i) % 64U;
  }
  const unsigned least = length == 2 ? 0x80U : 1U << (5 * length - 4);
  const bool surrogate = code >= 0xD800 && code < 0xE000;
  return code >= least && code <= 0x10FFFF && !surrogate ? length : 0;
}

}  // namespace

std::string shown_name(const std::string& name) {
  const std::string safe = checker::printable(name);
  const bool plain = safe == name && !name.empty() &&
                     name.find_first_of(" +-*/^<>=(),&\"") == std::string::npos &&
                     name.find_first_of("0123456789") != 0 &&
                     kKeywords.find(" " + name + " ") == std::string_view::npos;
  if (plain) return name;
  std::string quoted = "\"";
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (safe[i] != name[i] || starts_with_escape(std::string_view(name).substr(i))) {
      quoted += escape(name[i]);
    } else {
      quoted.append(name[i] == '"' ? 2 : 1, name[i]);
    }
  }
  return quoted + "\"";
}

std::string as_utf8(const std::string& text, bool reversibly) {
  std::string result;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t length = reversibly && starts_with_escape(rest) ? 0 : character_length(rest);
    result += length == 0 ? escape(rest[0]) : std::string(rest.substr(0, length));
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

}  // namespace realcert::audit
