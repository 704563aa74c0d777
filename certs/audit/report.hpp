// What a certificate shows, as the JSON that docs/audit.md describes.
#pragma once

#include <nlohmann/json.hpp>

#include "certs/audit/argument.hpp"

namespace realcert::audit {

using Json = nlohmann::ordered_json;

/// A page names the ends of a cell by their polynomials, which it has once, and has the arguments.
enum class Audience : std::uint8_t { kReader, kPage };

/// One entry for each section.
Json describe_sections(const Reading& reading, Extents& extents, Audience audience);

/// With the text of each step among the items, unless it is for a page.
Json describe_argument(const std::vector<Paragraph>& argument, const Reading& reading,
                       Audience audience);

}  // namespace realcert::audit
