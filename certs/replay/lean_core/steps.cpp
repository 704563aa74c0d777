#include "certs/replay/lean_core/steps.hpp"

#include <algorithm>
#include <ostream>

#include "certs/replay/lean_core/analysis.hpp"
#include "certs/replay/lean_core/identities.hpp"

namespace realcert::replay::lean_core {
namespace {

// The kernel is given a step to check beforehand, once a chain of this length ends in it.
constexpr std::size_t kLongestChain = 50;

std::size_t terms_of_identities(const std::vector<Theorem>& steps) {
  std::vector<Expr> sides;
  for (const Theorem step : steps) {
    if (step->inference == Inference::kIdentity) sides.push_back(step->conclusion);
  }
  return subexpressions(std::move(sides)).size();
}

class Translation {
 public:
  Translation(Proof& proof, Theorem last)
      : steps_(ancestry(last)),
        signs_(proof, pool_),
        layouts_(listing_, terms_of_identities(steps_)),
        shop_{proof, sequents_, listing_, [this](Theorem step) { return fact(step); }} {}

  void write(std::ostream& out, std::string_view indent) {
    std::unordered_map<Theorem, std::size_t> depths;
    std::vector<Theorem> milestones;
    for (const Theorem step : steps_) {
      fact(step);
      std::size_t depth = 1;
      for (const Theorem premise : step->premises) depth = std::max(depth, depths.at(premise) + 1);
      const bool is_formula = kind_of(step->conclusion->op) != OpKind::kOfSet;
      const bool is_milestone = step == steps_.back() || (depth >= kLongestChain && is_formula);
      if (is_milestone) milestones.push_back(step);
      depths[step] = is_milestone ? 0 : depth;
    }
    listing_.write(out, sequents_.valid(in_turn(milestones), steps_.back()->conclusion), indent);
  }

 private:
  Entry term(Expr expression) { return listing_.term(expression); }

  /// The last of them, with the others checked first.
  Fact in_turn(std::span<const Theorem> steps) {
    if (steps.size() == 1) return fact(steps[0]);
    const std::size_t half = steps.size() / 2;
    const Fact later = in_turn(steps.subspan(half));
    const Entries data{term(steps[half - 1]->conclusion), term(steps.back()->conclusion)};
    return {sequents_.infer("after", data, {in_turn(steps.first(half)), later}).proof,
            later.hypotheses};
  }

  Fact fact(Theorem step) {
    if (!facts_.contains(step)) facts_.emplace(step, translate(step));
    return facts_.at(step);
  }

  Fact identity(Expr a, Expr b) {
    if (a == b) return sequents_.infer("reflexive", {term(a)});
    if (const Theorem plainer = by_plainer_identities(signs_, a, b)) return fact(plainer);
    return sequents_.infer("identity", {term(a), term(b), layouts_.of(a - b), sequents_.checked()});
  }

  Fact rule(Theorem step, const std::vector<Fact>& premises) {
    Entries data;
    for (const Expr own : step->terms) data.push_back(term(own));
    if (step->has_rule({Rule::kLinearRoot, Rule::kQuadraticRoot})) {
      data.push_back(listing_.name(step->conclusion[0]));
      data.insert(data.end(), step->terms.size(), sequents_.checked());
    }
    if (step->has_rule(
            {Rule::kDefineSqrt, Rule::kDefineFloor, Rule::kDefineDiv, Rule::kQuadraticRoot}))
      data.push_back(sequents_.complete());
    return sequents_.infer(name_of(step->rule), data, premises);
  }

  /// How the steps start that prove `claim` and discharge `formula`.
  Entries discharging(Expr formula, Expr claim) {
    return {sequents_.place(formula), term(formula), term(claim), sequents_.same(formula)};
  }

  Fact choose(Theorem step, const std::vector<Fact>& premises) {
    const Expr x = step->terms[0];
    const Expr body = step->premises[0]->conclusion[1];
    Entries data = discharging(body, step->conclusion);
    data.insert(data.end(), {listing_.kind(x), listing_.name(x), sequents_.checked(),
                             sequents_.avoids(premises[1].hypotheses.formulas.without(body), {x})});
    return sequents_.infer("choose", data, premises, {Expr(), body});
  }

  Fact define(Expr claim) {
    Entries arguments;
    Expr body = claim[1];
    for (; body->op == Op::kForall; body = body[1]) arguments.push_back(listing_.name(body[0]));
    if (arguments.size() == 1)
      return sequents_.infer("define_function", {listing_.name(claim[0]), arguments[0],
                                                 term(body[1]), sequents_.checked()});
    return sequents_.infer("define_operation",
                           {listing_.name(claim[0]), listing_.list("Nat", arguments), term(body[1]),
                            sequents_.checked()});
  }

  /// For `witness` and `specialise`.
  Entries at_value(Expr quantified, Expr value, Expr result) {
    const Expr x = quantified[0];
    return {listing_.kind(x),    listing_.name(x), term(value),
            term(quantified[1]), term(result),     sequents_.replaces(x, value, quantified[1])};
  }

  Fact translate(Theorem step) {
    std::vector<Fact> premises;
    premises.reserve(step->premises.size());
    for (const Theorem premise : step->premises) premises.push_back(fact(premise));
    const std::string_view name = name_of(step->inference);
    const Expr claim = step->conclusion;
    const Expr own = step->terms.empty() ? Expr() : step->terms[0];
    const Expr given = premises.empty() ? Expr() : step->premises[0]->conclusion;
    switch (step->inference) {
      case Inference::kAssume: return sequents_.assume(claim);
      case Inference::kRule: return rule(step, premises);
      case Inference::kIdentity: return identity(claim[0], claim[1]);
      case Inference::kPositive:
        return sequents_.infer(name, {listing_.number(own->text), sequents_.checked()});
      case Inference::kWhole: return sequents_.infer(name, {listing_.number(own->text)});
      case Inference::kDeny:
      case Inference::kIndirect: {
        const Expr assumed = step->inference == Inference::kDeny ? own : ~own;
        return sequents_.infer(name, {sequents_.place(assumed), term(own), sequents_.same(assumed)},
                               premises, {assumed});
      }
      case Inference::kSuppose:
        return sequents_.infer(name, discharging(own, given), premises, {own});
      case Inference::kCut:
        return sequents_.infer(name, discharging(given, claim), premises, {Expr(), given});
      case Inference::kCases:
        return sequents_.infer(name,
                               {sequents_.place(own), sequents_.place(~own), term(own), term(claim),
                                sequents_.same(own), sequents_.same(~own)},
                               premises, {own, ~own});
      case Inference::kInstance: {
        Substitution by;
        for (std::size_t i = 0; i < step->terms.size(); i += 2)
          by[step->terms[i]] = step->terms[i + 1];
        return sequents_.instance(premises[0], given, by);
      }
      case Inference::kRewrite: {
        const Expr x = given[0];
        const Expr form = step->premises[1]->conclusion;
        return sequents_.infer(
            name,
            {listing_.name(x), term(x), term(given[1]), term(form), term(form), term(claim),
             sequents_.replaces(x, x, form), sequents_.replaces(x, given[1], form)},
            premises);
      }
      case Inference::kWitness:
        return sequents_.infer(name, at_value(claim, step->terms[1], given), premises);
      case Inference::kSpecialise:
        return sequents_.infer(name, at_value(given, own, claim), premises);
      case Inference::kChoose: return choose(step, premises);
      case Inference::kGeneralise:
        return sequents_.infer(name,
                               {listing_.kind(own), listing_.name(own), term(given),
                                sequents_.avoids(premises[0].hypotheses.formulas, {own})},
                               premises);
      case Inference::kDefine: return define(claim);
      case Inference::kBand:
      case Inference::kDelineate:
      case Inference::kFixed:
      case Inference::kCount:
      case Inference::kSteady:
      case Inference::kSection:
      case Inference::kOrder: return translate_on_a_region(shop_, step);
      case Inference::kPersist:
      case Inference::kSingle:
      case Inference::kProject:
      case Inference::kSweep: return translate_open_cad(shop_, step);
      default: return translate_on_a_line(shop_, step);
    }
  }

  std::vector<Theorem> steps_;
  Budget budget_;
  PolynomialPool pool_{budget_};
  Signs signs_;
  Listing listing_;
  Sequents sequents_{listing_};
  Layouts layouts_;
  Workshop shop_;
  std::unordered_map<Theorem, Fact> facts_;
};

}  // namespace

void write_steps(std::ostream& out, Proof& proof, Theorem theorem, std::string_view indent) {
  // The proof is chosen, and what is added to it here has no ceiling.
  proof.watch({});
  Translation(proof, theorem).write(out, indent);
}

}  // namespace realcert::replay::lean_core
