#include "relax/cycles/cycle_graph.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace sgc {

Index CycleGraph::join(Index first, Index second) {
  const auto edge = static_cast<std::int32_t>(edges_.size());
  edges_.push_back({std::min(first, second), std::max(first, second)});
  arcs_[first].push_back({static_cast<std::int32_t>(second), edge});
  arcs_[second].push_back({static_cast<std::int32_t>(first), edge});
  return edge;
}

Index CycleGraph::find(Index first, Index second) const {
  const auto found = std::ranges::find(arcs_[first], second, &Arc::to);
  return found == arcs_[first].end() ? -1 : found->edge;
}

// Each triangle has the hub and one edge of the path from it. The chords of two neighbours cancel,
// and the last is left. The rule `odd` supplies the constant itself, with a positive sign.
void CycleGraph::add_fan(Index hub, std::span<const SignedEdge> path, double multiplier,
                         Argument& argument) const {
  std::vector<Factor> literals;
  std::pair near{other_end(path[0].edge(), hub), path[0].negative()};
  for (const SignedEdge step : path.subspan(1)) {
    const std::pair far{other_end(step.edge(), near.first), near.second != step.negative()};
    const std::array corners{std::pair(hub, false), near, far};
    const bool flip = std::ranges::count(corners, std::pair(one(), true)) > 0;
    literals.clear();
    for (const auto& [node, negated] : corners) {
      if (node != one()) literals.push_back(Factor::literal(node, negated != flip));
    }
    argument.add({multiplier}, literals, Summand::Rule::odd);
    near = {far.first, !far.second};
  }
}

// A cycle's last edge is the chord that its fan leaves. The ten chords of a pentagon's fans cancel
// against the pentagonal inequality of its corners.
void CycleGraph::add_proof(const GraphCut& cut, double multiplier, Argument& argument) const {
  std::span<const SignedEdge> rest = cut.edges;
  if (cut.is_cycle()) {
    const Edge first = edges_[rest.front().edge()];
    const Edge last = edges_[rest.back().edge()];
    const bool shared = first.first == last.first || first.first == last.second;
    return add_fan(shared ? first.first : first.second, rest.first(rest.size() - 1), multiplier,
                   argument);
  }
  std::vector<Factor> literals;
  for (const auto* from = cut.corners.begin(); from != cut.corners.end(); ++from) {
    literals.push_back(Factor::literal(*from / 2, *from % 2 == 1));
    for (const auto* to = from + 1; to != cut.corners.end(); ++to) {
      std::size_t length = 0;
      for (Index corner = *from ^ 1; corner != *to; ++length) {
        const SignedEdge step = rest[length];
        corner = 2 * other_end(step.edge(), corner / 2) + (corner % 2 == step.code % 2 ? 1 : 0);
      }
      add_fan(*from / 2, rest.first(length), multiplier, argument);
      rest = rest.subspan(length);
    }
  }
  argument.add({multiplier}, literals, Summand::Rule::odd);
}

}  // namespace sgc
