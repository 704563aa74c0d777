// What a proof assistant needs of the solver: the proof that is cheapest to replay.
#pragma once

#include "certs/replay/lowering/lowering.hpp"
#include "frontends/smtlib/session.hpp"

namespace realcert::assistant {

/// Reads SMT-LIB with `/0`, `div0`, `min`, `max` and `sqrt`. Throws `smtlib::Error`.
smtlib::Problem read_problem(std::istream& script);

struct Request {
  replay::Backend backend;
  /// Whether to eliminate quantifiers, and not to decide.
  bool eliminate = false;
  /// Whether lemmas may stay hypotheses.
  bool gaps = false;
  /// Called once the search has an answer that is to be proved.
  std::function<void()> on_answer{};
};

struct Outcome {
  Result result;
  /// These two are for a refutation or an elimination.
  std::string certificate;
  replay::Lowered lowered;
};

/// Without a strategy in the limits, it tries several. The time limit is for them all. In the
/// certificate, `true` stands for each optional assertion that was not taken.
Outcome prove(const smtlib::Problem& problem, const Limits& limits, const Request& request);

}  // namespace realcert::assistant
