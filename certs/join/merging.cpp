#include "certs/join/merging.hpp"

#include <algorithm>

#include "certs/checker/error.hpp"
#include "certs/checker/parser.hpp"
#include "certs/join/step_text.hpp"

namespace realcert::join {
namespace {

using checker::Cited;
using checker::ParsedStep;
namespace rule = checker::rule;

/// Whether the step means the same in every part. A later `factor` step replaces an earlier one.
bool is_shared(const ParsedStep& step) {
  if (const auto* fact = step.as<rule::Factored>())
    return fact->of != rule::Factored::Of::kPolynomial;
  // The solver names a chosen constant after its quantifier, and it may be chosen only once.
  if (const auto* instance = step.as<rule::Instance>()) return instance->chosen;
  return step.as<rule::Constant>() != nullptr || step.as<rule::Numeral>() != nullptr ||
         step.as<rule::Compound>() != nullptr || step.as<rule::Poly>() != nullptr ||
         step.as<rule::SignAtom>() != nullptr || step.as<rule::RootAtom>() != nullptr ||
         step.as<rule::Lowest>() != nullptr;
}

}  // namespace

std::string claimed_answer(const std::string& certificate) try {
  std::istringstream in(certificate);
  checker::Parser parser(in);
  std::string_view last;
  while (const std::optional<ParsedStep> step = parser.next()) last = step->name;
  return last == "equivalent" ? "" : std::string(last);
} catch (const checker::Unreadable&) {
  return "";
}

Merger::Merger(std::size_t assertions)
    : assertions_(assertions),
      text_("realcert " + std::to_string(checker::kLatestVersion) + "\nsection\n") {}

Merger::Number Merger::write(const std::string& step) {
  text_.append(std::to_string(++steps_)).append(" ").append(step).append("\n");
  return steps_;
}

Merger::Number Merger::resolve(checker::CitedClause clause, std::vector<Cited> premises) {
  return write(
      text_of({0, "resolve", rule::Lemma{rule::Resolve{std::move(premises)}, std::move(clause)}}));
}

void Merger::add(const std::string& path, const std::string& certificate) {
  Reading part;
  const auto number_of = [&](Number old) {
    const auto it = part.renumbering.find(old);
    if (it == part.renumbering.end()) throw Misfit("it cites a step that it lacks");
    return it->second;
  };
  std::istringstream in(certificate);
  checker::Parser parser(in);
  while (std::optional<ParsedStep> step = parser.next()) {
    renumber(*step, number_of);
    if (step->as<rule::Forget>() != nullptr) {
      forget(std::move(*step));
    } else {
      part.renumbering[step->number] = take(*step, part);
    }
  }
  if (part.assertions != assertions_ + path.size()) throw Misfit("it is about other assertions");
  leaves_[path] = std::move(part.leaf);
}

Merger::Number Merger::take(const ParsedStep& step, Reading& part) {
  if (is_shared(step)) {
    const auto [it, fresh] = shared_.try_emplace(text_of(step));
    if (fresh) {
      it->second = write(it->first);
      kept_.insert(it->second);
    }
    return it->second;
  }
  if (step.as<rule::Assert>() != nullptr) return take_assertion(step, part);
  if (step.as<rule::Resolve>() != nullptr) return take_resolution(*step.as<rule::Lemma>(), part);
  if (const auto* verdict = step.as<rule::Unsat>()) {
    part.leaf.clause = resolve(part.leaf.negated_cube, {verdict->refutation});
    return part.leaf.clause;
  }
  satisfied_ = satisfied_ || step.as<rule::Sat>() != nullptr;
  return write(text_of(step));
}

Merger::Number Merger::take_resolution(const rule::Lemma& lemma, Reading& part) {
  const std::vector<Cited>& premises = std::get<rule::Resolve>(lemma.reason).premises;
  const auto rests_on_cube = [&](Cited cited) { return part.resting_on_cube.contains(cited.step); };
  if (std::ranges::none_of(premises, rests_on_cube)) return resolve(lemma.clause, premises);
  checker::CitedClause weakened = part.leaf.negated_cube;
  weakened.insert(weakened.end(), lemma.clause.begin(), lemma.clause.end());
  return *part.resting_on_cube.insert(resolve(std::move(weakened), premises)).first;
}

Merger::Number Merger::take_assertion(const ParsedStep& step, Reading& part) {
  const std::size_t position = part.assertions++;
  if (position >= assertions_) {
    const Number formula = step.as<rule::Assert>()->formula.step;
    part.leaf.negated_cube.push_back({formula, true});
    return *part.resting_on_cube.insert(resolve({{formula, false}, {formula, true}}, {})).first;
  }
  if (position == statement_.size()) kept_.insert(statement_.emplace_back(write(text_of(step))));
  return statement_[position];
}

void Merger::forget(ParsedStep step) {
  std::vector<Cited>& steps = std::get<rule::Forget>(step.body).steps;
  std::erase_if(steps, [this](Cited cited) { return kept_.contains(cited.step); });
  if (!steps.empty()) text_ += text_of(std::move(step)) + "\n";
}

Merger::Leaf Merger::refute(const std::string& path) {
  const auto it = leaves_.lower_bound(path);
  if (it == leaves_.end() || !it->first.starts_with(path))
    throw Misfit("the parts do not cover the problem");
  if (it->first == path) return it->second;
  Leaf left = refute(path + '0');
  const Leaf right = refute(path + '1');
  left.negated_cube.pop_back();
  left.clause = resolve(left.negated_cube, {{left.clause}, {right.clause}});
  return left;
}

std::string Merger::finish() && {
  if (!satisfied_) write(text_of({0, "unsat", rule::Unsat{{refute("").clause}}}));
  return std::move(text_.append("end\n"));
}

}  // namespace realcert::join
