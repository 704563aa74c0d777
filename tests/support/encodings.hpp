// One text as editors and shells save it.
#pragma once

#include <map>
#include <string>

namespace realcert::testing {

inline std::string utf16(std::u16string_view text, bool little) {
  std::string bytes;
  for (const char16_t unit : text) {
    for (const bool low : {little, !little}) bytes += static_cast<char>(low ? unit : unit >> 8U);
  }
  return bytes;
}

/// The text is ASCII, and ends with a newline.
inline std::map<std::string, std::string> as_people_save(const std::string& text) {
  std::string windows;
  std::string tabs;
  for (const char c : text) {
    windows += c == '\n' ? "\r\n" : std::string(1, c);
    tabs += c == ' ' ? '\t' : c;
  }
  const std::u16string wide(windows.begin(), windows.end());
  return {{"a byte order mark", "\xEF\xBB\xBF" + text},
          {"CRLF", windows},
          {"tabs", tabs},
          {"no final newline", text.substr(0, text.size() - 1)},
          {"UTF-16LE", utf16(u"\uFEFF" + wide, true)},
          {"UTF-16BE", utf16(u"\uFEFF" + wide, false)},
          {"UTF-16LE without a mark", utf16(wide, true)},
          {"UTF-16BE without a mark", utf16(wide, false)}};
}

}  // namespace realcert::testing
