#include "relax/conic/convexity.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "model/parts.hpp"
#include "proof/semidefinite/curvature.hpp"

namespace sgc {

std::optional<Convexity> find_convexity(const Program& program, const Bounds& box, bool or_nothing,
                                        const Deadline& deadline) {
  Convexity found{{}, {}, std::vector<char>(program.variables())};
  std::vector<char> lifted(program.variables());
  std::vector<Form> convex, others;
  const auto has_integer = [&](const Monomial& term) {
    return program.integer(term.i) || program.integer(term.j);
  };
  // A row with two sides has the sign 0.
  const auto sort_parts = [&](Form form, double sign) {
    std::erase_if(form, [&](const Monomial& term) {
      return term.linear() || box[term.i].fixed() || box[term.j].fixed();
    });
    for (Form& part : connected_parts(form)) {
      const auto curvature = sign == 0 || std::ranges::any_of(part, has_integer)
                                 ? std::nullopt
                                 : curvature_of(part, sign, deadline);
      if (!curvature && or_nothing) return false;
      for (const auto [j, value] : curvature.value_or(SparseVector()))
        found.singular[j] |= value <= 0 ? 1 : 0;
      if (!curvature || !or_nothing) (curvature ? convex : others).push_back(std::move(part));
    }
    return true;
  };
  found.spare_sides = spare_sides(program);
  for (const QuadraticRow& row : program.rows()) found.ranges.push_back(row.range);
  for (const SpareSide& side : found.spare_sides) found.ranges[side.row] = side.needed;
  for (std::size_t row = 0; row < found.ranges.size(); ++row) {
    const Form& form = program.rows()[row].form;
    const Range range = found.ranges[row];
    if (is_linear(form) || range.free()) continue;
    deadline.insist();
    if (!sort_parts(form, range.finite() ? 0 : range.upper < infinity ? 1 : -1))
      return std::nullopt;
  }
  if (!sort_parts(program.objective(), program.sign())) return std::nullopt;

  const auto is_touched = [&](const Form& part) {
    return std::ranges::any_of(part, [&](const Monomial& term) { return lifted[term.j] != 0; });
  };
  while (!others.empty()) {
    deadline.insist();
    for (const Form& part : std::exchange(others, {})) {
      for (const auto& [i, j, value] : part) {
        lifted[i] = lifted[j] = 1;
        found.products.push_back({i, j});
      }
    }
    for (Form& part : convex) {
      if (is_touched(part)) others.push_back(std::exchange(part, {}));
    }
  }
  for (Index j = 0; j < program.variables(); ++j) {
    if (lifted[j] != 0) found.lifted.push_back(j);
  }
  const auto key = [](Entry entry) { return std::pair(entry.j, entry.i); };
  std::ranges::sort(found.products, {}, key);
  const auto same = [&](Entry a, Entry b) { return key(a) == key(b); };
  found.products.erase(std::unique(found.products.begin(), found.products.end(), same),
                       found.products.end());
  for (auto& [i, j] : found.products) {
    i = place_in(found.lifted, i);
    j = place_in(found.lifted, j);
  }
  return found;
}

SquareRoots roots_of(const Form& products, double sign, const Deadline& deadline) {
  SquareRoots roots;
  if (std::ranges::all_of(products, [](const Monomial& term) { return term.i == term.j; })) {
    for (const auto& [i, j, value] : products) roots.push_back({{j, std::sqrt(sign * value)}});
    return roots;
  }
  const std::vector<Index> variables = variables_of(products);
  std::vector<Entry> entries;
  Vector values;
  for (const auto& [i, j, value] : products) {
    entries.push_back({place_in(variables, i), place_in(variables, j)});
    values.push_back(sign * value / (i == j ? 1 : 2));
  }
  roots = square_roots(std::ssize(variables), entries, values, deadline);
  for (SparseVector& root : roots) {
    for (Nonzero& entry : root) entry.index = variables[entry.index];
  }
  return roots;
}

}  // namespace sgc
