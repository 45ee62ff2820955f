#include "search/linear/master.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/types.hpp"

namespace sgc::linear {
namespace {

// Each row slows every pivot, and each row that must come back costs a solve. A cut goes after it
// has been slack for the first number of rounds, and a row that the model needs after the second.
constexpr Index idle_life_of_cut = 2;
constexpr Index idle_life_of_row = 10;
// Rows are removed once this share of them is due, since that costs a new factor.
constexpr double share_worth_purging = 0.1;
// A wrong sign on a reduced cost comes off the proved bound, so the tolerances are tight.
constexpr Simplex::Accuracy master_accuracy{.primal = 1e-8, .dual = 1e-8, .spread = 64};
// A row must be missed by this many times the simplex method's tolerance.
constexpr double noticed_tolerances = 3;
constexpr int lower_moved = 1;
constexpr int upper_moved = 2;

bool is_cut(const LinearRow& row) {
  return row.kind != LinearRow::Kind::given && row.kind != LinearRow::Kind::fixed_factor &&
         (row.kind != LinearRow::Kind::product || row.first.is_side());
}

}  // namespace

double StoredBasis::bytes() const {
  return real(std::ssize(places)) + sizeof(RowPtr) * real(std::ssize(tight_rows));
}

Master::Master(const Linearisation& lp, const Bounds& box)
    : lp_(lp), simplex_(lp.sizes(), master_accuracy), box_(box), changed_(box.size()) {
  simplex_.set_costs(lp.costs());
  for (Index k = 0; k < lp.width(); ++k) load_column(k);
}

double Master::multiplier(const LinearRow& row) const {
  const auto found = places_.find(&row);
  const Vector& duals = simplex_.solution().duals;
  return found == places_.end() || found->second >= std::ssize(duals) ? 0 : duals[found->second];
}

double Master::efficacy(const LinearRow& row) {
  const double violation = lp_.violation(row, point(), box_);
  if (!(violation > 0)) return 0;
  if (row.follows_box()) lp_.write(row, box_, terms_);
  const Terms terms = row.follows_box() ? terms_ : row.terms;
  if (violation <= noticed_tolerances * simplex_.tolerance(terms)) return 0;
  double squares = underflow;
  for (const auto [k, value] : terms) squares += std::pow(value * lp_.sizes()[k], 2);
  return violation / std::sqrt(squares);
}

void Master::load_column(Index k) {
  Range range = lp_.range_of(k, box_);
  if (reach_ < infinity && lp_.column(k).is_monomial()) {
    const double reach = (k < lp_.variables() ? reach_ : reach_ * reach_) * lp_.sizes()[k];
    const double centre = range.clamp(0);
    if (range.lower == -infinity) range.lower = centre - reach;
    if (range.upper == infinity) range.upper = centre + reach;
  }
  simplex_.set_bounds(k, range);
}

void Master::confine(double reach) {
  reach_ = reach;
  for (Index k = 0; k < lp_.width(); ++k) load_column(k);
}

void Master::load(const Bounds& box) {
  bool any = false;
  for (Index j = 0; j < lp_.variables(); ++j) {
    const Range before = std::exchange(box_[j], box[j]);
    changed_[j] = static_cast<char>((before.lower != box[j].lower ? lower_moved : 0) |
                                    (before.upper != box[j].upper ? upper_moved : 0));
    if (changed_[j] != 0) load_column(j);
    any |= changed_[j] != 0;
  }
  if (!any) return;
  for (Index k = lp_.variables(); k < lp_.width(); ++k) {
    const Column& column = lp_.column(k);
    if (column.kind == Column::Kind::product && (changed_[column.i] | changed_[column.j]) != 0)
      load_column(k);
  }
  const auto has_moved = [&](Factor factor) {
    return !factor.is_side() && !lp_.is_given_binary(factor.index) &&
           (changed_[factor.index] & (sign_of(factor) > 0 ? lower_moved : upper_moved)) != 0;
  };
  for (Index r = 0; r < std::ssize(rows_); ++r) {
    const LinearRow& row = *rows_[r];
    const bool moved = row.kind == LinearRow::Kind::fixed_factor
                           ? changed_[row.first.index] != 0
                           : row.follows_box() && (has_moved(row.first) || has_moved(row.second));
    if (!moved) continue;
    const Range range = lp_.write(row, box_, terms_);
    simplex_.set_row(r, terms_, range);
  }
}

Range Master::widened(const LinearRow& row) const {
  if (leeway_ == 0 || (row.kind != LinearRow::Kind::given &&
                       (row.kind != LinearRow::Kind::product || !row.first.is_side())))
    return row.range;
  const double room = leeway_ * row_tolerance(lp_.program().rows()[row.first.index].form);
  return {row.range.lower - room, row.range.upper + room};
}

void Master::give_leeway(double share) {
  leeway_ = share;
  for (Index r = 0; r < std::ssize(rows_); ++r) {
    if (!rows_[r]->follows_box()) simplex_.set_row(r, rows_[r]->terms, widened(*rows_[r]));
  }
}

void Master::add(RowPtr row) {
  if (has(*row)) return;
  const Range range = row->follows_box() ? lp_.write(*row, box_, terms_) : widened(*row);
  simplex_.add_row(row->follows_box() ? terms_ : row->terms, range);
  places_[row.get()] = std::ssize(rows_);
  rows_.push_back(std::move(row));
  ages_.push_back(0);
}

const std::vector<PricedRow>& Master::priced_rows(bool all) {
  priced_.clear();
  const Vector& duals = simplex_.solution().duals;
  for (Index r = 0; r < std::ssize(duals); ++r) {
    if (all || duals[r] != 0)
      priced_.push_back({rows_[r].get(), simplex_.terms(r), simplex_.range(r), duals[r]});
  }
  return priced_;
}

StoredBasis Master::store() const {
  const Basis& basis = simplex_.basis();
  StoredBasis stored;
  const auto tight = std::ssize(rows_) - std::ranges::count(basis.rows, Place::basic);
  stored.tight_rows.reserve(tight);
  stored.places.reserve(tight + lp_.width());
  for (Index r = 0; r < std::ssize(rows_); ++r) {
    if (basis.rows[r] == Place::basic) continue;
    stored.tight_rows.push_back(rows_[r]);
    stored.places.push_back(basis.rows[r]);
  }
  stored.places.insert(stored.places.end(), basis.columns.begin(), basis.columns.end());
  return stored;
}

void Master::restore(const StoredBasis& stored) {
  Basis& basis = simplex_.basis();
  std::ranges::fill(basis.rows, Place::basic);
  auto place = stored.places.begin();
  for (const RowPtr& row : stored.tight_rows) {
    const auto found = places_.find(row.get());
    const Index r = found == places_.end() ? std::ssize(rows_) : found->second;
    if (r == std::ssize(rows_)) add(row);
    basis.rows[r] = *place++;
    ages_[r] = 0;
  }
  basis.columns.assign(place, stored.places.end());
}

void Master::age_rows() {
  for (Index r = 0; r < std::ssize(rows_); ++r)
    ages_[r] = simplex_.basis().rows[r] == Place::basic ? ages_[r] + 1 : 0;
}

void Master::purge(bool all_cuts) {
  marks_.assign(rows_.size(), 0);
  Index count = 0;
  for (Index r = 0; r < std::ssize(rows_); ++r) {
    const LinearRow& row = *rows_[r];
    const Index life = !is_cut(row) ? idle_life_of_row : all_cuts ? 0 : idle_life_of_cut;
    if (ages_[r] < life || simplex_.basis().rows[r] != Place::basic ||
        (row.range.fixed() && row.kind != LinearRow::Kind::product))
      continue;
    marks_[r] = 1;
    ++count;
  }
  if (all_cuts || real(count) > share_worth_purging * real(std::ssize(rows_))) remove_marked();
}

void Master::remove(const LinearRow& row) {
  if (!has(row)) return;
  const Index r = places_.at(&row);
  marks_.assign(rows_.size(), 0);
  marks_[r] = 1;
  remove_marked();
}

void Master::remove_marked() {
  simplex_.remove_rows(marks_);
  Index kept = 0;
  for (Index r = 0; r < std::ssize(rows_); ++r) {
    if (marks_[r] != 0) {
      places_.erase(rows_[r].get());
    } else if (kept++ != r) {
      places_[rows_[r].get()] = kept - 1;
      rows_[kept - 1] = std::move(rows_[r]);
      ages_[kept - 1] = ages_[r];
    }
  }
  rows_.resize(kept);
  ages_.resize(kept);
}

}  // namespace sgc::linear
