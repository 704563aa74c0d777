#include "certs/checker/printing.hpp"

namespace realcert::checker {

bool Names::is_free(const std::string& name) const {
  return !taken_.contains(name) && !(spelling_.reserved && spelling_.reserved(name));
}

std::string Names::give(const std::string& wanted) {
  const std::string stem = spelling_.clean(wanted);
  std::string name = stem;
  while (!is_free(name))
    name = stem + spelling_.separator + std::to_string(spelling_.first_number + numbers_[stem]++);
  taken_.insert(name);
  return name;
}

std::vector<std::string> Names::give_all(const std::vector<std::string>& wanted) {
  std::vector<std::string> names(wanted.size());
  std::vector<std::size_t> changed;
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (spelling_.clean(wanted[i]) == wanted[i] && is_free(wanted[i])) {
      names[i] = give(wanted[i]);
    } else {
      changed.push_back(i);
    }
  }
  for (const std::size_t i : changed) names[i] = give(wanted[i]);
  return names;
}

}  // namespace realcert::checker
