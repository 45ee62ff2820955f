// These cuts are the odd cycles of a master's products of variables that have two values.
#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/sparse_vector.hpp"
#include "relax/cycles/cycle_finder.hpp"
#include "relax/cycles/cycle_graph.hpp"
#include "relax/explain/box_prover.hpp"
#include "relax/explain/settling.hpp"
#include "relax/linear/separator.hpp"

namespace sgc::linear {
namespace {

constexpr CycleFinder::Effort master_effort{.share = 1, .cycles = 1, .least_violation = 0.02};
constexpr double seconds_per_cycle_node = 1.5e-6;

CycleGraph graph_of(const Statement& statement, const Linearisation& lp, const Bounds& box) {
  const auto has_two_values = [&](Index j) {
    const bool binary = lp.program().integer(j) && box[j].upper - box[j].lower == 1;
    return binary || (statement.allows_ends(j) && !box[j].fixed());
  };
  CycleGraph graph(lp.variables());
  for (Index k = lp.variables(); k < lp.width(); ++k) {
    const Column& column = lp.column(k);
    if (column.kind == Column::Kind::product && column.i != column.j && has_two_values(column.i) &&
        has_two_values(column.j))
      graph.join(column.i, column.j);
  }
  for (Index j = 0; j < lp.variables(); ++j) {
    if (!graph.arcs(j).empty()) graph.join(j, graph.one());
  }
  return graph;
}

class OddCycles final : public Separator {
 public:
  OddCycles(const Statement& statement, const Linearisation& lp, DualProver& prover)
      : lp_(lp),
        prover_(prover),
        graph_(graph_of(statement, lp, prover.base().ranges())),
        finder_(graph_),
        axes_(lp.variables()) {
    for (const auto [i, j] : graph_.edges()) {
      const Range range = prover.base().ranges()[i];
      if (j == graph_.one()) axes_[i] = boxed_axis(i, range, (range.lower + range.upper) / 2);
      columns_.push_back(j == graph_.one() ? i : lp.find(i, j));
    }
  }

  void separate(View point, Rows& found, const Deadline& deadline) override {
    if (columns_.empty()) return;
    Vector values;
    for (Index edge = 0; edge < std::ssize(columns_); ++edge) {
      double value = 0;
      const double constant =
          expand(edge, 1, [&](Index column, double weight) { value += weight * point[column]; });
      values.push_back(std::clamp(value + constant, -1.0, 1.0));
    }
    const auto keep = [&](const GraphCut& cycle) {
      if (RowPtr row = prove(cycle, deadline)) found.push_back(std::move(row));
    };
    finder_.find(values, master_effort, keep, deadline);
    work += std::exchange(finder_.work, 0);
  }

 private:
  // This writes sign × yᵢ yⱼ in the master's columns through add(column, weight), and returns its
  // constant.
  template <class Add>
  double expand(Index edge, double sign, Add add) const {
    const auto [first, second] = graph_.edges()[edge];
    const auto [i, middle, half] = axes_[first];
    if (second == graph_.one()) {
      add(i, sign / half);
      return -sign * middle / half;
    }
    const FrameAxis& other = axes_[second];
    const double weight = sign / (half * other.half);
    add(columns_[edge], weight);
    add(i, -weight * other.middle);
    add(other.variable, -weight * middle);
    return weight * middle * other.middle;
  }

  RowPtr prove(const GraphCut& cycle, const Deadline& deadline) {
    work += seconds_per_cycle_node * real(std::ssize(cycle.edges));
    Argument argument{.bound = cycle.side()};
    SparseVector sum;
    for (const SignedEdge step : cycle.edges) {
      argument.bound -= expand(step.edge(), step.sign(), [&](Index column, double weight) {
        sum.push_back({column, weight});
      });
      const auto [first, second] = graph_.edges()[step.edge()];
      for (const Index node : {first, second}) {
        if (node != graph_.one() &&
            std::ranges::count(argument.frame, node, &FrameAxis::variable) == 0)
          argument.frame.push_back(axes_[node]);
      }
    }
    graph_.add_proof(cycle, 1, argument);
    consolidate(sum);
    std::vector<Term> terms;
    for (const auto [k, value] : sum) terms.push_back({k, value});
    Polynomial cut = lp_.polynomial_of(terms);
    if (!settle(prover_.judge(), cut, argument, prover_.base(), 1, deadline)) return nullptr;
    return lp_.row_of(fact_from(std::move(cut), std::move(argument)));
  }

  const Linearisation& lp_;
  DualProver& prover_;
  CycleGraph graph_;
  CycleFinder finder_;
  std::vector<FrameAxis> axes_;  // Each variable has one axis.
  std::vector<Index> columns_;   // Each edge has one column.
};

}  // namespace

std::unique_ptr<Separator> odd_cycles(const Statement& statement, const Linearisation& lp,
                                      DualProver& prover) {
  return std::make_unique<OddCycles>(statement, lp, prover);
}

}  // namespace sgc::linear
