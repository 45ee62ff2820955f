// A sparse semidefinite matrix is a sum of semidefinite ones on the cliques of its chordal
// extension.
#pragma once

#include <vector>

#include "cuts/oracle/cut.hpp"

namespace sgc {

// This returns cuts whose sum is the given cut, but for rounding. Each has a clique as its support.
std::vector<CutPtr> clique_cuts(const CutPtr& cut);

}  // namespace sgc
