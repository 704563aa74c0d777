// Merges the certificates of a problem's parts into one for the problem.
//
// A part asserts the problem's assertions and then its cube. Only resolution and the verdict may
// cite a clause that rests on an assertion, so it is enough to add the negated cube to the clauses
// that rest on the cube. The part's refutation then proves that negation. The merged text needs no
// rule of its own, and nothing here is trusted.
#pragma once

#include <map>
#include <stdexcept>
#include <unordered_map>
#include <unordered_set>

#include "certs/checker/grammar.hpp"

namespace realcert::join {

/// "sat", "unsat" or "unknown" by the last step, or nothing if the text is no whole certificate
/// with such an answer.
std::string claimed_answer(const std::string& certificate);

class Merger {
 public:
  /// Text that cannot be the certificate of such a part.
  struct Misfit : std::runtime_error {
    using std::runtime_error::runtime_error;
  };

  /// The problem has this many assertions.
  explicit Merger(std::size_t assertions);

  /// The path has a '0' or a '1' for each formula of the part's cube. Throws `Misfit`, or
  /// `Unreadable` as the checker does.
  void add(const std::string& path, const std::string& certificate);
  /// After one part that is sat, or after all the leaves of a binary tree.
  std::string finish() &&;

 private:
  using Number = checker::StepNumber;

  struct Leaf {
    checker::CitedClause negated_cube;
    Number clause = 0;
  };
  /// What is known of the part that is being read.
  struct Reading {
    std::unordered_map<Number, Number> renumbering;
    std::unordered_set<Number> resting_on_cube;
    std::size_t assertions = 0;
    Leaf leaf;
  };

  Number write(const std::string& step);
  Number resolve(checker::CitedClause clause, std::vector<checker::Cited> premises);
  Number take(const checker::ParsedStep& step, Reading& part);
  Number take_assertion(const checker::ParsedStep& step, Reading& part);
  Number take_resolution(const checker::rule::Lemma& lemma, Reading& part);
  void forget(checker::ParsedStep step);
  Leaf refute(const std::string& path);

  std::size_t assertions_;
  std::string text_;
  Number steps_ = 0;
  bool satisfied_ = false;
  std::vector<Number> statement_;
  /// Steps that every part may cite, which are written once and never forgotten.
  std::unordered_map<std::string, Number> shared_;
  std::unordered_set<Number> kept_;
  std::map<std::string, Leaf> leaves_;
};

}  // namespace realcert::join
