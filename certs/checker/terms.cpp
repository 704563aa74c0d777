#include "certs/checker/terms.hpp"

#include <algorithm>
#include <set>

#include "certs/checker/error.hpp"
#include "certs/checker/limits.hpp"
#include "certs/checker/text.hpp"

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
      "+ r+ r",   "- r+ r",   "* r+ r",   "/ rr r",    "/0 rr r",     "^ rr r",      "abs r r",
      "min rr r", "max rr r", "sqrt r r", "ite brr r", "ite bbb b",   "true  b",     "false  b",
      "< rr b",   "<= rr b",  "> rr b",   ">= rr b",   "= rr b",      "= bb b",      "not b b",
      "and b+ b", "or b+ b",  "=> bb b",  "xor bb b",  "root< rrr b", "root= rrr b", "root> rrr b"};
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
  expect(!op.starts_with("root") || is_constant(arguments[0]), "a root's variable is no constant");
  if (op == "^" || op.starts_with("root")) {
    const Term& exponent = (*this)[arguments.back()];
    expect(exponent.op == "number" && exponent.text.find_first_of("-/") == std::string::npos,
           "an exponent or an index is not a natural number");
    expect(op == "^" || exponent.text != "0", "the index of a root is out of range");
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

std::string Terms::unused_name(std::string name) const {
  while (ids_.contains({"real", {}, name, false}) || ids_.contains({"bool", {}, name, true}))
    name += "@";
  return name;
}

std::string Terms::print(const Term& term, const std::map<TermId, std::string>& texts) const {
  std::string text = term.op;
  if (term.op == "number") {
    const mpq_class value(term.text);
    text = mpz_class(abs(value.get_num())).get_str();
    if (value.get_den() != 1) text = "(/ " + text.append(" ") + value.get_den().get_str() + ")";
    return value < 0 ? "(- " + text.append(")") : text;
  }
  if (term.is_constant()) {
    // The name of a bound variable has a bar in it, which no symbol can hold. With a line break or
    // an escape code, a name could pass for a verdict.
    text = printable(term.text.substr(0, term.text.find('|')));
    const std::string tag = "@" + std::to_string(ids_.at(term));
    return "|" + (text == term.text ? text : unused_name(text + tag)) + "|";
  }
  for (std::size_t i = 0; i < term.arguments.size(); ++i) {
    const TermId argument = term.arguments[i];
    const bool binds = term.is_quantifier() && i + 1 < term.arguments.size();
    if (term.is_quantifier()) text.append(i == 0 ? " (" : "").append(binds ? "(" : ")");
    text.append(binds ? "" : " ").append(texts.at(argument));
    if (binds) text += (*this)[argument].is_formula ? " Bool)" : " Real)";
  }
  return term.arguments.empty() ? text : "(" + text.append(")");
}

std::string Terms::print(const std::vector<TermId>& assertions,
                         const std::vector<Claim>& more) const {
  std::vector<Claim> claims;
  claims.reserve(assertions.size() + more.size());
  for (const TermId assertion : assertions) claims.push_back({"assert", {assertion}});
  claims.insert(claims.end(), more.begin(), more.end());
  std::vector<TermId> roots;
  for (const Claim& claim : claims)
    roots.insert(roots.end(), claim.second.begin(), claim.second.end());
  const std::vector<TermId> all = subterms(roots);
  std::set<TermId> bound;
  for (const TermId id : all) {
    const Term& term = (*this)[id];
    if (term.is_quantifier()) bound.insert(term.arguments.begin(), term.arguments.end() - 1);
  }
  const auto sort = [this](TermId id) { return (*this)[id].is_formula ? " Bool" : " Real"; };
  std::string out;
  std::map<TermId, std::string> texts;
  // The constants that are free in a term, among those that are bound somewhere.
  std::map<TermId, std::set<TermId>> open;
  for (const TermId id : all) {
    const Term& term = (*this)[id];
    std::string& text = texts[id] = print(term, texts);
    if (bound.contains(id)) open[id] = {id};
    for (const TermId argument : term.arguments)
      open[id].insert(open[argument].begin(), open[argument].end());
    for (std::size_t i = 0; term.is_quantifier() && i + 1 < term.arguments.size(); ++i)
      open[id].erase(term.arguments[i]);
    if (term.is_constant() && !bound.contains(id))
      out += "(declare-const " + text + sort(id) + ")\n";
    // Long terms get names, so that the text stays small.
    if (text.size() <= 200 || term.arguments.empty()) continue;
    std::string call = unused_name("@" + std::to_string(id));
    out += "(define-fun " + call + " (";
    for (const TermId x : open[id]) {
      out += "(" + texts[x] + sort(x) + ")";
      call += " " + texts[x];
    }
    out.append(")").append(sort(id)).append(" " + text + ")\n");
    text = open[id].empty() ? call : "(" + call + ")";
  }
  for (const auto& [command, arguments] : claims) {
    std::string line = "(" + command;
    for (const TermId argument : arguments) {
      line += " " + texts[argument];
      for (const TermId x : open[argument]) {
        if (bound.erase(x) > 0) out += "(declare-const " + texts[x] + sort(x) + ")\n";
      }
    }
    out += line + ")\n";
  }
  return out;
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
