// Keeps apart the constants that one output shows, though the user gave them one name.
#pragma once

#include <string>
#include <unordered_map>

#include "kernel/logic/term.hpp"

namespace realcert {

/// A constant's name as the user wrote it.
std::string written_name(const Term& constant);
/// A bound constant has a bar and a number after its written name.
inline bool is_free_constant(const Term& term) {
  return term.op == Operator::kConstant && term.name.find('|') == std::string::npos;
}

class ConstantNames {
 public:
  /// Of several constants called x, the second becomes x#2. Any other keeps its written name.
  explicit ConstantNames(const TermTable& terms, const std::vector<TermId>& constants = {});

  const TermTable& terms() const { return terms_; }
  /// Not yet quoted for any notation.
  std::string operator[](TermId constant) const;

 private:
  const TermTable& terms_;
  std::unordered_map<TermId, std::string> names_;
};

}  // namespace realcert
