// What a certificate shows, as the JSON that docs/audit.md describes.
#pragma once

#include <nlohmann/json.hpp>

#include "certs/audit/reading.hpp"

namespace realcert::audit {

using Json = nlohmann::ordered_json;

/// One entry for each section.
Json describe_sections(const Reading& reading);

}  // namespace realcert::audit
