// What the generic interface of pySMT needs beyond the standard.
#include <sstream>

#include "frontends/smtlib/session.hpp"
#include "frontends/smtlib/term_reader.hpp"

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
  execute(command, reader.source());
}

Session::Reply Session::execute_for_pysmt(SExpr& command, const std::string& source) {
  const std::vector<SExpr>& items = command.items;
  if (items.size() == 4 && items[0].is("declare-fun") && items[2].to_string() == "()") {
    const Symbol* known = context_.find(items[1].text);
    if (known != nullptr && known->kind == Symbol::Kind::kConstant &&
        context_.terms()[known->body].sort == read_sort(items[3]))
      return std::nullopt;
  }
  const Symbol* own = context_.find("pow");
  const bool has_own = own != nullptr && own->kind != Symbol::Kind::kConstant;
  return execute(command, !has_own && rename_powers(command) ? command.to_string() : source);
}

}  // namespace realcert::smtlib
