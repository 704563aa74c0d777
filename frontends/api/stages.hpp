// The caller's stages, as the kernel's.
#pragma once

#include "frontends/api/calls.hpp"
#include "frontends/cad/space.hpp"
#include "realcert/decomposition.hpp"

namespace realcert::api::detail {

Point make_point(const std::shared_ptr<Owner>& owner, const std::vector<Real>& coordinates);

/// The owner holds the space. Throws `Error` if a stage is null, or its strategy is not one.
cad::Options options_of(const Lifting& lifting, const std::shared_ptr<Owner>& owner,
                        cad::Space& space);

}  // namespace realcert::api::detail
