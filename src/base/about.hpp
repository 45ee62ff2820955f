// This folder holds the small tools that all the others use, and knows nothing of optimisation.
//
// The core throws the one exception of `error`. A run is held to its `deadline`, to `memory` and to
// the `limits` on sizes. Proofs compute in `rounded` and `approximate` arithmetic, and where that
// leaves a doubt in `rational` or `unreduced` numbers. Every file is written through `output_file`.
#pragma once
