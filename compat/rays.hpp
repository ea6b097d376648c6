// `find_limits` is now `bound_ray`.
#pragma once

#include "prover/unrestricted/ray.hpp"

namespace stabcert::unrestricted {
inline bool find_limits(Ray& ray, const Goal& origin, const Context& context) {
  return bound_ray(ray, origin, context);
}
}  // namespace stabcert::unrestricted
