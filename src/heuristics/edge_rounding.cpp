#include "heuristics/edge_rounding.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

namespace sgc {
namespace {

// Edges that are this near in sureness come in a random order.
constexpr double sureness_noise = 0.05;

// The annealing starts at this multiple of the typical change that one flip makes, and cools to
// zero. A hotter start would lose the tree's solution.
constexpr double starting_temperature = 0.22;

// A flip that costs this many temperatures is never taken.
constexpr double hopeless_temperatures = 12;

constexpr Index cooling_sweeps = 100;
constexpr double seconds_per_swept_arc = 2.5e-9;

}  // namespace

Vector EdgeRounding::spins_by_tree(View values) {
  const CycleGraph& graph = model_.graph;
  Vector spins(graph.one() + 1);
  std::priority_queue<std::tuple<double, Index, double>> border;
  for (Index node = 0; node <= graph.one(); ++node) {
    if (model_.pinned[node] != 0) border.emplace(infinity, node, model_.pinned[node]);
  }
  for (Index root = graph.one(); root >= 0; --root) {
    for (border.emplace(0, root, 1); !border.empty();) {
      const auto [sureness, node, spin] = border.top();
      border.pop();
      if (spins[node] != 0) continue;
      spins[node] = spin;
      for (const auto [to, edge] : graph.arcs(node)) {
        if (spins[to] == 0 && !std::isnan(values[edge]))
          border.emplace(std::abs(values[edge]) + sureness_noise * random_.uniform(), to,
                         values[edge] < 0 ? -spin : spin);
      }
    }
  }
  return spins;
}

// Returns the best spins that any sweep has ended with.
Vector EdgeRounding::anneal(Vector spins) {
  const CycleGraph& graph = model_.graph;
  Vector fields(spins.size());
  double squares = 0;
  for (Index edge = 0; edge < std::ssize(model_.costs); ++edge) {
    const auto [first, second] = graph.edges()[edge];
    fields[first] += model_.costs[edge] * spins[second];
    fields[second] += model_.costs[edge] * spins[first];
    squares += model_.costs[edge] * model_.costs[edge];
  }
  const double hottest = starting_temperature * 2 * std::sqrt(2 * squares / real(graph.one()));
  Vector best = spins;
  double excess = 0;  // over the best
  for (Index left = cooling_sweeps - 1; left >= 0; --left) {
    const double temperature = hottest * real(left) / real(cooling_sweeps);
    for (Index node = 0; node < graph.one(); ++node) {
      if (model_.pinned[node] != 0) continue;
      const double change = -2 * spins[node] * fields[node];
      if (change > 0 && (change >= hopeless_temperatures * temperature ||
                         random_.uniform() >= std::exp(-change / temperature)))
        continue;
      spins[node] = -spins[node];
      excess += change;
      for (const auto [to, edge] : graph.arcs(node))
        fields[to] += 2 * model_.costs[edge] * spins[node];
    }
    if (excess >= 0) continue;
    best = spins;
    excess = 0;
  }
  return best;
}

// Flips each connected part of the nodes at which the best solution is not sign × spins, unless
// that costs.
void EdgeRounding::cross(View spins, double sign) {
  const CycleGraph& graph = model_.graph;
  std::vector<char> differs(spins.size()), seen(spins.size());
  for (Index node = 0; node < graph.one(); ++node)
    differs[node] = model_.pinned[node] == 0 && best_[node] != sign * spins[node] ? 1 : 0;
  std::vector<Index> part;
  for (Index first = 0; first < graph.one(); ++first) {
    if (differs[first] == 0 || std::exchange(seen[first], 1) != 0) continue;
    part.assign(1, first);
    double change = 0;
    for (std::size_t k = 0; k < part.size(); ++k) {
      for (const auto [to, edge] : graph.arcs(part[k])) {
        if (differs[to] == 0) change -= 2 * model_.costs[edge] * best_[part[k]] * best_[to];
        if (differs[to] != 0 && std::exchange(seen[to], 1) == 0) part.push_back(to);
      }
    }
    if (change > 0) continue;
    for (const Index node : part) best_[node] = -best_[node];
  }
}

Vector EdgeRounding::round(View values) {
  const Vector spins = anneal(spins_by_tree(values));
  if (best_.empty()) best_ = spins;
  for (const double sign : {1, -1}) cross(spins, sign);
  work_ += seconds_per_swept_arc * real(cooling_sweeps + 20) * 2 * real(std::ssize(values));
  return model_.point_of(best_);
}

}  // namespace sgc
