// Variables with two values are the nodes of a graph, each mapped to y = ±1, and their products are
// its edges. The last node stands for the constant 1. An edge with a sign s has the slack
// 1 + s yᵢ yⱼ, and a cut says that the slacks of some edges add up to at least a number:
//
//   2, for a cycle with an odd number of positive edges (Barahona and Mahjoub);
//   8, for a pentagon: five signed corners with a path between each two, which has an odd number of
//      positive edges just if their signs are equal.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/types.hpp"
#include "proof/steps.hpp"

namespace sgc {

// A signed edge is twice the edge's number, plus 1 if its sign is negative.
struct SignedEdge {
  SignedEdge(Index edge, bool negative)
      : code(static_cast<std::int32_t>(2 * edge + (negative ? 1 : 0))) {}

  Index edge() const { return code >> 1; }
  bool negative() const { return (code & 1) == 1; }
  double sign() const { return 1 - 2 * (code & 1); }

  std::int32_t code;
};

struct GraphCut {
  // A corner is twice a node, plus 1 if it is negated.
  using Corners = std::array<std::int32_t, 5>;
  static constexpr Corners no_corners{-1};

  bool is_cycle() const { return corners[0] < 0; }
  // The cut is Σ s yᵢ yⱼ ≥ side.
  double side() const { return (is_cycle() ? 2 : 8) - real(std::ssize(edges)); }

  // A cycle's edges stand in their order around it. A pentagon's paths run from each corner to each
  // later one in turn, and may share edges.
  std::span<const SignedEdge> edges;
  Corners corners = no_corners;
};

using CutListener = std::function<void(const GraphCut&)>;

class CycleGraph {
 public:
  struct Edge {
    Index first;
    Index second;  // The second node is the larger.
  };
  struct Arc {
    std::int32_t to;
    std::int32_t edge;
  };

  explicit CycleGraph(Index variables) : arcs_(variables + 1) {}

  // This returns the number of a new edge between two nodes that have none.
  Index join(Index first, Index second);

  Index one() const { return std::ssize(arcs_) - 1; }
  const std::vector<Edge>& edges() const { return edges_; }
  std::span<const Arc> arcs(Index node) const { return arcs_[node]; }

  // This returns the edge between two nodes, or −1.
  Index find(Index first, Index second) const;

  Index other_end(Index edge, Index node) const {
    return edges_[edge].first + edges_[edge].second - node;
  }

  // This adds multiplier × (Σ s yᵢ yⱼ − side) to an argument, whose frame must box the cut's
  // variables.
  void add_proof(const GraphCut& cut, double multiplier, Argument& argument) const;

 private:
  void add_fan(Index hub, std::span<const SignedEdge> path, double multiplier,
               Argument& argument) const;

  std::vector<Edge> edges_;
  std::vector<std::vector<Arc>> arcs_;
};

}  // namespace sgc
