// This file defines bounds on the columns and the traces that every feasible point obeys, proved
// despite rounding.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "model/column_map.hpp"
#include "model/range.hpp"

namespace sgc {

// A derivation says that the bound sign × quantity ≤ value is a sum of a row, of earlier bounds,
// and of something that the cone keeps ≥ 0. A quantity is a column, or after those the trace of a
// block.
struct Derivation {
  // This is so many times the upper bound of a quantity.
  struct Use {
    Index quantity = -1;
    double share = 0;
  };

  Index quantity;
  double sign;
  std::array<Use, 2> uses{};
  bool uses_diagonal = false;  // A trace may use the bound of the same sign on each diagonal entry.
  // The sum has this share of the side row_sign × terms ≤ limit, with the least value of each term
  // but those in [first_spared, last_spared) and `also_spared`.
  Index row = -1;
  double row_sign = 0;
  double share = 0;
  Index first_spared = 0;
  Index last_spared = 0;
  Index also_spared = -1;
};

class Domain {
 public:
  // The problem must outlive the domain. A log gets the derivation of each bound, in their order.
  explicit Domain(const Problem& problem, const Deadline& deadline = Deadline(),
                  std::vector<Derivation>* log = nullptr);

  // The range is at least as tight as the problem's own bounds.
  Range operator[](Index column) const;
  // This returns the derivation of the range of a column that the log leaves out, and nothing for
  // any other column.
  std::optional<Derivation> unlogged(Index column, double sign) const;
  Range trace(Index block) const { return traces_[block]; }

 private:
  class Propagation;

  const Problem& problem_;
  // This holds the diagonals, and whatever has a bound or stands in a row.
  ColumnMap<Range> columns_;
  std::vector<Range> traces_;
};

}  // namespace sgc
