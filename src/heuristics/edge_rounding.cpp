#include "heuristics/edge_rounding.hpp"

#include <cmath>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

namespace sgc {
namespace {

// Edges that are this near in sureness come in a random order.
constexpr double sureness_noise = 0.05;
// A tree is nearer to the optimum than a hyperplane is, and so is annealed cooler.
constexpr Cooling tree_cooling{0.35, 0.05};
constexpr double seconds_per_swept_arc = 2.5e-9;
// The tree and the crossings cost about as much as this many sweeps.
constexpr Index other_sweeps = 20;

Couplings couplings_of(const EdgeModel& model) {
  Couplings couplings;
  for (Index node = 0; node <= model.graph.one(); ++node) {
    for (const auto [to, edge] : model.graph.arcs(node)) {
      if (model.costs[edge] == 0) continue;
      couplings.neighbours.push_back(to);
      couplings.weights.push_back(model.costs[edge]);
    }
    couplings.starts.push_back(std::ssize(couplings.weights));
  }
  return couplings;
}

}  // namespace

EdgeRounding::EdgeRounding(const EdgeModel& model, Index seed)
    : model_(model),
      random_(seed),
      couplings_(couplings_of(model)),
      annealer_(couplings_, random_, model.pinned) {}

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

// This flips each connected part of the nodes at which the best solution is not sign × spins,
// unless that costs.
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
  Vector spins = spins_by_tree(values);
  if (best_.empty()) best_ = spins;
  for (const double sign : {1, -1}) cross(spins, sign);
  annealer_.anneal(spins, tree_cooling, Deadline());
  for (const double sign : {1, -1}) cross(spins, sign);
  work_ +=
      seconds_per_swept_arc * real(Annealer::sweeps + other_sweeps) * 2 * real(std::ssize(values));
  return model_.point_of(best_);
}

}  // namespace sgc
