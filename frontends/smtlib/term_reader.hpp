// Turns s-expressions into terms. `let` and definitions are expanded, and the operators that
// SMT-LIB makes chainable, pairwise or associative are unfolded, exactly as docs/certificates.md
// lays down.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "frontends/smtlib/assertion_stack.hpp"

namespace realcert::smtlib {

/// 12, 1.5 or 2., with or without a minus sign.
bool is_numeral(const SExpr& node);
std::optional<Rational> read_numeral(const SExpr& node);
/// One of those, or two with a slash between them.
std::optional<Rational> read_rational(const std::string& text);

/// Throws the `Error` that says how many arguments a function takes.
[[noreturn]] void refuse_count(const SExpr& name, std::size_t least, std::size_t most);

/// Reads the terms of one command. The context is unchanged until `commit`.
class TermReader {
 public:
  explicit TermReader(AssertionStack& stack) : stack_(stack), terms_(stack.terms()) {}

  /// Binds a parameter of a function, or with a `sort_key` of a sort, and returns its stand-in.
  TermId add_parameter(const SExpr& name, const std::string& key, TermId sort);
  /// A term of that sort, or the stand-in for a parameter.
  TermId term_of_sort(const SExpr& sort);
  /// A term of the sort Real.
  TermId real_sort() { return terms_.number(Rational(1) / 2); }
  TermId read(const SExpr& node);
  /// An Int term is a Real one too.
  TermId read(const SExpr& node, Sort sort);
  /// With the sort of that term.
  TermId read_like(const SExpr& node, TermId sample);
  /// Whether a term that has been read from the node has the sort Int as it is written.
  bool is_written_as_integer(const SExpr& node, TermId term) const;

  /// The names given with :named so far.
  const std::vector<std::pair<std::string, TermId>>& labels() const { return labels_; }
  /// Throws if the name is taken, in the context or by one of those.
  void check_fresh(const SExpr& name) const;
  /// Defines those names in the stack.
  void commit();

 private:
  TermId read_leaf(const SExpr& node);
  TermId read_let(const SExpr& node);
  TermId read_quantifier(const SExpr& node);
  TermId read_annotated(const SExpr& node);
  TermId read_application(const SExpr& node);
  TermId read_call(const SExpr& head, const SExpr& node);
  std::optional<TermId> local(const std::string& name) const;
  bool has_real_part(const SExpr& node) const;
  TermId with_sort(TermId term, const SExpr& annotation);
  TermId call(const SExpr& name, const Symbol& symbol, const SExpr& node);

  // The built-in functions.
  TermId read_built_in(const SExpr& head, const SExpr& node);
  TermId read_division(const SExpr& head, const SExpr& node);
  TermId divide(const std::string& name, TermId a, TermId b);
  TermId read_divisible(const SExpr& node);
  TermId read_count(const SExpr& node);
  TermId read_root_object(const SExpr& node);
  TermId constant_exponent(const SExpr& node, TermId exponent);
  TermId chain(Operator op, const std::vector<TermId>& arguments);
  void expand(const SExpr& node, std::size_t terms);

  AssertionStack& stack_;
  TermTable& terms_;
  std::unordered_map<std::string, std::vector<TermId>> bound_;
  std::vector<std::pair<std::string, TermId>> labels_;
  std::unordered_map<std::string, TermId> labelled_;
  std::size_t expansion_ = 0;
  std::size_t parameters_ = 0;
  /// The number of quantifiers around the term that is being read.
  std::size_t depth_ = 0;
};

}  // namespace realcert::smtlib
