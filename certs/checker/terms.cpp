#include "certs/checker/terms.hpp"

#include <algorithm>
#include <set>

namespace realcert::checker {

TermId Terms::intern(Term term) {
  const auto [it, added] = ids_.emplace(std::move(term), static_cast<TermId>(terms_.size()));
  if (added) terms_.push_back(&it->first);
  return it->second;
}

TermId Terms::constant(const std::string& name, bool is_formula, bool is_integer) {
  return intern({is_formula ? "bool" : "real", {}, name, is_formula, is_integer});
}

TermId Terms::application(const std::string& name, bool is_integer, std::vector<TermId> arguments) {
  for (const TermId id : arguments) expect(!(*this)[id].is_formula, "a function has a formula");
  return intern({"apply", std::move(arguments), name, false, is_integer});
}

TermId Terms::number(const mpq_class& value) {
  return intern({"number", {}, value.get_str(), false, value.get_den() == 1});
}

bool Terms::gives_integer(const std::string& op, const std::vector<TermId>& arguments) const {
  static const std::set<std::string> kClosed = {"+", "-", "*", "abs", "min", "max", "div0"};
  const auto is_integer = [this](TermId id) { return (*this)[id].is_integer; };
  if (op == "ite") return is_integer(arguments[1]) && is_integer(arguments[2]);
  if (op == "^") return is_integer(arguments[0]) && is_natural(arguments[1]);
  return op == "to_int" || (kClosed.contains(op) && std::ranges::all_of(arguments, is_integer));
}

TermId Terms::apply(const std::string& op, std::vector<TermId> arguments) {
  // The sorts of the arguments and then of the result. "r+" is one or more reals.
  static const std::set<std::string> kSignatures = {
      "+ r+ r",    "- r+ r",       "* r+ r",      "/ rr r",      "/0 rr r",       "^ rr r",
      "abs r r",   "min rr r",     "max rr r",    "sqrt r r",    "ite brr r",     "ite bbb b",
      "true  b",   "false  b",     "< rr b",      "<= rr b",     "> rr b",        ">= rr b",
      "= rr b",    "= bb b",       "not b b",     "and b+ b",    "or b+ b",       "=> bb b",
      "xor bb b",  "root< rrr b",  "root= rrr b", "root> rrr b", "root-obj r+ r", "to_int r r",
      "div0 rr r", "distinct r+ b"};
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
  const auto is_whole = [this](TermId id) {
    return (*this)[id].op == "number" && (*this)[id].is_integer;
  };
  const auto is_index = [this](TermId id) { return is_natural(id) && (*this)[id].text != "0"; };
  if (op == "^") {
    expect((*this)[arguments[1]].op == "number", "an exponent is not a number");
  } else if (op == "root-obj") {
    expect(arguments.size() > 2 && std::ranges::all_of(arguments, is_whole) &&
               (*this)[arguments.back()].text != "0" && is_index(arguments[0]),
           "a root-obj is malformed");
  } else if (op.starts_with("root")) {
    expect(is_constant(arguments[0]), "a root's variable is no constant");
    expect(is_index(arguments[2]), "the index of a root is out of range");
  }
  const bool is_integer = gives_integer(op, arguments);
  expect(op != "div0" || is_integer, "an integer division has a real argument");
  return intern({op, std::move(arguments), "", gives(" b"), is_integer});
}

TermId Terms::all_pairs(const std::vector<TermId>& arguments) {
  expect(arguments.size() * (arguments.size() - 1) / 2 <= kMaxExpansion,
         "there are too many pairs");
  std::vector<TermId> parts;
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j)
      parts.push_back(apply("not", {apply("=", {arguments[j], arguments[i]})}));
  }
  return parts.size() == 1 ? parts[0] : apply(parts.empty() ? "true" : "and", parts);
}

TermId Terms::substitute(TermId root, std::map<TermId, TermId> image) {
  for (const TermId id : subterms({root})) {
    const Term& term = (*this)[id];
    std::vector<TermId> parts = term.arguments;
    for (TermId& part : parts) part = image.at(part);
    if (term.op == "apply") image[id] = application(term.text, term.is_integer, parts);
    if (!image.contains(id)) image[id] = parts.empty() ? id : apply(term.op, parts);
  }
  return image.at(root);
}

bool Terms::is_natural(TermId id) const {
  return (*this)[id].op == "number" && (*this)[id].text.find_first_of("-/") == std::string::npos;
}

int Terms::version_of(TermId id) const {
  const Term& term = (*this)[id];
  if (term.op == "^") return is_natural(term.arguments[1]) ? 1 : 2;
  if (term.op == "real") return term.is_integer ? 2 : 1;
  static const std::set<std::string> kSecond = {"root-obj", "apply", "to_int", "div0", "distinct"};
  return kSecond.contains(term.op) ? 2 : 1;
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
