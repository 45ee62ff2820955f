// This folder has the kinds of node that need no simplex master, and `nodes` lists them.
//
// The semidefinite kinds are `program_nodes` and `conic_nodes`. Each is a `box_solver`, and the
// first runs a `node_iteration` from its parent's `inheritance`. The others each serve one shape of
// program: `cycle_nodes`, `selection_nodes` and `support_nodes`.
#pragma once
