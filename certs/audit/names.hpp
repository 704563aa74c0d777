// A user's name inside a formula that people read.
#pragma once

#include <string>

#include "certs/checker/text.hpp"

namespace realcert::audit {

/// In double quotes if it could pass for a number, or for more than a name.
inline std::string shown_name(const std::string& name) {
  std::string text = checker::printable(name);
  if (text.find_first_of(" +-*/^<>=(),&\"") == std::string::npos && !text.empty() &&
      text.find_first_of("0123456789") != 0)
    return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + "\"";
}

}  // namespace realcert::audit
