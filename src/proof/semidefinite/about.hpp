// This folder turns the multipliers of a semidefinite problem into a rigorous bound.
//
// The `certifier` prices the rows, and charges what is left to the bounds of the `domain`. The
// files `block_slack`, `cone_slack`, `curvature` and `free_scalars` each settle one kind of
// variable. A `ray` shows that a problem is unbounded, to a tolerance.
#pragma once
