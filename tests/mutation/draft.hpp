// A certificate of one section as words, and random changes to it.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "tests/support/algebra.hpp"

namespace realcert::testing {

class Draft {
 public:
  /// The step's number, its rule, and the rest.
  using Line = std::vector<std::string>;

  explicit Draft(const std::string& certificate);

  std::string text() const;
  std::string answer() const { return lines_.back()[1]; }
  std::size_t size() const { return lines_.size(); }
  /// Empty if there is no such step.
  std::string rule_of(unsigned long step) const;
  /// A certificate that proves nothing. It asserts the statement, and for an elimination then
  /// its formula and its assumption.
  std::string statement() const;
  /// The steps that prove a clause for every point, by any rule but resolution.
  std::vector<unsigned long> lemmas() const;
  /// A certificate without a statement, that ends with this lemma. It has the steps that the lemma
  /// cites, and the facts that are not cited.
  Draft lemma(unsigned long step) const;

  /// Changes one number, operator or argument in the statement.
  void change_statement(Random& random);
  /// Changes a step outside the statement: mostly the given one, or one that it rests on.
  void change_proof(Random& random, unsigned long suspect);
  /// Makes the last lemma claim more: a cell grows, or a piece or a literal goes.
  void strengthen(Random& random);

 private:
  Draft() = default;

  void drop_literal(const std::string& literal, std::size_t start);
  void drop_piece(std::size_t at, Random& random);
  std::size_t position_of(const std::string& word) const;
  std::size_t choose_line(Random& random, unsigned long suspect) const;
  /// The number of an earlier step with the same rule as the one that the word cites.
  std::string another_like(const std::string& word, std::size_t before, Random& random) const;
  void change_words(std::size_t at, Random& random);
  void replace_everywhere(const std::string& from, const std::string& to, std::size_t start);

  std::vector<Line> lines_;
  /// The numbers of the steps that make up the statement.
  std::set<std::string> stated_;
};

}  // namespace realcert::testing
