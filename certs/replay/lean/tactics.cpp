#include "certs/replay/lean/tactics.hpp"

#include <algorithm>

#include "certs/replay/lean/vocabulary.hpp"

namespace realcert::replay::lean {
namespace {

using enum Inference;

std::string continuous(Expr term, Expr x) {
  if (!term.has(x)) return phrase("continuous constant");
  std::vector<std::string> parts;
  for (const Expr argument : term->arguments) parts.push_back(atomic(continuous(argument, x)));
  return phrase("continuous " + std::string(name_of(term->op)), parts);
}

/// That the set on which the formula holds is open, or else closed.
std::string topology(Expr formula, Expr x, bool open) {
  const std::string kind = open ? "open " : "closed ";
  if (!formula.has(x)) return phrase(kind + "constant");
  if (formula->op == Op::kGreater || formula->op == Op::kGreaterEqual)
    formula =
        make(formula->op == Op::kGreater ? Op::kLess : Op::kLessEqual, formula[1], formula[0]);
  std::vector<std::string> parts;
  for (const Expr part : std::span(formula->arguments).subspan(formula->is_binder() ? 1 : 0))
    parts.push_back(atomic(formula->is_comparison()
                               ? continuous(part, x)
                               : topology(part, x, open != (formula->op == Op::kNot))));
  return phrase(kind + std::string(name_of(formula->op)), parts);
}

}  // namespace

bool Declaration::uses(const std::string& word) const {
  return std::ranges::any_of(lines, [&](const std::string& line) { return has_word(line, word); });
}

void Tactics::write(Declaration& declaration, Theorem theorem) {
  Scope scope;
  scope_ = &scope;
  root_ = theorem;
  for (auto& [name, formula] : declaration.hypotheses) {
    if (name.empty()) name = fresh();
    scope.facts[formula] = name;
    // So that a proof takes the parts of a conjunction straight from it.
    std::string path = name;
    for (Expr rest = formula; rest->op == Op::kAnd; rest = rest[1]) {
      scope.facts.emplace(rest[0], phrase("left", {path}));
      scope.facts.emplace(rest[1], path = phrase("right", {path}));
    }
  }
  for (const Expr x : document_.outline.variables(theorem)) {
    if (std::ranges::count(declaration.variables, x) == 0)
      scope.add("have " + syntax_.name(x) + (x->op == Op::kBool ? " : Prop := True" : " : ℝ := 0"));
  }
  if (declaration.conclusion == theorem->conclusion) {
    finish(theorem);
  } else {
    exact(by_combination(declaration.conclusion, combine(theorem)));
  }
  declaration.lines = std::move(scope.lines);
  scope_ = nullptr;
}

std::optional<std::string> Tactics::find(Expr formula) {
  const auto outward = [formula](const Scope* scope) {
    return scope->variable && formula.has(scope->variable) ? nullptr : scope->outer;
  };
  for (const Scope* scope = scope_; scope != nullptr; scope = outward(scope)) {
    if (const auto it = scope->facts.find(formula); it != scope->facts.end()) return it->second;
  }
  for (Scope* scope = scope_; scope != nullptr; scope = outward(scope)) {
    for (auto [it, end] = scope->promises.equal_range(formula); it != end; ++it) {
      const auto [theorem, order] = it->second;
      const auto hides = [order = order](const auto& range) {
        return range.first <= order && order < range.second;
      };
      if (std::ranges::any_of(hidden_, hides)) continue;
      hidden_.emplace_back(order, promised_);
      Scope* const inner = std::exchange(scope_, scope);
      std::string proof = scope->facts[formula] = prove(theorem);
      scope_ = inner;
      hidden_.pop_back();
      return proof;
    }
  }
  return std::nullopt;
}

// The parts of a conjunction are promised too, and are often all that is needed.
void Tactics::promise(Theorem fact) {
  if (fact->inference == kAssume) return;
  if (!is_lemma(fact) && (fact->inference == kCut ||
                          fact->has_rule({Rule::kBoth, Rule::kNeither, Rule::kCounterexample}))) {
    for (const Theorem premise : fact->premises) promise(premise);
    if (fact->inference == kCut) return;
  }
  scope_->promises.emplace(fact->conclusion, Scope::Promise{fact, promised_++});
}

std::vector<std::string> Tactics::inside(Expr hypothesis, const std::string& name, Expr variable,
                                         const std::function<void()>& body) {
  Scope inner{scope_, variable};
  if (hypothesis) inner.facts[hypothesis] = name;
  scope_ = &inner;
  body();
  scope_ = inner.outer;
  return std::move(inner.lines);
}

std::string Tactics::have(Expr formula, const std::string& proof, bool always) {
  if (!always && atomic(proof) == proof) return proof;
  const std::string name = fresh();
  scope_->add("have " + name + " : " + syntax_.print(formula) + " := " + proof);
  return scope_->facts[formula] = name;
}

std::string Tactics::have(Expr formula, const std::function<void()>& body) {
  const std::vector<std::string> lines = inside({}, "", {}, body);
  std::string name = have(formula, "by", true);
  scope_->add(lines, "  ", "  ");
  return name;
}

void Tactics::exact(const std::string& proof) {
  scope_->add(proof.starts_with("by ") ? proof.substr(3) : "exact " + proof);
}

void Tactics::finish(Theorem step) {
  if (const auto known = find(step->conclusion)) return exact(*known);
  if (step->inference == kCut && !is_lemma(step)) {
    promise(step->premises[0]);
    return finish(step->premises[1]);
  }
  if (const auto proof = express(step)) return exact(*proof);
  const Expr subject = step->terms[0];
  const auto rest = [&](std::size_t premise, Expr hypothesis, const std::string& name,
                        Expr variable) {
    return inside(hypothesis, name, variable, [&] { finish(step->premises[premise]); });
  };
  // The line that opens a scope is written last, since the scope may call in promises from before
  // it.
  const auto go_on = [this](const std::string& opening, const std::vector<std::string>& lines) {
    scope_->add(opening);
    scope_->add(lines, "", "");
  };
  if (step->inference == kGeneralise)
    return go_on("intro " + syntax_.name(subject), rest(0, {}, "", subject));
  const std::string existence = step->inference == kChoose ? prove(step->premises[0]) : "";
  const std::string name = fresh();
  if (step->inference == kChoose) {
    const std::vector<std::string> lines = rest(1, step->premises[0]->conclusion[1], name, subject);
    // obtain clears a hypothesis that it is given by name.
    const bool kept =
        std::ranges::any_of(lines, [&](const auto& line) { return has_word(line, existence); });
    return go_on("obtain ⟨" + syntax_.name(subject) + ", " + name +
                     "⟩ := " + (kept ? phrase("copy", {existence}) : existence),
                 lines);
  }
  if (step->inference == kCases) {
    const std::vector<std::string> first = rest(0, subject, name, {});
    const std::vector<std::string> second = rest(1, ~subject, name, {});
    scope_->add("rcases " + phrase("excluded middle", {syntax_.argument(subject)}) + " with " +
                name + " | " + name);
    scope_->add(first, "· ", "  ");
    return scope_->add(second, "· ", "  ");
  }
  const bool indirect = step->inference == kIndirect;
  const std::vector<std::string> lines = rest(0, indirect ? ~subject : subject, name, {});
  // On a negation, by_contra would only introduce its argument.
  const bool plain = indirect && subject->op != Op::kNot;
  if (indirect && !plain) scope_->add("apply " + phrase("double negation"));
  go_on((plain ? "by_contra " : "intro ") + name, lines);
}

std::string Tactics::prove(Theorem step) {
  if (const auto known = find(step->conclusion)) return *known;
  if (step->inference == kCut && !is_lemma(step)) {
    promise(step->premises[0]);
    return prove(step->premises[1]);
  }
  const std::optional<std::string> proof = express(step);
  if (!proof) return have(step->conclusion, [&] { finish(step); });
  // These two are single words, whose arguments only the type shows.
  return have(step->conclusion, *proof,
              step->has_rule({Rule::kDefineIf}) || step->inference == kIdentity);
}

std::optional<std::string> Tactics::express(Theorem step) {
  const Expr goal = step->conclusion;
  if (is_lemma(step) || step->inference == kInstance) {
    const auto [proof, stated] = cite(step);
    return stated == goal ? proof : by_combination(goal, single(have(stated, proof), stated));
  }
  const auto premise = [&](std::size_t i) { return atomic(prove(step->premises[i])); };
  switch (step->inference) {
    case kAssume: throw std::logic_error("a hypothesis is not in scope");
    case kRule: return by_rule(step);
    case kIdentity: return goal[0] == goal[1] ? phrase("reflexivity") : by_combination(goal, {});
    case kPositive: return by_combination(goal, {});
    case kSpecialise: return premise(0) + " " + syntax_.argument(step->terms[0]);
    case kWitness: return phrase("witness", {syntax_.argument(step->terms[1]), premise(0)});
    case kRewrite:
      return phrase("rewrite", {syntax_.function(step->premises[0]->conclusion[0],
                                                 step->premises[1]->conclusion),
                                premise(0), premise(1)});
    case kNudge:
    case kRoot: return by_continuity(step);
    case kDefine:
    case kRolle:
    case kTable:
    case kCounted:
    case kNullified:
    case kBand:
    case kDelineate:
    case kFixed:
    case kCount:
    case kSteady:
    case kSection:
    case kOrder:
    case kPersist:
    case kSingle:
    case kProject:
    case kSweep: throw std::logic_error("Lean has no steps for open CAD");
    default: return std::nullopt;
  }
}

std::string Tactics::by_rule(Theorem step) {
  if (const auto proof = contradiction(step)) return *proof;
  if (const auto sum = combine_parts(step)) return by_combination(step->conclusion, *sum);
  std::vector<std::string> arguments;
  for (const Theorem premise : step->premises) {
    if (step->rule != Rule::kPinch) arguments.push_back(atomic(prove(premise)));
  }
  // The sum of the two is zero, so each is at most zero.
  for (const std::size_t i : {1UL, 0UL}) {
    if (step->rule == Rule::kPinch)
      arguments.push_back(
          "(by " + combine(step->premises[i]).tactic(syntax_, *step->conclusion->table, false) +
          ")");
  }
  const bool named =
      step->has_rule({Rule::kSquare, Rule::kLinearRoot, Rule::kQuadraticRoot}) ||
      (family_of(step->rule) == RuleFamily::kDefinition && step->rule != Rule::kDefineIf);
  for (const Expr term : named ? step->terms : std::vector<Expr>())
    arguments.push_back(syntax_.argument(term));
  return phrase(name_of(step->rule), arguments);
}

std::string Tactics::by_continuity(Theorem step) {
  const Expr x = step->conclusion[0];
  const Expr claim = step->conclusion[1][1];
  const bool root = step->inference == kRoot;
  std::vector<std::string> arguments{
      atomic(syntax_.function(x, root ? claim[1][0] : claim)),
      atomic(root ? continuous(claim[1][0], x) : topology(claim, x, true))};
  for (const Theorem premise : step->premises) arguments.push_back(atomic(prove(premise)));
  return phrase(name_of(step->inference), arguments);
}

const Declaration& Tactics::lemma(Theorem step) {
  if (!document_.by_step.contains(step)) {
    Declaration declaration{
        "", document_.outline.variables(step), {}, shortened(step->conclusion), {}};
    for (const Expr formula : step->hypotheses) declaration.hypotheses.emplace_back("", formula);
    Tactics(document_).write(declaration, step);
    std::erase_if(declaration.hypotheses,
                  [&](const auto& entry) { return !declaration.uses(entry.first); });
    std::erase_if(declaration.variables, [&](Expr x) {
      const auto has = [x](const auto& entry) { return entry.second.has(x); };
      return !declaration.conclusion.has(x) && std::ranges::none_of(declaration.hypotheses, has) &&
             !declaration.uses(syntax_.name(x));
    });
    declaration.name = document_.prefix + std::to_string(document_.lemmas.size() + 1);
    document_.by_step[step] = &document_.lemmas.emplace_back(std::move(declaration));
  }
  return *document_.by_step.at(step);
}

std::pair<std::string, Expr> Tactics::cite(Theorem step) {
  Substitution by;
  if (!is_lemma(step)) {
    for (std::size_t i = 0; i < step->terms.size(); i += 2) by[step->terms[i]] = step->terms[i + 1];
    step = step->premises[0];
  }
  const Declaration& cited = lemma(step);
  std::string proof = cited.name;
  for (const Expr x : cited.variables) proof += " " + syntax_.argument(substitute(x, by));
  for (const auto& [name, formula] : cited.hypotheses) {
    const Expr wanted = substitute(formula, by);
    proof += " " + atomic(wanted->op == Op::kTrue ? phrase("truth") : find(wanted).value());
  }
  return {proof, substitute(cited.conclusion, by)};
}

}  // namespace realcert::replay::lean
