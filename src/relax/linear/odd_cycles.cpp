// With each variable mapped to y in [−1, 1], a cycle of products with signs s, of which an odd
// number are positive, has Σ (1 + s yᵢ yⱼ) ≥ 2. One node stands for the constant 1. The most
// violated cycle through a node is a shortest path between its two copies in a graph of both
// parities (Barahona and Mahjoub), and its proof is a fan of triangles.
#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <queue>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/sparse_vector.hpp"
#include "relax/explain/settling.hpp"
#include "relax/linear/separator.hpp"

namespace sgc::linear {
namespace {

// A cycle must be shorter than 1 by this much.
constexpr double least_cycle_violation = 0.02;
// Each edge is this much longer, so that short cycles win ties.
constexpr double edge_toll = 2e-3;
constexpr double seconds_per_edge = 1e-8;
constexpr double seconds_per_cycle_node = 1.5e-6;

class OddCycles final : public Separator {
 public:
  OddCycles(const Statement& statement, const Linearisation& lp, DualProver& prover)
      : lp_(lp), prover_(prover), one_(lp.variables()), edges_(one_ + 1), axes_(one_ + 1) {
    const Bounds& box = prover.base().ranges();
    const auto has_two_values = [&](Index j) {
      const bool binary = lp.program().integer(j) && box[j].upper - box[j].lower == 1;
      return binary || (statement.allows_ends(j) && !box[j].fixed());
    };
    for (Index k = one_; k < lp.width(); ++k) {
      const Column& column = lp.column(k);
      if (column.kind == Column::Kind::product && column.i != column.j &&
          has_two_values(column.i) && has_two_values(column.j))
        join(column.i, column.j, k);
    }
    for (Index j = 0; j < one_; ++j) {
      if (edges_[j].empty()) continue;
      axes_[j] = boxed_axis(j, box[j], (box[j].lower + box[j].upper) / 2);
      join(j, one_, j);
    }
  }

  void separate(View point, Rows& found, const Deadline& deadline) override {
    if (edges_[one_].empty()) return;
    for (Index a = 0; a <= one_; ++a) {
      for (Edge& edge : edges_[a]) edge.value = std::clamp(value_of(a, edge, point), -1.0, 1.0);
    }
    std::vector<char> used(one_);
    reached_.assign(2 * (one_ + 1), {});
    for (Index source = 0; source < one_; ++source) {
      if (edges_[source].size() < 2 || used[source] != 0 || !find_cycle(source)) continue;
      for (const Step& step : cycle_) {
        if (step.node != one_) used[step.node] = 1;
      }
      if (RowPtr row = prove(deadline)) found.push_back(std::move(row));
      if (deadline.reached()) return;
    }
  }

 private:
  struct Edge {
    Index to;
    Index column;
    double value = 0;  // of yᵢ yⱼ at the point
  };
  // A state is twice a node, plus the parity of the positive edges on the way to it.
  struct Reached {
    double distance = infinity;
    Index from = -1;
  };
  struct Step {
    Index node;
    bool positive;  // the edge to the next node
  };

  void join(Index a, Index b, Index column) {
    edges_[a].push_back({b, column});
    edges_[b].push_back({a, column});
  }

  double value_of(Index a, const Edge& edge, View point) const {
    const FrameAxis& first = axes_[std::min(a, edge.to)];
    if (std::max(a, edge.to) == one_) return (point[first.variable] - first.middle) / first.half;
    const FrameAxis& second = axes_[std::max(a, edge.to)];
    return (point[edge.column] - first.middle * point[second.variable] -
            second.middle * (point[first.variable] - first.middle)) /
           (first.half * second.half);
  }

  // Both halves of the cycle are shortest paths from the source, so the search ends at half its
  // length. Returns the two states at which they meet, across one edge.
  std::pair<Index, Index> meet(Index source) {
    for (const Index state : touched_) reached_[state] = {};
    touched_.assign(1, 2 * source);
    reached_[2 * source].distance = 0;
    using Entry = std::pair<double, Index>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    queue.emplace(0, 2 * source);
    double best = 1 - least_cycle_violation;
    std::pair<Index, Index> meeting{-1, -1};
    for (; !queue.empty() && 2 * queue.top().first < best;) {
      const auto [distance, state] = queue.top();
      queue.pop();
      if (distance > reached_[state].distance) continue;
      work += seconds_per_edge * real(std::ssize(edges_[state / 2]) + 10);
      for (const Edge& edge : edges_[state / 2]) {
        for (const Index flip : {0, 1}) {
          const double further =
              distance + edge_toll + (1 + (flip == 1 ? edge.value : -edge.value)) / 2;
          const Index next = 2 * edge.to + (state % 2 ^ flip);
          if (further + reached_[next ^ 1].distance < best) {
            best = further + reached_[next ^ 1].distance;
            meeting = {state, next ^ 1};
          }
          if (2 * further >= best || further >= reached_[next].distance) continue;
          touched_.push_back(next);
          reached_[next] = {further, state};
          queue.emplace(further, next);
        }
      }
    }
    return meeting;
  }

  // The closed walk may visit a node twice. Its first odd loop is then a shorter cycle.
  bool find_cycle(Index source) {
    const auto [first, second] = meet(source);
    if (first < 0) return false;
    std::vector<Index> walk;
    for (Index state = first; state >= 0; state = reached_[state].from) walk.push_back(state);
    std::ranges::reverse(walk);
    for (Index state = second; state >= 0; state = reached_[state].from) walk.push_back(state ^ 1);
    for (auto end = walk.begin(); end != walk.end(); ++end) {
      const auto start = std::find(walk.begin(), end, *end ^ 1);
      if (start == end) continue;
      cycle_.clear();
      for (auto state = start; state != end; ++state)
        cycle_.push_back({*state / 2, (state[0] ^ state[1]) % 2 == 1});
      break;
    }
    std::rotate(cycle_.begin(), std::ranges::max_element(cycle_, {}, &Step::node), cycle_.end());
    std::vector<Index> nodes;
    for (const Step& step : cycle_) nodes.push_back(step.node);
    std::ranges::sort(nodes);
    return nodes.size() >= 3 && std::ranges::adjacent_find(nodes) == nodes.end();
  }

  // Adds sign × yₐ y_b to the cut, and returns its constant.
  double add_edge(Index a, Index b, double sign, SparseVector& terms) const {
    const auto [i, middle, half] = axes_[std::min(a, b)];
    if (std::max(a, b) == one_) {
      terms.push_back({i, sign / half});
      return -sign * middle / half;
    }
    const FrameAxis& other = axes_[std::max(a, b)];
    const double weight = sign / (half * other.half);
    terms.insert(terms.end(), {{lp_.find(a, b), weight},
                               {i, -weight * other.middle},
                               {other.variable, -weight * middle}});
    return weight * middle * other.middle;
  }

  RowPtr prove(const Deadline& deadline) {
    const Index length = std::ssize(cycle_);
    work += seconds_per_cycle_node * real(length);
    Argument argument{.bound = real(2 - length)};
    SparseVector sum;
    for (Index k = 0; k < length; ++k) {
      const auto [node, positive] = cycle_[k];
      argument.bound -= add_edge(node, cycle_[(k + 1) % length].node, positive ? 1 : -1, sum);
      if (node != one_) argument.frame.push_back(axes_[node]);
    }
    bool negated = !cycle_[0].positive;
    for (Index k = 1; k + 1 < length; ++k) {
      const bool next = negated == cycle_[k].positive;
      std::vector<Factor> literals{Factor::literal(cycle_[k].node, negated),
                                   Factor::literal(cycle_[k + 1].node, next)};
      if (cycle_[0].node != one_) literals.push_back(Factor::literal(cycle_[0].node, false));
      argument.add({1}, literals, Summand::Rule::odd);
      negated = !next;
    }
    consolidate(sum);
    std::vector<Term> terms;
    for (const auto [k, value] : sum) terms.push_back({k, value});
    Polynomial cut = lp_.polynomial_of(terms);
    if (!settle(prover_.judge(), cut, argument, prover_.base(), 1, deadline)) return nullptr;
    return lp_.row_of(fact_from(std::move(cut), std::move(argument)));
  }

  const Linearisation& lp_;
  DualProver& prover_;
  Index one_;  // the node of the constant
  std::vector<std::vector<Edge>> edges_;
  std::vector<FrameAxis> axes_;
  std::vector<Reached> reached_;
  std::vector<Index> touched_;
  std::vector<Step> cycle_;
};

}  // namespace

std::unique_ptr<Separator> odd_cycles(const Statement& statement, const Linearisation& lp,
                                      DualProver& prover) {
  return std::make_unique<OddCycles>(statement, lp, prover);
}

}  // namespace sgc::linear
