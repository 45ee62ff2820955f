// The sparse system has an unknown for each row, each free column, and each flat column but the
// signs of one entry, which go to the diagonal. A cone has two more, for the axes of its scaling,
// so that it needs no dense block (Domahidi, Chu and Boyd). The matrix is regularised, and so
// quasi-definite; Newton's refinement takes that error out again.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/memory.hpp"
#include "base/types.hpp"
#include "engines/interior/schur.hpp"
#include "engines/interior/system.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_factor.hpp"
#include "linalg/sparse_symmetric.hpp"

namespace sgc {
namespace {

// At the first level of caution the diagonal is moved by this much, and the rows' also by the
// second share of itself. Each other level has so many times more.
constexpr double least_regularisation = 1e-9;
constexpr double least_relative_shift = 1e-15;
constexpr double regularisation_growth = 30;
// The side whose unknowns are larger gets less regularisation, by up to this factor, and the other
// as much more.
constexpr double most_tilt = 1e6;
// A pivot below this share of the regularisation has been lost to rounding.
constexpr double least_pivot_share_kept = 0.01;
// A step takes about this many solves.
constexpr double solves_per_step = 4;
// An entry of the matrix takes this much memory and time in the analysis.
constexpr double bytes_per_entry = 80;
constexpr double seconds_per_system_entry = 3e-7;
// Spread over a run, the analysis of an entry adds this much work to each step.
constexpr double analysis_work_per_entry = 200;

// The unknowns with positive pivots come first: the rows, and one axis of each cone.
class Layout {
 public:
  explicit Layout(const StandardForm& form)
      : rows_(form.rows()), cones_(std::ssize(form.cones)), order_(rows_ + 2 * cones_) {
    for (Index k = 0; k < std::ssize(form.flat); ++k)
      flat_.push_back(k < form.signs() && form.flat[k].entries.size() <= 1 ? -1 : order_++);
    first_free_ = std::exchange(order_, order_ + std::ssize(form.frees));
  }

  Index order() const { return order_; }
  Index positive() const { return rows_ + cones_; }
  // This returns −1 for a sign that is folded into the diagonal.
  Index flat(Index k) const { return flat_[k]; }
  Index free(Index k) const { return first_free_ + k; }
  Index axis(Index cone, double sign) const { return rows_ + cone + (sign > 0 ? cones_ : 0); }

  // This calls visit(i, j, value) for each entry that no step changes.
  template <class Visit>
  void for_each_fixed(const StandardForm& form, Visit visit) const {
    for (const auto& [i, j, value] : form.products) visit(i, j, i == j ? 2 * value : value);
    const auto visit_column = [&](const Column& column, Index unknown) {
      for (const auto [row, value] : column.entries) visit(row, unknown, value);
    };
    for (Index k = 0; k < std::ssize(flat_); ++k) {
      if (flat_[k] >= 0) visit_column(form.flat[k], flat_[k]);
    }
    for (Index k = 0; k < std::ssize(form.frees); ++k) visit_column(form.frees[k], free(k));
  }
  // This calls visit(i, j) for the others off the diagonal, in the order in which a step writes
  // them.
  template <class Visit>
  void for_each_changing(const StandardForm& form, Visit visit) const {
    for (Index c = 0; c < cones_; ++c) {
      for (const double sign : {1, -1}) {
        for (Index k = 0; k < form.cones[c].size; ++k)
          visit(axis(c, sign), flat_[form.cones[c].first + k]);
      }
    }
    for (const ConeBlock& block : form.blocks) {
      const std::vector<Index> rows = rows_of(block);
      for (auto row = rows.begin(); row != rows.end(); ++row) {
        for (auto other = row; other != rows.end(); ++other) visit(*row, *other);
      }
    }
  }

 private:
  Index rows_, cones_, order_;
  Index first_free_;
  std::vector<Index> flat_;
};

class SparseSystem final : public System {
 public:
  SparseSystem(const StandardForm& form, std::shared_ptr<const FactorPlan> plan)
      : form_(form),
        layout_(form),
        factor_(std::move(plan), layout_.positive()),
        local_blocks_(form.blocks),
        unknowns_(layout_.order()),
        softness_(form.flat.size()) {
    for (Index k = 0; k < layout_.order(); ++k) diagonal_.push_back(factor_.place(k, k));
    layout_.for_each_fixed(form, [&](Index i, Index j, double value) {
      fixed_.push_back({factor_.place(i, j), value});
    });
    layout_.for_each_changing(form,
                              [&](Index i, Index j) { changing_.push_back(factor_.place(i, j)); });
    for (ConeBlock& block : local_blocks_) {
      std::int32_t last = -1, count = 0;
      for (Coefficient& entry : block.entries) {
        count += std::exchange(last, entry.row) != entry.row ? 1 : 0;
        entry.row = count - 1;
      }
    }
  }

  bool factorise(const Metric& metric, int level, const Deadline& deadline) override {
    const double growth = std::pow(regularisation_growth, level);
    const double regularisation = least_regularisation * growth;
    const double tilt = std::clamp(metric.imbalance(), 1 / most_tilt, most_tilt);
    const MutableView values = factor_.values();
    std::ranges::fill(values, 0);
    for (const auto [place, value] : fixed_) values[place] += value;
    add_flat(metric, regularisation / tilt);
    add_blocks(metric, add_axes(metric), deadline);
    for (Index k = 0; k < form_.rows(); ++k)
      values[diagonal_[k]] +=
          regularisation * tilt + least_relative_shift * growth * values[diagonal_[k]];
    for (Index k = 0; k < std::ssize(form_.frees); ++k)
      values[diagonal_[layout_.free(k)]] = -regularisation / tilt;
    factor_.factorise(least_pivot_share_kept * regularisation * std::min(tilt, 1 / tilt), deadline);
    return true;
  }

  void solve(MutableView g, MutableView d, MutableView h) override {
    const std::span<const Index> positions = factor_.positions();
    const auto unknown = [&](Index k) -> double& { return unknowns_[positions[k]]; };
    for (Index k = 0; k < form_.rows(); ++k) unknown(k) = g[k];
    for (Index k = 0; k < 2 * std::ssize(form_.cones); ++k) unknown(form_.rows() + k) = 0;
    for (Index k = 0; k < std::ssize(d); ++k) {
      if (layout_.flat(k) >= 0) {
        unknown(layout_.flat(k)) = d[k];
      } else {
        for (const auto [row, value] : form_.flat[k].entries)
          unknown(row) += value * softness_[k] * d[k];
      }
    }
    for (Index k = 0; k < std::ssize(h); ++k) unknown(layout_.free(k)) = h[k];
    factor_.solve(unknowns_);
    for (Index k = 0; k < form_.rows(); ++k) g[k] = unknown(k);
    for (Index k = 0; k < std::ssize(d); ++k)
      d[k] = layout_.flat(k) >= 0 ? unknown(layout_.flat(k))
                                  : softness_[k] * (form_.flat[k].times(g) - d[k]);
    for (Index k = 0; k < std::ssize(h); ++k) h[k] = unknown(layout_.free(k));
  }

 private:
  using Place = std::vector<Index>::const_iterator;

  void add_flat(const Metric& metric, double regularisation) {
    const MutableView values = factor_.values();
    for (Index k = 0; k < std::ssize(form_.flat); ++k) {
      if (layout_.flat(k) >= 0) {
        values[diagonal_[layout_.flat(k)]] = -metric.stiffness()[k] - regularisation;
        continue;
      }
      softness_[k] = 1 / metric.stiffness()[k];
      for (const auto [row, value] : form_.flat[k].entries)
        values[diagonal_[row]] += value * value * softness_[k];
    }
  }

  // Eliminating an axis gives the members what −H⁻¹ has along it, beyond −η⁻².
  Place add_axes(const Metric& metric) {
    const MutableView values = factor_.values();
    auto place = changing_.cbegin();
    for (Index c = 0; c < std::ssize(form_.cones); ++c) {
      const ConeScaling& scaling = metric.cones()[c];
      for (const double sign : {1, -1}) {
        const double beyond = sign > 0 ? 1 - 1 / scaling.stretch() : scaling.stretch() - 1;
        const double length = std::sqrt(beyond) / scaling.eta();
        values[diagonal_[layout_.axis(c, sign)]] = -sign;
        for (Index k = 0; k < form_.cones[c].size; ++k)
          values[*place++] = length * scaling.axis(sign, k);
      }
    }
    return place;
  }

  void add_blocks(const Metric& metric, Place place, const Deadline& deadline) {
    const MutableView values = factor_.values();
    for (std::size_t b = 0; b < local_blocks_.size(); ++b) {
      const ConeBlock& block = local_blocks_[b];
      const Index count = block.entries.empty() ? 0 : block.entries.back().row + 1;
      local_.resize(count, count);
      std::ranges::fill(local_.values(), 0);
      schur_.add(block, metric.x()[b], metric.inverse()[b], local_, deadline);
      for (Index column = 0; column < count; ++column) {
        for (Index row = column; row < count; ++row) values[*place++] += local_(row, column);
      }
    }
  }

  const StandardForm& form_;
  Layout layout_;
  SparseFactor factor_;
  // These say where the entries stand in the factor.
  std::vector<Index> diagonal_, changing_;
  SparseVector fixed_;
  std::vector<ConeBlock> local_blocks_;  // Each block counts its own rows from 0.
  Schur schur_;
  Matrix local_;
  Vector unknowns_;
  Vector softness_;  // This holds x / z for each folded sign.
};

}  // namespace

std::optional<SystemPlan> plan_sparse_system(const StandardForm& form, double most_work,
                                             const Deadline& deadline) {
  double entries = real(std::ssize(form.products));
  double least_work = 0;
  for (const auto* columns : {&form.flat, &form.frees}) {
    for (const Column& column : *columns) entries += real(std::ssize(column.entries)) + 1;
  }
  for (const ConeBlock& block : form.blocks) {
    const double count = real(std::ssize(rows_of(block)));
    entries += count * (count + 1) / 2;
    least_work = std::max(least_work, count * count * count / 5);
  }
  if (least_work + (2 * entry_work + analysis_work_per_entry) * entries >= most_work)
    return std::nullopt;
  deadline.insist(seconds_per_system_entry * entries);
  const auto analyse = [&] {
    const Layout layout(form);
    std::vector<Entry> listed;
    listed.reserve(std::lround(entries));
    layout.for_each_fixed(form, [&](Index i, Index j, double) { listed.push_back({i, j}); });
    layout.for_each_changing(form, [&](Index i, Index j) { listed.push_back({i, j}); });
    const SparseSymmetric pattern = pattern_of(layout.order(), listed);
    listed = {};
    return std::make_shared<const FactorPlan>(pattern);
  };
  const auto plan = with_memory({bytes_per_entry * entries, "the interior-point method"}, analyse);
  return SystemPlan{
      plan->factor_work + solves_per_step * plan->solve_work + 2 * entry_work * entries,
      plan->bytes + 2 * sizeof(Index) * entries, true,
      [plan](const StandardForm& scaled) { return std::make_unique<SparseSystem>(scaled, plan); }};
}

}  // namespace sgc
