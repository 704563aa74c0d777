// JSON, as every command prints it.
#pragma once

#include <nlohmann/json.hpp>

namespace realcert {

using Json = nlohmann::ordered_json;

/// On one line. A name may have bytes that are not UTF-8.
inline std::string dump(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace realcert
