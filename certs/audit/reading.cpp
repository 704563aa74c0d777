#include "certs/audit/reading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "certs/join/sections.hpp"

namespace realcert::audit {

std::string clipped(const std::string& text, std::size_t length) {
  return text.size() <= length ? text : text.substr(0, text.rfind(' ', length)) + " …";
}

std::string_view ReadableStep::family() const {
  static const std::map<std::string_view, std::vector<std::string_view>> kFamilies = {
      {"statement",
       {"real", "int", "bool", "number", "term", "poly", "atom", "root", "and", "exists",
        "unknown"}},
      {"logic",
       {"assert", "define", "branch", "instance", "choose", "gate", "resolve", "unsat",
        "equivalent", "optimum"}},
      {"quantifier", {"generalise", "example", "limit", "solve", "project"}},
      {"psatz", {"psatz"}},
      {"interval", {"interval"}},
      {"roots", {"roots"}},
      {"witness", {"sat"}}};
  for (const auto& [family, rules] : kFamilies) {
    if (std::ranges::count(rules, name) != 0) return family;
  }
  return "cell";
}

void Reading::add(const checker::Finding& finding) {
  geometry_.add(finding);
  ReadableStep step{finding.step};
  if (const auto* roots = std::get_if<const checker::Roots*>(&finding.made)) {
    for (const checker::Number root : (*roots)->values)
      step.roots.push_back(finding.facts.numbers().approximate(root, 32).get_d());
  }
  steps_.emplace(finding.step.number, std::move(step));
}

void Reading::finish() {
  std::vector<checker::ParsedStep*> all;
  all.reserve(steps_.size());
  for (auto& entry : steps_) all.push_back(&entry.second);
  for (const join::Section& section : join::standing_alone(all)) {
    std::vector<const ReadableStep*>& own = sections_.emplace_back();
    for (const checker::ParsedStep* step : section) own.push_back(&steps_.at(step->number));
  }
}

std::vector<const ReadableStep*> Reading::ancestry(StepNumber last) const {
  std::vector<const ReadableStep*> found;
  for (std::set<StepNumber> pending{last}; !pending.empty();) {
    found.push_back(&steps_.at(pending.extract(std::prev(pending.end())).value()));
    pending.insert(found.back()->cited.begin(), found.back()->cited.end());
  }
  std::ranges::reverse(found);
  return found;
}

std::string Reading::operand(Cited cited, Binding least) const {
  const ReadableStep& step = at(cited);
  return step.binding < least ? "(" + clipped(step.text) + ")" : clipped(step.text);
}

std::string Reading::literal(CitedLiteral cited) const {
  std::string positive = operand({cited.step}, Binding::kRelation);
  if (!cited.negated) return positive;
  const std::string& negative = at({cited.step}).negation;
  return negative.empty() ? "not " + positive : clipped(negative);
}

std::string Reading::value(const checker::Value& value) const {
  return value.root ? fmt::format("~{:.6g}", approximate(value)) : value.rational.get_str();
}

double Reading::approximate(const checker::Value& value) const {
  if (!value.root) return value.rational.get_d();
  return at({value.root->step}).roots.at(value.root->index - 1);
}

std::optional<Threshold> Reading::threshold(Cited polynomial) const {
  const auto* poly = at(polynomial).as<rule::Poly>();
  if (poly == nullptr || poly->monomials.size() > 2) return std::nullopt;
  const rule::Product& first = poly->monomials.front();
  if (first.coefficient <= 0 || first.factors.size() != 1 || first.factors[0].exponent != 1)
    return std::nullopt;
  const Cited x{first.factors[0].step};
  if (poly->monomials.size() == 1) return Threshold{x, 0};
  const rule::Product& second = poly->monomials.back();
  if (!second.factors.empty()) return std::nullopt;
  return Threshold{x, mpq_class(-second.coefficient) / first.coefficient};
}

std::optional<Bound> Reading::bound(CitedLiteral literal) const {
  const auto* atom = at({literal.step}).as<rule::SignAtom>();
  if (atom == nullptr || (literal.negated && atom->relation.sign == 0)) return std::nullopt;
  const std::optional<Threshold> line = threshold(atom->polynomial);
  if (!line) return std::nullopt;
  const int side = literal.negated ? atom->relation.sign : -atom->relation.sign;
  return Bound{line->variable.step, line->root.get_d(), side};
}

}  // namespace realcert::audit
