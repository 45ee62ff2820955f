#include "cuts/gauge/gauge.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"

namespace sgc {
namespace {

Vector sorted_magnitudes(View x) {
  Vector sorted;
  for (const double value : x) {
    if (value != 0) sorted.push_back(std::abs(value));
  }
  std::ranges::sort(sorted, std::greater());
  return sorted;
}

}  // namespace

// ‖z‖₂² ≤ ‖z‖₁ ‖z‖∞, and the dual gauge bounds both factors.
double Gauge::radius(Index dimension) const {
  return std::sqrt(dual_of_ones(dimension)) * std::sqrt(dual_of_ones(1));
}

double Gauge::value(View z) const {
  const Vector sorted = sorted_magnitudes(z);
  return sorted.empty() ? 0 : sorted_value(sorted);
}

double Gauge::dual(View y) const {
  const Vector sorted = sorted_magnitudes(y);
  Vector z(sorted.size());
  return sorted.empty() ? 0 : sorted_maximiser(sorted, z);
}

double Gauge::maximiser(View y, MutableView z) const {
  const Vector sorted = sorted_magnitudes(y);
  Vector best(sorted.size());
  const double dual = sorted.empty() ? 0 : sorted_maximiser(sorted, best);
  best.resize(y.size());
  std::vector<Index> order(y.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Index k) { return std::pair(-std::abs(y[k]), k); });
  for (std::size_t k = 0; k < y.size(); ++k) z[order[k]] = y[order[k]] < 0 ? -best[k] : best[k];
  return dual;
}

GaugePtr parse_gauge(std::string_view text) {
  if (const auto p = parse_real(text)) return lp_gauge(*p);
  const auto colon = std::min(text.find(':'), text.size());
  const std::string_view name = text.substr(0, colon);
  const std::string_view rest = text.substr(std::min(colon + 1, text.size()));
  if (const auto k = parse_integer(rest)) {
    if (name == "kyfan") return ky_fan_gauge(*k);
    if (name == "kyfan-dual") return ky_fan_dual_gauge(*k);
  }
  require(name == "owl",
          "gauge {} is none of: a number p >= 1, inf, kyfan:K, kyfan-dual:K, owl:w1,w2,...",
          quote(text));
  Vector weights;
  for (const std::string_view word : split(rest, ',')) {
    const auto weight = parse_real(word);
    require(weight.has_value(), "gauge weight {} is not a number", quote(word));
    weights.push_back(weight.value_or(0));
  }
  return owl_gauge(weights);
}

}  // namespace sgc
