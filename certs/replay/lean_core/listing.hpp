// A proof for the Lean core, as a graph of applications. docs/lean.md has the format.
#pragma once

#include <iosfwd>
#include <span>

#include "certs/replay/calculus/expression.hpp"

namespace realcert::replay::lean_core {

/// The number of an entry of a listing.
enum class Entry : std::uint32_t {};
using Entries = std::vector<Entry>;

/// Equal entries are shared.
class Listing {
 public:
  /// A constructor or a step, applied to the arguments.
  Entry call(std::string_view name, const Entries& arguments = {});
  Entry apply(Entry head, const Entries& arguments);
  Entry number(std::size_t value) { return number(std::to_string(value)); }
  Entry number(const std::string& digits) { return add("#" + digits, {}); }
  Entry boolean(bool value) { return call(value ? "Bool.true" : "Bool.false"); }
  Entry list(std::string_view type, const Entries& members);

  /// The kernel works sets out, since it hashes a long numeral by its last bits alone.
  Entry set(const std::vector<std::size_t>& members);

  Entry term(Expr expression);
  /// Of a `Term.un` or a `Term.bin`.
  Entry operation(Op op);
  /// Of a term, a formula or a function.
  Entry kind(Expr expression);
  Entry name(Expr variable) { return number(index(variable)); }
  Entry names(const std::vector<Expr>& variables);
  /// A search tree with these terms at these increasing places.
  Entry table(std::span<const std::pair<std::size_t, Expr>> rows);
  Entry table(const Substitution& by);

  /// An entry that is used before it is known.
  Entry reserve() { return add("reserved " + std::to_string(lines_.size()), {}); }
  void fill(Entry reserved, Entry value) { line(reserved) = line(value); }

  /// The entry and all that it is made of.
  void write(std::ostream& out, Entry last, std::string_view indent) const;

 private:
  struct Line {
    /// Empty for an application.
    std::string word;
    Entries parts;

    friend auto operator<=>(const Line&, const Line&) = default;
  };

  Line& line(Entry entry) { return lines_[static_cast<std::size_t>(entry)]; }
  Entry add(std::string word, Entries parts);
  std::size_t index(Expr variable) {
    return variables_.try_emplace(variable, variables_.size()).first->second;
  }
  Entry encode(Expr expression);

  std::vector<Line> lines_;
  std::map<Line, Entry> known_;
  std::unordered_map<std::size_t, Entry> terms_;
  std::map<Expr, std::size_t> variables_;
};

}  // namespace realcert::replay::lean_core
