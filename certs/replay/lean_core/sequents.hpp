// Applies the steps of the Lean core, and keeps track of their hypotheses.
#pragma once

#include "certs/replay/lean_core/listing.hpp"

namespace realcert::replay::lean_core {

struct Hypotheses {
  ExprSet formulas;
  /// The set of their places.
  Entry set{};
};

/// Any claim of the core that rests on hypotheses.
struct Fact {
  Entry proof{};
  Hypotheses hypotheses;
};

class Sequents {
 public:
  explicit Sequents(Listing& listing) : listing_(listing), setting_(listing.reserve()) {}

  Listing& listing() const { return listing_; }

  /// The step, whose hypotheses are those of its premises, each without the formula at its place in
  /// `discharged`.
  Fact infer(std::string_view step, const Entries& data, const std::vector<Fact>& premises = {},
             const std::vector<Expr>& discharged = {});
  Fact assume(Expr formula);
  Fact instance(const Fact& general, Expr conclusion, const Substitution& by);
  /// The last entry of a listing, from a fact without hypotheses.
  Entry valid(const Fact& fact, Expr conclusion);

  /// Where the formula is in the table of hypotheses.
  Entry place(Expr formula) { return listing_.number(index(formula)); }

  /// The rest stand for the conditions of steps. This one is for any function that must be true.
  Entry checked() { return listing_.call("checked"); }
  Entry same(Expr expression) { return listing_.call("same", {listing_.term(expression)}); }
  /// That the field has least upper bounds, which the theorem then asks for.
  Entry complete();
  Entry avoids(ExprSet hypotheses, const std::vector<Expr>& variables);
  Entry substitutes(const Substitution& by, Expr in);
  Entry replaces(Expr x, Expr value, Expr in);

 private:
  std::size_t index(Expr formula) {
    return places_.try_emplace(formula, places_.size()).first->second;
  }
  Entry places(const std::vector<Expr>& formulas);
  Hypotheses exactly(const std::vector<Expr>& formulas);
  Hypotheses unite(const Hypotheses& a, const Hypotheses& b);
  Hypotheses without(const Hypotheses& a, Expr formula);

  Listing& listing_;
  Entry setting_;
  std::map<Expr, std::size_t> places_;
  bool complete_ = false;
};

}  // namespace realcert::replay::lean_core
