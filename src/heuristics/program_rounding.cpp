#include "heuristics/program_rounding.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "base/own_thread.hpp"
#include "base/random.hpp"
#include "base/types.hpp"
#include "heuristics/local_search.hpp"
#include "heuristics/sequential_lp.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "relax/linear/sizes.hpp"

namespace sgc {
namespace {

// A start may cost this much on average, which is about 10 ms.
constexpr double work_per_start = 1.5e7;
// Fixing variables one by one costs about their number times the size of the program. Past this,
// they are rounded all at once.
constexpr double most_diving_work = 2e7;
// Setting a start up takes about this long for each term of the program.
constexpr double seconds_per_term = 1e-6;

}  // namespace

// The surest are fixed first, and the rows then narrow the others.
void ProgramRounding::make_whole(Vector& x) {
  std::vector<Index> integers;
  for (Index j = 0; j < program_.variables(); ++j) {
    if (program_.integer(j) && !box_[j].fixed()) integers.push_back(j);
  }
  const auto doubt = [&](Index j) { return std::abs(x[j] - std::round(x[j])); };
  const double work =
      real(std::ssize(integers)) *
      real(program_.variables() + program_.term_count() - std::ssize(program_.objective()));
  bool diving = !program_.rows().empty() && work <= most_diving_work;
  if (diving) std::ranges::stable_sort(integers, {}, doubt);
  landscape_.work += diving ? work : 0;
  Bounds box = box_;
  Bounds trial;
  const auto try_value = [&](Index j, double value) {
    if (box[j].excess(value) > 0) return false;
    trial = box;
    trial[j] = {value, value};
    if (!tightening_.tighten_after(j, trial)) return false;
    std::swap(box, trial);
    return true;
  };
  for (const Index j : integers) {
    const double nearest = box[j].clamp(std::round(x[j]));
    const double side = x[j] < nearest ? -1 : 1;
    diving = diving && (box[j].fixed() || try_value(j, nearest) || try_value(j, nearest + side) ||
                        try_value(j, nearest - side));
    if (!diving) box[j] = {nearest, nearest};
  }
  for (std::size_t j = 0; j < x.size(); ++j) x[j] = box[j].clamp(x[j]);
}

// The linear steps meet linear rows exactly, where a smooth search may have lost its way.
void ProgramRounding::step_linearly(View start, const Deadline& deadline) {
  Bounds box = box_;
  for (Index j = 0; j < program_.variables(); ++j) {
    if (program_.integer(j)) box[j] = {start[j], start[j]};
  }
  if (std::ranges::all_of(box, &Range::fixed)) return;
  if (sizes_.empty()) sizes_ = linear::typical_sizes(program_, box_);
  landscape_.place(start);
  on_own_thread([&] {
    SequentialLp search(landscape_, sizes_);
    search.improve(box, infinity, deadline);
    landscape_.work += search.work() / Landscape::seconds_per_work;
  });
  Vector x = landscape_.x();
  for (std::size_t j = 0; j < x.size(); ++j) x[j] = box[j].clamp(x[j]);
  landscape_.place(x);
  mend_rows(landscape_, box);
}

bool ProgramRounding::has_time(const Program& program, const Deadline& deadline) {
  return deadline.allows(seconds_per_term * real(program.term_count()));
}

std::optional<Solution> ProgramRounding::improve(Vector x, Random& random,
                                                 const Deadline& deadline) {
  if (!has_time(program_, deadline)) return std::nullopt;
  for (std::size_t j = 0; j < x.size(); ++j) x[j] = box_[j].clamp(std::isfinite(x[j]) ? x[j] : 0);
  make_whole(x);
  landscape_.place(x);
  std::optional<Solution> best;
  const auto keep = [&] {
    if (!landscape_.misses_whole_row())
      keep_better(best, as_solution(program_, landscape_.x()), program_.sign());
  };
  const bool smooth = !program_.rows().empty() || !std::ranges::all_of(box_, &Range::finite);
  if (smooth) {
    keep();
    smooth_search(landscape_, box_, deadline);
    keep();
  }
  if (!best && !program_.rows().empty()) {
    step_linearly(x, deadline);
    keep();
  }
  x = landscape_.x();
  tabu_search(landscape_, box_, random, deadline);
  if (smooth && landscape_.x() == x) return best;
  keep();
  if (smooth) {
    smooth_search(landscape_, box_, deadline);
    keep();
  }
  return best;
}

std::optional<Solution> ProgramRounding::round(const Sampler& sampler, Index starts, double enough,
                                               Random& random, const Deadline& deadline) {
  const double last_work = work() + real(starts) * work_per_start;
  std::optional<Solution> best;
  for (Index start = 0; start < starts && work() < last_work; ++start) {
    keep_better(best, improve(start == 0 ? sampler.mean() : sampler.draw(random), random, deadline),
                program_.sign());
    if (deadline.reached() || (best && program_.sign() * best->value <= enough)) break;
  }
  return best;
}

}  // namespace sgc
