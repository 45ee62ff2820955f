#include "io/readers/file_sums.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstddef>
#include <string>

#include "base/exact_sum.hpp"

namespace sgc {
namespace {

// A file gives at most 17 digits that matter, and halving a number adds one.
constexpr std::size_t most_stated_digits = 18;

// This returns whether a short decimal states this double exactly, as it does for 3, 0.5 and 1e16
// but not 0.1.
bool is_stated_exactly(double value) {
  const std::string digits = fmt::format("{:.60e}", std::abs(value));
  return digits.find_first_not_of('0', most_stated_digits + 1) == digits.find('e');
}

}  // namespace

// ExactSum::value is within a unit in the last place, so one step reaches past the exact sum.
double FileSum::below() const { return lost < 0 ? std::nextafter(nearest, -infinity) : nearest; }
double FileSum::above() const { return lost > 0 ? std::nextafter(nearest, infinity) : nearest; }

FileSum file_sum(View terms) {
  ExactSum all;
  for (const double term : terms) all.add(term);
  const double nearest = all.value();
  const double lost = std::isfinite(nearest) ? all.minus(nearest) : 0;
  if (lost == 0) return {nearest, 0, false};
  ExactSum stated;
  for (const double term : terms) {
    if (is_stated_exactly(term)) stated.add(term);
  }
  return {nearest, lost, stated.minus(stated.value()) != 0};
}

}  // namespace sgc
