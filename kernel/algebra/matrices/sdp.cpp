// The interior-point method of Helmberg, Rendl, Vanderbei and Wolkowicz (1996), with Mehrotra's
// predictor and corrector, as Borchers (1999) describes it.
//
// A primal X and a dual Z = A'(y) - C are optimal when both are feasible and XZ = 0. Newton's
// method follows XZ = mu I as mu falls, and so stays inside the cone. That path ends in the middle
// of the optimal face, which is the point that rounding and facial reduction need.
#include "kernel/algebra/matrices/sdp.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <map>

#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

using Dense = Eigen::MatrixXd;
using Column = Eigen::VectorXd;
using Position = Eigen::Index;

// An estimate. The Schur complement and its factor take most of it.
double flops_per_iteration(const Sdp& program) {
  std::vector<double> entries(program.sizes.size());
  std::vector<double> constraints(program.sizes.size());
  for (const Sdp::Constraint& constraint : program.constraints) {
    for (std::size_t k = 0; k < constraint.entries.size(); ++k) {
      const std::size_t block = constraint.entries[k].block;
      entries[block] += 1;
      if (k == 0 || constraint.entries[k - 1].block != block) constraints[block] += 1;
    }
  }
  const auto m = static_cast<double>(program.constraints.size());
  double flops = 20'000 + m * m * (m / 3 + 30);
  for (std::size_t block = 0; block < entries.size(); ++block) {
    const double cube = std::pow(static_cast<double>(program.sizes[block]), 3);
    flops += 5000 + 60 * cube + 100 * entries[block] +
             10 * constraints[block] * constraints[block] +
             std::min(6 * entries[block] * entries[block],
                      constraints[block] * (4 * cube + 3 * entries[block]));
  }
  return flops;
}

/// A constraint's matrix within one block, with both triangles.
struct Part {
  struct Entry {
    Position row;
    Position column;
    double value;
  };
  Position constraint;
  /// By row.
  std::vector<Entry> entries;

  double dot(const Dense& matrix) const {
    double sum = 0;
    for (const auto& [row, column, value] : entries) sum += value * matrix(row, column);
    return sum;
  }
};

/// How far the positive definite matrix with this factor can move in a direction.
double room(const Eigen::LLT<Dense>& factor, const Dense& direction) {
  const Dense half = factor.matrixL().solve(direction).transpose();
  const Dense scaled = factor.matrixL().solve(half);
  const double least =
      Eigen::SelfAdjointEigenSolver<Dense>(scaled, Eigen::EigenvaluesOnly).eigenvalues()(0);
  return 1 / std::max(-least, 1e-9);
}

/// What the method keeps of one block of the matrices.
struct DiagonalBlock {
  std::vector<Part> parts;
  Dense objective;
  Dense x;
  Dense z;
  Eigen::LLT<Dense> x_factor;
  Eigen::LLT<Dense> z_factor;
  Dense z_inverse;
  Dense dx;
  Dense dz;

  /// Its share of A'(y).
  Dense combination(const Column& y) const {
    Dense sum = Dense::Zero(x.rows(), x.cols());
    for (const Part& part : parts) {
      for (const auto& [row, column, value] : part.entries)
        sum(row, column) += value * y(part.constraint);
    }
    return sum;
  }

  /// The symmetric part of Z^-1 M N.
  Dense over_z(const Dense& m, const Dense& n) const {
    const Dense product = z_inverse * (m * n);
    return (product + product.transpose()) / 2;
  }

  /// Adds tr(A_i Z^-1 A_j X) for i >= j. Only the rows that A_j uses take part in the product.
  void add_to_schur(Dense& schur) const {
    Dense left(x.rows(), x.cols());
    Dense right(x.rows(), x.cols());
    Dense product(x.rows(), x.cols());
    for (auto part = parts.begin(); part != parts.end(); ++part) {
      Position used = 0;
      Position last_row = -1;
      for (const auto& [row, column, value] : part->entries) {
        if (row != std::exchange(last_row, row)) {
          left.col(used) = z_inverse.col(row);
          right.col(used++).setZero();
        }
        right.col(used - 1) += value * x.col(column);
      }
      product.noalias() = left.leftCols(used) * right.leftCols(used).transpose();
      for (auto other = part; other != parts.end(); ++other)
        schur(other->constraint, part->constraint) += other->dot(product);
    }
  }
};

class PathFollower {
 public:
  explicit PathFollower(const Sdp& program)
      : blocks_(program.sizes.size()),
        values_(std::ssize(program.constraints)),
        y_(Column::Zero(values_.size())) {
    double primal_start = 0;
    double dual_start = 1;
    for (Position k = 0; k < values_.size(); ++k) {
      values_(k) = program.constraints[k].value;
      const double norm = add_parts(k, program.constraints[k]);
      primal_start = std::max(primal_start, (1 + std::abs(values_(k))) / (1 + norm));
      dual_start = std::max(dual_start, norm);
    }
    for (const std::size_t size : program.sizes) order_ += static_cast<double>(size);
    for (std::size_t b = 0; b < blocks_.size(); ++b) {
      const auto size = static_cast<Position>(program.sizes[b]);
      const Dense identity = Dense::Identity(size, size);
      blocks_[b].objective = (b + 1 == blocks_.size() ? 1 : 0) * identity;
      blocks_[b].x = 10 * order_ * primal_start * identity;
      blocks_[b].z = 10 * (1 + dual_start) / std::sqrt(order_) * identity;
    }
  }

  /// The largest of the gap and the two infeasibilities.
  double error() const {
    double dual = 0;
    for (const DiagonalBlock& block : blocks_)
      dual += (block.combination(y_) - block.objective - block.z).squaredNorm();
    const double primal = (values_ - image(&DiagonalBlock::x)).norm() / (1 + values_.norm());
    return std::max({gap(0, 0), primal / 5, std::sqrt(dual) / 5});
  }

  /// Whether the dual's value runs off downwards, which shows that no X is feasible.
  bool infeasible() const { return values_.dot(y_) < -tuning::sdp::kUnbounded; }

  /// False if rounding leaves no step to take.
  bool advance() {
    if (!factor()) return false;
    for (DiagonalBlock& block : blocks_) {
      block.dz = block.combination(y_) - block.objective - block.z;
      block.dx = -block.x - block.over_z(block.dz, block.x);
    }
    dy_ = Column::Zero(y_.size());
    restore_feasibility();
    auto [primal, dual] = step_lengths();
    const double before = gap(0, 0);
    const double predicted = gap(primal, dual);
    const double mu = std::min(predicted * predicted / before, before) / (2 * order_);
    for (DiagonalBlock& block : blocks_)
      block.dx += mu * block.z_inverse - block.over_z(block.dz, block.dx);
    restore_feasibility();
    std::tie(primal, dual) = step_lengths();
    for (DiagonalBlock& block : blocks_) {
      block.x += primal * block.dx;
      block.z += dual * block.dz;
    }
    y_ += dual * dy_;
    return std::max(primal, dual) > tuning::sdp::kShortestStep;
  }

  SdpSolution solution() const {
    const auto read = [](const Dense& m) {
      return SymmetricMatrix{static_cast<std::size_t>(m.rows()), {m.data(), m.data() + m.size()}};
    };
    SdpSolution result;
    for (const DiagonalBlock& block : blocks_) {
      result.primal.push_back(read(block.x));
      result.dual.push_back(read(block.z));
    }
    return result;
  }

 private:
  /// Returns the norm of the constraint's matrix.
  double add_parts(Position k, const Sdp::Constraint& constraint) {
    std::map<std::size_t, std::vector<Part::Entry>> by_block;
    double squares = 0;
    for (const Sdp::Entry& entry : constraint.entries) {
      const auto i = static_cast<Position>(entry.i);
      const auto j = static_cast<Position>(entry.j);
      by_block[entry.block].push_back({i, j, entry.value});
      if (i != j) by_block[entry.block].push_back({j, i, entry.value});
      squares += (i == j ? 1 : 2) * entry.value * entry.value;
    }
    for (auto& [block, entries] : by_block) {
      std::ranges::stable_sort(entries, {}, &Part::Entry::row);
      blocks_[block].parts.push_back({k, std::move(entries)});
    }
    return std::sqrt(squares);
  }

  /// A(M).
  Column image(Dense DiagonalBlock::*matrix) const {
    Column result = Column::Zero(values_.size());
    for (const DiagonalBlock& block : blocks_) {
      for (const Part& part : block.parts) result(part.constraint) += part.dot(block.*matrix);
    }
    return result;
  }

  /// tr(XZ) after steps of these lengths.
  double gap(double primal, double dual) const {
    double sum = 0;
    for (const DiagonalBlock& b : blocks_) {
      sum += primal == 0 ? b.x.cwiseProduct(b.z).sum()
                         : (b.x + primal * b.dx).cwiseProduct(b.z + dual * b.dz).sum();
    }
    return sum;
  }

  // Near a degenerate optimum the Schur complement is singular in floating point. Its diagonal is
  // then raised a little, and `restore_feasibility` makes up for that.
  bool factor() {
    Dense schur = Dense::Zero(values_.size(), values_.size());
    for (DiagonalBlock& block : blocks_) {
      if (block.x_factor.compute(block.x).info() != Eigen::Success ||
          block.z_factor.compute(block.z).info() != Eigen::Success)
        return false;
      const Dense inverse = block.z_factor.solve(Dense::Identity(block.z.rows(), block.z.cols()));
      block.z_inverse = (inverse + inverse.transpose()) / 2;
      block.add_to_schur(schur);
    }
    const Column diagonal = schur.diagonal();
    while (shift_ < tuning::sdp::kLargestShift) {
      schur.diagonal() = diagonal * (1 + shift_);
      if (schur_.compute(schur).info() == Eigen::Success) return true;
      shift_ = std::max(10 * shift_, 1e-15);
    }
    return false;
  }

  // A change of y moves dZ by A'(dy) and dX by -Z^-1 A'(dy) X, and keeps Newton's other equations.
  // The Schur complement gives the one that makes A(X + dX) = a. Repeating removes rounding errors.
  void restore_feasibility() {
    const Column wanted = values_ - image(&DiagonalBlock::x);
    const auto move = [&](const Column& change) {
      dy_ += change;
      for (DiagonalBlock& block : blocks_) {
        const Dense combination = block.combination(change);
        block.dz += combination;
        block.dx -= block.over_z(combination, block.x);
      }
    };
    Column excess = image(&DiagonalBlock::dx) - wanted;
    for (int round = 0; round < tuning::sdp::kRefinements; ++round) {
      const Column change = schur_.solve(excess);
      move(change);
      const double before = excess.norm();
      excess = image(&DiagonalBlock::dx) - wanted;
      if (round > 0 && excess.norm() > before) return move(-change);
      if (excess.norm() < 1e-14 + 1e-3 * wanted.norm()) return;
      if (round > 0 && excess.norm() > 0.9 * before) return;
    }
  }

  /// Most of the way to the boundary of the cone, and more where the steps are long.
  std::pair<double, double> step_lengths() const {
    double primal = 2;
    double dual = 2;
    for (const DiagonalBlock& block : blocks_) {
      primal = std::min(primal, room(block.x_factor, block.dx));
      dual = std::min(dual, room(block.z_factor, block.dz));
    }
    const double share = 0.9 + 0.07 * std::min({primal, dual, 1.0});
    return {std::min(1.0, share * primal), std::min(1.0, share * dual)};
  }

  std::vector<DiagonalBlock> blocks_;
  double order_ = 0;
  Column values_;
  Column y_;
  Column dy_;
  Eigen::LLT<Dense> schur_;
  double shift_ = 0;
};

}  // namespace

Spectrum eigen_decompose(const SymmetricMatrix& matrix) {
  const auto size = static_cast<Position>(matrix.size);
  const Eigen::SelfAdjointEigenSolver<Dense> solver(
      Dense(Dense::Map(matrix.entries.data(), size, size)));
  Spectrum result{{solver.eigenvalues().begin(), solver.eigenvalues().end()}, {}};
  for (const auto& column : solver.eigenvectors().colwise())
    result.vectors.emplace_back(column.begin(), column.end());
  return result;
}

std::optional<SdpSolution> solve_sdp(const Sdp& program, Budget& budget) {
  const double ticks = flops_per_iteration(program) / tuning::sdp::kFlopsPerTick;
  if (ticks * tuning::sdp::kUsualIterations > static_cast<double>(budget.left()))
    throw OutOfTicks();
  PathFollower follower(program);
  std::optional<SdpSolution> best;
  double least = follower.error();
  int stalled = 0;
  for (int i = 0; i < tuning::sdp::kMaxIterations && stalled < tuning::sdp::kPatience; ++i) {
    budget.charge(static_cast<Ticks>(ticks));
    if (!follower.advance()) break;
    if (follower.infeasible()) return std::nullopt;
    const double error = follower.error();
    stalled = error < 0.9 * least || least > tuning::sdp::kRough ? 0 : stalled + 1;
    if (error < least) {
      least = error;
      best = follower.solution();
    }
    if (least < tuning::sdp::kAccuracy) break;
  }
  return best;
}

}  // namespace realcert
