// This folder relaxes a program to an LP, cuts points off that, and turns its multipliers into
// proofs.
//
// The `linearisation` says what each column stands for, and `construction` chooses those from the
// program's convex `shapes`. Each kind of cut is a `separator`: `tangents`, `cone_cuts`,
// `spectral_cuts`, `odd_cycles`, `exclusion_cuts`, and the `rounding_cut` of an `aggregation`.
// Every `linear_row` knows why it holds, so the `dual_prover` can write an argument from any
// multipliers.
#pragma once
