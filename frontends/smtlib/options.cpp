#include "frontends/smtlib/options.hpp"

#include <algorithm>

#include "frontends/smtlib/term_reader.hpp"

namespace realcert::smtlib {
namespace {

constexpr long kMaxPlaces = 100'000;

/// Models, proofs and cores are always at hand, whatever their options say.
const std::map<std::string, std::string> kDefaults = {
    {":diagnostic-output-channel", "\"stderr\""},
    {":dump-models", "false"},
    {":global-declarations", "false"},
    {":incremental", "true"},
    {":minimal-unsat-cores", "false"},
    {":pp.decimal", "false"},
    {":pp.decimal-precision", "10"},
    {":print-success", "false"},
    {":produce-assertions", "false"},
    {":produce-assignments", "false"},
    {":produce-models", "false"},
    {":produce-proofs", "false"},
    {":produce-unsat-assumptions", "false"},
    {":produce-unsat-cores", "false"},
    {":random-seed", "0"},
    {":regular-output-channel", "\"stdout\""},
    {":timeout", "0"},
    {":verbosity", "0"},
};

const std::map<std::string, std::string> kOtherNames = {
    {":dump_models", ":dump-models"},
    {":global-decls", ":global-declarations"},
    {":interactive-mode", ":produce-assertions"},
    {":model", ":produce-models"},
    {":pp.decimal_precision", ":pp.decimal-precision"},
    {":proof", ":produce-proofs"},
    {":sat.core.minimize", ":minimal-unsat-cores"},
    {":smt.core.minimize", ":minimal-unsat-cores"},
    {":smtlib2-compliant", ":print-success"},
    {":smtlib2_compliant", ":print-success"},
    {":unsat-core", ":produce-unsat-cores"},
    {":unsat_core", ":produce-unsat-cores"},
};

}  // namespace

std::string option_named(const std::string& keyword) {
  if (kOtherNames.contains(keyword)) return kOtherNames.at(keyword);
  return kDefaults.contains(keyword) ? keyword : "";
}

// The first would change what a script means, and the checker sees only the script.
bool can_be_preset(const std::string& keyword) {
  const std::string name = option_named(keyword);
  return !name.empty() && name != ":global-declarations" && !name.ends_with("-channel");
}

void Options::check(const std::string& name, const SExpr& value) {
  const std::string& usual = kDefaults.at(name);
  if (usual.starts_with('"')) {
    if (value.kind != SExpr::Kind::kString) throw Error(value.position, name + " takes a string");
  } else if (usual == "true" || usual == "false") {
    if (!value.is("true") && !value.is("false"))
      throw Error(value.position, name + " takes true or false");
  } else {
    const std::optional<Rational> number = read_numeral(value);
    const long natural =
        number && number->is_integer() ? number->numerator().to_long().value_or(-1) : -1;
    if (natural < 0) throw Error(value.position, name + " takes a numeral");
    if (name == ":pp.decimal-precision" && natural > kMaxPlaces)
      throw Error(value.position, name + " takes at most 100000");
  }
}

std::string Options::text(const std::string& name) const {
  const auto it = values_.find(name);
  return it == values_.end() ? kDefaults.at(name) : it->second;
}

}  // namespace realcert::smtlib
