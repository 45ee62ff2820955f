// This measures the steps of a re-solve after one branching, beside those of a cold solve of the
// same child.
#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <deque>
#include <exception>
#include <vector>

#include "box_model.hpp"
#include "unit.hpp"

namespace {

constexpr std::size_t most_children = 24;  // of one instance

struct Steps {
  std::vector<double> warm, cold, ratios;
};

// This searches the top of the tree, breadth first. With `prune`, as in a real search, both solves
// may stop at the value of the best solution so far.
void search(const sgcut::Problem& boxqp, bool prune, Steps& steps) {
  std::deque<sgcut::Solver> open;
  open.emplace_back(box_model(boxqp)).solve();
  double best = open[0].solution().value_or(sgcut::Solution{}).value;
  for (const std::size_t last = steps.ratios.size() + most_children;
       !open.empty() && steps.ratios.size() < last; open.pop_front()) {
    if (open[0].bound() <= best * (1 + 2e-4)) continue;
    const Index i = branching_variable(open[0]);
    for (const sgcut::Range range : split(open[0].problem(), i)) {
      sgcut::Solver& child = open.emplace_back(open[0].clone());
      set_range(child.problem(), i, range);
      sgcut::Solver fresh(child.problem());
      for (sgcut::Solver* solver : {&child, &fresh}) {
        if (prune) solver->set_options({.cutoff = best * (1 + 1e-4)});
        solver->solve();
      }
      best = std::max(best, child.solution().value_or(sgcut::Solution{}).value);
      steps.warm.push_back(static_cast<double>(child.iterations()));
      steps.cold.push_back(static_cast<double>(fresh.iterations()));
      steps.ratios.push_back(steps.warm.back() / steps.cold.back());
    }
  }
}

}  // namespace

int main() try {
  sgcut::set_blas_threads(1);
  fmt::print(
      "| each child is solved | children | warm steps | cold steps | ratio "
      "|\n|---|---|---|---|---|\n");
  for (const bool prune : {true, false}) {
    Steps steps;
    for (Index seed = 1; seed <= 20; ++seed) {
      search(sgcut::Problem::boxqp(sgcut::generate_boxqp(40 + 10 * (seed % 5), 0.6, seed)), prune,
             steps);
    }
    fmt::print("| {} | {} | {} | {} | {:.2f} |\n",
               prune ? "to the gap or the cutoff" : "to the gap", steps.ratios.size(),
               median(steps.warm), median(steps.cold), median(steps.ratios));
  }
  fmt::print("\nAll are medians.\n");
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
