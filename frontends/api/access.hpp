// The way into the API's handles.
#pragma once

#include "realcert/result.hpp"

namespace realcert::api::detail {

struct Access {
  template <class Handle, class Body>
  static Handle make(std::shared_ptr<Body> body) {
    return Handle(std::move(body));
  }
  static const std::shared_ptr<const Node>& node(const Term& term) { return term.node_; }
};

}  // namespace realcert::api::detail
