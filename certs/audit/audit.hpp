// Checks a certificate, and reports from it alone what was eliminated and why.
#pragma once

#include <iosfwd>
#include <memory>
#include <optional>
#include <string>

namespace realcert::audit {

class Audit {
 public:
  /// SMT-LIB that the certificate must be about.
  struct Problem {
    std::string name;
    std::string text;
  };
  struct Claim {
    /// Its assertions have no solution, since the statement is false over the cell.
    std::string script;
    /// Whether it is about a cell below the one that was named, over which nothing was lifted.
    bool is_below = false;
  };

  /// Throws `checker::Unreadable`. A rejected certificate has a report that says where.
  explicit Audit(const std::string& certificate, const std::optional<Problem>& problem = {});
  ~Audit();

  bool rejected() const;
  void print(std::ostream& out, bool json) const;
  /// The index is like "3,1". Throws `std::invalid_argument` if there is no such cell.
  void explain(const std::string& index, std::ostream& out, bool json) const;
  /// Likewise, and unless the statement is known to be false there.
  Claim claim(const std::string& index) const;
  /// One page, with nothing to fetch.
  void write_page(std::ostream& out) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace realcert::audit
