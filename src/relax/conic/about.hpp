// This folder relaxes a program for the interior-point method, at a cost that follows its sparsity.
//
// The file `convexity` finds the parts that can stay as they are, and `sparse_relaxation` lifts the
// others. The `conic_prover` turns its multipliers into an argument, with exact squares for
// `singular_parts`. The file `full_relaxation` carries the results over to the problem that callers
// see.
#pragma once
