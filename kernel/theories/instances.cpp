#include "kernel/theories/instances.hpp"

#include <algorithm>

#include "kernel/qe/terms.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::theories {
namespace {

using Rule = Step::Theory::Rule;
using Tuple = std::vector<TermId>;

std::vector<TermId> constants_of(const Term& quantifier) {
  return {quantifier.arguments.begin(), quantifier.arguments.end() - 1};
}

/// The constants that quantifiers and indexed roots bind in the term.
std::set<TermId> bound_in(const TermTable& terms, TermId root) {
  std::set<TermId> bound;
  for (const TermId id : terms.subterms(root)) {
    const Term& term = terms[id];
    if (term.is_quantifier()) bound.insert(term.arguments.begin(), term.arguments.end() - 1);
    if (term.is_root_atom()) bound.insert(term.arguments[0]);
  }
  return bound;
}

bool mentions(const TermTable& terms, TermId root, const std::set<TermId>& constants) {
  return std::ranges::any_of(terms.subterms(root),
                             [&](TermId id) { return constants.contains(id); });
}

/// Nothing if a constant would be captured.
std::optional<Step> lemma_at(Encoding& encoding, Rule rule, TermId quantifier,
                             std::vector<TermId> values) {
  TermTable& terms = encoding.terms();
  const Term term = terms[quantifier];
  const std::set<TermId> inner = bound_in(terms, term.arguments.back());
  TermTable::Renaming image;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (inner.contains(term.arguments[i]) || mentions(terms, values[i], inner)) return std::nullopt;
    if (!image.emplace(term.arguments[i], values[i]).second) return std::nullopt;
  }
  std::vector<TermId> sides{quantifier, terms.import(terms, term.arguments.back(), image)};
  if ((term.op == Operator::kForall) == (rule == Rule::kChoose)) std::ranges::reverse(sides);
  const TermId formula = terms.apply(Operator::kImplies, std::move(sides));
  values.insert(values.begin(), quantifier);
  return Step({encoding.literal(formula)}, Step::Theory{rule, formula, std::move(values)});
}

/// The same in every table, so that the parts of a split problem choose alike.
std::size_t fingerprint(const TermTable& terms, TermId root) {
  std::unordered_map<TermId, std::size_t> hashes;
  for (const TermId id : terms.subterms(root)) {
    const Term& term = terms[id];
    std::string text =
        std::string(name_of(term.op)) + " " + term.name + " " + term.value.to_string();
    if (term.is_integer) text += " int";
    for (const TermId argument : term.arguments) text += " " + std::to_string(hashes.at(argument));
    hashes[id] = std::hash<std::string>{}(text);
  }
  return hashes.at(root);
}

/// Adds each way to take one value from each list, while there is room.
void extend(std::vector<Tuple>& all, const std::vector<Tuple>& lists) {
  std::vector<Tuple> tuples(1);
  for (const Tuple& values : lists) {
    std::vector<Tuple> longer;
    for (const TermId value : values) {
      for (const Tuple& tuple : tuples) {
        if (all.size() + longer.size() < tuning::theories::kInstances)
          longer.emplace_back(tuple).push_back(value);
      }
    }
    tuples = std::move(longer);
  }
  for (Tuple& tuple : tuples) {
    if (std::ranges::count(all, tuple) == 0) all.push_back(std::move(tuple));
  }
}

class Matcher {
 public:
  Matcher(Encoding& encoding, TermId quantifier, const std::vector<TermId>& ground)
      : encoding_(encoding),
        terms_(encoding.terms()),
        ground_(ground),
        constants_(constants_of(terms_[quantifier])),
        parts_(terms_.subterms(terms_[quantifier].arguments.back())),
        bound_(bound_in(terms_, quantifier)) {
    for (const TermId pattern : parts_) {
      if (terms_[pattern].op != Operator::kApply || !mentions(terms_, pattern, bound_)) continue;
      const std::string function = unknown_function(terms_, pattern);
      for (const TermId id : ground_) {
        encoding_.pool().budget().charge(10);
        if (terms_[id].op == Operator::kApply && unknown_function(terms_, id) == function)
          matches_.push_back({pattern, id});
      }
    }
  }

  /// An application that has all the constants ties their values together. Without a match of one,
  /// each takes its values alone.
  std::vector<Tuple> tuples() {
    std::vector<Tuple> alone;
    for (const TermId x : constants_) alone.push_back(candidates(x));
    std::vector<Tuple> all;
    for (const Match& match : matches_) {
      const auto is_fixed = [&](TermId x) {
        return !is_used(x) || mentions(terms_, match.pattern, {x});
      };
      if (!std::ranges::all_of(constants_, is_fixed)) continue;
      std::vector<Tuple> tied = alone;
      for (std::size_t i = 0; i < tied.size(); ++i) {
        found_.clear();
        solve(constants_[i], match.pattern, match.target);
        if (!found_.empty()) tied[i] = found_;
      }
      extend(all, tied);
    }
    if (all.empty()) extend(all, alone);
    return all;
  }

 private:
  struct Match {
    TermId pattern;
    TermId target;
  };

  bool is_used(TermId x) const { return std::ranges::binary_search(parts_, x); }

  /// The terms that put some application of the quantifier in the place of a ground one, the
  /// largest application first. If there are none, they are the bounds that its comparisons set,
  /// the ground constants, and 0.
  Tuple candidates(TermId x) {
    if (terms_[x].sort == Sort::kBool)
      return {terms_.apply(Operator::kTrue), terms_.apply(Operator::kFalse)};
    if (!is_used(x)) return {terms_.number(0)};
    found_.clear();
    for (auto it = matches_.rbegin(); it != matches_.rend(); ++it)
      solve(x, it->pattern, it->target);
    if (!found_.empty()) return found_;
    for (const TermId id : parts_) {
      if (role_of(terms_[id].op) == Role::kComparison) offer_bound(x, encoding_.literal(id));
    }
    for (const TermId id : ground_) {
      if (terms_[id].op == Operator::kConstant) offer(x, id);
    }
    offer(x, terms_.number(0));
    return found_;
  }

  /// Offers a value of x at which the pattern is the target, if undoing its operations gives one.
  void solve(TermId x, TermId pattern, TermId target) {
    using enum Operator;
    if (pattern == x) return offer(x, target);
    const Term own = terms_[pattern];
    const Term other = terms_[target];
    if (own.op == other.op && own.name == other.name &&
        own.arguments.size() == other.arguments.size()) {
      for (std::size_t i = 0; i < own.arguments.size() && own.sort == Sort::kReal; ++i) {
        if (mentions(terms_, own.arguments[i], {x})) solve(x, own.arguments[i], other.arguments[i]);
      }
    }
    if (own.op != kAdd && own.op != kSubtract) return;
    const auto is_open = [this](TermId id) { return mentions(terms_, id, bound_); };
    if (std::ranges::count_if(own.arguments, is_open) != 1) return;
    const auto open = std::ranges::find_if(own.arguments, is_open);
    // The pattern at 0 for that argument is what the others add.
    std::vector<TermId> rest = own.arguments;
    std::ranges::replace(rest, *open, terms_.number(0));
    std::vector<TermId> sides{target, terms_.apply(own.op, std::move(rest))};
    if (own.op == kSubtract && (open != own.arguments.begin() || own.arguments.size() == 1))
      std::ranges::reverse(sides);
    solve(x, *open, terms_.apply(kSubtract, std::move(sides)));
  }

  /// For a comparison of a multiple of x with a ground term: its root, or the integers beside that.
  void offer_bound(TermId x, Literal comparison) {
    using enum Operator;
    if (encoding_.atoms()[comparison].kind != Atom::Kind::kSign) return;
    const std::vector<Polynomial> c =
        encoding_.pool()[encoding_.atoms()[comparison].polynomial].coefficients(
            encoding_.unknown(x).variable());
    if (c.size() != 2 || !c[1].is_constant()) return;
    const TermId rest = qe::term_of(encoding_, c[0] * -c[1].constant().sign());
    if (mentions(terms_, rest, bound_)) return;
    const Rational size = Rational(c[1].constant()).abs();
    TermId root = size == 1 ? rest : terms_.apply(kDivideTotal, {rest, terms_.number(size)});
    if (!terms_[root].fits(terms_[x])) root = terms_.apply(kFloor, {root});
    offer_neighbours(x, root);
    // A real that the body rounds may have to be whole.
    const auto rounds_x = [&](TermId id) {
      return terms_[id].op == kFloor && terms_[id].arguments[0] == x;
    };
    if (std::ranges::any_of(parts_, rounds_x)) offer_neighbours(x, terms_.apply(kFloor, {root}));
  }

  void offer_neighbours(TermId x, TermId value) {
    offer(x, value);
    for (const Operator step : {Operator::kAdd, Operator::kSubtract})
      offer(x, terms_.apply(step, {value, terms_.number(1)}));
  }

  /// Once for each polynomial.
  void offer(TermId x, TermId value) {
    if (!terms_[value].fits(terms_[x])) return;
    const Fraction meant = encoding_.fraction(value);
    const auto is_same = [&](TermId id) {
      const Fraction earlier = encoding_.fraction(id);
      return earlier.numerator == meant.numerator && earlier.denominator == meant.denominator;
    };
    if (std::ranges::none_of(found_, is_same)) found_.push_back(value);
  }

  Encoding& encoding_;
  TermTable& terms_;
  const std::vector<TermId>& ground_;
  Tuple constants_;
  std::vector<TermId> parts_;
  std::set<TermId> bound_;
  std::vector<Match> matches_;
  std::vector<TermId> found_;
};

}  // namespace

std::optional<Step> choice_for(Encoding& encoding, TermId quantifier) {
  TermTable& terms = encoding.terms();
  // A bound constant has its level after the bar, which is never so large.
  const std::size_t first = fingerprint(terms, quantifier) / 4 + 1'000'000;
  std::vector<TermId> chosen;
  for (const TermId x : constants_of(terms[quantifier])) {
    const std::string name = terms[x].name.substr(0, terms[x].name.find('|'));
    chosen.push_back(terms.constant_like(name + "|" + std::to_string(first + chosen.size()), x));
  }
  return lemma_at(encoding, Rule::kChoose, quantifier, std::move(chosen));
}

std::vector<Step> instances_for(Encoding& encoding, TermId quantifier,
                                const std::vector<TermId>& ground) {
  std::vector<Step> lemmas;
  for (Tuple& tuple : Matcher(encoding, quantifier, ground).tuples()) {
    if (std::optional<Step> lemma =
            lemma_at(encoding, Rule::kInstance, quantifier, std::move(tuple)))
      lemmas.push_back(std::move(*lemma));
  }
  return lemmas;
}

}  // namespace realcert::theories
