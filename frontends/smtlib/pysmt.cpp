// What the generic interface of pySMT needs beyond the standard.
#include <sstream>

#include "frontends/smtlib/session.hpp"

namespace realcert::smtlib {
namespace {

/// Returns whether there was a `pow`.
bool rename_powers(SExpr& node) {
  bool found = node.items.size() == 3 && node.items[0].is("pow");
  if (found) node.items[0].text = "^";
  for (SExpr& item : node.items) found = rename_powers(item) || found;
  return found;
}

}  // namespace

// After reset-assertions, pySMT does not declare its symbols again. After pop, it does.
void Session::serve_pysmt() {
  pysmt_ = true;
  std::istringstream option("(set-option :global-declarations true)");
  Reader reader(option);
  const SExpr command = reader.next().value();
  set_option(command);
  driver_.echo_to_checker(reader.source());
}

/// Returns the text of the command as it now is.
std::string Session::adapt_for_pysmt(SExpr& command, std::string source) const {
  const Symbol* own = stack_.find("pow");
  const bool has_own = own != nullptr && own->kind != Symbol::Kind::kConstant;
  return !has_own && rename_powers(command) ? command.to_string() : std::move(source);
}

Session::Reply Session::execute_for_pysmt(const SExpr& command, const std::string& source) try {
  return execute(command, source);
} catch (const Error& error) {
  if (error.kind != Error::Kind::kRepetition) throw;
  return std::nullopt;
}

}  // namespace realcert::smtlib
