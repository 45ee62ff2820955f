// This file decides which variables of a program share a block of its relaxation.
#pragma once

#include <vector>

#include "base/types.hpp"
#include "relax/chart.hpp"

namespace sgc {

// Each group ascends, and so do their first variables. A variable in none is a scalar.
std::vector<std::vector<Index>> group_into_blocks(const Chart& chart);

}  // namespace sgc
