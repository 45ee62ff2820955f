#include "proof/semidefinite/curvature.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/types.hpp"
#include "model/parts.hpp"
#include "proof/definite.hpp"

namespace sgc {
namespace {

// Each λ is tried as these shares of its variable's square, in turn.
constexpr double curvature_shares[] = {1e-7, -1e-12, -1e-9};

}  // namespace

// Gershgorin's discs come first, since they are exact for sums of squared differences.
std::optional<SparseVector> curvature_of(const Form& part, double sign, const Deadline& deadline) {
  if (part.size() == 1) {
    const auto [i, j, value] = part[0];
    return i == j && sign * value > 0 ? std::optional(SparseVector{{j, sign * value}})
                                      : std::nullopt;
  }
  const std::vector<Index> variables = variables_of(part);
  std::vector<MatrixEntry> entries;
  Vector diagonal(variables.size());
  std::vector<Approximate> discs(variables.size());
  for (const auto& [i, j, value] : part) {
    const MatrixEntry entry{place_in(variables, i), place_in(variables, j),
                            Approximate{sign * value} * Approximate{i == j ? 1 : 0.5}};
    entries.push_back(entry);
    if (i == j) diagonal[entry.i] = sign * value;
    const Approximate size{std::abs(entry.value.value), entry.value.error};
    discs[entry.i] += i == j ? entry.value : -size;
    if (i != j) discs[entry.j] += -size;
  }
  if (std::ranges::min(diagonal) <= 0) return std::nullopt;
  SparseVector by_discs;
  for (std::size_t k = 0; k < discs.size(); ++k)
    by_discs.push_back({variables[k], discs[k].least()});
  const double least = std::ranges::min(by_discs, {}, &Nonzero::value).value;
  for (const double share : curvature_shares) {
    if (least > 0 || (least == 0 && share < 0)) return by_discs;
    SparseVector curvature;
    for (std::size_t k = 0; k < discs.size(); ++k)
      curvature.push_back({variables[k], share * diagonal[k]});
    std::vector<MatrixEntry> shifted = entries;
    for (auto& [i, j, entry] : shifted) entry += {i == j ? -curvature[i].value : 0};
    if (is_semidefinite(std::ssize(variables), std::move(shifted), 1, deadline)) return curvature;
  }
  return std::nullopt;
}

}  // namespace sgc
