// An edge with the value z is (1 − |z|) / 2 long under the sign that opposes z, and |z| longer
// under the other. A point misses the odd cycles that are shorter than 1. The shortest through a
// node is one edge with two paths of that node's tree of shortest paths. No later search needs that
// node (Itai and Rodeh), which saves time and spreads the cycles.
#pragma once

#include <cstdint>
#include <vector>

#include "base/deadline.hpp"
#include "base/random.hpp"
#include "base/types.hpp"
#include "relax/cycles/bucket_queue.hpp"
#include "relax/cycles/cycle_graph.hpp"

namespace sgc {

class CycleFinder {
 public:
  struct Effort {
    double share;  // Searches start from this share of the nodes, chosen at random.
    Index cycles;  // Each search reports at most this many cycles.
    double least_violation;
  };

  // The graph must outlive the finder.
  explicit CycleFinder(const CycleGraph& graph, Index seed = 0);

  // This reports cycles that these values of the edges miss. It passes over an edge whose value is
  // NaN.
  void find(View values, Effort effort, const CutListener& report, const Deadline& deadline);

  // This estimates the time so far in seconds, from counts alone.
  double work = 0;

 private:
  struct Place {
    float distance = 1;
    std::int32_t from = -1;
    std::int32_t depth = 0;
    SignedEdge by{0, false};
    bool odd = false;  // The path has an odd number of positive edges.
    bool settled = false;
    bool removed = false;
  };
  struct Meeting {
    float length;
    std::int32_t first, second, edge;
  };

  void grow_tree(Index source, View values, float longest);
  bool close_cycle(Meeting meeting);

  const CycleGraph& graph_;
  Random random_;
  std::vector<Index> sources_;
  std::vector<float> lengths_;
  std::vector<Place> places_;
  std::vector<Index> touched_;
  BucketQueue queue_;
  std::vector<Meeting> meetings_;
  std::vector<SignedEdge> cycle_, way_back_;
};

}  // namespace sgc
