// This folder is the presolve of a semidefinite problem. It only guides the methods, and no proof
// rests on it.
//
// The file `structure` gathers what is found: `folded_rows`, a `box`, a `face` or a
// `diagonal_form`. From those come the `scaling` and `centring` that the dense engines work in, and
// the `catalogue` of the constraints that they must meet.
#pragma once
