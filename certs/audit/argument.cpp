// This follows [eliminated] of docs/soundness.md. The checker asks that every factor of every level
// be projected. The argument needs only those that descend from the hypotheses, and shows those.
#include "certs/audit/argument.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "certs/checker/text.hpp"

namespace realcert::audit {
namespace {

std::vector<std::string> variables_of(const LevelRecord& top, std::size_t from, std::size_t to,
                                      const Extents& extents) {
  std::vector<std::string> names;
  for (const LevelRecord* level = &top; level != nullptr; level = level->base) {
    if (level->depth >= from && level->depth <= to)
      names.insert(names.begin(), extents.name(level->variable));
  }
  return names;
}

Paragraph conclusion_of(const EliminationRecord& record, std::size_t depth, Extents& extents) {
  const std::string claim =
      record.refuted.is_stated ? "the statement is false" : "the hypotheses never hold together";
  const std::string higher =
      fmt::format("{}", fmt::join(variables_of(*record.top, depth + 1, SIZE_MAX, extents), ", "));
  const std::string everywhere = fmt::format("So {} on the whole cell{}.", claim,
                                             higher.empty() ? "" : ", for every " + higher);
  const std::vector<Factor> exceptions = unless_zero(record.refuted, *record.top, depth);
  if (record.top->lazard || (exceptions.empty() && !record.refuted.is_open)) return {everywhere};
  if (exceptions.empty())
    return {
        "The decomposition has only full-dimensional cells. But the hypotheses are strict, so "
        "around any solution would be a ball of them, which would meet such a cell. " +
        everywhere};
  Paragraph weak{
      fmt::format("The decomposition has only full-dimensional cells, and not every hypothesis is "
                  "strict. So {} over the cell only off the zeros of these polynomials. On them, "
                  "nothing has been shown, and there may be solutions:",
                  claim)};
  for (const Factor factor : exceptions) weak.items.push_back(extents.polynomial(factor));
  return weak;
}

}  // namespace

std::vector<Needed> projection_for(const Refuted& refuted, const LevelRecord& top,
                                   std::size_t depth) {
  std::map<Factor, Needed> waiting;
  for (const Factor factor : refuted.factors) waiting[factor] = {factor};
  std::vector<Needed> all;
  for (const LevelRecord* level = &top; level != nullptr; level = level->base) {
    std::set<Factor> own;
    for (const Factor factor : level->polynomials) {
      if (auto found = waiting.extract(factor)) {
        own.insert(factor);
        all.emplace_back(found.mapped()).level = level;
      }
    }
    if (level->depth <= depth) continue;
    for (const Projected& projected : level->projection) {
      if (!own.contains(projected.of) || !own.contains(projected.with)) continue;
      for (const Factor factor : projected.factors)
        waiting.try_emplace(factor, Needed{factor, nullptr, &projected, level});
    }
  }
  for (const auto& [factor, needed] : waiting) all.push_back(needed);
  return all;
}

std::vector<Factor> unless_zero(const Refuted& refuted, const LevelRecord& top, std::size_t depth) {
  std::vector<Factor> factors;
  if (top.lazard || refuted.is_open) return factors;
  for (const Needed& needed : projection_for(refuted, top, depth)) {
    if (needed.level != nullptr && needed.level->depth > depth) factors.push_back(needed.factor);
  }
  return factors;
}

std::string origin_of(const Needed& needed, Extents& extents) {
  if (needed.origin == nullptr) return "a hypothesis";
  static constexpr std::array<std::string_view, 4> kKinds = {
      "leading coefficient", "trailing coefficient", "discriminant", "resultant"};
  const Projected& origin = *needed.origin;
  std::string text =
      fmt::format("the {} in {} of {}", kKinds.at(static_cast<std::size_t>(origin.kind)),
                  extents.name(needed.origin_level->variable), extents.polynomial(origin.of));
  if (origin.with != origin.of) text += " and " + extents.polynomial(origin.with);
  return text;
}

std::vector<std::string> hypotheses_of(const Reading& reading, const rule::Eliminate& step) {
  std::vector<std::string> all;
  const auto* lemma = reading.at(step.refutation).as<rule::Lemma>();
  for (const CitedLiteral literal : lemma->clause) {
    const auto denies = [&](CitedLiteral bound) {
      return bound.step == literal.step && bound.negated != literal.negated;
    };
    if (std::ranges::none_of(step.bounds, denies)) all.push_back(reading.negation(literal));
  }
  return all;
}

std::vector<Paragraph> refutation_in_words(const Reading& reading, StepNumber step,
                                           std::size_t cells) {
  const auto& done = std::get<rule::Eliminate>(reading.at({step}).body);
  Paragraph box{fmt::format("The stage {} took it in its selection {}, {} in this box:",
                            checker::printable(done.stage.text), done.selection,
                            cells == 1 ? "alone, and put its sample"
                                       : fmt::format("of {} cells, and put their samples", cells))};
  for (const CitedLiteral bound : done.bounds) box.items.push_back(reading.literal(bound));
  const bool is_stated = reading.geometry().elimination(step).refuted.is_stated;
  const Paragraph hypotheses{is_stated ? "These hypotheses, which are conjuncts of the statement, "
                                         "have no common solution in the box:"
                                       : "These hypotheses have no common solution in the box:",
                             hypotheses_of(reading, done)};
  Paragraph proof{
      "That follows by propositional logic from these lemmas, each of which holds at every point:"};
  for (const ReadableStep* lemma : reading.ancestry(done.refutation.step)) {
    if (lemma->as<rule::Lemma>() != nullptr && lemma->family() != "logic")
      proof.steps.push_back(lemma->number);
  }
  if (proof.steps.empty()) proof.text = "That follows by propositional logic.";
  return {box, hypotheses, proof};
}

std::vector<Paragraph> extension_in_words(const EliminationRecord& record, std::size_t depth,
                                          Extents& extents) {
  std::vector<Paragraph> all{
      {"So they have none over the sample. The box need not hold the rest of the cell; the "
       "projection carries the result there. Their truth "
       "depends only on the signs of their factors, and the checker has confirmed the origin of "
       "each factor below."}};
  const LevelRecord* last = nullptr;
  for (const Needed& needed : projection_for(record.refuted, *record.top, depth)) {
    if (needed.level != last || all.size() == 1) {
      last = needed.level;
      if (last == nullptr) {
        all.push_back({"These are proved to have no zero:"});
      } else if (last->depth > depth) {
        all.push_back(
            {fmt::format("The roots in {} of these move continuously, and neither meet, part, "
                         "appear nor vanish, while the factors further down are invariant:",
                         extents.name(last->variable))});
      } else {
        all.push_back({fmt::format(
            "These are invariant on the cell, since {} was cut at every root of theirs:",
            extents.name(last->variable))});
      }
    }
    all.back().items.push_back(extents.polynomial(needed.factor) + ", from " +
                               origin_of(needed, extents));
  }
  all.push_back({record.top->lazard
                     ? "By Lazard's theorem, each combination of signs that the factors have "
                       "anywhere over the cell, they have over its sample too."
                     : "Hence each combination of signs that the factors have over the cell, at a "
                       "point where none of them is zero, they have over its sample too."});
  all.push_back(conclusion_of(record, depth, extents));
  return all;
}

}  // namespace realcert::audit
