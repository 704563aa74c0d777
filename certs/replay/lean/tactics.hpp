// Elementary steps as the lines of a tactic proof.
#pragma once

#include "certs/replay/calculus/signs.hpp"
#include "certs/replay/lean/combination.hpp"
#include "certs/replay/lean/outline.hpp"
#include "certs/replay/lean/scope.hpp"

namespace realcert::replay::lean {

struct Declaration {
  std::string name;
  std::vector<Expr> variables;
  /// With their names.
  std::vector<std::pair<std::string, Expr>> hypotheses;
  Expr conclusion;
  std::vector<std::string> lines;

  /// Whether a line has the name.
  bool uses(const std::string& word) const;
};

/// What the declarations of one theorem share.
struct Document {
  Syntax& syntax;
  Outline outline;
  /// Lemmas are named by this and a number.
  std::string prefix;
  /// Each before its uses.
  std::deque<Declaration> lemmas{};
  std::unordered_map<Theorem, const Declaration*> by_step{};
};

/// Writes one declaration, and adds the lemmas that it needs to the document.
class Tactics {
 public:
  explicit Tactics(Document& document) : document_(document), syntax_(document.syntax) {}

  /// Proves its conclusion, which is that of the theorem, and names those hypotheses that have no
  /// name.
  void write(Declaration& declaration, Theorem theorem);

 private:
  // tactics.cpp: scopes, and the steps of logic.
  std::string fresh() { return "h" + std::to_string(++names_); }
  std::optional<std::string> find(Expr formula);
  void promise(Theorem fact);
  /// The lines of a scope inside this one, with a new hypothesis or variable or both.
  std::vector<std::string> inside(Expr hypothesis, const std::string& name, Expr variable,
                                  const std::function<void()>& body);
  /// A name for the proof, or the proof itself if it is as short and `always` is not set.
  std::string have(Expr formula, const std::string& proof, bool always = false);
  std::string have(Expr formula, const std::function<void()>& body);
  void exact(const std::string& proof);

  bool is_lemma(Theorem step) const { return step != root_ && document_.outline.is_lemma(step); }
  /// Closes the goal, which is its conclusion.
  void finish(Theorem step);
  /// A proof term that needs no expected type.
  std::string prove(Theorem step);
  /// One that may. Nothing for a step that takes tactics.
  std::optional<std::string> express(Theorem step);
  std::string by_rule(Theorem step);
  std::string by_continuity(Theorem step);
  const Declaration& lemma(Theorem step);
  /// The lemma of the step, or of its premise for an instance, with its arguments; and what that
  /// proves.
  std::pair<std::string, Expr> cite(Theorem step);

  // arithmetic.cpp: the steps about signs.
  /// For a step whose conclusion is a `Condition`.
  Combination combine(Theorem step);
  /// Nothing unless its last rule is linear.
  std::optional<Combination> combine_parts(Theorem step);
  Combination single(const std::string& proof, Expr formula);
  Combination product(Theorem step);
  std::optional<std::string> contradiction(Theorem step);
  /// A proof of a `Condition` that says what the combination shows.
  std::string by_combination(Expr formula, const Combination& sum);
  /// The formula, with its polynomial expanded if that is much shorter.
  static Expr shortened(Expr formula);

  Document& document_;
  Syntax& syntax_;
  Theorem root_ = nullptr;
  Scope* scope_ = nullptr;
  std::size_t names_ = 0;
  std::size_t promised_ = 0;
  /// The ranges of promises that are out of sight, while an earlier one is being kept.
  std::vector<std::pair<std::size_t, std::size_t>> hidden_;
};

}  // namespace realcert::replay::lean
