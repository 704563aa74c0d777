// Writes certificates in the format that docs/certificates.md describes.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <string_view>
#include <vector>

#include "certs/stream/step.hpp"
#include "kernel/logic/model.hpp"

namespace realcert {

inline constexpr std::string_view kCertificateHeader = "realcert 2\n";
inline constexpr std::string_view kCertificateTrailer = "end\n";

struct GuardedPoint {
  TermId guard;
  /// For each variable of the block in turn: a `kRootEqual` term, or a Boolean literal.
  TermId point;
  Step lemma;
};

/// What an `equivalent` step cites. No step rests on an assertion.
struct Equivalence {
  TermId formula;
  TermId assumption;
  Step forward;
  Step backward;
  std::vector<GuardedPoint> answers;
  /// Missing unless answers were asked for.
  Step coverage;
};

using WordAndTerm = std::pair<std::string_view, TermId>;

class SectionWriter;

/// Writes the sections between the header and the trailer. Step numbers run on across sections. One
/// continues the last if they have the same terms, and their first assertions are the same.
class CertificateWriter {
 public:
  explicit CertificateWriter(std::ostream& out);
  ~CertificateWriter();

  /// The choices are all the `kChoose` steps, in the order in which they were made.
  void write_unsat(Encoding& encoding, const std::vector<TermId>& assertions,
                   const Step& refutation, const std::vector<Step>& choices = {});
  /// The lemmas lead from the model to the assertions that have quantifiers.
  void write_sat(Encoding& encoding, const std::vector<TermId>& assertions, Model& model,
                 const std::vector<Step>& lemmas = {}, const std::vector<Step>& choices = {});
  void write_equivalent(Encoding& encoding, const std::vector<TermId>& assertions,
                        const Equivalence& equivalence);
  /// Each claim but the objectives has had its section.
  void write_optimum(Encoding& encoding, const std::vector<TermId>& assertions,
                     std::string_view priority, const std::vector<WordAndTerm>& claims);
  void write_unknown();
  /// The whole decomposition, and then the verdict of the refutation or the model, if there is one.
  void write_decomposition(Encoding& encoding, const std::vector<TermId>& assertions,
                           const CadProof& cad, const Step& refutation, Model* model);

 private:
  SectionWriter& begin(Encoding& encoding, const std::vector<TermId>& assertions);

  std::ostream& out_;
  std::unique_ptr<SectionWriter> last_;
  std::uint64_t steps_ = 0;
};

}  // namespace realcert
