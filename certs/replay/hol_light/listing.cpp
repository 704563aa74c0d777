#include "certs/replay/hol_light/listing.hpp"

#include <algorithm>
#include <cctype>
#include <ostream>

#include "certs/checker/printing.hpp"

namespace realcert::replay {
namespace {

std::string identifier(std::string name) {
  std::ranges::replace_if(
      name, [](unsigned char c) { return std::isalnum(c) == 0 && c != '\''; }, '_');
  if (name.empty() || std::isalpha(static_cast<unsigned char>(name[0])) == 0) name.insert(0, "v");
  return name;
}

}  // namespace

std::map<Expr, std::string> name_variables(
    const std::vector<Expr>& expressions, const std::function<bool(const std::string&)>& reserved) {
  std::vector<Expr> variables;
  std::vector<std::string> wanted;
  for (const Expr x : expressions) {
    if (kind_of(x->op) != OpKind::kVariable) continue;
    variables.push_back(x);
    wanted.push_back(x->text);
  }
  const std::vector<std::string> given =
      checker::Names({identifier, reserved, "_"}).give_all(wanted);
  std::map<Expr, std::string> names;
  for (std::size_t i = 0; i < variables.size(); ++i) names[variables[i]] = given[i];
  return names;
}

std::vector<Expr> expressions_of(const std::vector<Theorem>& steps) {
  std::vector<Expr> roots{steps.back()->conclusion};
  for (const Theorem step : steps)
    roots.insert(roots.end(), step->terms.begin(), step->terms.end());
  return subexpressions(std::move(roots));
}

void write_steps(std::ostream& out, Theorem theorem, const std::map<Expr, std::string>& names) {
  const std::vector<Theorem> steps = ancestry(theorem);
  std::unordered_map<std::size_t, std::size_t> terms;
  for (const Expr term : expressions_of(steps)) {
    out << name_of(term->op);
    if (!term->text.empty() || names.contains(term))
      out << ' ' << (names.contains(term) ? names.at(term) : term->text);
    if (term->arity > 1) out << ' ' << term->arity;
    for (const Expr argument : term->arguments) out << ' ' << terms.at(argument->id);
    out << '\n';
    terms.emplace(term->id, terms.size());
  }
  std::unordered_map<Theorem, std::size_t> numbers;
  for (const Theorem step : steps) {
    out << (step->inference == Inference::kRule ? name_of(step->rule) : name_of(step->inference));
    for (const Expr term : step->terms) out << ' ' << terms.at(term->id);
    out << " :";
    for (const Theorem premise : step->premises) out << ' ' << numbers.at(premise);
    out << '\n';
    numbers.emplace(step, numbers.size());
  }
}

}  // namespace realcert::replay
