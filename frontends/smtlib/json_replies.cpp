// A session's replies as JSON.
#include "frontends/smtlib/commands.hpp"
#include "frontends/smtlib/session.hpp"
#include "frontends/text/extrema.hpp"
#include "frontends/text/json_values.hpp"

namespace realcert::smtlib {

std::string Session::describe(const SExpr* command, const std::string& text, bool failed) {
  Json json;
  if (command != nullptr && !command->items.empty())
    json = {{"command", command->items[0].text}, {"line", command->position.line}};
  if (failed) {
    json["error"] = text;
    if (command != nullptr && is_lacking(name_of(*command))) json["reply"] = "unsupported";
  } else if (command != nullptr && is_check(name_of(*command))) {
    json.update(describe_result(last_.value().result, text));
    for (const optimise::Extremum& extremum : last_.value().extrema)
      json["objectives"].push_back(describe_extremum(extremum, optimise::Request().precision));
  } else {
    json["reply"] = text;
    for (const auto& [name, term] : evaluated_)
      json["values"][name] = describe_value(*last_.value().result.attempt, stack_.terms(), term);
  }
  return dump(json);
}

}  // namespace realcert::smtlib
