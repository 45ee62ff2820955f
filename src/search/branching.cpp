#include "search/branching.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/types.hpp"
#include "model/program.hpp"
#include "proof/subject.hpp"

namespace sgc {
namespace {

// An integer variable that is this far from a whole number is split before any continuous one.
constexpr double clearly_fractional = 0.1;
// An integer variable that is the first distance from a whole number is split once the products
// miss by less than the second share of the costs.
constexpr double least_fraction = 1e-6;
constexpr double negligible_share_of_cost = 1e-6;
// A range is split this share of the way from the point to its middle.
constexpr double middle_share = 0.7;
// A range narrower than this share of its size is not split again.
constexpr double narrowest_share = 1e-9;
// Past this size a whole number has no neighbours to split between.
constexpr double largest_whole = 0x1p52;

Split split_range(const Subject& subject, Index j, Range range, double value) {
  if (subject.optimal_at_ends(j) && range.finite()) return {j, range.lower, range.upper};
  const double middle = range.finite() ? (range.lower + range.upper) / 2 : value;
  const double place = middle_share * middle + (1 - middle_share) * range.clamp(value);
  return subject.integer(j) ? split_near(j, range, place) : Split{j, place, place};
}

}  // namespace

bool can_split(const Subject& subject, Index j, Range range) {
  if (subject.integer(j))
    return !range.fixed() && range.lower < largest_whole && range.upper > -largest_whole;
  return range.finite() &&
         range.upper - range.lower > narrowest_share * std::max(range.magnitude(), narrowest_share);
}

Split split_near(Index variable, Range range, double value) {
  const Range places{std::max(range.lower, -largest_whole),
                     std::min(range.upper - 1, largest_whole)};
  const double below = places.clamp(std::isfinite(value) ? std::floor(value) : 0);
  return {variable, below + 0.0, below + 1};
}

std::optional<Split> split_most_fractional(const Subject& subject, const Bounds& box, View x,
                                           double least) {
  std::optional<Split> best;
  for (Index j = 0; j < std::ssize(box); ++j) {
    const double distance = distance_to_whole(box[j].clamp(x[j]));
    if (!subject.integer(j) || !can_split(subject, j, box[j]) || !(distance > least)) continue;
    least = distance;
    best = split_near(j, box[j], x[j]);
  }
  return best;
}

std::optional<Split> choose_split(const Subject& subject, const Bounds& box,
                                  const Candidates& candidates) {
  const Vector& x = candidates.x;
  const Vector& errors = candidates.errors;
  if (x.size() != box.size()) return std::nullopt;
  const auto worst = [&](auto wanted) {
    Index best = -1;
    for (Index j = 0; j < std::ssize(errors); ++j) {
      if (errors[j] > (best < 0 ? 0 : errors[best]) && can_split(subject, j, box[j]) && wanted(j))
        best = j;
    }
    return best;
  };
  if (const Index j = worst([&](Index k) {
        return subject.integer(k) && distance_to_whole(x[k]) > clearly_fractional;
      });
      j >= 0) {
    const Index other = worst([&](Index k) { return subject.integer(k); });
    return other == j ? split_near(j, box[j], x[j])
                      : split_range(subject, other, box[other], x[other]);
  }
  if (auto split = split_most_fractional(subject, box, x, clearly_fractional)) return split;
  const Index j = worst([](Index) { return true; });
  const bool negligible = j < 0 || errors[j] < negligible_share_of_cost * candidates.cost_size;
  if (auto split = split_most_fractional(subject, box, x, least_fraction); split && negligible)
    return split;
  if (j >= 0) return split_range(subject, j, box[j], x[j]);
  return split_most_fractional(subject, box, x, -1);
}

}  // namespace sgc
