// Semidefinite programs and eigenvalues, in floating point.
#pragma once

#include <optional>
#include <vector>

#include "kernel/support/budget.hpp"

namespace realcert {

struct SymmetricMatrix {
  std::size_t size = 0;
  std::vector<double> entries;

  double operator()(std::size_t i, std::size_t j) const { return entries[i * size + j]; }
};

struct Spectrum {
  /// In increasing order.
  std::vector<double> values;
  std::vector<std::vector<double>> vectors;
};

Spectrum eigen_decompose(const SymmetricMatrix& matrix);

/// Maximise the last block, which has size 1, over positive semidefinite blocks X whose inner
/// product with each constraint's matrix is its value.
struct Sdp {
  /// With i <= j. It stands for its mirror image too.
  struct Entry {
    std::size_t block = 0;
    std::size_t i = 0;
    std::size_t j = 0;
    double value = 0;
  };
  struct Constraint {
    /// By block, with no position twice.
    std::vector<Entry> entries;
    double value = 0;
  };

  std::vector<std::size_t> sizes;
  /// Linearly independent.
  std::vector<Constraint> constraints;
};

struct SdpSolution {
  std::vector<SymmetricMatrix> primal;
  std::vector<SymmetricMatrix> dual;
};

/// The best iterate, however accurate. Nothing if the program is infeasible or the solver breaks
/// down. Throws `OutOfTicks` at once if the budget cannot see it through.
std::optional<SdpSolution> solve_sdp(const Sdp& program, Budget& budget);

}  // namespace realcert
