// Cylindrical algebraic decompositions that follow additions and removals, and stages for them.
#pragma once

#include "realcert/solver.hpp"

namespace realcert::api {

/// A value for each of the first variables.
using Point = std::vector<Number>;

struct Cell {
  /// The position in each stack, from 1. Even positions are sections.
  std::vector<std::size_t> index;
  std::size_t dimension = 0;
  Point sample;
  /// Whether all the formulas hold on the cell.
  bool truth = false;
};

/// A stage of abstract partial CAD: it selects cells of one level, which are all removed before
/// they are lifted if the formulas are refuted within bounds around them. No stage can make a
/// result wrong. Its functions run on the thread that called the decomposition.
class REALCERT_API Stage {
 public:
  virtual ~Stage() = default;

  /// For the certificate and its audit.
  virtual std::string name() const = 0;
  /// Selections 1 to this are tried. After one is removed, they start again at 1.
  virtual std::size_t width(const std::vector<Point>& samples) const = 0;
  /// Positions among the samples of the cells that are left. An empty selection is skipped.
  virtual std::vector<std::size_t> select(const std::vector<Point>& samples,
                                          std::size_t selection) const = 0;
  /// Polynomial comparisons, joined by `&&`, that hold at every selected sample. Nothing stands for
  /// the least box.
  virtual std::optional<Term> bounds(const std::vector<Point>& /*selected*/) const { return {}; }
  /// What looks for the refutation, in the strategy language.
  virtual std::string strategy() const { return "bounding"; }
};

struct Lifting {
  /// Only full-dimensional cells.
  bool open = false;
  /// Nothing is lifted over a cell on which a formula is already false.
  bool partial = false;
  /// One for each of the first levels. The last serves all further ones.
  std::vector<std::shared_ptr<const Stage>> stages{};
};

/// A limit or a stop ended the call, and `what()` is the reason. The call may be made again.
class REALCERT_API Stopped : public Error {
 public:
  using Error::Error;
};

/// Work is done when it is asked for, and reuses the factors and stacks of earlier calls.
class REALCERT_API Decomposition {
 public:
  /// The last variable is projected first. Of the options, the strategy and the threads do not
  /// count.
  explicit Decomposition(const std::vector<Term>& order, const Lifting& lifting = {},
                         const Options& options = {});
  Decomposition(Decomposition&& other) noexcept;
  Decomposition& operator=(Decomposition&& other) noexcept;
  ~Decomposition();

  void set_options(const Options& options);

  /// Makes a polynomial sign-invariant, or those of a formula without quantifiers, which is joined
  /// to the others. A new variable comes last.
  void add(const Term& term);
  /// Throws `Error` unless that has been added.
  void remove(const Term& term);

  /// The number of cells that are kept at each level. Throws `Stopped`.
  std::vector<std::size_t> counts();
  /// Those of the last level, in order. Throws `Stopped`.
  std::vector<Cell> cells();
  /// A picture in SVG: of the cells, and of only the region where the formulas hold. Throws `Error`
  /// if there are more than two variables, and `Stopped`.
  std::string draw_cells();
  std::string draw_region();
  /// Whether the formulas can all hold. This decomposes anew, for the certificate.
  Result check();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace realcert::api
