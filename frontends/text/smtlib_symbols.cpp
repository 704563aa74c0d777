#include "frontends/text/smtlib_symbols.hpp"

#include <algorithm>
#include <cctype>
#include <vector>

namespace realcert::smtlib {

std::string quote_symbol(const std::string& name) {
  static const std::vector<std::string> kReserved = {"!",      "_",      "as",    "let",
                                                     "forall", "exists", "match", "par"};
  const auto simple = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("~!@$%^&*_-+=<>.?/").find(static_cast<char>(c)) !=
               std::string_view::npos;
  };
  // -1 would pass for a number.
  const std::size_t first = name.starts_with('-') ? 1 : 0;
  const bool plain = !name.empty() && name.find_first_of("0123456789") != first &&
                     std::ranges::all_of(name, simple) &&
                     std::ranges::find(kReserved, name) == kReserved.end();
  return plain ? name : "|" + name + "|";
}

}  // namespace realcert::smtlib
