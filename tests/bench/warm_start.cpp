// The steps of a re-solve after one branching, beside those of a cold solve of the same child.
#include <fmt/format.h>

#include "box_model.hpp"
#include "unit.hpp"

int main() try {
  sgcut::set_blas_threads(1);
  std::vector<double> all;
  fmt::print("| n | children | warm steps | cold steps | median ratio |\n|---|---|---|---|---|\n");
  for (const Index size : {40, 60, 80, 100}) {
    std::vector<double> warm;
    std::vector<double> cold;
    std::vector<double> ratios;
    for (Index seed = 1; seed <= 12; ++seed) {
      sgcut::Solver parent(box_model(sgcut::Problem::boxqp(sgcut::generate_boxqp(size, 0.6, seed))));
      parent.solve();
      const double bound = parent.bound().value_or(0);
      if (bound - parent.solution().value_or(sgcut::Solution{}).value <= 1e-3 * bound) continue;  // nothing to branch on
      const Index i = branching_variable(parent);
      for (const sgcut::Range range : split(parent.problem(), i)) {
        sgcut::Solver child = parent.clone();
        set_range(child.problem(), i, range);
        sgcut::Solver fresh(child.problem());
        child.solve();
        fresh.solve();
        warm.push_back(static_cast<double>(child.iterations()));
        cold.push_back(static_cast<double>(fresh.iterations()));
        ratios.push_back(warm.back() / cold.back());
      }
    }
    fmt::print("| {} | {} | {} | {} | {:.2f} |\n", size, ratios.size(), median(warm), median(cold), median(ratios));
    all.insert(all.end(), ratios.begin(), ratios.end());
  }
  fmt::print("\nThe median over {} children is {:.2f}; the target is at most 0.5.\n", all.size(), median(all));
  return median(all) <= 0.5 ? 0 : 1;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
