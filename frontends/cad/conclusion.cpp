#include "frontends/cad/conclusion.hpp"

#include <algorithm>
#include <sstream>

#include "certs/stream/writer.hpp"

namespace realcert::cad {

Conclusion::Conclusion(Space& space, std::vector<TermId> assertions, Run& run)
    : space_(space), assertions_(std::move(assertions)), run_(run) {
  if (const std::optional<Sample>& solution = run.result().solution) {
    model_.emplace(space.encoding, *solution, std::vector<AtomId>{}, space.encoding.variables());
    if (!std::ranges::all_of(assertions_, [&](TermId term) { return model_->truth(term); }))
      throw std::logic_error("a true cell does not satisfy the assertions");
    return;
  }
  Step::Resolution premises = conjuncts_of(space.encoding, assertions_);
  for (const Step& unit : premises) {
    if (unit.clause().empty()) refutation_ = unit;
  }
  if (!refutation_ && premises.emplace_back(run.lemma()))
    refutation_ = Step({}, std::move(premises));
}

std::string Conclusion::answer() const {
  if (model_) return "sat";
  return refutation_ ? "unsat" : "unknown";
}

void Conclusion::write_certificate(std::ostream& out) {
  CertificateWriter(out << kCertificateHeader)
      .write_decomposition(space_.encoding, assertions_, *run_.proof(), refutation_, model());
  out << kCertificateTrailer;
}

std::string Conclusion::certificate() {
  std::ostringstream text;
  write_certificate(text);
  return std::move(text).str();
}

}  // namespace realcert::cad
