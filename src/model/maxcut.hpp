// This file defines the maximum cut of a graph as a binary program, and a seeded generator of
// graphs.
#pragma once

#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"

namespace sgc {

struct Edge {
  Index i;
  Index j;
  double weight;
};

// This returns max Σ w (xᵢ + xⱼ − 2 xᵢ xⱼ), where x is each node's side. Repeated edges add up, and
// loops count for nothing.
Program maxcut_program(Index nodes, std::vector<Edge> edges);

// Each pair is an edge with this probability, and weighs 1 or −1.
std::vector<Edge> generate_graph(Index nodes, double density, Index seed);

}  // namespace sgc
