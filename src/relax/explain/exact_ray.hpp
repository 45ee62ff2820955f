// A ray of a program holds only to a tolerance until it is made exact here.
#pragma once

#include <optional>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "proof/curve.hpp"
#include "proof/statement.hpp"

namespace sgc {

// This returns a curve that proves a program unbounded, from a point and a ray that nearly do so;
// or nothing if it finds none.
std::optional<Curve> make_exact_ray(const Statement& statement, View point, View ray,
                                    const Deadline& deadline);

}  // namespace sgc
