// These narrow the domain by more than propagation can see. Those with a result return false once
// the domain is refuted.
#pragma once

#include "base/types.hpp"
#include "relax/linear/linear_row.hpp"
#include "search/linear/workshop.hpp"

namespace sgc::linear {

// This narrows each variable to the distance from its bound that the gap pays for. The master must
// be solved over the domain's box.
bool fix_by_reduced_costs(Workshop& shop);

// This minimises and maximises each variable of a nonconvex product over the master, under the
// cutoff. The master must be solved over the domain's box, and is left with the same basis.
bool tighten_by_lps(Workshop& shop, double most_work);

// This tries both values of each binary variable in the base, and keeps what both imply. An
// implication that the master's point misses goes to the pool.
bool probe(Workshop& shop, Rows& pool, double most_work);

// This lowers each coefficient of a binary variable that is larger than its row needs.
void tighten_coefficients(Workshop& shop, Rows& pool);

}  // namespace sgc::linear
