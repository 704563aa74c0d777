// A picture of a decomposition in one or two variables.
#pragma once

#include "frontends/cad/listing.hpp"

namespace realcert::cad {

enum class Subject : std::uint8_t {
  kCells,
  kRegion,  // only where the formula holds, with its boundary
};

void draw_svg(const Listing& listing, std::ostream& out, Subject subject = Subject::kCells);

/// The region of a formula without quantifiers or roots, over one or two real constants. Throws
/// `std::invalid_argument` for any other.
void draw_region(Space& space, TermId formula, const std::vector<std::string>& axes,
                 std::ostream& out);

}  // namespace realcert::cad
