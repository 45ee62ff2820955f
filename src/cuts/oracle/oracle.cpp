#include "cuts/oracle/oracle.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <utility>

#include "base/error.hpp"
#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"
#include "cuts/oracle/support_search.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// By Theorem 3.3, S = Q diag(z) Qᵀ with z ∈ argmax {λ₋ᵀz : z ≥ 0, φ(z) ≤ 1}, and ⟨S, X⟩ = −φ°(λ₋).
// This returns the factor Q diag(√z).
Matrix optimal_separator(const Gauge& gauge, const NegativeSpectrum& spectrum, Index rank) {
  const View lambda_minus = spectrum.magnitudes().first(rank);
  Vector z(rank);
  gauge.sorted_maximiser(lambda_minus, z);
  Matrix factor(spectrum.order(), rank - std::ranges::count(z, 0.0));
  for (Index k = 0, column = 0; k < rank; ++k) {
    if (z[k] > 0) add_scaled(std::sqrt(z[k]), spectrum.vector(k), factor.column(column++));
  }
  return factor;
}

void keep_if_violated(Cut cut, const Matrix& point, Separation& result) {
  cut.measure(point);
  if (cut.violation() > 0) result.cuts.push_back(std::make_shared<Cut>(std::move(cut)));
}

void require_inside(Index index, Index order, const char* what) {
  require(index < order, "the {} has index {}, counting from 0, in a matrix of order {}", what,
          index, order);
}

SeparatorCone pattern_cone(const Pattern& pattern, Index order) {
  Matrix mask(order, order);
  for (Index i = 0; i < order; ++i) mask(i, i) = 1;
  for (const auto [i, j] : pattern.entries) {
    require_inside(std::max(i, j), order, "pattern");
    mask(i, j) = mask(j, i) = 1;
  }
  const auto project = [mask = std::move(mask)](Matrix& matrix) {
    std::ranges::transform(matrix.values(), mask.values(), matrix.data(), std::multiplies());
  };
  return {.project = project, .within_psd = true};
}

}  // namespace

// By Proposition 4.6, Theorem 3.3 applies to the principal submatrix of a fixed support.
void Oracle::separate_on(const Matrix& point, const Support& support, Index rank, Index max_cuts,
                         Separation& result) {
  if (support.empty()) return;
  const bool whole = std::ssize(support) == point.rows();
  if (!whole) principal_submatrix(point, support, part_);
  const Gauge& gauge = *settings.gauge;
  const Index needed = std::min(rank, std::max(gauge.rank_limit(), max_cuts));
  spectrum_.compute(whole ? point : part_, needed, settings.rank.window, whole);
  result.started_warm = spectrum_.started_warm();
  const View magnitudes = spectrum_.magnitudes();
  if (magnitudes.empty() || magnitudes[0] <= settings.tolerance) return;

  const Matrix factor = optimal_separator(gauge, spectrum_, std::ssize(magnitudes));
  keep_if_violated(Cut::from_factor(point.rows(), support, factor), point, result);

  // The further cuts are the separator's rank-one parts, each scaled to the boundary of the ball.
  for (Index k = factor.columns() == 1 ? 1 : 0, made = 1;
       made < max_cuts && k < std::ssize(magnitudes) && magnitudes[k] > settings.tolerance;
       ++k, ++made) {
    Matrix part(spectrum_.order(), 1);
    add_scaled(std::sqrt(gauge.dual_of_ones(1)), spectrum_.vector(k), part.column(0));
    keep_if_violated(Cut::from_factor(point.rows(), support, part), point, result);
  }
}

void Oracle::search_supports(const Matrix& point, Index size, Index rank, const Deadline& deadline,
                             Separation& result) {
  // The searches square entries, so they work on a copy of moderate scale.
  const double factor = normalising_power(max_abs(point.values()));
  Matrix scaled = point;
  scale(factor, scaled.values());
  const GaugePtr gauge = rank_limited_gauge(settings.gauge, std::min(rank, size));
  const SupportQuery query{size, settings.max_cuts,
                           factor * settings.tolerance * gauge->dual_of_ones(1)};
  result.exact = enumeration_is_affordable(point.rows(), size);
  const auto search = result.exact ? enumerate_supports : guess_supports;
  for (const Support& support : search(*gauge, scaled, query, deadline)) {
    separate_on(point, support, rank, 1, result);
  }
  std::ranges::sort(result.cuts, std::greater(), &Cut::violation);
}

void Oracle::solve_numerically(const Matrix& point, const SeparatorCone& cone,
                               const Deadline& deadline, Separation& result) const {
  require(settings.rank.unlimited(), "a pattern or a cone takes no rank rule other than all");
  const ConeSeparator separator = separate_over_cone(*settings.gauge, cone, point, deadline);
  result.exact = separator.converged;
  if (-separator.value <= settings.tolerance * settings.gauge->dual_of_ones(1)) return;
  keep_if_violated(
      cone.within_psd ? Cut::checked(separator.matrix) : Cut::unchecked(separator.matrix), point,
      result);
}

Separation Oracle::separate(const Matrix& point, const Deadline& deadline) {
  const Index order = point.rows();
  const Index rank = settings.rank.draw(order, random_);
  const Restriction& restriction = settings.restriction;
  const auto* limit = std::get_if<MaxSupport>(&restriction);
  Separation result;
  if (const auto* fixed = std::get_if<FixedSupport>(&restriction)) {
    require_inside(fixed->indices.back(), order, "support");
    separate_on(point, fixed->indices, rank, settings.max_cuts, result);
  } else if (const auto* pattern = std::get_if<Pattern>(&restriction)) {
    solve_numerically(point, pattern_cone(*pattern, order), deadline, result);
  } else if (const auto* cone = std::get_if<SeparatorCone>(&restriction)) {
    solve_numerically(point, *cone, deadline, result);
  } else if (limit != nullptr && limit->size < order) {
    search_supports(point, limit->size, rank, deadline, result);
  } else {
    separate_on(point, nonzero_rows(point), rank, settings.max_cuts, result);
  }
  if (!result.cuts.empty()) result.value = -result.cuts.front()->violation();
  return result;
}

}  // namespace sgc
