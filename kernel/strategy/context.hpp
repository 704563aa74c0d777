// What outlives a question: terms, polynomials with their projections, clauses and lemmas.
//
// A context is told each question's assertions in full, and finds the prefix that it shares with
// the last. So it follows `push` and `pop` without hearing of them. What rests on the other
// assertions is dropped. The tables hold nothing that can become false, so they only grow, and the
// whole context is given up once they are mostly waste.
#pragma once

#include <mutex>

#include "kernel/logic/encoding.hpp"
#include "kernel/methods/memory.hpp"

namespace realcert {

class Context {
 public:
  /// Copies a term of the caller's table. While that stays the same, each is copied once.
  TermId import(const TermTable& source, TermId term);
  /// Starts a question, with assertions of the context's own table.
  void pose(std::vector<TermId> assertions);
  const std::vector<TermId>& assertions() const { return assertions_; }
  /// Whether any term has a quantifier or an indexed root.
  bool has_quantifiers() const { return has_quantifiers_; }

  /// Those of the question. It must have no quantifier.
  std::vector<Step> clauses();
  /// After `clauses`: the terms of the question that stand for variables.
  std::vector<TermId> variables() const;

  /// Whether another question may have it.
  bool is_worth_keeping() const;

  TermTable terms;
  Budget budget;
  PolynomialPool pool{budget};
  AtomTable atoms;
  Encoding encoding{terms, pool, atoms};
  Memory memory{pool, atoms};

 private:
  /// Assertions that were clausified together, from the end of the layer before.
  struct Layer {
    std::size_t end = 0;
    /// The terms under them that no earlier layer has, and those of them that stand for variables.
    std::vector<TermId> terms;
    std::vector<TermId> variables;
    std::vector<Step> clauses;
  };
  void add_layer(std::size_t end);

  TermTable::Identity source_;
  TermTable::Renaming renaming_;
  bool has_quantifiers_ = false;
  std::vector<TermId> assertions_;
  /// How many of them the last question had too.
  std::size_t shared_ = 0;
  std::vector<Layer> layers_;
  IndexMap<TermId, std::uint8_t> in_layers_;
  std::size_t questions_ = 0;
};

/// The contexts of one user that no question has at the moment. Any thread may use it.
class IdleContexts {
 public:
  /// The one that came back last, or else a new one.
  std::unique_ptr<Context> take();
  void put_back(std::unique_ptr<Context> context);
  void clear();

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<Context>> contexts_;
};

}  // namespace realcert
