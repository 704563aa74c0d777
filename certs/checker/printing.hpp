// Statements as text.
#pragma once

#include <functional>
#include <set>

#include "certs/checker/terms.hpp"

namespace realcert::checker {

/// The assertions, and then the claims, in SMT-LIB with the operators of certificates.
std::string print_statement(const Terms& terms, const std::vector<TermId>& assertions,
                            const std::vector<Claim>& claims = {});

/// Commands that assert the same in the SMT-LIB that the checker reads. The tie to a problem
/// trusts that: only the names of constants may change, and distinct ones stay distinct.
std::string print_script(const Terms& terms, const std::vector<TermId>& assertions,
                         const std::vector<Claim>& objectives = {});

// The one way in which every printer makes the user's names safe and distinct.

/// What a language allows in a name.
struct Spelling {
  /// Gives a text that is one name there. So must that text be with the separator and a number.
  std::function<std::string(const std::string&)> clean;
  /// Whether a clean name means something else there.
  std::function<bool(const std::string&)> reserved;
  std::string separator;
  std::size_t first_number = 1;
};

class Names {
 public:
  explicit Names(Spelling spelling) : spelling_(std::move(spelling)) {}

  /// A clean name that is not reserved, and has not been given before.
  std::string give(const std::string& wanted);
  /// The same for each. Those that can stay as they are go first, so no made-up name takes theirs.
  std::vector<std::string> give_all(const std::vector<std::string>& wanted);

 private:
  bool is_free(const std::string& name) const;

  Spelling spelling_;
  std::set<std::string> taken_;
  /// How many numbers have been tried after each stem.
  std::map<std::string, std::size_t> numbers_;
};

}  // namespace realcert::checker
