// A decomposition's counts and cells, as text and as JSON.
#pragma once

#include <iosfwd>

#include "frontends/cad/space.hpp"

namespace realcert::cad {

struct Listing {
  Space& space;
  Decomposition& decomposition;
  const Survey& survey;
  /// "sat", "unsat", "unknown", or empty.
  std::string answer;
  std::vector<std::string> notes;
  bool with_cells = true;
};

/// As "(1,3)", which counts from 1.
std::string print_index(const Path& cell);
/// "true", "false", "eliminated" or "lifted".
std::string_view name_of(const Fate& fate);

void print_text(const Listing& listing, std::ostream& out);
/// For each stage that ran: what it removed, what that saved, and what it cost.
void print_stages(const Listing& listing, std::ostream& out);
void print_json(const Listing& listing, std::ostream& out);

}  // namespace realcert::cad
