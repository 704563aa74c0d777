// Checks a certificate, and reports from it alone what was eliminated and why.
#pragma once

#include <iosfwd>
#include <memory>
#include <string>

namespace realcert::audit {

class Audit {
 public:
  /// Throws `checker::Unreadable`. A rejected certificate has a report that says where.
  explicit Audit(const std::string& certificate);
  ~Audit();

  bool rejected() const;
  void print(std::ostream& out, bool json) const;
  /// The index is like "3,1". Throws `std::invalid_argument` if there is no such cell.
  void explain(const std::string& index, std::ostream& out, bool json) const;
  /// One page, with nothing to fetch.
  void write_page(std::ostream& out) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace realcert::audit
