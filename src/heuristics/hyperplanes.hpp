// Goemans and Williamson's random hyperplanes round a relaxed point, and a short annealing follows
// each.
#pragma once

#include <optional>

#include "base/random.hpp"
#include "base/types.hpp"
#include "model/problem.hpp"
#include "model/solution.hpp"
#include "relax/relaxation.hpp"
#include "relax/structure/diagonal_form.hpp"

namespace sgc {

// This returns whether each variable that is left in the relaxation is ±1.
bool is_in_signs(const Lifting& lifting);

// This rounds a relaxation whose variables are all ±1, from a point of its diagonal form.
std::optional<Solution> round_by_hyperplanes(const Problem& problem, const Lifting& lifting,
                                             const DiagonalForm& form, const FactoredPoint& point,
                                             Index starts, Random& random,
                                             const Deadline& deadline);

}  // namespace sgc
