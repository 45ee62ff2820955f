#include "master/folded_rows.hpp"

#include <iterator>

namespace sgc {

// A slack is a scalar with no cost that stands in one row only.
FoldedRows::FoldedRows(const Problem& problem) : problem_(problem) {
  if (problem.scalar_columns().empty()) return;
  std::vector<Index> uses(problem.columns(), 2);
  for (const Index column : problem.scalar_columns()) {
    if (problem.costs()[column] == 0) uses[column] = 0;
  }
  for (Index row = 0; row < problem.rows(); ++row) {
    for (const Term& term : problem.terms(row)) ++uses[term.column];
  }
  folded_.resize(problem.columns());
  for (Index row = 0; row < problem.rows(); ++row) {
    Range range = problem.range(row);
    const Terms terms = problem.terms(row);
    const auto slack =
        std::ranges::find_if(terms, [&](const Term& term) { return uses[term.column] == 1; });
    if (slack != terms.end()) {
      const Range bounds = problem.bounds()[slack->column];
      range = {range.lower + bounds.least_product(-slack->value),
               range.upper - bounds.least_product(slack->value)};
      folded_[slack->column] = 1;
      slacks_.push_back({row, *slack});
    }
    ranges_.push_back(range);
  }
}

void FoldedRows::terms(Index row, std::vector<Term>& result) const {
  result.clear();
  std::ranges::copy_if(problem_.terms(row), std::back_inserter(result),
                       [&](const Term& term) { return !folded(term.column); });
}

void FoldedRows::complete(MutableView point) const {
  for (const auto& [row, term] : slacks_) {
    const Range bounds = problem_.bounds()[term.column];
    const double rest = activity(problem_.terms(row), point);
    const double target = problem_.range(row).clamp(rest + term.value * bounds.clamp(0));
    point[term.column] = bounds.clamp((target - rest) / term.value);
  }
}

}  // namespace sgc
