// Approximate real roots, which only guide a search.
#pragma once

#include <vector>

namespace realcert::numeric {

/// In increasing order, for the coefficients of 1, x, x^2 and so on. Above degree 2, a root of even
/// multiplicity may be missed.
std::vector<double> real_roots(std::vector<double> coefficients);

}  // namespace realcert::numeric
