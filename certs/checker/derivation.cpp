#include "certs/checker/derivation.hpp"

namespace realcert::checker {

Properties Derivation::take_since(std::size_t mark) {
  Properties taken;
  std::set<const Property*> seen;
  for (std::size_t i = mark; i < shown_.size(); ++i) {
    if (seen.insert(shown_[i]).second) taken.push_back(shown_[i]);
  }
  drop(mark);
  return taken;
}

const Property* Derivation::conclude(std::size_t mark, Property property) {
  if (!wanted_) return nullptr;
  property.premises = take_since(mark);
  return shown_.emplace_back(&properties_.emplace_back(std::move(property)));
}

}  // namespace realcert::checker
