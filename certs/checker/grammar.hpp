// The steps of a certificate, and the one statement of their syntax.
//
// Each kind of step lists its words in `syntax`, for an `Io` that reads or writes them:
//
//   io(x, …)             each x in turn, where a string is that word
//   io.flag(b, W)        the word W if b; returns b
//   io.either(b, W, V)   the word W if b, and else V
//   io.unless(x, W)      the word W if x is missing, and else x
//   io.sum(xs, least)    each x, with "+" between them; there are at least so many
//
// A vector or an optional ends at the next ":" or "+", or with the line.
//
// docs/certificates.md says what each step means.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace realcert::checker {

/// No step has the number 0, so that stands for none.
using StepNumber = unsigned long;

struct Cited {
  StepNumber step = 0;
};
struct CitedLiteral {
  StepNumber step = 0;
  bool negated = false;
};
struct CitedPower {
  StepNumber step = 0;
  unsigned long exponent = 1;
};
/// Of a `poly` step, or of a `roots` step. The least root has index 1.
struct CitedRoot {
  StepNumber step = 0;
  unsigned long index = 1;
};
/// A rational, unless it is a root.
struct Value {
  mpq_class rational;
  std::optional<CitedRoot> root;
};
/// Any bytes, which are escaped between bars.
struct Name {
  std::string text;
};
/// "<", "=" or ">", as -1, 0 or 1.
struct Relation {
  int sign = 0;
};
using CitedClause = std::vector<CitedLiteral>;

namespace rule {

// The parts of steps.

struct Product {
  mpz_class coefficient;
  std::vector<CitedPower> factors;
  void syntax(auto& io) { io(coefficient, factors); }
};
struct Coordinate {
  Cited variable;
  Value value;
  void syntax(auto& io) { io(variable, value); }
};
struct Assignment {
  Cited term;
  bool is_true = false;
  bool is_false = false;
  Value value;
  bool is_boolean() const { return is_true || is_false; }
  void syntax(auto& io) {
    io(term);
    if (!io.flag(is_true, "true") && !io.flag(is_false, "false")) io(value);
  }
};
struct IsolatedRoot {
  std::optional<mpq_class> exact;
  mpq_class separator_above;
  void syntax(auto& io) {
    io.unless(exact, "?");
    io(separator_above);
  }
};
struct Piece {
  /// Missing for the piece that is the cell.
  std::optional<CitedLiteral> literal;
  bool lower_closed = false;
  std::optional<CitedRoot> lower;
  std::optional<CitedRoot> upper;
  bool upper_closed = false;
  void syntax(auto& io) {
    io.unless(literal, "in");
    io.either(lower_closed, "[", "(");
    io.unless(lower, "-oo");
    io.unless(upper, "oo");
    io.either(upper_closed, "]", ")");
  }
};
struct Link {
  Cited first;
  Cited second;
  void syntax(auto& io) { io(first, second); }
};
struct Pieces {
  std::vector<Piece> pieces;
  std::vector<Link> links;
  void syntax(auto& io) { io(":", pieces, ":", links); }
};
/// Unless it is lifted, eliminated or true, the literal is false there.
struct Slice {
  Value value;
  bool lifted = false;
  bool eliminated = false;
  bool holds = false;
  Cited reason;
  CitedLiteral literal;
  void syntax(auto& io) {
    io(value);
    if (io.flag(lifted, "in") || io.flag(eliminated, "by")) {
      io(reason);
    } else if (!io.flag(holds, "true")) {
      io(literal);
    }
  }
};
struct Sample {
  std::vector<Value> values;
  void syntax(auto& io) { io(values); }
};
struct Answer {
  Cited guard;
  Cited point;
  Cited lemma;
  void syntax(auto& io) { io(guard, point, lemma); }
};
struct WordAndTerm {
  std::string word;
  Cited term;
  void syntax(auto& io) { io(word, term); }
};

// The statement.

/// With arguments, it is the value of a function.
struct Constant {
  bool is_formula = false;
  bool is_integer = false;
  Name name{};
  std::vector<Cited> arguments{};
  void syntax(auto& io) { io(name, arguments); }
};
struct Numeral {
  mpq_class value;
  void syntax(auto& io) { io(value); }
};
struct Compound {
  std::string op;
  std::vector<Cited> arguments;
  void syntax(auto& io) { io(op, arguments); }
};
struct Poly {
  std::vector<Product> monomials;
  void syntax(auto& io) { io.sum(monomials, 1); }
};
struct SignAtom {
  Cited polynomial;
  Relation relation;
  void syntax(auto& io) { io(polynomial, relation); }
};
struct RootAtom {
  Cited variable;
  Relation relation;
  CitedRoot root;
  void syntax(auto& io) { io(variable, relation, root); }
};
struct And {
  std::vector<CitedLiteral> inputs;
  void syntax(auto& io) { io(inputs); }
};
struct Exists {
  std::vector<Cited> bound;
  CitedLiteral body;
  void syntax(auto& io) { io(bound, ":", body); }
};
struct Continue {
  unsigned long assertions = 0;
  void syntax(auto& io) { io(assertions); }
};
struct Assert {
  Cited formula;
  void syntax(auto& io) { io(formula); }
};
/// With another term, the formula is their congruence.
struct Define {
  Cited formula;
  Cited subject;
  std::optional<Cited> other;
  void syntax(auto& io) { io(formula, subject, other); }
};
struct Branch {
  Cited formula;
  void syntax(auto& io) { io(formula); }
};
/// `choose`, or else `instance`.
struct Instance {
  bool chosen = false;
  Cited formula{};
  Cited quantifier{};
  std::vector<Cited> values{};
  void syntax(auto& io) { io(formula, quantifier, values); }
};

// The steps that prove the clause which they start with.

struct Gate {
  CitedLiteral gate;
  void syntax(auto& io) { io(gate); }
};
struct Resolve {
  std::vector<Cited> premises;
  void syntax(auto& io) { io(premises); }
};
struct Psatz {
  std::vector<Product> products;
  void syntax(auto& io) { io.sum(products, 0); }
};
struct Interval {
  bool bernstein = false;
  Cited polynomial;
  void syntax(auto& io) {
    io.either(bernstein, "bernstein", "terms");
    io(polynomial);
  }
};
struct Cover {
  Cited base;
  Cited variable;
  Pieces line;
  void syntax(auto& io) { io(base, variable, line); }
};
/// `cad`, or else `open`.
struct Decomposition {
  bool lazard = false;
  Cited stack{};
  void syntax(auto& io) { io(stack); }
};
struct Generalise {
  Cited premise;
  CitedLiteral quantifier;
  void syntax(auto& io) { io(premise, quantifier); }
};
struct Example {
  Cited premise;
  std::vector<Assignment> values;
  void syntax(auto& io) { io(premise, values); }
};
struct Solve {
  Cited premise;
  Cited variable;
  Relation side;
  Cited polynomial;
  void syntax(auto& io) { io(premise, variable, side, polynomial); }
};
struct Limit {
  Cited premise;
  Cited variable;
  Relation side;
  bool far = false;
  void syntax(auto& io) {
    io(premise, variable, side);
    io.flag(far, "oo");
  }
};
struct Project {
  Cited premise;
  Cited cell;
  Cited base;
  void syntax(auto& io) { io(premise, cell, base); }
};
struct Lemma {
  std::variant<Gate, Resolve, Psatz, Interval, Cover, Decomposition, Generalise, Example, Solve,
               Limit, Project>
      reason;
  CitedClause clause{};
  void syntax(auto& io) {
    io(clause, ":");
    std::visit([&](auto& own) { own.syntax(io); }, reason);
  }
};

// Facts about polynomials, cells and decompositions.

/// A factorisation: of the polynomial, or of its discriminant or a resultant in the variable.
struct Factored {
  enum class Of { kPolynomial, kDiscriminant, kResultant };
  Of of = Of::kPolynomial;
  Cited variable{};
  Cited first{};
  Cited second{};
  std::vector<CitedPower> factors{};
  void syntax(auto& io) {
    if (of != Of::kPolynomial) io(variable);
    io(first);
    if (of == Of::kResultant) io(second);
    io(":", factors);
  }
};
/// Two polynomials, the degrees to which they are cut, and the degree of their gcd on some cells.
struct Lowest {
  Cited variable;
  Cited first;
  Cited second;
  unsigned long first_degree = 0;
  unsigned long second_degree = 0;
  unsigned long common_degree = 0;
  void syntax(auto& io) { io(variable, first, second, first_degree, second_degree, common_degree); }
};
struct Roots {
  Cited polynomial;
  Cited variable;
  std::vector<Coordinate> point;
  mpq_class first_separator;
  std::vector<IsolatedRoot> roots;
  void syntax(auto& io) { io(polynomial, variable, point, ":", first_separator, roots); }
};
struct Cell {
  Cited base;
  Cited variable;
  Value sample;
  Pieces line;
  void syntax(auto& io) { io(base, variable, sample, line); }
};
/// `lazard`, or else `level`.
struct Level {
  bool lazard = false;
  Cited base{};
  Cited variable{};
  std::vector<Cited> polynomials{};
  void syntax(auto& io) { io(base, variable, ":", polynomials); }
};
/// `stack`, or else `sectors`.
struct Stack {
  bool lazard = false;
  Cited level{};
  Sample sample{};
  std::vector<Slice> slices{};
  void syntax(auto& io) { io(level, sample, ":", slices); }
};
struct Nonzero {
  Cited lemma;
  void syntax(auto& io) { io(lemma); }
};
struct Eliminate {
  Cited level;
  Cited refutation;
  /// These three are remarks for a reader.
  Name stage;
  unsigned long selection = 0;
  Name methods;
  std::vector<CitedLiteral> bounds;
  std::vector<Sample> samples;
  void syntax(auto& io) {
    io(level, refutation, stage, selection, methods, ":", bounds, ":");
    io.sum(samples, 1);
  }
};

// The verdicts, and the one line without a number.

struct Unsat {
  Cited refutation;
  void syntax(auto& io) { io(refutation); }
};
struct Sat {
  std::vector<Assignment> values;
  bool has_lemmas = false;
  std::vector<Cited> lemmas;
  void syntax(auto& io) {
    io(values);
    if (io.flag(has_lemmas, ":")) io(lemmas);
  }
};
struct Equivalent {
  Cited formula;
  Cited assumption;
  Cited forward;
  Cited backward;
  bool has_answers = false;
  Cited coverage;
  std::vector<Answer> answers;
  void syntax(auto& io) {
    io(formula, assumption, forward, backward);
    if (io.flag(has_answers, ":")) io(coverage, answers);
  }
};
struct Optimum {
  std::string priority;
  std::vector<WordAndTerm> claims;
  void syntax(auto& io) { io(priority, claims); }
};
struct Unknown {
  void syntax(auto& /*io*/) {}
};
struct Forget {
  std::vector<Cited> steps;
  void syntax(auto& io) { io(steps); }
};

using Body =
    std::variant<Constant, Numeral, Compound, Poly, SignAtom, RootAtom, And, Exists, Continue,
                 Assert, Define, Branch, Instance, Lemma, Factored, Lowest, Roots, Cell, Level,
                 Stack, Nonzero, Eliminate, Unsat, Sat, Equivalent, Optimum, Unknown, Forget>;

}  // namespace rule

struct ParsedStep {
  /// 0 for `forget`.
  StepNumber number = 0;
  /// The rule's name, from the table.
  std::string_view name;
  rule::Body body;
  /// The length of its line.
  std::size_t bytes = 0;

  /// Null if it is of another kind. For a lemma, the kind may be that of its reason.
  template <class Kind>
  const Kind* as() const {
    if constexpr (std::is_constructible_v<rule::Body, std::in_place_type_t<Kind>>) {
      return std::get_if<Kind>(&body);
    } else {
      const auto* lemma = std::get_if<rule::Lemma>(&body);
      return lemma == nullptr ? nullptr : std::get_if<Kind>(&lemma->reason);
    }
  }
  bool is_verdict() const {
    return as<rule::Unsat>() != nullptr || as<rule::Sat>() != nullptr ||
           as<rule::Equivalent>() != nullptr || as<rule::Optimum>() != nullptr ||
           as<rule::Unknown>() != nullptr;
  }
};

}  // namespace realcert::checker
