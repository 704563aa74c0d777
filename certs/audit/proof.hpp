// The steps of a certificate that the checker has accepted, in readable mathematics.
#pragma once

#include <gmpxx.h>

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace realcert::audit {

using StepNumber = unsigned long;
using Words = std::span<const std::string_view>;
/// The approximate roots of each `roots` step.
using RootValues = std::map<StepNumber, std::vector<double>>;

struct Step {
  StepNumber number = 0;
  std::string_view rule;
  /// Those after the rule.
  std::vector<std::string_view> words;
  std::size_t bytes = 0;
  std::string text;
  /// For a literal.
  std::string negation;
  /// How tightly the text binds: 0 for a connective, up to 4 for a name.
  int precedence = 4;
  /// The steps that a reader would unfold next.
  std::vector<StepNumber> cited;

  /// The words between colons, or between other marks.
  std::vector<Words> parts(std::string_view mark = ":") const;
};

/// x is at most, or at least, a value.
struct Bound {
  StepNumber variable = 0;
  double value = 0;
  /// -1 for a lower bound, 1 for an upper one, and 0 for an equation.
  int side = 0;
};

std::vector<Words> split(Words words, std::string_view mark);
StepNumber number_in(std::string_view word);
/// "statement", "logic", "psatz", "interval", "roots", "cell", "quantifier" or "witness".
std::string_view family_of(std::string_view rule);

class Proof {
 public:
  /// The text must outlive this.
  Proof(std::string_view text, RootValues roots);

  const std::map<StepNumber, Step>& steps() const { return steps_; }
  /// The step whose number a word has in it.
  const Step& at(std::string_view word) const { return steps_.at(number_in(word)); }
  std::string literal(std::string_view word, bool negated = false) const;
  std::string value(std::string_view word) const;
  double approximate(std::string_view word) const;
  std::optional<Bound> bound(std::string_view literal) const;
  /// The step and all that it cites, in order.
  std::vector<const Step*> ancestry(StepNumber last) const;

 private:
  void name_constants();
  void describe(Step& step);
  void describe_term(Step& step) const;
  void describe_polynomial(Step& step);
  void describe_atom(Step& step) const;
  void describe_compound(Step& step) const;
  void describe_lemma(Step& step) const;
  void describe_transfer(Step& step) const;
  void describe_equivalence(Step& step) const;
  std::string assignment(Words words) const;
  std::string describe_other(Step& step) const;
  std::string operand(std::string_view word, int precedence) const;
  std::string product(Words factors, Step& citing) const;
  std::string root(std::string_view word) const;
  std::string pieces(Words words) const;

  /// The polynomials a*x + b with a > 0: their variable and root.
  std::map<StepNumber, std::pair<StepNumber, mpq_class>> lines_;
  std::map<StepNumber, Step> steps_;
  RootValues roots_;
  /// What is shown for each constant, by its rule and its name.
  std::map<std::pair<std::string_view, std::string>, std::string> names_;
};

}  // namespace realcert::audit
