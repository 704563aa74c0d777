// The hypotheses of a tactic proof that is being written, and its lines.
#pragma once

#include <functional>
#include <memory>

#include "certs/replay/calculus/proof.hpp"

namespace realcert::replay::lean {

/// A stretch of tactics that starts where a hypothesis or a variable comes in. A fact that is
/// promised here is proved here, at the end, but only once something needs it.
struct Scope {
  struct Promise {
    Theorem theorem = nullptr;
    /// It may use only earlier promises.
    std::size_t order = 0;
  };

  Scope* outer = nullptr;
  /// Facts further out that mention it are about another variable of that name.
  Expr variable{};
  std::vector<std::string> lines{};
  /// Proof terms.
  std::map<Expr, std::string> facts{};
  std::multimap<Expr, Promise> promises{};

  /// Joins two `intro` in a row, as Mathlib's linter wants.
  void add(const std::string& line) {
    const std::string_view intro = "intro ";
    if (line.starts_with(intro) && !lines.empty() && lines.back().starts_with(intro)) {
      lines.back() += line.substr(intro.size() - 1);
    } else {
      lines.push_back(line);
    }
  }
  /// The first line gets `first` in front, and the others `rest`.
  void add(const std::vector<std::string>& block, const std::string& first,
           const std::string& rest) {
    for (const std::string& line : block) add((&line == block.data() ? first : rest) + line);
  }
};

}  // namespace realcert::replay::lean
