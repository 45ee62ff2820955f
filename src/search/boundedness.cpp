#include "search/boundedness.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "linalg/eigen.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// Past this many variables without bounds, convexity is judged by their squares alone.
constexpr Index most_checked = 2000;

// Returns a variable without bounds in whose products sign × form is not convex, or −1.
Index nonconvex_variable(const Form& form, double sign, const Bounds& box) {
  std::map<Index, Index> positions;
  for (const auto& [i, j, value] : form) {
    if (i == Monomial::none || box[i].fixed() || box[j].fixed()) continue;
    for (const Index k : {i, j}) {
      if (!box[k].finite()) positions.try_emplace(k, std::ssize(positions));
    }
  }
  const Index n = std::ssize(positions);
  Vector squares(n);
  Matrix q(n <= most_checked ? n : 0, n <= most_checked ? n : 0);
  for (const auto& [i, j, value] : form) {
    if (!positions.contains(i) || !positions.contains(j)) continue;
    if (i == j) squares[positions[i]] = sign * value;
    if (q.rows() > 0)
      q(positions[i], positions[j]) = q(positions[j], positions[i]) =
          sign * value / (i == j ? 1 : 2);
  }
  for (const auto& [j, position] : positions) {
    if (!(squares[position] > 0)) return j;
  }
  if (q.rows() == 0) return -1;
  SymmetricEigen eigen;
  eigen.reduce(q);
  Matrix direction;
  if (eigen.vectors(0, 1, direction)[0] >= -1e-12 * norm(q.values())) return -1;
  return std::ranges::max_element(
             positions, {}, [&](const auto& entry) { return std::abs(direction(entry.second, 0)); })
      ->first;
}

}  // namespace

void require_bounds(const Program& program, const Bounds& box) {
  if (std::ranges::all_of(box, &Range::finite)) return;
  const auto check = [&](const Form& form, double sign) {
    const Index j = nonconvex_variable(form, sign, box);
    if (j < 0) return;
    fail(SGC_ERROR_ARGUMENT,
         "the variable {} stands in a nonconvex term, and has no {} bound, given or derived; a "
         "search needs one",
         quote(program.name(j)), box[j].lower == -infinity ? "lower" : "upper");
  };
  check(program.objective(), program.sign());
  for (const auto& [form, range] : program.rows()) {
    if (range.upper < infinity) check(form, 1);
    if (range.lower > -infinity) check(form, -1);
  }
}

}  // namespace sgc
