// Where a point meets all odd cycles, it may still miss pentagons. Their corners are found by local
// searches over the shortest paths of both parities between some of the nodes.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "base/deadline.hpp"
#include "base/random.hpp"
#include "base/types.hpp"
#include "relax/cycles/bucket_queue.hpp"
#include "relax/cycles/cycle_graph.hpp"

namespace sgc {

class PentagonFinder {
 public:
  // The graph must outlive the finder.
  PentagonFinder(const CycleGraph& graph, Index seed) : graph_(graph), random_(seed) {}

  // This reports pentagons that these values of the edges miss. It passes over an edge whose value
  // is NaN.
  void find(View values, const CutListener& report, const Deadline& deadline);

  // This estimates the time so far in seconds, from counts alone.
  double work = 0;

 private:
  // A length is half a slack, in units of the queue's buckets. A place is the index of a node among
  // the chosen ones, plus their number if it is negated.
  using Length = std::int16_t;
  using Places = std::array<Index, 5>;

  void choose_nodes(View values);
  void measure_from(Index place);
  void pull_from(Index place, Length direction);
  Length descend(Places& places);
  void trace(const Places& places, GraphCut& cut);

  Index count() const { return std::ssize(nodes_); }

  const CycleGraph& graph_;
  Random random_;
  BucketQueue queue_;
  std::vector<Index> nodes_;
  std::vector<Length> lengths_;  // Each signed edge has one length.
  std::vector<Length> reached_;  // The search in hand has reached each corner at this length.

  // For each chosen node, these are the last edge of its path to each corner, and the length of its
  // path to each place.
  std::vector<SignedEdge> last_edges_;
  std::vector<Length> distances_;

  std::vector<Length> pulls_;  // A place's pull sums its paths from the corners in hand.
  std::vector<SignedEdge> edges_;
};

}  // namespace sgc
