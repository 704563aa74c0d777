// Which steps of a proof become lemmas, and which variables each step needs.
#pragma once

#include <unordered_map>

#include "certs/replay/calculus/proof.hpp"

namespace realcert::replay::lean {

class Outline {
 public:
  explicit Outline(Theorem theorem);

  bool is_lemma(Theorem step) const { return entries_.at(step).lemma; }
  /// Those that are free anywhere in its proof, in increasing order.
  const std::vector<Expr>& variables(Theorem step) const { return entries_.at(step).variables; }

 private:
  struct Entry {
    std::size_t uses = 0;
    /// About the lines that it takes, apart from lemmas.
    double weight = 0;
    bool lemma = false;
    std::vector<Expr> variables;
  };

  void collect_variables(Theorem step);

  std::unordered_map<Theorem, Entry> entries_;
};

/// The number of nodes, counting shared ones again. It stops counting at the limit.
std::size_t tree_size(Expr term, std::size_t limit);

}  // namespace realcert::replay::lean
