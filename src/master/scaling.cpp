#include "master/scaling.hpp"

#include <numbers>

#include "linalg/kernels.hpp"
#include "problem/rounding.hpp"

namespace sgc {
namespace {

// Derived bounds carry rounding errors, so numbers this close count as equal.
constexpr double coincidence = 1e-9;
// A narrower box is scaled as if it had this share of the widest: its rows cancel to the square of
// the width, and its multipliers grow in step.
constexpr double least_width = 0.02;
// More passes of Ruiz's equilibration change little.
constexpr int equilibration_passes = 6;
constexpr double largest_factor = 1e30;

bool close(double a, double b) {
  return std::abs(a - b) <= coincidence * std::min(std::abs(a), std::abs(b));
}

// The index whose ceiling a short row is, or −1: the row must be a multiple of Xᵢᵢ − 2 tᵢ X꜀ᵢ, with
// any multiple of the corner, and be bounded above.
Index ceiling_index(const Block& block, Index corner, View shifts, Terms terms, Range range) {
  Index index = -1;
  double square = 0;
  Term border{-1, 0};
  for (const Term& term : terms) {
    if (term.column < block.first || term.column >= block.first + block.size()) return -1;
    const auto [i, j] = packed_entry(term.column - block.first);
    if (i == corner && j == corner) continue;
    if (i == j ? index >= 0 : border.column >= 0) return -1;
    if (i == j) {
      index = i;
      square = term.value;
    } else {
      border = term;
    }
  }
  if (index < 0 || std::isinf(range.side(-square))) return -1;
  if (border.column < 0) return std::abs(shifts[index]) <= coincidence ? index : -1;
  const bool matches = border.column == block.column(corner, index) &&
                       close(border.value, -2 * shifts[index] * square);
  return matches ? index : -1;
}

std::vector<Constraint> find_ceilings(const Problem& problem, const FoldedRows& rows,
                                      const Block& block, Index corner, View shifts) {
  std::vector<Constraint> ceilings(block.order, {Kind::row, -1});
  for (Index i = 0; i < block.order; ++i) {
    const Index column = block.column(i, i);
    if (i == corner || (shifts[i] == 0 && problem.bounds()[column].upper < infinity)) {
      ceilings[i] = {Kind::bound, column};
    }
  }
  std::vector<Term> terms;
  for (Index row = 0; row < problem.rows(); ++row) {
    if (problem.terms(row).size() > 4) continue;
    rows.terms(row, terms);
    const Index i = ceiling_index(block, corner, shifts, terms, rows.range(row));
    if (i >= 0) ceilings[i] = {Kind::row, row};
  }
  return ceilings;
}

// Sums the terms of each column, and drops those that cancel.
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

Scaling::Scaling(const Problem& problem, const Domain& domain, const FoldedRows& rows, bool centre)
    : problem_(problem), blocks_(problem.blocks().size()), sizes_(problem.columns(), 1.0) {
  // Looking for structure reads every row once for each block.
  const bool few_blocks = blocks_.size() <= 100;
  bool any_box = false;
  bool any_other = std::ranges::any_of(problem.scalar_columns(),
                                       [&](Index column) { return !rows.folded(column); });
  for (Index b = 0; b < std::ssize(blocks_); ++b) {
    const Block& block = problem.blocks()[b];
    blocks_[b].factors.assign(block.order, 1);
    if (few_blocks && block.l1_bound == infinity) find_box(b, domain, rows, centre);
    const bool box = blocks_[b].corner >= 0;
    blocks_[b].uniform =
        !box && (block.l1_bound < infinity || (few_blocks && find_trace_row(problem, block)));
    any_box |= box;
    any_other |= !box;
  }
  update_sizes();
  for (int pass = 0; any_other && pass < equilibration_passes; ++pass) equilibrate(rows);
  if (!any_box) normalise_size(domain, rows);
}

void Scaling::find_box(Index b, const Domain& domain, const FoldedRows& rows, bool centre) {
  const Block& block = problem_.blocks()[b];
  const auto entry = [&](Index i, Index j) { return domain.columns[block.column(i, j)]; };
  Index c = 0;
  while (c < block.order &&
         !(entry(c, c).lower > 0 && close(entry(c, c).lower, entry(c, c).upper))) {
    ++c;
  }
  if (c == block.order || block.order == 1) return;
  const double corner = entry(c, c).lower;
  BlockScaling box{.factors = Vector(block.order),
                   .corner = c,
                   .corner_value = corner,
                   .shifts = Vector(block.order),
                   .ceilings = {}};
  for (Index i = 0; i < block.order; ++i) {
    const auto [lower, upper] = entry(c, i);
    if (!entry(c, i).finite()) return;
    if (i == c) continue;
    box.shifts[i] = (lower + upper) / 2 / corner;
    box.factors[i] = (centre ? (upper - lower) / 2 : std::max(-lower, upper)) / std::sqrt(corner);
  }
  box.ceilings = find_ceilings(problem_, rows, block, c, box.shifts);
  const double widest = std::max(max_abs(box.factors), max_abs(box.shifts) * std::sqrt(corner));
  bool every_ceiling = true;
  bool every_fixed = true;  // as in max-cut, where no index is special
  for (Index i = 0; i < block.order; ++i) {
    // A box that is only derived, say from a generous trace bound, says nothing about size.
    if (box.ceilings[i].id < 0 && !problem_.bounds()[block.column(c, i)].finite()) return;
    every_fixed &= close(entry(i, i).upper, entry(i, i).lower);
    every_ceiling &= box.ceilings[i].id >= 0;
    // A box that is a point but for rounding has no size to offer.
    const bool has_size = widest > 1e-12 * std::sqrt(corner);
    box.factors[i] = has_size ? std::max(box.factors[i], least_width * widest) : std::sqrt(corner);
  }
  const bool centred = centre && !every_fixed;
  // The corner's multiplier gathers those of all the other indices. With the corner at 1 it would
  // be far larger than they are, and the iteration would spend thousands of steps on it alone.
  const double emphasis = centred ? 1.2 * std::pow(real(block.order), 0.25) : 1;
  box.factors[c] = std::sqrt(corner) / emphasis;
  if (!centre || !every_ceiling) box.ceilings.clear();
  if (!centred) box.shifts.clear();
  if (centred) corners_.push_back({block.column(c, c), emphasis * emphasis});
  blocks_[b] = std::move(box);
}

void Scaling::update_sizes() {
  for (Index b = 0; b < std::ssize(blocks_); ++b) {
    const Vector& factors = blocks_[b].factors;
    problem_.blocks()[b].for_each([&](Index i, Index j, Index column) {
      sizes_[column] = factors[i] * factors[j] * (i == j ? 1 : 1 / std::numbers::sqrt2);
    });
  }
}

// Moves the largest coefficient of each index towards that of its row.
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
  for (const Index column : problem_.scalar_columns()) grow(sizes_[column], largest[column], 0.5);
  for (Index b = 0; b < std::ssize(blocks_); ++b) {
    const Block& block = problem_.blocks()[b];
    if (blocks_[b].corner >= 0) continue;
    Vector of_index(block.order, blocks_[b].uniform ? max_abs(block.of(largest)) : 0);
    block.for_each([&](Index i, Index j, Index column) {
      for (const Index k : {i, j}) of_index[k] = std::max(of_index[k], largest[column]);
    });
    for (Index i = 0; i < block.order; ++i) grow(blocks_[b].factors[i], of_index[i], 0.25);
  }
  update_sizes();
}

// Brings the solution to a size near 1, as far as the rows that exclude the origin reveal it.
void Scaling::normalise_size(const Domain& domain, const FoldedRows& rows) {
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
  for (Index column = 0; column < problem_.columns(); ++column) {
    if (!rows.folded(column)) consider(problem_.bounds()[column], sizes_[column]);
  }
  for (Index b = 0; b < std::ssize(blocks_); ++b) {
    consider({0, domain.traces[b].upper}, sizes_[problem_.blocks()[b].first]);
  }
  const double size = forced > 0 ? forced : allowed;
  if (!(size > 1e-100 && size < 1e100)) return;
  for (const Index column : problem_.scalar_columns()) sizes_[column] *= size;
  for (BlockScaling& block : blocks_) scale(std::sqrt(size), block.factors);
  update_sizes();
}

// Xᵢⱼ = X′ᵢⱼ + tᵢ X′꜀ⱼ + tⱼ X′꜀ᵢ + tᵢ tⱼ X′꜀꜀, where X′ is Y with its sizes and t holds the shifts.
void Scaling::restore_point(View scaled, MutableView point) const {
  std::ranges::transform(scaled.first(sizes_.size()), sizes_, point.begin(), std::multiplies());
  for (const auto [column, value] : corners_) point[column] = sizes_[column] * value;
  for (Index b = 0; b < std::ssize(blocks_); ++b) {
    const Block& block = problem_.blocks()[b];
    const Vector& t = blocks_[b].shifts;
    if (t.empty()) continue;
    const Index c = blocks_[b].corner;
    Vector border(block.order);
    for (Index i = 0; i < block.order; ++i) {
      border[i] = point[block.column(c, i)] + t[i] * point[block.column(c, c)] / 2;
    }
    block.for_each([&](Index i, Index j, Index column) {
      point[column] += t[i] * border[j] + t[j] * border[i];
    });
  }
}

double Scaling::scale_terms(std::vector<Term>& terms) const {
  const std::size_t count = terms.size();
  for (std::size_t k = 0; !corners_.empty() && k < count; ++k) {
    const auto [b, i, j] = problem_.variable(terms[k].column);
    if (b == Variable::scalar || blocks_[b].shifts.empty()) continue;
    const Block& block = problem_.blocks()[b];
    const Vector& t = blocks_[b].shifts;
    const Index c = blocks_[b].corner;
    const double value = terms[k].value;
    terms.insert(terms.end(), {{block.column(c, j), value * t[i]},
                               {block.column(c, i), value * t[j]},
                               {block.column(c, c), value * t[i] * t[j]}});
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

void Scaling::scale_costs(MutableView costs) const {
  for (Index b = 0; b < std::ssize(blocks_); ++b) {
    const Block& block = problem_.blocks()[b];
    const Vector& t = blocks_[b].shifts;
    if (t.empty()) continue;
    const Index c = blocks_[b].corner;
    Vector border(block.order);
    block.for_each([&](Index i, Index j, Index column) {
      border[j] += costs[column] * t[i];
      border[i] += costs[column] * t[j];
    });
    for (Index i = 0; i < block.order; ++i) costs[block.column(c, i)] += border[i];
    costs[block.column(c, c)] += dot(border, t) / 2;
  }
  std::ranges::transform(costs, sizes_, costs.begin(), std::multiplies());
}

}  // namespace sgc
