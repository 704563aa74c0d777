#include "frontends/text/json.hpp"

#include "certs/audit/names.hpp"

namespace realcert {
namespace {

Json escaped(const Json& json) {
  if (json.is_string()) return audit::as_utf8(json.get<std::string>(), false);
  if (!json.is_structured()) return json;
  Json result(json.type());
  for (const auto& [key, value] : json.items()) {
    if (json.is_array()) {
      result.push_back(escaped(value));
    } else {
      result[audit::as_utf8(key, true)] = escaped(value);
    }
  }
  return result;
}

}  // namespace

std::string dump(const Json& json) try { return json.dump(); } catch (const Json::type_error&) {
  return escaped(json).dump();
}

}  // namespace realcert
