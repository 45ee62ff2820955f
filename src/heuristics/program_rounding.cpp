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

// A start may cost this much on average, which counts as about 20 ms.
constexpr double work_per_start = 1.5e7;
// Fixing variables one by one may cost their number times the size of the rows. Past this, they are
// rounded all at once.
constexpr double most_diving_work = 2e7;
// Setting a start up takes about this long for each term of the program.
constexpr double seconds_per_term = 1e-6;
// Swaps may cost as much as this many starts.
constexpr double swapping_starts = 5;

bool has_continuous_square(const Program& program) {
  return std::ranges::any_of(program.objective(), [&](const Monomial& term) {
    return term.i == term.j && !program.integer(term.j);
  });
}

}  // namespace

ProgramRounding::ProgramRounding(const Program& program, Bounds box)
    : program_(program),
      box_(std::move(box)),
      landscape_(program),
      incidence_(program),
      trial_(incidence_, true),
      pins_(has_continuous_square(program) ? Pins(incidence_, box_) : Pins()),
      swaps_(landscape_, pins_) {}

Vector ProgramRounding::make_whole(View x) {
  Index integers = 0;
  for (Index j = 0; j < program_.variables(); ++j)
    integers += program_.integer(j) && !box_[j].fixed() ? 1 : 0;
  const Index row_terms = program_.term_count() - std::ssize(program_.objective());
  const double before = trial_.work();
  trial_.start(box_);
  if (row_terms > 0 && real(integers) * real(row_terms) <= most_diving_work) trial_.fix_integers(x);
  landscape_.work += (trial_.work() - before) / Landscape::seconds_per_work;
  return trial_.nearest_point(x);
}

// The linear steps meet linear rows exactly, where a smooth search may have lost its way.
void ProgramRounding::step_linearly(View start, const Deadline& deadline) {
  const Bounds box = with_integers_fixed(program_, box_, start);
  if (std::ranges::all_of(box, &Range::fixed)) return;
  if (sizes_.empty()) sizes_ = linear::typical_sizes(program_, box_);
  on_own_thread([&] {
    SequentialLp search(landscape_, sizes_);
    search.improve(box, start, infinity, deadline);
    landscape_.work += search.work() / Landscape::seconds_per_work;
  });
  mend_rows(landscape_, box);
}

bool ProgramRounding::has_time(const Program& program, const Deadline& deadline) {
  return deadline.allows(seconds_per_term * real(program.term_count()));
}

std::optional<Solution> ProgramRounding::improve(Vector x, Random& random,
                                                 const Deadline& deadline) {
  if (!has_time(program_, deadline)) return std::nullopt;
  std::optional<Solution> best = search_locally(std::move(x), random, deadline);
  if (!best || !swaps_.suits() || !(program_.sign() * best->value < swapped_)) return best;
  swapped_ = program_.sign() * best->value;
  landscape_.place(best->x);
  swaps_.improve(box_, swapping_starts * work_per_start, deadline);
  if (!landscape_.misses_whole_row())
    keep_better(best, as_solution(program_, landscape_.x()), program_.sign());
  return best;
}

std::optional<Solution> ProgramRounding::search_locally(Vector x, Random& random,
                                                        const Deadline& deadline) {
  for (std::size_t j = 0; j < x.size(); ++j) x[j] = box_[j].clamp(std::isfinite(x[j]) ? x[j] : 0);
  x = make_whole(x);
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
