#include "kernel/algebra/matrices/sdp.hpp"

#include <csdp/declarations.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <exception>
#include <mutex>

#include "kernel/support/tuning.hpp"

extern "C" void dsyev_(const char* job, const char* triangle, const int* size, double* matrix,
                       const int* stride, double* values, double* work, const int* work_size,
                       int* status, std::size_t job_length, std::size_t triangle_length);

namespace realcert {
namespace {

/// CSDP keeps a static work array, and its callback takes no argument of ours. So one program is
/// solved at a time, and this is how the callback finds its budget.
struct Running {
  std::mutex mutex;
  Budget* budget = nullptr;
  Ticks ticks_per_iteration = 0;
  std::exception_ptr interruption;
};

/// A program that links the library may have work of its own for CSDP.
thread_local bool solving = false;

Running& running() {
  static Running state;
  return state;
}

/// CSDP frees what it is given, and counts from 1.
template <class T>
T* allocate(std::size_t count) {
  void* memory = std::calloc(count + 1, sizeof(T));
  if (memory == nullptr) throw std::bad_alloc();
  return static_cast<T*>(memory);
}

// The Schur complement takes each block either entry by entry or by matrix products.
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

sparseblock* sparse_blocks(const Sdp& program, std::size_t number) {
  const std::vector<Sdp::Entry>& entries = program.constraints[number].entries;
  sparseblock* first = nullptr;
  sparseblock** link = &first;
  for (std::size_t start = 0, end = 0; start < entries.size(); start = end) {
    const std::size_t block = entries[start].block;
    while (end < entries.size() && entries[end].block == block) ++end;
    sparseblock* part = *link = allocate<sparseblock>(0);
    link = &part->next;
    part->blocknum = static_cast<int>(block + 1);
    part->blocksize = static_cast<int>(program.sizes[block]);
    part->constraintnum = static_cast<int>(number + 1);
    part->numentries = static_cast<int>(end - start);
    part->entries = allocate<double>(end - start);
    part->iindices = allocate<int>(end - start);
    part->jindices = allocate<int>(end - start);
    for (std::size_t k = start; k < end; ++k) {
      part->entries[k - start + 1] = entries[k].value;
      part->iindices[k - start + 1] = static_cast<int>(entries[k].i + 1);
      part->jindices[k - start + 1] = static_cast<int>(entries[k].j + 1);
    }
  }
  return first;
}

std::vector<SymmetricMatrix> read(const blockmatrix& matrix) {
  std::vector<SymmetricMatrix> result;
  for (int block = 1; block <= matrix.nblocks; ++block) {
    const blockrec& record = matrix.blocks[block];
    const auto size = static_cast<std::size_t>(record.blocksize);
    const double* data = record.blockcategory == DIAG ? record.data.vec + 1 : record.data.mat;
    result.push_back({size, {data, data + size * size}});
  }
  return result;
}

}  // namespace

Spectrum eigen_decompose(SymmetricMatrix matrix) {
  const int size = static_cast<int>(matrix.size);
  const int work_size = 8 * size;
  Spectrum result{std::vector<double>(matrix.size), {}};
  std::vector<double> work(8 * matrix.size);
  int status = 0;
  dsyev_("V", "U", &size, matrix.entries.data(), &size, result.values.data(), work.data(),
         &work_size, &status, 1, 1);
  for (auto column = matrix.entries.begin(); column != matrix.entries.end(); column += size)
    result.vectors.emplace_back(column, column + size);
  return result;
}

std::optional<SdpSolution> solve_sdp(const Sdp& program, Budget& budget) {
  const double ticks = flops_per_iteration(program) / tuning::sdp::kFlopsPerTick;
  if (ticks * tuning::sdp::kUsualIterations > static_cast<double>(budget.left()))
    throw OutOfTicks();
  Running& state = running();
  const std::lock_guard lock(state.mutex);
  state.budget = &budget;
  state.ticks_per_iteration = static_cast<Ticks>(ticks);

  int order = 0;
  blockmatrix objective{static_cast<int>(program.sizes.size()),
                        allocate<blockrec>(program.sizes.size())};
  for (std::size_t block = 0; block < program.sizes.size(); ++block) {
    const std::size_t size = program.sizes[block];
    objective.blocks[block + 1] = {
        {allocate<double>(size * size)}, size == 1 ? DIAG : MATRIX, static_cast<int>(size)};
    order += static_cast<int>(size);
  }
  objective.blocks[objective.nblocks].data.vec[1] = 1;
  const int count = static_cast<int>(program.constraints.size());
  auto* values = allocate<double>(program.constraints.size());
  auto* constraints = allocate<constraintmatrix>(program.constraints.size());
  for (std::size_t k = 0; k < program.constraints.size(); ++k) {
    values[k + 1] = program.constraints[k].value;
    constraints[k + 1].blocks = sparse_blocks(program, k);
  }

  blockmatrix primal{};
  blockmatrix dual{};
  double* multipliers = nullptr;
  double primal_value = 0;
  double dual_value = 0;
  initsoln(order, count, objective, values, constraints, &primal, &multipliers, &dual);
  solving = true;
  const int status = easy_sdp(order, count, objective, values, constraints, 0, &primal,
                              &multipliers, &dual, &primal_value, &dual_value);
  solving = false;
  SdpSolution solution{read(primal), read(dual)};
  free_prob(order, count, objective, values, constraints, primal, multipliers, dual);
  if (state.interruption) std::rethrow_exception(std::exchange(state.interruption, nullptr));

  // 1 and 2 are infeasibility, and 9 is a number that is not finite.
  const bool usable =
      status != 1 && status != 2 && status != 9 && std::isfinite(primal_value + dual_value);
  return usable ? std::optional(std::move(solution)) : std::nullopt;
}

}  // namespace realcert

// The next two stand in for CSDP's own, which read a file named param.csdp and print a log. They
// are exported, so that a shared CSDP finds them too.

[[gnu::visibility("default")]] void initparams(paramstruc* params, int* pprintlevel) {
  *params = {.axtol = 1e-10,
             .atytol = 1e-10,
             .objtol = 1e-11,
             .pinftol = 1e8,
             .dinftol = 1e8,
             .maxiter = 60,
             .minstepfrac = 0.9,
             .maxstepfrac = 0.97,
             .minstepp = 1e-8,
             .minstepd = 1e-8,
             .usexzgap = 1,
             .tweakgap = 0,
             .affine = 0,
             .perturbobj = 0,
             .fastmode = 0};
  *pprintlevel = 0;
}

[[gnu::visibility("default")]] int user_exit(int /*n*/, int /*k*/, blockmatrix /*C*/, double* /*a*/,
                                             double /*dobj*/, double /*pobj*/,
                                             double /*constant_offset*/,
                                             constraintmatrix* /*constraints*/, blockmatrix /*X*/,
                                             double* /*y*/, blockmatrix /*Z*/,
                                             paramstruc /*params*/) {
  if (!realcert::solving) return 0;
  realcert::Running& state = realcert::running();
  try {
    state.budget->charge(state.ticks_per_iteration);
  } catch (...) {
    state.interruption = std::current_exception();
  }
  return state.interruption ? 1 : 0;
}
