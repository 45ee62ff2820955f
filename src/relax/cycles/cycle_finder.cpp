#include "relax/cycles/cycle_finder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sgc {
namespace {

// Each edge is this much longer, so that short cycles win ties. None is then shorter than a bucket
// of the queue is wide.
constexpr double edge_toll = 2e-3;

constexpr double seconds_per_arc = 8e-9;
constexpr Index sources_between_checks = 32;

}  // namespace

CycleFinder::CycleFinder(const CycleGraph& graph, Index seed)
    : graph_(graph), random_(seed), places_(graph.one() + 1) {
  for (Index node = 0; node < graph.one(); ++node) {
    if (graph.arcs(node).size() > 1) sources_.push_back(node);
  }
}

// Both paths of a cycle are shortest ones, so the tree ends at half the length of the best.
void CycleFinder::grow_tree(Index source, View values, float longest) {
  for (const Index node : touched_) places_[node] = {.removed = places_[node].removed};
  touched_.assign(1, source);
  places_[source].distance = 0;
  queue_.clear();
  meetings_.clear();
  float best = longest;
  for (auto node = static_cast<std::int32_t>(source); node >= 0; node = queue_.pop()) {
    Place& here = places_[node];
    if (2 * here.distance >= best) break;
    if (std::exchange(here.settled, true)) continue;
    work += seconds_per_arc * real(std::ssize(graph_.arcs(node)));
    for (const auto [to, edge] : graph_.arcs(node)) {
      Place& there = places_[to];
      const float further = here.distance + lengths_[edge];
      if (!(further < longest) || there.removed || to == here.from) continue;
      const bool positive = values[edge] < 0;
      if (const float around = further + there.distance; around < longest) {
        const bool is_odd = (here.odd != there.odd) != positive;
        const float length = around + (is_odd ? 0 : static_cast<float>(std::abs(values[edge])));
        if (length < longest) meetings_.push_back({length, node, to, edge});
        best = std::min(best, length);
      }
      if (further >= there.distance || further >= best) continue;
      if (there.from < 0) touched_.push_back(to);
      there = {further, node, here.depth + 1, {edge, !positive}, here.odd != positive};
      if (2 * further < best) queue_.push(static_cast<int>(further * BucketQueue::buckets), to);
    }
  }
}

// This follows both paths up to where they part. It returns false if the edge has since joined the
// tree.
bool CycleFinder::close_cycle(Meeting meeting) {
  auto [length, first, second, edge] = meeting;
  if (places_[first].from == second || places_[second].from == first) return false;
  cycle_.assign(1, {edge, places_[first].odd != places_[second].odd});
  way_back_.clear();
  while (first != second) {
    const bool back = places_[first].depth > places_[second].depth;
    std::int32_t& node = back ? first : second;
    (back ? way_back_ : cycle_).push_back(places_[node].by);
    node = places_[node].from;
  }
  cycle_.insert(cycle_.end(), way_back_.rbegin(), way_back_.rend());
  return true;
}

void CycleFinder::find(View values, Effort effort, const CutListener& report,
                       const Deadline& deadline) {
  lengths_.clear();
  for (const double value : values)
    lengths_.push_back(static_cast<float>((1 - std::abs(value)) / 2 + edge_toll));
  std::ranges::fill(places_, Place());
  const double longest = 1 - effort.least_violation;
  const Index count = std::ssize(sources_);
  for (Index k = 0; real(k) < effort.share * real(count); ++k) {
    if (k % sources_between_checks == sources_between_checks - 1 && deadline.reached()) return;
    std::swap(sources_[k], sources_[k + random_.below(count - k)]);
    grow_tree(sources_[k], values, static_cast<float>(longest));
    places_[sources_[k]].removed = true;
    std::ranges::sort(meetings_, {}, [](const Meeting& meeting) {
      return std::pair(meeting.length, meeting.edge);
    });
    Index found = 0;
    for (auto meeting = meetings_.begin(); meeting != meetings_.end() && found < effort.cycles;
         ++meeting) {
      if (!close_cycle(*meeting)) continue;
      double length = 0;
      for (const SignedEdge step : cycle_) length += (1 + step.sign() * values[step.edge()]) / 2;
      if (!(length < longest)) continue;
      report({cycle_});
      ++found;
    }
  }
}

}  // namespace sgc
