// A report, or one cell of it, as text.
#pragma once

#include <iosfwd>

#include "certs/audit/report.hpp"

namespace realcert::audit {

/// On one line, with a mark for each byte that is not UTF-8.
std::string dump(const Json& json);

void print_report(const Json& report, const Reading& reading, std::ostream& out);
/// `tie` is that of the report.
void print_cell(const Json& cell, const Json& tie, std::ostream& out);

}  // namespace realcert::audit
