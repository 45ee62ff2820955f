// These seeded models each need one of the linear nodes' techniques. All are small enough to be
// enumerated exactly.
#pragma once

#include <array>
#include <string>

#include "random_program.hpp"

inline const std::array<std::string, 18> techniques{
    "presolve",     "propagation", "probing",      "lp-tightening",    "reduced-costs",
    "cones",        "perspective", "rlt",          "cliques",          "odd-cycles",
    "spectral",     "gomory",      "mir",          "strong-branching", "diving",
    "local-search", "swaps",       "neighbourhood"};

// Items with whole weights go into three knapsacks, and each is worth its own number.
sgcut::Program linear_knapsacks(Index seed);
// Three plants with fixed charges, capacities that are too large and concave costs meet a demand.
sgcut::Program concave_plants(Index seed);
// Ten binary variables have products along a ring and a few chords.
sgcut::Program sparse_binary(Index seed);
// An indefinite form of four variables is minimised on the simplex.
sgcut::Program on_simplex(Index seed);

// This returns a program with the same optimum whose rows and continuous variables are scaled by up
// to 2²⁰, whose bounds are partly rows, and whose objective's linear part is a free variable.
sgcut::Program disguised(const sgcut::Program& program, Index seed);
