#include "engines/interior/lines.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/semidefinite/free_scalars.hpp"

namespace sgc {
namespace {

// Both halves of an equality get this share of the largest multiplier on top, so that a proof may
// move either.
constexpr double padding = 1e-6;
// The clock is read once for this many generated rows.
constexpr Index rows_between_checks = 4096;

Line with_source(std::vector<Term> terms, Range range, SparseVector Multipliers::*list,
                 Index index) {
  return {std::move(terms), range, {list, index}, {list, index}};
}

}  // namespace

double Lines::count(const Problem& problem) {
  double count = problem.all_rows() + real(problem.bound_count());
  for (const Block& block : problem.blocks())
    count += block.l1_bound < infinity ? 2 * real(block.size()) + 2 : 1;
  return count;
}

Lines::Lines(const Presolved& model, const Deadline& deadline)
    : problem_(model.problem),
      costs_(problem_.dense_costs()),
      constant_(problem_.sign() * problem_.constant()) {
  scale(problem_.sign(), costs_);
  const FoldedRows& rows = model.structure.rows;
  choose_scalars(rows);
  std::vector<Term> terms;
  for (Index row = 0; row < problem_.rows(); ++row) {
    rows.terms(row, terms);
    add(with_source(terms, rows.range(row), &Multipliers::rows, row));
  }
  for (const Family& family : problem_.families()) {
    for (Index row = family.first; row < family.end(); ++row) {
      if (row % rows_between_checks == 0) deadline.insist();
      const Range range = problem_.expand(row, terms);
      add(with_source(terms, range, &Multipliers::rows, row));
    }
  }
  for (const Block& block : problem_.blocks()) add_block_lines(block);
  merge_parallel();
}

void Lines::choose_scalars(const FoldedRows& rows) {
  for (const Index column : problem_.scalar_columns()) {
    const Range bounds = problem_.bounds(column);
    if (rows.folded(column)) continue;
    if (bounds.fixed()) {
      fixed_[column] = bounds.lower;
      constant_ += bounds.lower * std::exchange(costs_[column], 0);
    } else {
      scalars_[column] = bounds;
    }
  }
  const auto is_positive = [&](Index column) {
    return scalars_.contains(column) && scalars_[column] == Range{.lower = 0};
  };
  for (const auto& [twin, first] : find_twins(problem_)) {
    if (first.value > 0 || !is_positive(twin) || !is_positive(first.column)) continue;
    scalars_[first.column] = {};
    scalars_.erase(twin);
    fixed_[twin] = costs_[twin] = 0;
    negative_parts_[twin] = first.column;
  }
}

void Lines::add(Line line) {
  double shift = 0;
  double size = 0;
  std::erase_if(line.terms, [&](const Term& term) {
    const auto fixed = fixed_.find(term.column);
    if (fixed == fixed_.end()) return false;
    shift += term.value * fixed->second;
    size += std::abs(term.value * fixed->second);
    return true;
  });
  line.range = {line.range.lower - shift, line.range.upper - shift};
  if (line.terms.empty() && line.range.excess(0) > rounding_width * size) {
    line.lower.credit(line.range.lower > 0 ? 1 : -1, contradiction_.emplace());
  }
  if (!line.terms.empty() && !line.range.free()) lines_.push_back(std::move(line));
}

// The multiplier of a trace bound stays in the slack, where the certifier finds it. An ℓ1 bound
// gets a scalar above each |Xᵢⱼ|.
void Lines::add_block_lines(const Block& block) {
  problem_.for_each_bound(block.first, block.end(), [&](Index column, Range bounds) {
    const auto [i, j] = block.entry(column);
    if (i == j && bounds.lower <= 0 && !bounds.fixed()) bounds.lower = -infinity;
    add(with_source({{column, 1}}, bounds, &Multipliers::bounds, column));
  });
  Line trace{{}, {.upper = block.trace_bound}};
  for (Index i = 0; i < block.order; ++i) trace.terms.push_back({block.column(i, i), 1});
  add(std::move(trace));
  if (block.l1_bound == infinity) return;
  Line sum{{}, {.upper = block.l1_bound}};
  block.for_each([&](Index i, Index j, Index column) {
    const Index size = columns();
    costs_.push_back(0);
    scalars_[size] = {};
    sum.terms.push_back({size, i == j ? 1.0 : 2.0});
    add(with_source({{column, 1}, {size, 1}}, {.lower = 0}, &Multipliers::l1, column));
    add(with_source({{column, 1}, {size, -1}}, {.upper = 0}, &Multipliers::l1, column));
  });
  add(std::move(sum));
}

void Lines::merge_parallel() {
  for (Line& line : lines_) {
    if (line.terms[0].value > 0) continue;
    for (Term& term : line.terms) term.value = -term.value;
    line.range = {-line.range.upper, -line.range.lower};
    line.lower.factor = line.upper.factor = -1;
  }
  const auto before = [](const Line& a, const Line& b) {
    return std::ranges::lexicographical_compare(a.terms, b.terms, [](Term s, Term t) {
      return std::pair(s.column, s.value) < std::pair(t.column, t.value);
    });
  };
  std::ranges::stable_sort(lines_, before);
  std::vector<Line> merged;
  for (Line& line : lines_) {
    Line* last = merged.empty() ? nullptr : &merged.back();
    if (last == nullptr || before(*last, line) || line.range.lower > last->range.upper ||
        line.range.upper < last->range.lower) {
      merged.push_back(std::move(line));
      continue;
    }
    if (line.range.lower > last->range.lower)
      std::tie(last->range.lower, last->lower) = std::pair(line.range.lower, line.lower);
    if (line.range.upper < last->range.upper)
      std::tie(last->range.upper, last->upper) = std::pair(line.range.upper, line.upper);
  }
  for (Line& line : merged) {
    if (line.range.narrower_than(rounding_width * length(line.terms)))
      line.range.upper = line.range.lower;
  }
  lines_ = std::move(merged);
}

Multipliers Lines::multipliers(View y) const {
  Multipliers result;
  const double pad = padding * max_abs(y);
  for (std::size_t k = 0; k < lines_.size(); ++k) {
    const Line& line = lines_[k];
    const bool halves = line.range.fixed() && (line.lower.list != line.upper.list ||
                                               line.lower.index != line.upper.index);
    line.lower.credit(std::max(y[k], 0.0) + (halves ? pad : 0), result);
    line.upper.credit(std::min(y[k], 0.0) - (halves ? pad : 0), result);
  }
  for (SparseVector* list : {&result.rows, &result.bounds, &result.l1}) consolidate(*list);
  return result;
}

Vector Lines::point(Vector values) const {
  values.resize(problem_.columns());
  for (const auto& [column, value] : fixed_) values[column] = value;
  for (const auto& [negative, positive] : negative_parts_) {
    values[negative] = std::max(-values[positive], 0.0);
    values[positive] += values[negative];
  }
  return values;
}

}  // namespace sgc
