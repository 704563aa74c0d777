// A satisfying assignment, and the values that it gives to any term.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "kernel/algebra/roots/sample.hpp"
#include "kernel/logic/encoding.hpp"

namespace realcert {

class Model {
 public:
  /// `sample` holds the values that the search found, and `true_atoms` the Boolean constants that
  /// are true. Other constants are 0 or false. So are the other `variables`, which are the terms
  /// of the question that stand for one, in order. Any further term has the value that it denotes.
  Model(Encoding& encoding, Sample sample, const std::vector<AtomId>& true_atoms,
        std::vector<TermId> variables);

  bool truth(TermId term);
  Real value(TermId term);
  /// For a literal or a polynomial whose atoms and variables have values.
  bool holds(Literal literal);
  Real value(const Polynomial& p);

  /// The terms that stand for variables, and have values so far.
  const std::vector<TermId>& variables() const { return variables_; }
  Sample& sample() { return sample_; }
  /// Marks a variable that only quantifiers give values to.
  void disregard(TermId term) { disregarded_.insert(term); }
  bool disregards(TermId term) const { return disregarded_.contains(term); }

  /// The terms by rising value, each with whether it equals the one before.
  std::vector<std::pair<TermId, bool>> in_order(std::vector<TermId> terms);

  /// The terms that are unspecified here, such as quotients by zero.
  std::vector<TermId> unspecified_terms();
  /// Pairs of those that apply one function to equal arguments, and have different values.
  std::vector<std::pair<TermId, TermId>> incongruent_terms();

 private:
  void evaluate(TermId root);
  std::optional<Variable> variable_of(TermId term) const;
  Real define(TermId term);
  Real power(TermId term);
  Real quotient(TermId a, TermId b);
  Real root_object(TermId term);
  bool is_unspecified(TermId term);
  Real unspecified_value(TermId term);
  /// Orders unspecified terms by their function, and then by their arguments.
  int compare_applications(TermId a, TermId b);
  Real largest_root(const Fraction& scale, std::uint32_t degree, const Fraction& target);
  Real known_value(TermId term);
  int sign(TermId term);
  int compare(TermId a, TermId b) { return sample_.compare(known_value(a), known_value(b)); }

  Encoding& encoding_;
  Sample sample_;
  std::vector<TermId> variables_;
  IndexMap<AtomId, std::uint8_t> atom_values_;
  IndexMap<TermId, std::uint8_t> evaluated_;
  std::unordered_map<TermId, Real> values_;
  std::set<TermId> disregarded_;
};

}  // namespace realcert
