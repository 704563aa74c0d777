// A cylindrical algebraic decomposition that follows a changing set of polynomials.
//
// Stacks are lifted on demand. What lies over a sample depends only on its value, so a stack that
// gains or loses a root keeps everything over the samples that it keeps, and any other stack only
// isolates the new factors.
#pragma once

#include <memory>

#include "kernel/cells/projection.hpp"
#include "kernel/logic/covering.hpp"

namespace realcert::cad {

/// A cell, by its position in each stack from 0. Odd positions are sections.
using Path = std::vector<std::uint32_t>;

struct Stack;

struct Cell {
  /// For a sector, its simplest rational.
  Real value;
  std::unique_ptr<Stack> above;
};

/// Where the roots of a factor's Lazard evaluation lie in a stack.
struct Placement {
  /// The factor itself, unless it is nullified.
  PolynomialId evaluated;
  std::shared_ptr<const Roots> roots;
  std::vector<std::uint32_t> positions;
};

struct Stack {
  std::vector<Cell> cells;
  std::map<PolynomialId, Placement> factors;
  std::uint64_t version = 0;
};

/// What lifting has done since the counts were last taken.
struct Reuse {
  std::uint64_t new_stacks = 0;
  /// Those that gained or lost a root.
  std::uint64_t changed_stacks = 0;
  std::uint64_t isolations = 0;
};

class Decomposition {
 public:
  /// An open one has only the full-dimensional cells.
  Decomposition(PolynomialPool& pool, const std::vector<Variable>& order, bool open = false,
                ProjectionSet::Filter nonzero = {});

  /// These project at once. Cells follow when they are next asked for, and paths change then.
  void add(PolynomialId p) { projection_.add(p); }
  bool remove(PolynomialId p) { return projection_.remove(p); }
  void push_variable(Variable x) { projection_.push_variable(x); }
  void pop_variable() { projection_.pop_variable(); }

  PolynomialPool& pool() const { return sample_.pool(); }
  const ProjectionSet& projection() const { return projection_; }
  bool open() const { return !projection_.lazard(); }
  std::size_t levels() const { return projection_.levels().size(); }
  Variable variable(std::size_t level) const { return projection_.levels()[level].variable; }

  /// The stack over a cell below the last level. The empty path gives the first stack.
  const Stack& stack(const Path& base);
  /// The cells of that stack, from left to right.
  std::vector<Path> cells(const Path& base);
  /// Lifts over cells of one level on several threads.
  /// For a decomposition that has only been lifted in this way above its first stack, since then no
  /// two cells of that stack have a number in common above them.
  void lift_together(const std::vector<Path>& bases, unsigned threads);
  /// A stack that is not kept, over any values of the first variables. Unless this thread is
  /// `alone` with the pool, it is null where a factor is nullified.
  std::unique_ptr<Stack> lift_over(Sample& sample, bool alone = true) const;
  /// Lifts everything, and returns the number of cells at each level.
  std::vector<std::size_t> lift();

  std::vector<Real> coordinates(const Path& cell);
  /// Stands at the cell's sample until the next call.
  Sample& sample(const Path& cell);
  /// Of a polynomial that has been added. Nothing if the cell's level is too low to fix it.
  std::optional<int> sign(PolynomialId p, const Path& cell);
  /// The root that a section is. Where the factor is nullified, it is one of its Lazard evaluation.
  IndexedRoot root(const Path& base, std::uint32_t position);

  Reuse take_counts() { return std::exchange(reuse_, {}); }

 private:
  Stack& reach(const Path& path, std::size_t length);
  std::vector<PolynomialId> missing_factors(const Stack& stack, std::size_t level) const;
  void refresh(Stack& stack, const Path& base);

  ProjectionSet projection_;
  Sample sample_;
  std::unique_ptr<Stack> first_;
  Reuse reuse_;
};

}  // namespace realcert::cad
