// Bounds on the columns and the traces that every feasible point obeys, proved despite rounding.
#pragma once

#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "model/column_map.hpp"
#include "model/range.hpp"

namespace sgc {

class Domain {
 public:
  // The problem must outlive it.
  explicit Domain(const Problem& problem, const Deadline& deadline = Deadline());

  // The range is at least as tight as the problem's own bounds.
  Range operator[](Index column) const;
  Range trace(Index block) const { return traces_[block]; }

 private:
  class Propagation;

  const Problem& problem_;
  ColumnMap<Range> columns_;  // the diagonals, and whatever has a bound or stands in a row
  std::vector<Range> traces_;
};

}  // namespace sgc
