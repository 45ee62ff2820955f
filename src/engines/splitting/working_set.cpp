#include "engines/splitting/working_set.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "base/types.hpp"
#include "engines/splitting/iteration.hpp"
#include "engines/splitting/working_rows.hpp"
#include "linalg/kernels.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/constraint.hpp"
#include "relax/structure/scaling.hpp"

namespace sgc {
namespace {

// An update may add this many rows for each unit of order, or half as many as are held. Adding all
// that an early iterate violates would fill the factor with rows that end up slack.
constexpr double additions_per_order = 12;
constexpr Index least_additions = 50;
// A new factor, and the loss of Anderson's history, wait until the rows outside the working set
// make up this share of the violation.
constexpr double pressing_share = 0.3;
// A row leaves after this many updates without a multiplier.
constexpr Index most_idle = 2;
// A cut on more entries than this, and on a fair share of its block, stays out of the sparse
// factor. A sweep takes any such row as dense if it fills a third.
constexpr Index sparse_cut_entries = 64;
// A row whose offset is smaller has only rounding errors for a multiplier.
constexpr double least_push = 1e-14;

// A working set does not pay for rows that are few beside the columns.
bool are_few(Index rows, Index columns) { return rows <= columns / 8 + 100; }

// These return what a dense row costs a step, and what a new factor costs, both in sparse rows.
Index dense_row_cost(Index columns) { return columns / 50 + 1; }
Index factor_cost(Index rows, Index columns) { return rows / 4 + columns / 20 + 100; }

}  // namespace

WorkingSet::WorkingSet(Catalogue& catalogue, Iteration& iteration)
    : catalogue_(catalogue), iteration_(iteration) {
  const Problem& problem = catalogue.problem();
  for (const BlockScaling& block : catalogue.scaling().blocks()) {
    for (const Constraint ceiling : block.ceilings) add(ceiling);
  }
  const bool all_rows = are_few(problem.rows(), problem.columns());
  for (Index row = 0; row < problem.rows(); ++row) {
    if (all_rows || catalogue.rows().range(row).fixed()) add({Kind::row, row});
  }
  for (const Block& block : problem.blocks()) {
    problem.for_each_bound(block.first, block.end(), [&](Index column, Range bounds) {
      if (bounds.fixed()) add({Kind::bound, column});
    });
  }
}

void WorkingSet::add(Constraint constraint) {
  if (!catalogue_.exists(constraint) || catalogue_.held(constraint)) return;
  catalogue_.hold(constraint);
  if (constraint.kind == Kind::minor) {
    for (const Index column : catalogue_.minor_columns(constraint.id)) {
      iteration_.add_row({constraint, {}, 1}, std::array{Term{column, 1}}, false);
    }
    return;
  }
  const Range range = catalogue_.expand(constraint, terms_);
  const double constant = catalogue_.scaling().scale_terms(terms_);
  const double size = length(terms_);
  const double factor = size > 0 ? row_norm / size : 1;
  for (Term& term : terms_) term.value *= factor;
  const Index count = std::ssize(terms_);
  const Index columns = catalogue_.problem().columns();
  const bool dense = count > sparse_cut_entries &&
                     (iteration_.sweeps() ? 3 * count > columns
                                          : constraint.kind == Kind::cut && 8 * count > columns);
  iteration_.add_row(
      {constraint, {factor * (range.lower - constant), factor * (range.upper - constant)}, factor},
      terms_, dense);
}

// Unless a new factor is `forced` anyway, a small saving is not worth one.
void WorkingSet::drop_idle(View products, bool forced) {
  const WorkingRows& rows = iteration_.rows();
  const Index columns = catalogue_.problem().columns();
  std::vector<char> kept(rows.size(), 1);
  idle_.resize(rows.size());
  Index saving = 0;
  for (Index r = 0, span = 1; r < std::ssize(products); r += span) {
    span = rows[r].constraint.kind == Kind::minor ? 3 : 1;
    const bool slack = rows[r].range.lower < products[r] && products[r] < rows[r].range.upper;
    bool pushes = false;
    for (Index k = r; k < r + span; ++k) pushes |= std::abs(iteration_.row_offset(k)) > least_push;
    idle_[r] = slack && !pushes ? idle_[r] + 1 : 0;
    if (idle_[r] < most_idle) continue;
    std::fill_n(kept.begin() + r, span, 0);
    saving += rows[r].dense() ? dense_row_cost(columns) : span;
  }
  if (saving == 0 || (!forced && saving < factor_cost(rows.size(), columns))) return;
  Index count = 0;
  for (Index r = 0; r < rows.size(); ++r) {
    catalogue_.hold(rows[r].constraint, kept[r] != 0);
    if (kept[r] != 0) idle_[count++] = idle_[r];
  }
  idle_.resize(count);
  iteration_.keep_rows(kept);
}

// A change of rows costs a sweep nothing, so a generated row stays only while it has a multiplier.
void WorkingSet::drop_unused() {
  const WorkingRows& rows = iteration_.rows();
  std::vector<char> kept(rows.size(), 1);
  for (Index r = 0; r < rows.size(); ++r) {
    if (iteration_.row_offset(r) != 0 || !Catalogue::generated(rows[r].constraint)) continue;
    kept[r] = 0;
    catalogue_.hold(rows[r].constraint, false);
  }
  iteration_.keep_rows(kept);
}

void WorkingSet::update(const Assessor& assessor) {
  const bool pressing = assessor.last().outside_share > pressing_share;
  iteration_.sweeps() ? drop_unused()
                      : drop_idle(assessor.products(), pressing || iteration_.rows_changed());
  if (!pressing && !iteration_.rows_changed()) return;
  const double order = std::sqrt(2 * real(catalogue_.problem().columns()));
  keep_worst(catalogue_.violations(),
             std::max(static_cast<Index>(additions_per_order * order) + least_additions,
                      iteration_.sweeps() ? 0 : iteration_.rows().size() / 2));
  for (const Violation& violation : catalogue_.violations()) add(violation.constraint);
}

}  // namespace sgc
