// This folder relaxes a sparse binary program to an LP on the edges of a graph.
//
// The `edge_model` finds that shape, and an `edge_case` proves its bounds. The `cycle_graph`
// defines the cuts, which the `cycle_finder` and the `pentagon_finder` look for. Linear nodes use
// the first finder too.
#pragma once
