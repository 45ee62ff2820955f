#include "relax/cycles/pentagon_finder.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "linalg/kernels.hpp"

namespace sgc {
namespace {

constexpr std::int16_t whole_length = BucketQueue::buckets;

// No path is longer than this. One that is missing counts as the second number, which rules its
// pentagon out.
constexpr auto longest_path = static_cast<std::int16_t>(0.7 * whole_length);
constexpr std::int16_t missing_path = 5 * whole_length;

// At most this many nodes may be corners, and their paths take at most this many entries.
constexpr Index most_corner_nodes = 600;
constexpr Index most_path_entries = 4'000'000;

// A node is a poor corner unless its edges are together this far from whole.
constexpr double least_corner_fraction = 0.2;

// There are this many local searches for each node, and each draws this many corners at random.
constexpr double descents_per_node = 4;
constexpr int drawn_corners = 3;
constexpr int most_corner_moves = 30;

// A drawn corner should be within this length of each earlier one, and gets at most this many draws
// to be so.
constexpr double near_length = 0.55 * whole_length;
constexpr int most_draws = 50;

// A search reports at most this many pentagons for each node, whose slacks fall short by this much.
constexpr double pentagons_per_node = 0.5;
constexpr double least_pentagon_violation = 0.04;

constexpr double seconds_per_parity_arc = 6e-9;
constexpr double seconds_per_pulled_place = 1.5e-10;

SGC_VECTORISED void add_lengths(const std::int16_t* lengths, Index count, std::int16_t direction,
                                std::int16_t* __restrict sums) {
#pragma omp simd
  for (Index k = 0; k < count; ++k)
    sums[k] = static_cast<std::int16_t>(sums[k] + direction * lengths[k]);
}

SGC_VECTORISED Index least_place(const std::vector<std::int16_t>& sums) {
  std::int32_t least = INT32_MAX;
  const auto count = static_cast<std::int32_t>(sums.size());
#pragma omp simd reduction(min : least)
  for (std::int32_t k = 0; k < count; ++k) {
    const std::int32_t key = sums[k] << 16 | k;
    least = key < least ? key : least;
  }
  return least & UINT16_MAX;
}

}  // namespace

void PentagonFinder::choose_nodes(View values) {
  std::vector<std::pair<double, Index>> order;
  for (Index node = 0; node < graph_.one(); ++node) {
    double fraction = 0;
    for (const auto [to, edge] : graph_.arcs(node))
      fraction += std::fmax(1 - std::abs(values[edge]), 0);
    if (fraction > least_corner_fraction)
      order.emplace_back(-fraction * (1 + random_.uniform()), node);
  }
  std::ranges::sort(order);
  const Index most = std::min(most_corner_nodes, most_path_entries / (2 * graph_.one() + 2));
  nodes_.clear();
  for (Index k = 0; k < std::min(most, std::ssize(order)); ++k) nodes_.push_back(order[k].second);
}

// A path starts from the negated corner, and each positive edge changes its sign. So it ends with
// the sign that a pentagon needs beside the plain one.
void PentagonFinder::measure_from(Index place) {
  const Index source = nodes_[place];
  const Index corners = 2 * graph_.one() + 2;
  SignedEdge* last = &last_edges_[place * corners];
  reached_.assign(corners, longest_path);
  reached_[2 * source] = reached_[2 * source + 1] = 0;
  queue_.clear();
  for (auto corner = static_cast<std::int32_t>(2 * source + 1); corner >= 0;
       corner = queue_.pop()) {
    const int distance = reached_[corner];
    work += seconds_per_parity_arc * real(std::ssize(graph_.arcs(corner / 2)));
    for (const auto [to, edge] : graph_.arcs(corner / 2)) {
      for (const bool negative : {false, true}) {
        const SignedEdge step(edge, negative);
        const int further = distance + lengths_[step.code];
        const std::int32_t next = 2 * to + (corner % 2 == step.code % 2 ? 1 : 0);
        if (further >= reached_[next]) continue;
        reached_[next] = static_cast<Length>(further);
        last[next] = step;
        queue_.push(further, next);
      }
    }
  }
  for (Index k = 0; k < 2 * count(); ++k) {
    const Length length = reached_[2 * nodes_[k % count()] + k / count()];
    distances_[2 * count() * place + k] =
        length == 0 || length == longest_path ? missing_path : length;
  }
}

// Negating both ends of a path changes nothing.
void PentagonFinder::pull_from(Index place, Length direction) {
  const Length* row = &distances_[2 * count() * (place % count())];
  const Index shift = place / count() * count();
  add_lengths(row, count(), direction, &pulls_[shift]);
  add_lengths(row + count(), count(), direction, &pulls_[count() - shift]);
  work += seconds_per_pulled_place * real(std::ssize(pulls_));
}

// This gives each corner in turn the best place beside the others, and returns the length of all
// paths.
PentagonFinder::Length PentagonFinder::descend(Places& places) {
  std::ranges::fill(pulls_, 0);
  int total = 0;
  for (int k = 0; k < 5; ++k) {
    places[k] = k < drawn_corners ? random_.below(2 * count()) : least_place(pulls_);
    for (int draw = 1; k < drawn_corners && draw < most_draws; ++draw) {
      if (pulls_[places[k]] <= near_length * k) break;
      places[k] = random_.below(2 * count());
    }
    total += pulls_[places[k]];
    pull_from(places[k], 1);
  }
  for (int move = 0, settled = 1; settled < 5 && move < most_corner_moves; ++move) {
    Index& place = places[move % 5];
    pull_from(place, -1);
    const Index best = least_place(pulls_);
    const int gain = pulls_[place] - pulls_[best];
    if (gain > 0) place = best;
    total -= gain;
    settled = gain > 0 ? 1 : settled + 1;
    pull_from(place, 1);
  }
  return static_cast<Length>(total);
}

void PentagonFinder::trace(const Places& places, GraphCut& cut) {
  edges_.clear();
  for (int k = 0; k < 5; ++k)
    cut.corners[k] =
        static_cast<std::int32_t>(2 * nodes_[places[k] % count()] + places[k] / count());
  for (int from = 0; from < 5; ++from) {
    const SignedEdge* last = &last_edges_[places[from] % count() * (2 * graph_.one() + 2)];
    for (int to = from + 1; to < 5; ++to) {
      const Index first = std::ssize(edges_);
      for (Index corner = cut.corners[to] ^ cut.corners[from] % 2;
           corner / 2 != cut.corners[from] / 2;) {
        const SignedEdge step = edges_.emplace_back(last[corner]);
        corner =
            2 * graph_.other_end(step.edge(), corner / 2) + (corner % 2 == step.code % 2 ? 1 : 0);
      }
      std::reverse(edges_.begin() + first, edges_.end());
    }
  }
  cut.edges = edges_;
}

void PentagonFinder::find(View values, const CutListener& report, const Deadline& deadline) {
  choose_nodes(values);
  if (count() < 5) return;
  lengths_.clear();
  for (const double value : values) {
    for (const double slack : {1 + value, 1 - value})
      lengths_.push_back(std::isnan(slack) ? whole_length
                                           : static_cast<Length>(1 + slack / 2 * whole_length));
  }
  last_edges_.resize(count() * (2 * graph_.one() + 2), {0, false});
  distances_.resize(2 * count() * count());
  pulls_.resize(2 * count());
  for (Index place = 0; place < count(); ++place) {
    if (deadline.reached()) return;
    measure_from(place);
  }
  std::vector<std::pair<Length, Places>> found;
  for (Index start = 0; real(start) < descents_per_node * real(count()); ++start) {
    Places places;
    const Length length = descend(places);
    if (length >= (8 - least_pentagon_violation) / 2 * whole_length) continue;
    // The same pentagon is then always written in the same way.
    std::ranges::sort(places, {}, [&](Index place) { return place % count(); });
    const Index shift = places[0] / count() * count();
    for (Index& place : places) place = (place + shift) % (2 * count());
    found.emplace_back(length, places);
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  for (Index k = 0; k < std::ssize(found) && real(k) < pentagons_per_node * real(count()); ++k) {
    GraphCut cut;
    trace(found[k].second, cut);
    report(cut);
  }
}

}  // namespace sgc
