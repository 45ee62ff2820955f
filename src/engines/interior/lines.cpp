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

Lines::Lines(const Problem& problem, const FoldedRows& rows, const Deadline& deadline)
    : problem_(problem),
      has_cones_(problem.has_cones()),
      columns_(problem.columns()),
      constant_(problem.sign() * problem.constant()) {
  choose_scalars(rows);
  set_objective();
  lines_.reserve(problem.rows());
  std::vector<Term> terms;
  for (Index row = 0; row < problem_.rows(); ++row) {
    if (row % rows_between_checks == 0) deadline.insist();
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
    bounds.fixed() ? void(fixed_[column] = bounds.lower) : scalars_.push_back({column, bounds});
  }
  const auto positive = [&](Index column) -> Range* {
    const auto found = std::ranges::lower_bound(scalars_, column, {}, &Scalar::column);
    const bool suits =
        found != scalars_.end() && found->column == column && found->bounds == Range{.lower = 0};
    return suits ? &found->bounds : nullptr;
  };
  for (const auto& [twin, first] : find_twins(problem_)) {
    if (first.value > 0 || positive(twin) == nullptr || positive(first.column) == nullptr) continue;
    *positive(first.column) = {};
    fixed_[twin] = 0;
    negative_parts_[twin] = first.column;
  }
  std::erase_if(scalars_, [&](const Scalar& own) { return negative_parts_.contains(own.column); });
}

// A product with a fixed scalar is a cost of the other.
void Lines::set_objective() {
  const double sign = problem_.sign();
  problem_.for_each_cost([&](Index column, double cost) {
    costs_.push_back({column, sign * cost});
  });
  for (const auto& [i, j, value] : problem_.products()) {
    if (const auto fixed = fixed_.find(i); fixed != fixed_.end()) {
      costs_.push_back({j, sign * value * fixed->second});
    } else if (const auto other = fixed_.find(j); other != fixed_.end()) {
      costs_.push_back({i, sign * value * other->second});
    } else {
      products_.push_back({i, j, sign * value});
    }
  }
  constant_ += simplify(costs_).value;
}

// This returns the sum of the terms that are fixed, with an error that its data could have.
Approximate Lines::simplify(std::vector<Term>& terms) const {
  Approximate sum;
  for (auto& [column, value] : terms) {
    if (const auto fixed = fixed_.find(column); fixed != fixed_.end()) {
      const double term = std::exchange(value, 0) * fixed->second;
      sum = {sum.value + term, sum.error + rounding_width * std::abs(term)};
    } else if (const Index b = has_cones_ ? problem_.block_of(column) : Variable::scalar;
               b != Variable::scalar) {
      const auto [i, j] = problem_.blocks()[b].entry(column);
      column = problem_.blocks()[b].representative(i, j);
    }
  }
  if (!std::ranges::is_sorted(terms, {}, &Term::column))
    std::ranges::sort(terms, {}, &Term::column);
  for (std::size_t k = 1; k < terms.size(); ++k) {
    if (terms[k].column == terms[k - 1].column)
      terms[k].value += std::exchange(terms[k - 1].value, 0);
  }
  std::erase_if(terms, [](const Term& term) { return term.value == 0 || term.column < 0; });
  return sum;
}

void Lines::add(Line line) {
  const auto [shift, doubt] = simplify(line.terms);
  line.range = {line.range.lower - shift, line.range.upper - shift};
  if (line.terms.empty() && line.range.excess(0) > doubt)
    line.lower.credit(line.range.lower > 0 ? 1 : -1, contradiction_.emplace());
  if (!line.terms.empty() && !line.range.free()) lines_.push_back(std::move(line));
}

// The multiplier of a trace bound stays in the slack, where the certifier finds it. An ℓ1 bound
// gets a scalar above each |Xᵢⱼ|.
void Lines::add_block_lines(const Block& block) {
  problem_.for_each_stated_bound(block.first, block.end(), [&](Index column, Range bounds) {
    const auto [i, j] = block.entry(column);
    if (i == j && bounds.lower <= 0 && !bounds.fixed()) bounds.lower = -infinity;
    add(with_source({{column, 1}}, bounds, &Multipliers::bounds, column));
  });
  Line trace{{}, {.upper = block.trace_bound}};
  for (Index i = 0; i < block.order && block.trace_bound < infinity; ++i)
    trace.terms.push_back({block.column(i, i), 1});
  add(std::move(trace));
  if (block.l1_bound == infinity) return;
  Line sum{{}, {.upper = block.l1_bound}};
  block.for_each([&](Index i, Index j, Index column) {
    const Index size = columns_++;
    scalars_.push_back({size, {}});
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
  merged.reserve(lines_.size());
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

SparseVector Lines::point(SparseVector values) const {
  std::erase_if(values, [&](const Nonzero& entry) { return entry.index >= problem_.columns(); });
  SparseVector more;
  for (const auto& [column, value] : fixed_) more.push_back({column, value});
  for (const auto& [negative, positive] : negative_parts_) {
    const double part = std::max(-value_at(values, positive), 0.0);
    more.insert(more.end(), {{negative, part}, {positive, part}});
  }
  for (const Block& block : problem_.blocks()) {
    for (Index i = 1; block.is_cone() && i < block.order; ++i) {
      if (const Index same = block.representative(i, i); same != block.column(i, i))
        more.push_back({block.column(i, i), value_at(values, same)});
    }
  }
  if (more.empty()) return values;
  values.insert(values.end(), more.begin(), more.end());
  std::ranges::stable_sort(values, {}, &Nonzero::index);
  more.clear();
  for (const Nonzero& entry : values) {
    if (more.empty() || more.back().index != entry.index) more.push_back({entry.index, 0});
    more.back().value += entry.value;
  }
  return more;
}

}  // namespace sgc
