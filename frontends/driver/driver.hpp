// What every solving command does with a problem: decide it within the limits, add a section to the
// certificate, and have the checker confirm the answer if that was asked for.
#pragma once

#include <iosfwd>
#include <memory>
#include <optional>
#include <string>

#include "kernel/optimise/optimum.hpp"

namespace realcert {

std::string_view version();

/// The counts of a run, as an SMT-LIB attribute list.
std::string print_statistics(const Result& result);

inline constexpr unsigned kMaxThreads = 256;

struct Settings {
  Limits limits;
  bool check = false;
  bool statistics = false;
  /// For all questions together, from the making of the driver.
  std::optional<double> total_seconds{};
};

class Driver {
 public:
  /// The certificate goes to `certificate`, unless that is null. Remarks go to `log`.
  Driver(const Settings& settings, std::ostream* certificate, std::ostream& log);
  virtual ~Driver();

  /// An answer that the checker does not confirm becomes `unknown`. `seconds` can only tighten the
  /// time limit.
  virtual Result decide(const TermTable& terms, const std::vector<TermId>& assertions,
                        std::optional<double> seconds = {});
  virtual Result eliminate(const TermTable& terms, const std::vector<TermId>& assertions,
                           const qe::Request& request, std::optional<double> seconds = {});
  /// What has been shown at a limit is still to be checked, so the check has the limits to itself.
  virtual optimise::Optimum optimise(const TermTable& terms, const std::vector<TermId>& assertions,
                                     const optimise::Request& request,
                                     std::optional<double> seconds = {});
  /// Decides a question of realcert's own, which gets no section and is tied to no command.
  Result decide_aside(const TermTable& terms, const std::vector<TermId>& assertions,
                      std::optional<double> seconds);
  /// Records a question that gets no answer.
  virtual Result give_up(const std::string& reason);
  /// Runs work on an attempt's model, within what `spent` seconds leave of the limits. Returns the
  /// limit that cut it short, if one did.
  std::string evaluate(Attempt& attempt, const std::function<void()>& work, double spent = 0,
                       std::optional<double> seconds = {}) const;
  /// Ends the certificate.
  void finish();

  /// Has it use contexts that outlive it.
  void use(std::shared_ptr<IdleContexts> contexts) { contexts_ = std::move(contexts); }
  void remark(const std::string& text);
  bool checks() const { return settings_.check; }

  /// Passes on the text of an SMT-LIB command. With checking on, the checker reads it too, and so
  /// confirms that each answer is about the user's own text.
  void echo_to_checker(const std::string& command);

  /// Whether an answer was lost to a fault of realcert's own.
  bool failed() const { return failed_; }
  bool answered_all() const { return answered_all_; }
  /// The number of sections so far.
  std::size_t questions() const { return questions_; }

 private:
  struct Checker;
  Limits limits(std::optional<double> seconds) const;
  Result accept(Result result, const Limits& limits);
  void confirm(Result& result, const Limits& limits, bool tied);
  Result conclude(Result result);

  Settings settings_;
  std::ostream* certificate_;
  std::ostream& log_;
  std::optional<CertificateWriter> writer_;
  std::unique_ptr<Checker> checker_;
  std::shared_ptr<IdleContexts> contexts_ = std::make_shared<IdleContexts>();
  Stopwatch clock_;
  bool failed_ = false;
  bool answered_all_ = true;
  std::size_t questions_ = 0;
};

}  // namespace realcert
