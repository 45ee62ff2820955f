#include "relax/linear/estimate.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "relax/linear/shapes.hpp"

namespace sgc::linear {
namespace {

// A solve takes about one pivot for each column, and this long for each of those and each term.
constexpr double seconds_per_column_and_term = 6e-9;
// Two of McCormick's rows weigh as much as this many terms.
constexpr double terms_per_product = 15;

}  // namespace

Estimate estimate_master(const Program& program) {
  std::vector<char> curved(program.variables()), nonconvex(program.variables());
  std::vector<std::pair<Index, Index>> products;
  const auto add = [&](const Form& form, Range range) {
    if (is_linear(form)) return;
    for (const Form& part : connected_parts(form)) {
      const bool convex = !range.finite() && as_squares(part, range.upper < infinity ? 1 : -1);
      for (const auto& [i, j, value] : part) {
        curved[i] = curved[j] = 1;
        if (!convex) nonconvex[i] = nonconvex[j] = 1;
        if (!convex || i == j) products.emplace_back(i, j);
      }
    }
  };
  add(program.objective(), program.sign() > 0 ? Range{.upper = 0} : Range{.lower = 0});
  for (const auto& [form, range] : program.rows()) add(form, range);
  std::ranges::sort(products);
  const double count = real(std::unique(products.begin(), products.end()) - products.begin());
  const auto share = [&](const std::vector<char>& marks) {
    return real(std::ranges::count(marks, 1)) / real(std::max<Index>(program.variables(), 1));
  };
  return {seconds_per_column_and_term * (real(program.variables()) + count) *
              (real(program.term_count()) + terms_per_product * count),
          share(nonconvex), share(curved)};
}

}  // namespace sgc::linear
