// A decomposition that follows changing contents.
#pragma once

#include "frontends/cad/space.hpp"

namespace realcert::cad {

/// A polynomial, or a conjunct with its polynomials.
struct Entry {
  std::optional<Literal> conjunct;
  std::vector<PolynomialId> polynomials;
  friend bool operator==(const Entry&, const Entry&) = default;
};

/// One for each conjunct. If `bare`, only their polynomials count.
std::vector<Entry> entries_of(const Formula& formula, bool bare);

struct Contents {
  std::vector<Variable> order;
  std::vector<Entry> entries;

  /// New variables come last.
  void add(const std::vector<Entry>& more, const PolynomialPool& pool);
  /// A polynomial also stands for a conjunct on it. Throws `std::invalid_argument` if one is
  /// missing.
  void remove(const std::vector<Entry>& some);
  friend bool operator==(const Contents&, const Contents&) = default;
};

class Incremental {
 public:
  Incremental(Space& space, const std::vector<Variable>& order, Options options);

  const Options& options() const { return options_; }
  const Contents& contents() const { return contents_; }
  Decomposition& decomposition() { return decomposition_; }

  /// One of the two orders must be a prefix of the other.
  void move_to(const Contents& contents);
  /// These two need a variable. The counts are of the cells that are kept at each level.
  const Survey& survey();
  std::vector<std::size_t> counts();

 private:
  Space& space_;
  Options options_;
  Decomposition decomposition_;
  Contents contents_;
  std::optional<Survey> survey_;
};

}  // namespace realcert::cad
