#include "relax/structure/folded_rows.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "base/types.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// This returns the scalars that have no cost and stand in one row only, ascending.
std::vector<Index> possible_slacks(const Problem& problem) {
  std::vector<Index> uses;
  for (Index row = 0; problem.scalars() > 0 && row < problem.rows(); ++row) {
    for (const Term& term : problem.terms(row)) {
      if (problem.block_of(term.column) == Variable::scalar) uses.push_back(term.column);
    }
  }
  for (const Monomial& term : problem.products())
    uses.insert(uses.end(), {term.i, term.j, term.i, term.j});
  std::ranges::sort(uses);
  std::vector<Index> found;
  for (auto use = uses.begin(); use != uses.end();) {
    const auto next = std::find_if(use, uses.end(), [&](Index column) { return column != *use; });
    if (next - use == 1 && problem.cost(*use) == 0) found.push_back(*use);
    use = next;
  }
  return found;
}

}  // namespace

Range without_slack(Range range, double coefficient, Range bounds) {
  return {range.lower + bounds.least_product(-coefficient),
          range.upper - bounds.least_product(coefficient)};
}

double slack_value(Range range, double rest, double coefficient, Range bounds) {
  return bounds.clamp((range.clamp(rest + coefficient * bounds.clamp(0)) - rest) / coefficient);
}

FoldedRows::FoldedRows(const Problem& problem) : problem_(problem) {
  const std::vector<Index> possible = possible_slacks(problem);
  for (Index row = 0; !possible.empty() && row < problem.rows(); ++row) {
    const Range range = problem.range(row);
    const Terms terms = problem.terms(row);
    const auto slack = std::ranges::find_if(
        terms, [&](const Term& term) { return std::ranges::binary_search(possible, term.column); });
    if (slack == terms.end()) {
      rows_.push_back({range});
      continue;
    }
    rows_.push_back({without_slack(range, slack->value, problem.bounds(slack->column)), *slack});
    columns_.push_back(slack->column);
  }
  std::ranges::sort(columns_);
}

void FoldedRows::terms(Index row, std::vector<Term>& result) const {
  result.assign(problem_.terms(row).begin(), problem_.terms(row).end());
  if (rows_.empty()) return;
  std::erase_if(result, [&](const Term& term) { return term.column == rows_[row].slack.column; });
}

bool FoldedRows::vacuous(Index row) const {
  const std::size_t slacks = !rows_.empty() && rows_[row].slack.column >= 0 ? 1 : 0;
  return range(row).free() || (problem_.terms(row).size() == slacks && range(row).excess(0) == 0);
}

void FoldedRows::complete(MutableView point) const {
  for (Index row = 0; row < std::ssize(rows_); ++row) {
    const auto [column, value] = rows_[row].slack;
    if (column < 0) continue;
    point[column] = slack_value(problem_.range(row), activity(problem_.terms(row), point), value,
                                problem_.bounds(column));
  }
}

void FoldedRows::complete(SparseVector& point) const {
  SparseVector slacks;
  for (Index row = 0; row < std::ssize(rows_); ++row) {
    const auto [column, value] = rows_[row].slack;
    if (column < 0) continue;
    double rest = 0;
    for (const Term& term : problem_.terms(row)) rest += term.value * value_at(point, term.column);
    slacks.push_back(
        {column, slack_value(problem_.range(row), rest, value, problem_.bounds(column))});
  }
  if (slacks.empty()) return;
  point.insert(point.end(), slacks.begin(), slacks.end());
  std::ranges::sort(point, {}, &Nonzero::index);
}

}  // namespace sgc
