// This folder writes models and solutions, with every digit.
//
// A program or a compact LP first becomes a `listing`, which the `lp_writer` or the `mps_writer`
// prints. The `sdpa_writer` and the `solution_writer` stand alone.
#pragma once
