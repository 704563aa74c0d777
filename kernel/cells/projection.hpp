// The projection factors of a set of polynomials, kept up to date as polynomials come and go.
//
// Lazard's operator takes leading and trailing coefficients, discriminants and resultants. For
// full-dimensional cells the trailing coefficients are not needed (Brown and McCallum).
#pragma once

#include <functional>
#include <map>
#include <set>

#include "kernel/algebra/roots/sample.hpp"

namespace realcert {

/// One way in which a factor arises.
struct Origin {
  enum class Kind : std::uint8_t { kInput, kLeading, kTrailing, kDiscriminant, kResultant };
  Kind kind = Kind::kInput;
  /// The same but for a resultant.
  PolynomialId first;
  PolynomialId second;

  friend bool operator<(const Origin& a, const Origin& b) {
    return std::tie(a.kind, a.first, a.second) < std::tie(b.kind, b.first, b.second);
  }
};

class ProjectionSet {
 public:
  struct Level {
    Variable variable;
    /// Irreducible, and with this for their last variable.
    std::map<PolynomialId, std::set<Origin>> factors;
    /// Changes whenever a factor comes or goes.
    std::uint64_t version = 0;
  };
  /// Whether a factor is known to have no real zero. It is then left out, with all it would bring.
  using Filter = std::function<bool(PolynomialId)>;

  ProjectionSet(PolynomialPool& pool, bool lazard, Filter nonzero = {})
      : pool_(pool), lazard_(lazard), filter_(std::move(nonzero)) {}

  /// The new variable is the last, which is projected first.
  void push_variable(Variable x);
  /// The last level must have no factors.
  void pop_variable();
  /// Each variable of p must have a level. A polynomial stays until removed as often as added.
  void add(PolynomialId p);
  /// Returns false if p is not there.
  bool remove(PolynomialId p);

  bool lazard() const { return lazard_; }
  const std::vector<Level>& levels() const { return levels_; }
  /// That of the last variable of p, from 0.
  std::size_t level_of(PolynomialId p) const;
  bool is_left_out(PolynomialId factor) const { return left_out_.contains(factor); }
  const std::multiset<PolynomialId>& inputs() const { return inputs_; }
  /// The discriminants and resultants taken so far.
  std::uint64_t operations() const { return operations_; }

 private:
  void insert(const std::vector<Factor>& factors, const Origin& origin);
  void project(PolynomialId p, const Level& level);

  PolynomialPool& pool_;
  bool lazard_;
  Filter filter_;
  std::vector<Level> levels_;
  std::map<Variable, std::size_t> positions_;
  std::multiset<PolynomialId> inputs_;
  std::set<PolynomialId> left_out_;
  std::uint64_t versions_ = 0;
  std::uint64_t operations_ = 0;
};

struct LazardEvaluation {
  /// For each coordinate in turn, the power of (x - value) that divides what is left.
  std::vector<std::uint32_t> valuation;
  /// A derivative, which over the sample is a non-zero multiple of what is left in the end.
  PolynomialId polynomial;
};

/// Over all the coordinates of the sample, which may lack some variables of p.
LazardEvaluation lazard_evaluation(PolynomialId p, Sample& sample);

}  // namespace realcert
