#include "certs/checker/terms.hpp"

#include <algorithm>
#include <set>

#include "certs/checker/error.hpp"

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
      "+ r+ r",   "- r+ r",   "* r+ r",   "/ rr r",    "/0 rr r",   "^ rr r",  "abs r r",
      "min rr r", "max rr r", "sqrt r r", "ite brr r", "ite bbb b", "true  b", "false  b",
      "< rr b",   "<= rr b",  "> rr b",   ">= rr b",   "= rr b",    "= bb b",  "not b b",
      "and b+ b", "or b+ b",  "=> bb b",  "xor bb b"};
  std::string sorts;
  for (const TermId argument : arguments) sorts += (*this)[argument].is_formula ? 'b' : 'r';
  const bool uniform = !sorts.empty() && sorts.find_first_not_of(sorts[0]) == std::string::npos;
  const auto gives = [&](const char* result) {
    return kSignatures.contains(op + " " + sorts + result) ||
           (uniform && kSignatures.contains(op + " " + sorts[0] + "+" + result));
  };
  if (!gives(" r") && !gives(" b"))
    throw Unreadable("'" + op + "' is unknown, or has wrong arguments");
  if (op == "^") {
    const Term& exponent = (*this)[arguments[1]];
    expect(exponent.op == "number" && exponent.text.find_first_of("-/") == std::string::npos,
           "an exponent is not a natural number");
  }
  return intern({op, std::move(arguments), "", gives(" b")});
}

std::vector<TermId> Terms::subterms(const std::vector<TermId>& roots) const {
  std::set<TermId> found(roots.begin(), roots.end());
  for (auto it = found.end(); it != found.begin();) {
    const Term& term = (*this)[*--it];
    found.insert(term.arguments.begin(), term.arguments.end());
  }
  return {found.begin(), found.end()};
}

std::string Terms::print(const std::vector<TermId>& assertions) const {
  std::string out;
  std::map<TermId, std::string> texts;
  for (const TermId id : subterms(assertions)) {
    const Term& term = (*this)[id];
    const std::string sort = term.is_formula ? "Bool" : "Real";
    std::string text = term.op;
    if (term.op == "number") {
      const mpq_class value(term.text);
      text = mpz_class(abs(value.get_num())).get_str();
      if (value.get_den() != 1) text = "(/ " + text.append(" ") + value.get_den().get_str() + ")";
      if (value < 0) text = "(- " + text.append(")");
    } else if (term.op == "real" || term.op == "bool") {
      text = "|" + term.text + "|";
      out.append("(declare-const ").append(text).append(" ").append(sort).append(")\n");
    } else if (!term.arguments.empty()) {
      for (const TermId argument : term.arguments) text += " " + texts[argument];
      text = "(" + text.append(")");
    }
    // Long terms get names, so that the text stays linear in the number of terms.
    if (text.size() > 200 && !term.arguments.empty()) {
      std::string name = "@" + std::to_string(id);
      while (ids_.contains({"real", {}, name, false}) || ids_.contains({"bool", {}, name, true}))
        name += "@";
      out.append("(define-fun ")
          .append(name)
          .append(" () ")
          .append(sort)
          .append(" " + text + ")\n");
      text = name;
    }
    texts[id] = text;
  }
  for (const TermId assertion : assertions) out += "(assert " + texts[assertion] + ")\n";
  return out;
}

mpq_class parse_rational(const std::string& text) {
  mpq_class value;
  const bool plain = text.find_first_not_of("-/0123456789") == std::string::npos;
  expect(plain && value.set_str(text, 10) == 0 && value.get_den() > 0, "a number is malformed");
  value.canonicalize();
  return value;
}

}  // namespace realcert::checker
