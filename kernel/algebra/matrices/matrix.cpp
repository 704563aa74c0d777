#include "kernel/algebra/matrices/matrix.hpp"

#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>

namespace realcert {
namespace {

class Matrix {
 public:
  Matrix(std::size_t rows, std::size_t columns) {
    fmpz_mat_init(raw(), static_cast<slong>(rows), static_cast<slong>(columns));
  }
  explicit Matrix(const IntegerMatrix& rows) : Matrix(rows.size(), rows[0].size()) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j < rows[i].size(); ++j) fmpz_set(entry(i, j), rows[i][j].raw());
    }
  }
  Matrix(const Matrix&) = delete;
  Matrix& operator=(const Matrix&) = delete;
  ~Matrix() { fmpz_mat_clear(raw()); }

  fmpz_mat_struct* raw() { return &value_; }
  fmpz* entry(std::size_t i, std::size_t j) {
    return fmpz_mat_entry(raw(), static_cast<slong>(i), static_cast<slong>(j));
  }
  IntegerMatrix first_rows(slong count) {
    IntegerMatrix rows(static_cast<std::size_t>(count));
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j < static_cast<std::size_t>(value_.c); ++j)
        rows[i].emplace_back(entry(i, j));
    }
    return rows;
  }

 private:
  fmpz_mat_struct value_{};
};

}  // namespace

IntegerMatrix reduce_lattice(const IntegerMatrix& rows) {
  Matrix lattice(rows);
  fmpz_lll_struct settings;
  fmpz_lll_context_init_default(&settings);
  // Without the proof that the result is reduced, which takes most of the time of fmpz_lll.
  if (fmpz_lll_d(lattice.raw(), nullptr, &settings) == -1)
    fmpz_lll(lattice.raw(), nullptr, &settings);
  return lattice.first_rows(lattice.raw()->r);
}

IntegerMatrix orthogonal_complement(const IntegerMatrix& rows) {
  Matrix columns(rows[0].size(), rows[0].size());
  const slong nullity = fmpz_mat_nullspace(columns.raw(), Matrix(rows).raw());
  fmpz_mat_transpose(columns.raw(), columns.raw());
  return columns.first_rows(nullity);
}

IntegerMatrix echelon_form(const IntegerMatrix& rows) {
  Matrix result(rows.size(), rows[0].size());
  Integer denominator;
  return result.first_rows(fmpz_mat_rref(result.raw(), denominator.raw(), Matrix(rows).raw()));
}

std::optional<std::vector<std::vector<Rational>>> solve_linear(const IntegerMatrix& a,
                                                               const IntegerMatrix& b) {
  Matrix x(b.size(), b[0].size());
  Integer denominator;
  if (fmpz_mat_solve(x.raw(), denominator.raw(), Matrix(a).raw(), Matrix(b).raw()) == 0)
    return std::nullopt;
  std::vector<std::vector<Rational>> result(b.size());
  for (std::size_t i = 0; i < b.size(); ++i) {
    for (std::size_t j = 0; j < b[0].size(); ++j)
      result[i].emplace_back(Integer(x.entry(i, j)), denominator);
  }
  return result;
}

}  // namespace realcert
