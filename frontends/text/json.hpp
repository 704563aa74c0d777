// JSON, as every command prints it.
#pragma once

#include <nlohmann/json.hpp>

namespace realcert {

using Json = nlohmann::ordered_json;

/// On one line. A byte that is not UTF-8 is written as \xHH, and distinct keys stay distinct.
std::string dump(const Json& json);

}  // namespace realcert
