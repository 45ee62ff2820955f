#include "relax/structure/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "relax/structure/constraint.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {
namespace {

// More passes of Ruiz's equilibration change little.
constexpr int equilibration_passes = 6;
constexpr double largest_factor = 1e30;
// An index is scaled by this power of its squared costs over the median ones, taken within these
// limits.
constexpr double balance_power = 0.22;
constexpr Range balanced_ratio{0.25, 1e4};

// An index whose costs are far above the others' would have a multiplier as far above theirs.
void balance_costs(const Problem& problem, const Block& block, Vector& factors) {
  Vector squares(block.order);
  problem.for_each_cost(block.first, block.end(), [&](Index column, double cost) {
    const auto [i, j] = block.entry(column);
    for (const Index k : {i, j})
      squares[k] += i == j ? 0 : std::pow(cost * factors[i] * factors[j], 2);
  });
  Vector sorted = squares;
  std::ranges::nth_element(sorted, sorted.begin() + block.order / 2);
  const double typical = sorted[block.order / 2];
  for (Index i = 0; i < block.order && typical > 0; ++i) {
    factors[i] /= std::pow(balanced_ratio.clamp(squares[i] / typical), balance_power);
  }
}

// This sums the terms of each column, and drops those that cancel.
void merge(std::vector<Term>& terms) {
  std::ranges::sort(terms, {}, &Term::column);
  std::size_t kept = 0;
  for (std::size_t first = 0, last = 0; first < terms.size(); first = last) {
    Term sum{terms[first].column, 0};
    double size = 0;
    for (; last < terms.size() && terms[last].column == sum.column; ++last) {
      sum.value += terms[last].value;
      size += std::abs(terms[last].value);
    }
    if (std::abs(sum.value) > 64 * epsilon * size) terms[kept++] = sum;
  }
  terms.resize(kept);
}

}  // namespace

Scaling::Scaling(const Presolved& model, bool centre)
    : problem_(model.problem),
      scalars_(problem_.scalar_columns()),
      sizes_(problem_.columns(), 1.0) {
  const FoldedRows& rows = model.structure.rows;
  for (std::size_t b = 0; b < problem_.blocks().size(); ++b) {
    blocks_.push_back(scale_block(problem_.blocks()[b], model.structure.blocks[b], centre));
  }
  update_sizes();
  const Index boxes = std::ranges::count_if(blocks_, &BlockScaling::boxed);
  const bool any_other = boxes < std::ssize(blocks_) || rows.slack_count() < problem_.scalars();
  for (int pass = 0; any_other && pass < equilibration_passes; ++pass) equilibrate(rows);
  if (boxes == 0) normalise_size(model);
}

BlockScaling Scaling::scale_block(const Block& block, const BlockStructure& structure,
                                  bool centre) {
  if (!structure.corner || !structure.box || block.l1_bound < infinity) {
    return {.factors = Vector(block.order, 1),
            .uniform = block.l1_bound < infinity || structure.trace_row};
  }
  const Box& box = *structure.box;
  if (!centre) return {.factors = box_factors(*structure.corner, box, false), .boxed = true};
  if (box.fixed_diagonal) {
    Vector factors = box_factors(*structure.corner, box, true);
    if (!problem_.families().empty()) balance_costs(problem_, block, factors);
    return {.factors = std::move(factors), .boxed = true, .ceilings = box.ceilings};
  }
  const Centring centring(block, *structure.corner, box);
  corners_.push_back(centring.corner());
  shifted_ |= centring.shifts();
  return {.factors = centring.factors(),
          .centring = centring,
          .boxed = true,
          .ceilings = centring.at_middle() ? box.ceilings : std::vector<Constraint>()};
}

// A point in a box has entries near 1, and any other has been scaled to a norm near 1.
double Scaling::typical_length() const {
  double squares = 1;
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    if (blocks_[b].boxed) squares += real(problem_.blocks()[b].size());
  }
  return std::sqrt(squares);
}

void Scaling::update_sizes() {
  for (Index b = 0; b < std::ssize(blocks_); ++b) {
    const Vector& factors = blocks_[b].factors;
    problem_.blocks()[b].for_each([&](Index i, Index j, Index column) {
      sizes_[column] = factors[i] * factors[j] * (i == j ? 1 : 1 / std::numbers::sqrt2);
    });
  }
}

// This moves the largest coefficient of each index towards that of its row.
void Scaling::equilibrate(const FoldedRows& rows) {
  Vector largest(problem_.columns());
  std::vector<Term> terms;
  for (Index row = 0; row < problem_.rows(); ++row) {
    rows.terms(row, terms);
    double size = 0;
    for (Term& term : terms) {
      size = std::max(size, term.value = std::abs(term.value) * sizes_[term.column]);
    }
    for (const auto [column, value] : terms) {
      largest[column] = std::max(largest[column], value / size);
    }
  }
  const auto grow = [](double& factor, double coefficient, double power) {
    if (coefficient > 0) factor = std::min(factor * std::pow(coefficient, -power), largest_factor);
  };
  for (const Index column : scalars_) grow(sizes_[column], largest[column], 0.5);
  for (Index b = 0; b < std::ssize(blocks_); ++b) {
    const Block& block = problem_.blocks()[b];
    if (blocks_[b].boxed) continue;
    Vector of_index(block.order, blocks_[b].uniform ? max_abs(block.of(largest)) : 0);
    block.for_each([&](Index i, Index j, Index column) {
      for (const Index k : {i, j}) of_index[k] = std::max(of_index[k], largest[column]);
    });
    for (Index i = 0; i < block.order; ++i) grow(blocks_[b].factors[i], of_index[i], 0.25);
  }
  update_sizes();
}

// This brings the solution to a size near 1, as far as the rows that exclude the origin reveal it.
void Scaling::normalise_size(const Presolved& model) {
  const FoldedRows& rows = model.structure.rows;
  double forced = 0;
  double allowed = infinity;
  const auto consider = [&](Range range, double length) {
    if (!(length > 0)) return;
    forced = std::max(forced, range.excess(0) / length);
    for (const double side : {range.lower, range.upper}) {
      if (side != 0) allowed = std::min(allowed, std::abs(side) / length);
    }
  };
  std::vector<Term> terms;
  for (Index row = 0; row < problem_.rows(); ++row) {
    rows.terms(row, terms);
    double length = 0;
    for (const auto [column, value] : terms) length = std::hypot(length, value * sizes_[column]);
    consider(rows.range(row), length);
  }
  const auto consider_bounds = [&](Index column, Range bounds) {
    if (!rows.folded(column)) consider(bounds, sizes_[column]);
  };
  problem_.for_each_bound(0, problem_.columns(), consider_bounds);
  for (const Index column : scalars_) consider_bounds(column, problem_.bounds(column));
  for (Index b = 0; b < std::ssize(blocks_); ++b) {
    consider({0, model.domain.trace(b).upper}, sizes_[problem_.blocks()[b].first]);
  }
  const double size = forced > 0 ? forced : allowed;
  if (!(size > 1e-100 && size < 1e100)) return;
  for (const Index column : scalars_) sizes_[column] *= size;
  for (BlockScaling& block : blocks_) scale(std::sqrt(size), block.factors);
  update_sizes();
}

void Scaling::restore_point(View scaled, MutableView point) const {
  std::ranges::transform(scaled.first(sizes_.size()), sizes_, point.begin(), std::multiplies());
  for (const BlockScaling& block : blocks_) {
    if (block.centring) block.centring->restore_point(point);
  }
}

double Scaling::scale_terms(std::vector<Term>& terms) const {
  const std::size_t count = terms.size();
  for (std::size_t k = 0; shifted_ && k < count; ++k) {
    const auto [b, i, j] = problem_.variable(terms[k].column);
    if (b == Variable::scalar) continue;
    if (const auto& centring = blocks_[b].centring)
      centring->shift_term(i, j, terms[k].value, terms);
  }
  if (terms.size() > count) merge(terms);
  double constant = 0;
  for (Term& term : terms) {
    term.value *= sizes_[term.column];
    const auto corner = std::ranges::lower_bound(corners_, term.column, {}, &Term::column);
    if (terms.size() == 1 || corner == corners_.end() || corner->column != term.column) continue;
    constant += corner->value * std::exchange(term.value, 0);
  }
  std::erase_if(terms, [](const Term& term) { return term.value == 0; });
  return constant;
}

void Scaling::scale_with_corners(MutableView form) const {
  for (const BlockScaling& block : blocks_) {
    if (block.centring) block.centring->shift_form(form);
  }
  std::ranges::transform(form, sizes_, form.begin(), std::multiplies());
}

void Scaling::restore_with_corners(MutableView form) const {
  std::ranges::transform(form, sizes_, form.begin(), std::divides());
  for (const BlockScaling& block : blocks_) {
    if (block.centring) block.centring->reversed().shift_form(form);
  }
}

void Scaling::scale_point(MutableView point) const {
  for (const BlockScaling& block : blocks_) {
    if (block.centring) block.centring->reversed().restore_point(point);
  }
  std::ranges::transform(point, sizes_, point.begin(), std::divides());
}

double Scaling::scale_form(MutableView form) const {
  scale_with_corners(form);
  double constant = 0;
  for (const auto [corner, value] : corners_) constant += value * std::exchange(form[corner], 0);
  return constant;
}

void Scaling::settle(MutableView slack, View scaled_slack, double unit,
                     SparseVector& bounds) const {
  scale_with_corners(slack);
  for (const auto [corner, value] : corners_) {
    bounds.push_back({corner, (slack[corner] - unit * scaled_slack[corner]) / sizes_[corner]});
  }
}

void Scaling::scale_vector(Index b, MutableView a) const {
  const BlockScaling& block = blocks_[b];
  if (block.centring) block.centring->shift_vector(a);
  std::ranges::transform(a, block.factors, a.begin(), std::multiplies());
}

void Scaling::restore_vector(Index b, MutableView a) const {
  const BlockScaling& block = blocks_[b];
  std::ranges::transform(a, block.factors, a.begin(), std::divides());
  if (block.centring) block.centring->restore_vector(a);
}

}  // namespace sgc
