// This folder has the paper's symmetric gauges.
//
// The interface is in `gauge`, and `lp`, `owl`, `rank_limited` and `custom` implement it. The file
// `ball` projects on any gauge's unit ball, and `constants` has those of the convergence analysis.
#pragma once
