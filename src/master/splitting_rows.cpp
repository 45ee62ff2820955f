// The working set of the splitting iteration.
#include "linalg/kernels.hpp"
#include "master/splitting.hpp"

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

void Splitting::add_first_rows() {
  const auto add_once = [&](Constraint constraint) {
    if (relaxation_.exists(constraint) && !relaxation_.held(constraint)) add(constraint);
  };
  for (const BlockScaling& block : scaling_.blocks()) {
    std::ranges::for_each(block.ceilings, add_once);
  }
  // A working set does not pay for rows that are few beside the columns.
  const bool all_rows = problem_.rows() <= problem_.columns() / 8 + 100;
  for (Index row = 0; row < problem_.rows(); ++row) {
    if (all_rows || relaxation_.rows().range(row).fixed()) add_once({Kind::row, row});
  }
  for (const Block& block : problem_.blocks()) {
    for (Index column = block.first; column < block.first + block.size(); ++column) {
      if (problem_.bounds()[column].fixed()) add_once({Kind::bound, column});
    }
  }
}

void Splitting::append(WorkingRow row, bool dense) {
  rows_.add(row, terms_, dense);
  const double value = row.range.clamp(activity(terms_, z_));
  v_.push_back(value);
  z_.push_back(value);
  lambda_.push_back(0);
  factorised_ = false;
}

void Splitting::add(Constraint constraint) {
  relaxation_.hold(constraint);
  if (constraint.kind == Kind::minor) {
    for (const Index column : relaxation_.minor_columns(constraint.id)) {
      terms_ = {{column, 1}};
      append({constraint, {}, 1}, false);
    }
    return;
  }
  const Range range = relaxation_.expand(constraint, terms_);
  const double constant = scaling_.scale_terms(terms_);
  const double size = length(terms_);
  const double factor = size > 0 ? row_norm / size : 1;
  for (Term& term : terms_) term.value *= factor;
  const Index count = std::ssize(terms_);
  append(
      {constraint, {factor * (range.lower - constant), factor * (range.upper - constant)}, factor},
      constraint.kind == Kind::cut && count > sparse_cut_entries && 8 * count > problem_.columns());
}

void Splitting::drop_idle_rows() {
  const MutableView v = MutableView(v_).subspan(sets_.size());
  const MutableView z = MutableView(z_).subspan(sets_.size());
  std::vector<char> kept(rows_.size(), 1);
  Index saving = 0;
  for (Index r = 0, span = 1; r < rows_.size(); r += span) {
    WorkingRow& row = rows_[r];
    span = row.constraint.kind == Kind::minor ? 3 : 1;
    const bool slack = row.range.lower < products_[r] && products_[r] < row.range.upper;
    row.idle = slack && distance(v.subspan(r, span), z.subspan(r)) <= 1e-14 ? row.idle + 1 : 0;
    if (row.idle < most_idle) continue;
    std::fill_n(kept.begin() + r, span, 0);
    saving += row.dense() ? problem_.columns() / 50 + 1 : span;
  }
  // On its own, a small saving is not worth a new factor.
  if (saving == 0 || (factorised_ && saving < rows_.size() / 4 + problem_.columns() / 20 + 100)) {
    return;
  }
  Index count = 0;
  for (Index r = 0; r < rows_.size(); ++r) {
    relaxation_.hold(rows_[r].constraint, kept[r] != 0);
    if (kept[r] == 0) continue;
    v[count] = v[r];
    z[count] = z[r];
    lambda_[count++] = lambda_[r];
  }
  v_.resize(sets_.size() + count);
  z_.resize(sets_.size() + count);
  lambda_.resize(count);
  rows_.keep(kept);
  factorised_ = false;
}

void Splitting::update_rows() {
  if (outside_share_ > pressing_share) factorised_ = false;
  drop_idle_rows();
  if (factorised_) return;
  const double order = std::sqrt(2 * real(problem_.columns()));
  keep_worst(*violations_,
             std::max(static_cast<Index>(additions_per_order * order) + 50, rows_.size() / 2));
  for (const Violation& violation : *violations_) add(violation.constraint);
}

}  // namespace sgc
