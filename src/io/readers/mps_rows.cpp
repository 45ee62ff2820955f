#include "io/readers/mps_rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "base/types.hpp"
#include "io/readers/file_sums.hpp"
#include "model/range.hpp"

namespace sgc {

void MpsRows::add(std::string_view name, char type, Index line) {
  rows_.push_back({type, line});
  if (!by_name_.try_emplace(name, &rows_.back()).second)
    source_.reject(line, "the row {} is given twice", quote(name));
}

MpsRow& MpsRows::at(std::string_view name, Index line) {
  const auto found = by_name_.find(name);
  if (found == by_name_.end()) source_.reject(line, "the row {} is not in ROWS", quote(name));
  return *found->second;
}

void MpsRows::add_products(MpsRow& row, const Form& products, Index line) const {
  if (row.products_line > 0) {
    source_.reject(std::max(line, row.products_line),
                   "this row has had a quadratic section already");
  }
  row.products_line = line;
  row.form.insert(row.form.end(), products.begin(), products.end());
}

void MpsRows::name_objective(std::string_view name, Index line) {
  objective_name_ = name;
  objective_name_line_ = line;
}

MpsRow* MpsRows::find_objective() {
  if (objective_name_.empty()) {
    const auto first = std::ranges::find(rows_, 'n', &MpsRow::type);
    return first == rows_.end() ? nullptr : &*first;
  }
  const auto found = by_name_.find(objective_name_);
  if (found == by_name_.end() || found->second->type != 'n') {
    source_.reject(objective_name_line_, "OBJNAME names {}, which is no row of type N in ROWS",
                   quote(objective_name_));
  }
  return found->second;
}

FileSides MpsRows::sides(const MpsRow& row) const {
  const double side = row.side.value_or(0);
  const double reach = std::abs(row.width.value_or(row.type == 'e' ? 0 : infinity));
  const bool downwards = row.type == 'l' || (row.type == 'e' && row.width.value_or(0) < 0);
  if (std::isinf(reach))
    return exact_sides(downwards ? Range{.upper = side} : Range{.lower = side});
  const FileSum given{side, 0, false};
  const FileSum other = file_sum(std::array{side, downwards ? -reach : reach});
  // Rounding outward would keep the bound valid, but would admit solutions far outside the range.
  if (other.loses_exact_terms &&
      other.above() - other.below() > feasibility_tolerance * std::max(reach, 1.0)) {
    source_.reject(row.width_line,
                   "the width {} in RANGES and the right side {} have a sum that a double cannot "
                   "hold; rescale the model",
                   reach, side);
  }
  return downwards ? FileSides{other, given} : FileSides{given, other};
}

MpsRow MpsRows::finish(ProgramBuilder& builder, Notes& notes) {
  MpsRow* const objective = find_objective();
  for (MpsRow& row : rows_) {
    if (row.type != 'n') {
      builder.add_row(std::move(row.form), sides(row), row.line, row.condition);
    } else if (&row != objective) {
      add_once(notes, "rows of type N besides the objective constrain nothing, and are left out");
    }
  }
  if (objective == nullptr) return std::move(unnamed_objective_);
  if (unnamed_objective_.products_line > 0)
    add_products(*objective, unnamed_objective_.form, unnamed_objective_.products_line);
  return std::move(*objective);
}

}  // namespace sgc
