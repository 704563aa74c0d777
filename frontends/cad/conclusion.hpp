// What a finished decomposition says about its assertions, with the certificate.
#pragma once

#include <iosfwd>

#include "frontends/cad/space.hpp"
#include "kernel/logic/model.hpp"

namespace realcert::cad {

class Conclusion {
 public:
  /// The run is for the formula of the assertions.
  Conclusion(Space& space, std::vector<TermId> assertions, Run& run);

  /// "sat", "unsat" or "unknown".
  std::string answer() const;
  Model* model() { return model_ ? &*model_ : nullptr; }
  const Step& refutation() const { return refutation_; }
  /// It has the whole decomposition.
  void write_certificate(std::ostream& out);
  std::string certificate();

 private:
  Space& space_;
  std::vector<TermId> assertions_;
  Run& run_;
  Step refutation_;
  std::optional<Model> model_;
};

}  // namespace realcert::cad
