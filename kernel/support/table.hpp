// Tables with a row for each value of an enumeration.
#pragma once

#include <cstddef>

namespace realcert {

/// What `row_of` needs. Assert it beside the table.
constexpr bool is_indexed_by_key(const auto& rows) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (static_cast<std::size_t>(rows[i].key) != i) return false;
  }
  return true;
}

constexpr const auto& row_of(const auto& rows, auto key) {
  return rows.at(static_cast<std::size_t>(key));
}

}  // namespace realcert
