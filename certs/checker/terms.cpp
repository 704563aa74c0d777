#include "certs/checker/terms.hpp"

#include <algorithm>
#include <set>

#include "certs/checker/error.hpp"
#include "certs/checker/limits.hpp"

namespace realcert::checker {

TermId Terms::intern(Term term) {
  const auto [it, added] = ids_.emplace(std::move(term), static_cast<TermId>(terms_.size()));
  if (added) terms_.push_back(&it->first);
  return it->second;
}

TermId Terms::constant(const std::string& name, bool is_formula) {
  return intern({is_formula ? "bool" : "real", {}, name, is_formula});
}

TermId Terms::number(const mpq_class& value) {
  return intern({"number", {}, value.get_str(), false});
}

TermId Terms::apply(const std::string& op, std::vector<TermId> arguments) {
  // The sorts of the arguments and then of the result. "r+" is one or more reals.
  static const std::set<std::string> kSignatures = {
      "+ r+ r",   "- r+ r",      "* r+ r",      "/ rr r",      "/0 rr r",      "^ rr r",
      "abs r r",  "min rr r",    "max rr r",    "sqrt r r",    "ite brr r",    "ite bbb b",
      "true  b",  "false  b",    "< rr b",      "<= rr b",     "> rr b",       ">= rr b",
      "= rr b",   "= bb b",      "not b b",     "and b+ b",    "or b+ b",      "=> bb b",
      "xor bb b", "root< rrr b", "root= rrr b", "root> rrr b", "root-obj r+ r"};
  const auto is_constant = [this](TermId id) { return (*this)[id].is_constant(); };
  if (op == "exists" || op == "forall") {
    expect(!arguments.empty() && (*this)[arguments.back()].is_formula &&
               std::all_of(arguments.begin(), arguments.end() - 1, is_constant),
           "a quantifier is malformed");
    return intern({op, std::move(arguments), "", true});
  }
  std::string sorts;
  for (const TermId argument : arguments) sorts += (*this)[argument].is_formula ? 'b' : 'r';
  const bool uniform = !sorts.empty() && sorts.find_first_not_of(sorts[0]) == std::string::npos;
  const auto gives = [&](const char* result) {
    return kSignatures.contains(op + " " + sorts + result) ||
           (uniform && kSignatures.contains(op + " " + sorts[0] + "+" + result));
  };
  if (!gives(" r") && !gives(" b"))
    throw Unreadable("'" + op + "' is unknown, or has wrong arguments");
  const auto is_integer = [this](TermId id) {
    return (*this)[id].op == "number" && (*this)[id].text.find('/') == std::string::npos;
  };
  const auto is_index = [this](TermId id) { return is_natural(id) && (*this)[id].text != "0"; };
  if (op == "^") {
    expect((*this)[arguments[1]].op == "number", "an exponent is not a number");
  } else if (op == "root-obj") {
    expect(arguments.size() > 2 && std::ranges::all_of(arguments, is_integer) &&
               (*this)[arguments.back()].text != "0" && is_index(arguments[0]),
           "a root-obj is malformed");
  } else if (op.starts_with("root")) {
    expect(is_constant(arguments[0]), "a root's variable is no constant");
    expect(is_index(arguments[2]), "the index of a root is out of range");
  }
  return intern({op, std::move(arguments), "", gives(" b")});
}

bool Terms::is_natural(TermId id) const {
  return (*this)[id].op == "number" && (*this)[id].text.find_first_of("-/") == std::string::npos;
}

int Terms::version_of(TermId id) const {
  const Term& term = (*this)[id];
  return term.op == "root-obj" || (term.op == "^" && !is_natural(term.arguments[1])) ? 2 : 1;
}

std::vector<TermId> Terms::subterms(const std::vector<TermId>& roots) const {
  std::set<TermId> found(roots.begin(), roots.end());
  for (auto it = found.end(); it != found.begin();) {
    const Term& term = (*this)[*--it];
    found.insert(term.arguments.begin(), term.arguments.end());
  }
  return {found.begin(), found.end()};
}

mpq_class parse_rational(const std::string& text) {
  expect(text.size() <= kMaxDigits, "a number has more than 10000000 digits");
  mpq_class value;
  const bool plain = text.find_first_not_of("-/0123456789") == std::string::npos;
  expect(plain && value.set_str(text, 10) == 0 && value.get_den() > 0, "a number is malformed");
  value.canonicalize();
  return value;
}

}  // namespace realcert::checker
