#include "certs/checker/printing.hpp"

#include <algorithm>

#include "certs/checker/meaning.hpp"
#include "certs/checker/symbols.hpp"
#include "certs/checker/text.hpp"

namespace realcert::checker {
namespace {

// A term that is longer gets a name, so that the text stays small however much is shared.
constexpr std::size_t kLongestText = 200;

/// The operators of certificates that SMT-LIB lacks, each with the name and the rest of its
/// definition in a script.
const std::map<std::string, std::pair<std::string, std::string>> kTotalFunctions = {
    {"/0", {"divide-or-0", "((a Real) (b Real)) Real (ite (= b 0) 0 (/ a b))"}},
    {"div0", {"div-or-0", "((a Int) (b Int)) Int (ite (= b 0) 0 (div a b))"}},
    {"min", {"least", "((a Real) (b Real)) Real (ite (< a b) a b)"}},
    {"max", {"greatest", "((a Real) (b Real)) Real (ite (< a b) b a)"}},
    {"sqrt", {"sqrt-or-0", "((a Real)) Real (ite (< a 0) 0 (^ a 0.5))"}}};

bool is_reserved_in_scripts(const std::string& name) {
  const auto has_name = [&](const auto& entry) { return entry.second.first == name; };
  static const std::set<std::string> kUsed = {
      "abs", "^", "root<", "root=", "root>", "root-obj", "div", "to_int"};
  return is_standard_function(name) || kUsed.contains(name) ||
         std::ranges::any_of(kTotalFunctions, has_name);
}

/// With a line break or an escape code, a name could pass for a command or a verdict.
std::string quotable(const std::string& name) {
  std::string text = printable(name);
  std::ranges::replace(text, '\\', '?');
  return text;
}

std::string print_number(const std::string& text) {
  const mpq_class value(text);
  std::string result = mpz_class(abs(value.get_num())).get_str();
  if (value.get_den() != 1) result = "(/ " + result + " " + value.get_den().get_str() + ")";
  return value < 0 ? "(- " + result + ")" : result;
}

class Printer {
 public:
  Printer(const Terms& terms, bool as_script)
      : terms_(terms),
        as_script_(as_script),
        names_({quotable, as_script ? is_reserved_in_scripts : nullptr, "@"}) {}

  std::string print(const std::vector<TermId>& assertions, const std::vector<Claim>& more) {
    std::vector<Claim> claims;
    claims.reserve(assertions.size() + more.size());
    for (const TermId assertion : assertions) claims.push_back({"assert", {assertion}});
    claims.insert(claims.end(), more.begin(), more.end());
    std::vector<TermId> roots;
    for (const Claim& claim : claims)
      roots.insert(roots.end(), claim.second.begin(), claim.second.end());
    const std::vector<TermId> all = terms_.subterms(roots);
    survey(all);
    for (const TermId id : all) add(id);
    for (const Claim& claim : claims) add(claim);
    return std::move(out_);
  }

 private:
  /// Finds the bound constants, names all constants and functions, and defines those functions that
  /// a script needs.
  void survey(const std::vector<TermId>& all) {
    std::vector<TermId> constants;
    std::set<std::string> functions;
    for (const TermId id : all) {
      const Term& term = terms_[id];
      const bool is_new_function =
          term.op == "apply" && functions_.emplace(unknown_function(terms_, id), "").second;
      if (term.is_constant() || is_new_function) constants.push_back(id);
      has_integers_ = has_integers_ || term.op == "to_int" || term.op == "div0" ||
                      (term.is_integer && (term.op == "real" || term.op == "apply"));
      if (term.is_quantifier()) bound_.insert(term.arguments.begin(), term.arguments.end() - 1);
      if (as_script_ && kTotalFunctions.contains(term.op) && functions.insert(term.op).second) {
        const auto& [name, definition] = kTotalFunctions.at(term.op);
        out_ += "(define-fun " + name + " " + definition + ")\n";
      }
    }
    // The names in a script do not depend on ids, which depend on what else has been read.
    std::ranges::sort(constants, {}, [this](TermId id) {
      const Term& term = terms_[id];
      return std::tuple(bound_.contains(id), term.text, term.is_formula, term.is_integer,
                        term.arguments.size());
    });
    std::vector<std::string> wanted;
    for (const TermId id : constants) {
      const std::string& name = terms_[id].text;
      const std::string written = name.substr(0, name.find('|'));
      const bool tagged = !as_script_ && quotable(written) != name;
      wanted.push_back(tagged ? written + "@" + std::to_string(id) : written);
    }
    const std::vector<std::string> given = names_.give_all(wanted);
    for (std::size_t i = 0; i < constants.size(); ++i) {
      texts_[constants[i]] = "|" + given[i] + "|";
      if (terms_[constants[i]].op == "apply") declare_function(constants[i]);
    }
  }

  void declare_function(TermId id) {
    functions_[unknown_function(terms_, id)] = texts_[id];
    out_ += "(declare-fun " + texts_[id] + " (Real";
    for (std::size_t i = 1; i < terms_[id].arguments.size(); ++i) out_ += " Real";
    out_ += ")" + sort(id) + ")\n";
  }

  std::string sort(TermId id) const {
    if (terms_[id].is_formula) return " Bool";
    return has_integers_ && terms_[id].is_integer ? " Int" : " Real";
  }
  void declare(TermId id) { out_ += "(declare-const " + texts_[id] + sort(id) + ")\n"; }

  std::string root_object(const std::vector<TermId>& arguments) const {
    std::string sum;
    for (std::size_t i = arguments.size() - 1; i > 1; --i) {
      if (terms_[arguments[i]].text == "0") continue;
      sum += " (* " + texts_.at(arguments[i]) + " (^ x " + std::to_string(i - 1) + "))";
    }
    return "(root-obj (+" + sum + " " + texts_.at(arguments[1]) + ") " + texts_.at(arguments[0]) +
           ")";
  }

  std::string quantifier(const Term& term) const {
    const std::string& body = texts_.at(term.arguments.back());
    if (term.arguments.size() == 1) return body;
    std::string text = "(" + term.op + " (";
    for (auto x = term.arguments.begin(); x + 1 != term.arguments.end(); ++x)
      text += "(" + texts_.at(*x) + sort(*x) + ")";
    return text + ") " + body + ")";
  }

  std::string compound(TermId id) const {
    const Term& term = terms_[id];
    if (term.op == "number") return print_number(term.text);
    if (term.op == "root-obj") return root_object(term.arguments);
    if (term.is_quantifier()) return quantifier(term);
    const bool defined = as_script_ && kTotalFunctions.contains(term.op);
    std::string text = defined ? kTotalFunctions.at(term.op).first : term.op;
    if (term.op == "apply") text = functions_.at(unknown_function(terms_, id));
    for (const TermId argument : term.arguments) text += " " + texts_.at(argument);
    return term.arguments.empty() ? text : "(" + text + ")";
  }

  void add(TermId id) {
    const Term& term = terms_[id];
    if (term.is_constant()) {
      if (bound_.contains(id)) open_[id] = {id};
      if (!bound_.contains(id)) declare(id);
      return;
    }
    std::set<TermId>& open = open_[id];
    for (const TermId argument : term.arguments)
      open.insert(open_[argument].begin(), open_[argument].end());
    for (std::size_t i = 0; term.is_quantifier() && i + 1 < term.arguments.size(); ++i)
      open.erase(term.arguments[i]);
    std::string& text = texts_[id];
    text = compound(id);
    if (text.size() <= kLongestText || term.arguments.empty()) return;
    // The standard keeps the names that start with @ for solvers.
    std::string call = names_.give((as_script_ ? "part" : "@") + std::to_string(id));
    out_ += "(define-fun " + call + " (";
    for (const TermId x : open) {
      out_ += "(" + texts_[x] + sort(x) + ")";
      call += " " + texts_[x];
    }
    out_ += ")" + sort(id) + " " + text + ")\n";
    text = open.empty() ? call : "(" + call + ")";
  }

  void add(const Claim& claim) {
    std::string line = "(" + claim.first;
    for (const TermId argument : claim.second) {
      line += " " + texts_[argument];
      for (const TermId x : open_[argument]) {
        if (bound_.erase(x) > 0) declare(x);
      }
    }
    out_ += line + ")\n";
  }

  const Terms& terms_;
  bool as_script_;
  Names names_;
  std::string out_;
  std::map<TermId, std::string> texts_;
  /// The name of each uninterpreted function.
  std::map<std::string, std::string> functions_;
  /// Otherwise a sum of whole numbers is Real, as the logics without Int have it.
  bool has_integers_ = false;
  /// The constants that some quantifier binds, and for each term those of them that are free in it.
  std::set<TermId> bound_;
  std::map<TermId, std::set<TermId>> open_;
};

}  // namespace

std::string print_statement(const Terms& terms, const std::vector<TermId>& assertions,
                            const std::vector<Claim>& claims) {
  return Printer(terms, false).print(assertions, claims);
}

std::string print_script(const Terms& terms, const std::vector<TermId>& assertions,
                         const std::vector<Claim>& objectives) {
  return Printer(terms, true).print(assertions, objectives);
}

}  // namespace realcert::checker
