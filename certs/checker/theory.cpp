#include "certs/checker/rules.hpp"

#include <algorithm>
#include <span>

namespace realcert::checker {

void check_branch(Terms& terms, TermId formula) {
  require(terms[formula].op == "or" && terms[terms[formula].arguments[0]].op == "<=",
          "the formula is not a branch");
  const TermId below = terms[formula].arguments[0];
  const TermId a = terms[below].arguments[0];
  const TermId k = terms[below].arguments[1];
  require(terms[a].is_integer && terms[k].is_integer, "a side of the branch is not an integer");
  const TermId above = terms.apply(">=", {a, terms.apply("+", {k, terms.number(1)})});
  require(formula == terms.apply("or", {below, above}), "the formula is not a branch");
}

TermId lemma_of_distinct(Terms& terms, TermId distinct, const std::vector<TermId>& pair) {
  const std::vector<TermId>& all = terms[distinct].arguments;
  if (pair.empty()) return terms.apply("=>", {terms.all_pairs(all), distinct});
  require(pair.size() == 2 && std::ranges::count(all, pair[0]) > 0 &&
              std::ranges::count(all, pair[1]) > (pair[0] == pair[1] ? 1 : 0),
          "the terms are not two of the arguments");
  return terms.apply("=>", {distinct, terms.all_pairs(pair)});
}

TermId instance_of(Terms& terms, TermId quantifier, const std::vector<TermId>& values) {
  const std::vector<TermId>& parts = terms[quantifier].arguments;
  require(terms[quantifier].is_quantifier() && values.size() + 1 == parts.size(),
          "the values are not those of a quantifier");
  std::map<TermId, TermId> image;
  for (std::size_t i = 0; i < values.size(); ++i) {
    require(terms[values[i]].fits(terms[parts[i]]), "a value has the wrong sort");
    require(image.emplace(parts[i], values[i]).second, "a constant is bound twice");
  }
  const std::vector<TermId> inside = terms.subterms(values);
  for (const TermId id : terms.subterms({parts.back()})) {
    // The variable of an indexed root is also the unknown of its polynomial.
    std::size_t count = terms[id].is_quantifier() ? terms[id].arguments.size() - 1 : 0;
    if (terms[id].is_formula && terms[id].op.starts_with("root")) count = 1;
    for (const TermId bound : std::span(terms[id].arguments).first(count)) {
      require(!image.contains(bound) && !std::ranges::binary_search(inside, bound),
              "an inner quantifier or root would capture a constant");
    }
  }
  return terms.substitute(parts.back(), std::move(image));
}

TermId implication_of(Terms& terms, TermId quantifier, TermId instance, bool chosen) {
  const bool forward = (terms[quantifier].op == "forall") != chosen;
  return forward ? terms.apply("=>", {quantifier, instance})
                 : terms.apply("=>", {instance, quantifier});
}

}  // namespace realcert::checker
