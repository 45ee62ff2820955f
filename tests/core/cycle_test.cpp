// The cuts of a graph are checked here against all values of its nodes.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/random.hpp"
#include "relax/cycles/cycle_finder.hpp"
#include "relax/cycles/pentagon_finder.hpp"

namespace sgc {
namespace {

constexpr Index graph_nodes = 9;

// This returns the values of the edges at one of the 2ⁿ corners.
Vector corner_values(const CycleGraph& graph, Index bits) {
  Vector values;
  for (const auto [i, j] : graph.edges())
    values.push_back((bits >> i ^ bits >> j) % 2 == 0 ? 1 : -1);
  return values;
}

double slack_of(const GraphCut& cut, View values) {
  double sum = -cut.side();
  for (const SignedEdge step : cut.edges) sum += step.sign() * values[step.edge()];
  return sum;
}

CycleGraph random_graph(Random& random) {
  CycleGraph graph(graph_nodes);
  for (Index j = 1; j <= graph_nodes; ++j) {
    for (Index i = 0; i < j; ++i) {
      if (random.uniform() < 0.7) graph.join(i, j);
    }
  }
  return graph;
}

TEST(GraphCuts, EachIsMissedByItsPointAndMetByEveryCorner) {
  Random random(1);
  Index cycles = 0;
  Index pentagons = 0;
  for (Index seed = 0; seed < 40; ++seed) {
    const CycleGraph graph = random_graph(random);
    Vector values = corner_values(graph, random.below(Index{1} << graph_nodes));
    for (double& value : values) value *= -0.25 - 0.3 * random.uniform();
    values[0] = not_a_number;
    const CutListener check = [&](const GraphCut& cut) {
      ++(cut.is_cycle() ? cycles : pentagons);
      EXPECT_LT(slack_of(cut, values), 0);
      double least = infinity;
      for (Index bits = 0; bits < Index{1} << graph_nodes; ++bits)
        least = std::min(least, slack_of(cut, corner_values(graph, bits)));
      EXPECT_GE(least, 0);
    };
    CycleFinder(graph, seed).find(values, {1, 3, 0.01}, check, Deadline());
    PentagonFinder(graph, seed).find(values, check, Deadline());
  }
  EXPECT_GT(cycles, 100);
  EXPECT_GT(pentagons, 40);
}

// One edge of a ring is at the wrong end, or only nearly so.
TEST(GraphCuts, TheOneMissedCycleOfALongRingIsFound) {
  constexpr Index length = 100;
  CycleGraph ring(length);
  for (Index j = 0; j < length; ++j) ring.join(j, (j + 1) % length);
  for (const double value : {-1.0, 0.2}) {
    Vector values(length, 1);
    values[7] = value;
    std::vector<double> slacks;
    const CutListener keep = [&](const GraphCut& cut) { slacks.push_back(slack_of(cut, values)); };
    CycleFinder(ring).find(values, {1, 1, 0.01}, keep, Deadline());
    ASSERT_EQ(slacks.size(), 1);
    EXPECT_NEAR(slacks[0], value - 1, 1e-12);
  }
}

}  // namespace
}  // namespace sgc
