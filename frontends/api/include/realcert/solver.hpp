// A stack of assertions to decide, and quantifier elimination.
#pragma once

#include <optional>
#include <stop_token>

#include "realcert/optimum.hpp"

namespace realcert::api {

/// As "0.1.0".
REALCERT_API std::string library_version();

struct Options {
  /// In seconds, for one call.
  std::optional<double> timeout{};
  /// On the resident memory of the whole process.
  std::optional<std::size_t> megabytes{};
  unsigned threads = 1;
  /// In the strategy language. Empty for the default.
  std::string strategy{};
  /// Whether the checker confirms each answer before it is returned.
  bool check = true;
  /// A stop may be requested from any thread. Calls then end with the reason "cancelled".
  std::stop_token stop{};
};

/// For one thread at a time. Solvers share nothing, so each thread may have its own.
class REALCERT_API Solver {
 public:
  explicit Solver(const Options& options = {});
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  /// Waits for the threads of cancelled calls to end.
  ~Solver();

  void set_options(const Options& options);

  void add(const Term& formula);
  void push();
  /// Takes back what was added since the matching `push`.
  void pop();
  const std::vector<Term>& assertions() const;

  /// Whether the assertions and the assumptions can all hold.
  Result check(const std::vector<Term>& assumptions = {});
  /// Finds a formula without quantifiers that is equivalent to this one wherever the assertions
  /// hold.
  Result eliminate(const Term& formula);
  /// Under the assertions. An enclosure as narrow as the precision will do, unless the exact value
  /// is cheap. A precision of "0" asks for the exact value.
  Optimum minimize(const Term& objective, const std::string& precision = "1e-9");
  Optimum maximize(const Term& objective, const std::string& precision = "1e-9");

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace realcert::api
