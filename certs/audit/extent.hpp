// Where a cell is: the roots between which each of its coordinates lies.
#pragma once

#include "certs/audit/reading.hpp"

namespace realcert::audit {

/// One coordinate of a cell: a value of a `stack` or `sectors` step.
class Layer {
 public:
  Layer(const Reading& reading, StepNumber stack, std::size_t position);

  const rule::Stack& stack() const { return *stack_; }
  const StackRecord& record() const { return *record_; }
  std::size_t position() const { return position_; }
  const rule::Slice& slice() const { return stack_->slices[position_]; }
  bool is_section() const { return stack_->lazard && position_ % 2 != 0; }
  /// Null for an infinite end. Those of a section are the same.
  const Wall* lower() const;
  const Wall* upper() const;

 private:
  const rule::Stack* stack_;
  const StackRecord* record_;
  std::size_t position_;
};

/// The cell with that index over a first stack, or else the one below it over which nothing was
/// lifted. Empty if there is neither.
std::vector<Layer> locate(const Reading& reading, StepNumber first,
                          const std::vector<std::size_t>& index);

struct Summand {
  mpz_class coefficient;
  std::vector<std::pair<checker::TermId, std::size_t>> powers;
};
std::vector<Summand> summands_of(const checker::Polynomial& p);

/// Infix text that is never cut short.
class Extents {
 public:
  explicit Extents(const Reading& reading) : reading_(reading) {}

  const std::string& name(checker::TermId variable) const;
  const std::string& polynomial(Factor factor);
  /// If its one root in the variable is a polynomial in the others, that; and else nothing.
  const std::string& solution(Factor factor, checker::TermId variable);
  std::string wall(const Wall& wall, checker::TermId variable);
  /// Such as "-1 < x < root(x^2 - 2, 2)". Empty for a whole line.
  std::string exactly(const Layer& layer);
  /// The same with decimals, over the sample.
  std::string roughly(const Layer& layer) const;

 private:
  std::string print(const checker::Polynomial& p) const;

  const Reading& reading_;
  std::map<Factor, std::string> polynomials_;
  std::map<std::pair<Factor, checker::TermId>, std::string> solutions_;
};

}  // namespace realcert::audit
