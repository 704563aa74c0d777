// Counts of the work that searches have done.
#pragma once

#include <cstdint>

namespace realcert::mcsat {

struct Statistics {
  std::uint64_t conflicts = 0;
  std::uint64_t decisions = 0;
  std::uint64_t restarts = 0;
  std::uint64_t cell_lemmas = 0;
  std::uint64_t psatz_lemmas = 0;
  std::uint64_t deleted_clauses = 0;
};

}  // namespace realcert::mcsat
