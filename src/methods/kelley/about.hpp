// This folder is Kelley's cutting-plane method, which is Algorithm 1 of the paper.
//
// In each round, `kelley` solves a `master` and hands its point to the `cut_finder`, whose gauge
// the `strategy` picks. The master is a `glpk_master` or a `splitting_master`.
#pragma once
