// This folder derives bounds on a program's variables from its rows.
//
// The file `propagation` does the work, with `ellipsoid` for a definite row. Callers reach it
// through `tightening`, or through a `trial` where nothing needs a proof. The `pins` are what it
// finds for each value of a binary variable.
#pragma once
