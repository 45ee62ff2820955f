// This folder turns a point into spectral-gauge cuts.
//
// The `oracle` takes the negative `spectrum` as far as a `rank_rule` asks, lets a gauge weigh it,
// and returns a `cut` that is valid as it is stored. Sparse cuts come from a `support_search`, from
// `cone_separation` for a pattern, or from `clique_cuts`.
#pragma once
