// This folder turns what the solver has found into steps of a proof. Nothing in it is trusted,
// since a judge checks an argument before its bound counts.
//
// The `explainer` does so for the multipliers of a semidefinite relaxation, after `unwinding` them.
// The `box_prover`, `move_prover` and `pin_prover` do so for propagation. An argument that is right
// but for rounding is finished by `settling`, or else by `exact_repair`.
#pragma once
