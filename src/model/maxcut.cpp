#include "model/maxcut.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/random.hpp"
#include "base/types.hpp"
#include "model/range.hpp"

namespace sgc {

// Sums are rounded upwards, so that the objective is never below the weight of the cut.
Program maxcut_program(Index nodes, std::vector<Edge> edges) {
  Program program;
  program.set_sense(Sense::maximise);
  program.add_variables(nodes, {0, 1}, true);
  for (auto& [i, j, weight] : edges) {
    for (const Index node : {i, j})
      require(node >= 0 && node < nodes, "node is {}, counting from 0, and the graph has {}", node,
              nodes);
    check_coefficient(weight);
    if (i > j) std::swap(i, j);
  }
  const auto ends = [](const Edge& edge) { return std::pair(edge.j, edge.i); };
  std::ranges::stable_sort(edges, {}, ends);
  std::vector<Approximate> degrees(nodes);
  Form objective(nodes);
  for (auto edge = edges.begin(); edge != edges.end();) {
    const auto [j, i] = ends(*edge);
    Approximate sum;
    for (; edge != edges.end() && ends(*edge) == std::pair(j, i); ++edge) sum += {edge->weight};
    if (i == j) continue;
    objective.push_back({i, j, -2 * sum.most()});
    for (const Index node : {i, j}) degrees[node] += {sum.most()};
  }
  for (Index j = 0; j < nodes; ++j) objective[j] = {Monomial::none, j, degrees[j].most()};
  program.set_objective(std::move(objective), 0);
  program.mark_as_cut();
  return program;
}

// Geometric jumps from one edge to the next take time in proportion to the edges.
std::vector<Edge> generate_graph(Index nodes, double density, Index seed) {
  require(nodes >= 1, "size must be at least 1, not {}", nodes);
  require(density >= 0 && density <= 1, "density must be in [0, 1], not {}", density);
  limits::check(nodes, limits::program_variables, "the number of nodes");
  const double expected = density * real(nodes) * real(nodes - 1) / 2;
  limits::check(static_cast<Index>(expected), limits::entries, "the number of edges");
  return with_memory({2 * expected * sizeof(Edge), "the graph"}, [&] {
    Random random(seed);
    std::vector<Edge> edges;
    double i = -1;
    for (Index j = 1; density > 0;) {
      i += 1 + std::floor(std::log1p(-random.uniform()) / std::log1p(-density));
      while (j < nodes && i >= real(j)) i -= real(j++);
      if (j == nodes) break;
      edges.push_back({static_cast<Index>(i), j, random.uniform() < 0.5 ? 1.0 : -1.0});
    }
    return edges;
  });
}

}  // namespace sgc
