// Cuts a problem into parts that can be decided apart.
//
// The parts are the leaves of a binary tree, so they cover every point whatever the cuts are. A cut
// is preferred if a short search leaves both its sides open, since the work is then really shared.
#pragma once

#include <string>
#include <vector>

#include "kernel/logic/term.hpp"

namespace realcert {

enum class Cuts : std::uint8_t {
  /// On the atoms of disjunctions while there are any, and then as `kCells`.
  kCubes,
  /// On one variable at a time, between the roots of the polynomials.
  kCells,
};

struct Part {
  /// A '0' or a '1' for each cut from the root.
  std::string path;
  /// What holds in the part: a formula for each cut, which the other side negates.
  std::vector<TermId> cube;
};

/// In the order of their paths. There are fewer only if no free variable is left to cut on.
std::vector<Part> split(TermTable& terms, const std::vector<TermId>& assertions, std::size_t count,
                        Cuts cuts);

}  // namespace realcert
