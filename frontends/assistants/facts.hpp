// Which of a tactic's optional facts a goal needs.
#pragma once

#include "frontends/assistants/clock.hpp"
#include "frontends/smtlib/session.hpp"

namespace realcert::assistant {

class Facts {
 public:
  explicit Facts(const smtlib::Problem& whole);

  /// With `true` for each fact that has not been taken.
  const smtlib::Problem& problem() const { return problem_; }
  /// Takes facts for as long as short searches find solutions that violate some. If one finds a
  /// refutation, gives back those that it does not use.
  void select(const Clock& clock);
  /// Takes those that the result's solution violates, or all if its search was incomplete. Returns
  /// whether there were any.
  bool take_more(const Result& result);

 private:
  /// Takes facts until no solution violates one, and returns the last result.
  Result search(const Clock& clock);
  TermId as_searched(TermId term) { return problem_.terms.import(problem_.terms, term, relaxed_); }
  bool is_taken(std::size_t position) const {
    return problem_.assertions[position] == whole_.assertions[position];
  }

  const smtlib::Problem& whole_;
  smtlib::Problem problem_;
  TermId truth_;
  /// While the integers are taken for reals, their stand-ins and all that is built on those.
  TermTable::Renaming relaxed_;
};

}  // namespace realcert::assistant
