#include "splitting/working_set.hpp"

#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// The norm of a row beside the columns' 1. Rows that are held are mostly active, and heavier ones
// are met sooner; much heavier ones slow the slack rows down.
constexpr double row_norm = 2.5;
// An update may add this many rows for each unit of order, or half as many as are held. Adding all
// that an early iterate violates would fill the factor with rows that end up slack.
constexpr double additions_per_order = 12;
// A new factor, and the loss of Anderson's history, wait until the rows outside the working set
// make up this share of the violation.
constexpr double pressing_share = 0.3;
// A row leaves after this many updates without a multiplier.
constexpr Index most_idle = 2;
// A cut on more entries than this, and on a fair share of its block, stays out of the sparse
// factor.
constexpr Index sparse_cut_entries = 64;

}  // namespace

WorkingSet::WorkingSet(Catalogue& catalogue, Iteration& iteration)
    : catalogue_(catalogue), iteration_(iteration) {
  const Problem& problem = catalogue.problem();
  for (const BlockScaling& block : catalogue.scaling().blocks()) {
    for (const Constraint ceiling : block.ceilings) add(ceiling);
  }
  // A working set does not pay for rows that are few beside the columns.
  const bool all_rows = problem.rows() <= problem.columns() / 8 + 100;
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
  const bool dense = constraint.kind == Kind::cut && count > sparse_cut_entries &&
                     8 * count > catalogue_.problem().columns();
  iteration_.add_row(
      {constraint, {factor * (range.lower - constant), factor * (range.upper - constant)}, factor},
      terms_, dense);
}

// Unless a new factor is `forced` anyway, a small saving is not worth one.
void WorkingSet::drop_idle(View products, bool forced) {
  const LeastSquares& rows = iteration_.rows();
  const Index columns = catalogue_.problem().columns();
  std::vector<char> kept(rows.size(), 1);
  idle_.resize(rows.size());
  Index saving = 0;
  for (Index r = 0, span = 1; r < std::ssize(products); r += span) {
    span = rows[r].constraint.kind == Kind::minor ? 3 : 1;
    const bool slack = rows[r].range.lower < products[r] && products[r] < rows[r].range.upper;
    const double push =
        distance(iteration_.row_v().subspan(r, span), iteration_.row_z().subspan(r));
    idle_[r] = slack && push <= 1e-14 ? idle_[r] + 1 : 0;
    if (idle_[r] < most_idle) continue;
    std::fill_n(kept.begin() + r, span, 0);
    saving += rows[r].dense() ? columns / 50 + 1 : span;
  }
  if (saving == 0 || (!forced && saving < rows.size() / 4 + columns / 20 + 100)) return;
  Index count = 0;
  for (Index r = 0; r < rows.size(); ++r) {
    catalogue_.hold(rows[r].constraint, kept[r] != 0);
    if (kept[r] != 0) idle_[count++] = idle_[r];
  }
  idle_.resize(count);
  iteration_.keep_rows(kept);
}

void WorkingSet::update(const Assessor& assessor) {
  const bool pressing = assessor.last().outside_share > pressing_share;
  drop_idle(assessor.products(), pressing || iteration_.rows_changed());
  if (!pressing && !iteration_.rows_changed()) return;
  const double order = std::sqrt(2 * real(catalogue_.problem().columns()));
  keep_worst(catalogue_.violations(), std::max(static_cast<Index>(additions_per_order * order) + 50,
                                               iteration_.rows().size() / 2));
  for (const Violation& violation : catalogue_.violations()) add(violation.constraint);
}

}  // namespace sgc
