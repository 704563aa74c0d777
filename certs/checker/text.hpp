// Bytes as text, within the limit on their number.
#pragma once

#include <iosfwd>
#include <string>

namespace realcert::checker {

/// As UTF-8, without a byte order mark. A mark, or a zero among the first two bytes, means UTF-16.
std::string decode(const std::string& bytes);

/// With `?` for each byte that is not UTF-8, or that could break a line, steer a terminal or turn
/// text around.
std::string printable(std::string text);

/// Reads up to and including the next `stop`, or to the end. Empty only at the end.
std::string read_until(std::istream& in, int stop = std::char_traits<char>::eof());

}  // namespace realcert::checker
