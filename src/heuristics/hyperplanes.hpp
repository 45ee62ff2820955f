// Goemans and Williamson's random hyperplanes, each followed by a short annealing.
#pragma once

#include "base/random.hpp"
#include "relax/structure/diagonal_form.hpp"
#include "relax/relaxation.hpp"
#include "model/solution.hpp"

namespace sgc {

// Whether each variable that is left in the relaxation is ±1.
bool is_in_signs(const Origin& origin);

// For such a relaxation, from a point of its form.
std::optional<Solution> round_by_hyperplanes(const Problem& problem, const DiagonalForm& form,
                                             const FactoredPoint& point, Index starts,
                                             Random& random, const Deadline& deadline);

}  // namespace sgc
