// A picture of a decomposition in one or two variables.
#pragma once

#include "frontends/cad/listing.hpp"

namespace realcert::cad {

void draw_svg(const Listing& listing, std::ostream& out);

}  // namespace realcert::cad
