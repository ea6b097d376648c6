// A node about p_{n-1} that repeats an ancestor about p_n suggests one claim about p_k for all k
// from n down. That claim is the ray. Here we find out how far it goes, such as to k = 0.
#pragma once

#include "prover/unrestricted/context.hpp"

namespace stabcert::unrestricted {

// A goal whose indices have been moved by any distance from those of another, its origin.
struct Ray {
  Goal goal;
  Variable variable{};  // the one that the origin lacks
  Linear distance;      // ±variable + terms of the origin
  Linear start;         // the value of the variable at the distance 0
};

// Adds to the ray's guard conditions that hold at the origin and cut off the samples at which the
// claim is false. Fails if they leave no room for a loop.
bool bound_ray(Ray& ray, const Goal& origin, const Context& context);

}  // namespace stabcert::unrestricted
