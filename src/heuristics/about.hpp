// This folder finds solutions from relaxed points. Each is checked against the model before it
// counts.
//
// A plain solve calls `rounding`, which goes by the problem's shape: `rank_one` points,
// `hyperplanes`, or `program_rounding` from a `sampler`. Local searches work on a `landscape`:
// `tabu` and `swaps` for integers, and `smooth`, `sequential_lp` and `sequential_qp` for the rest.
// Cycle nodes have `edge_rounding`, which shares its `annealing` with the hyperplanes.
#pragma once
