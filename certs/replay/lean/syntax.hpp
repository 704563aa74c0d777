// Terms and formulas in Lean's notation.
#pragma once

#include "certs/checker/printing.hpp"
#include "certs/replay/calculus/expression.hpp"

namespace realcert::replay::lean {

/// In parentheses, unless it can be an argument as it stands.
std::string atomic(const std::string& text);

/// What a text may rely on.
enum class Library : std::uint8_t {
  kMathlib,
  kBoth,
  kCore,  // its numbers are those of a complete field R
};

class Syntax {
 public:
  /// With `numbered`, a variable's name has a number and a colon in front, which are left out.
  /// No variable hides a lemma of the theorem of that name.
  Syntax(bool numbered, const std::string& theorem, Library library = Library::kMathlib);

  /// The type of numbers.
  std::string reals() const { return library_ == Library::kCore ? "R" : "ℝ"; }

  /// Distinct for distinct variables, in the order in which they are asked for.
  const std::string& name(Expr variable);
  /// Throws `Unreplayable` if shared parts make it too long to write out.
  std::string print(Expr expression);
  /// As an argument, with its type if nothing else would show that.
  std::string argument(Expr expression);
  /// As the left operand of a product.
  std::string factor(Expr term);
  /// Such as "(x y : ℝ) (p : Prop)".
  std::string binders(const std::vector<Expr>& variables);
  std::string function(Expr variable, Expr body);

 private:
  std::string print(Expr term, int context);
  std::string typed(Expr term, int context);
  std::string conditional(Expr term);
  std::string type_of(Expr variable) const;
  std::string application(Expr term);

  bool numbered_;
  Library library_;
  std::map<Expr, std::string> names_;
  checker::Names given_;
};

/// Whether Lean reads the text as one name, which may have dots.
bool is_declaration_name(const std::string& name);

}  // namespace realcert::replay::lean
