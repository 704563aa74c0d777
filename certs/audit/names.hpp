// A user's name inside a formula that people read, or in JSON. Distinct names stay distinct.
#pragma once

#include <string>

namespace realcert::audit {

/// In double quotes if it could pass for a number or a keyword, or for more than a name. There, a
/// byte that is not safe to show is written as \xHH.
std::string shown_name(const std::string& name);

/// As it is, but with \xHH for each byte that is not UTF-8. If `reversibly`, so is a backslash that
/// could pass for such an escape.
std::string as_utf8(const std::string& text, bool reversibly);

}  // namespace realcert::audit
