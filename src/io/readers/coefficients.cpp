#include "io/readers/coefficients.hpp"

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "model/range.hpp"

namespace sgc {

void Coefficients::finish(const Source& source) {
  const auto place = [](const Item& item) { return std::pair(item.row, item.term.column); };
  const auto order = [&](const Item& item) { return std::pair(place(item), item.line); };
  source.deadline.insist(1e-7 * real(std::ssize(items_)));
  if (!std::ranges::is_sorted(items_, {}, order)) std::ranges::sort(items_, {}, order);
  const auto first = std::ranges::adjacent_find(items_, {}, place);
  if (first == items_.end()) return;
  source.reject(first[1].line, "this entry, or its mirror image, was already given on line {}",
                first->line);
}

double Coefficients::row(Index row, std::vector<Term>& terms) const {
  terms.clear();
  double constant = 0;
  auto item = std::ranges::lower_bound(items_, row, {}, &Item::row);
  for (; item != items_.end() && item->row == row; ++item) {
    if (item->term.column == constant_column) {
      constant = item->term.value;
    } else {
      terms.push_back(item->term);
    }
  }
  return constant;
}

void tie(Problem& problem, Index column, std::vector<Term> terms, double constant, double factor) {
  for (Term& term : terms) term.value *= -factor;
  terms.push_back({column, 1});
  problem.add_row(terms, {factor * constant, factor * constant});
}

}  // namespace sgc
