// The signs of polynomials, as far as a goal's facts and bounds show them without search.
#pragma once

#include "kernel/methods/intervals/box.hpp"

namespace realcert {

struct KnownSign {
  SignSet signs = SignSet::kAny;
  /// The literal that says so, and its lemma. A fact of the goal has none.
  Implication reason{kTrue, {}};
};

class KnownSigns {
 public:
  explicit KnownSigns(const Goal& goal) : goal_(goal), box_(goal), crossed_(box_.crossing()) {}

  /// From the bounds alone. Nothing is known of a polynomial that is a bound itself.
  const KnownSign& by_bounds(PolynomialId p);
  /// From the bounds and the fact about p.
  KnownSign of(PolynomialId p);

 private:
  KnownSign enclose(PolynomialId p);

  const Goal& goal_;
  Box box_;
  Step crossed_;
  std::map<PolynomialId, KnownSign> known_;
};

}  // namespace realcert
