// This file defines two ways to improve the point of a landscape within a box. Each leaves its best
// point there, which may not be feasible.
#pragma once

#include "base/deadline.hpp"
#include "base/random.hpp"
#include "heuristics/landscape.hpp"
#include "model/program.hpp"

namespace sgc {

// This moves one variable at a time: any integer one, and a continuous one that stands in no row.
void tabu_search(Landscape& landscape, const Bounds& box, Random& random, const Deadline& deadline);

// This moves all continuous variables together to a local optimum.
void smooth_search(Landscape& landscape, const Bounds& box, const Deadline& deadline);

}  // namespace sgc
