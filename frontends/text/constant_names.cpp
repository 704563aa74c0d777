#include "frontends/text/constant_names.hpp"

#include "certs/checker/printing.hpp"

namespace realcert {

std::string written_name(const Term& constant) {
  return constant.name.substr(0, constant.name.find('|'));
}

ConstantNames::ConstantNames(const TermTable& terms, const std::vector<TermId>& constants)
    : terms_(terms) {
  std::vector<std::string> wanted;
  wanted.reserve(constants.size());
  for (const TermId id : constants) wanted.push_back(written_name(terms[id]));
  std::vector<std::string> given = checker::Names({std::identity(), {}, "#", 2}).give_all(wanted);
  for (std::size_t i = 0; i < constants.size(); ++i)
    names_.try_emplace(constants[i], std::move(given[i]));
}

std::string ConstantNames::operator[](TermId constant) const {
  const auto it = names_.find(constant);
  return it == names_.end() ? written_name(terms_[constant]) : it->second;
}

}  // namespace realcert
