// This folder has the perspective relaxation of portfolios and best subsets.
//
// The file `selection` finds that shape, and `separable_part` takes as many squares out of its form
// as it can. The `selection_prover` turns multipliers into an argument.
#pragma once
