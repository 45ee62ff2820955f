// Mixed-integer rounding turns a sum of the master's rows into a cut, which is Gomory's if the sum
// is a row of the tableau. The cut is found in plain arithmetic. Its constant is then the one that
// a judge accepts on both sides of its split, which makes it safe in the sense of Eifler and
// Gleixner.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "relax/linear/dual_prover.hpp"
#include "relax/linear/linear_row.hpp"
#include "relax/linear/linearisation.hpp"

namespace sgc::linear {

// This is a vector that is cleared in the time of its nonzeros.
class Accumulator {
 public:
  explicit Accumulator(Index size) : values_(size), masses_(size) {}

  void add(double weight, Terms terms);
  void clear();
  // This returns 0 for an entry that has cancelled but for rounding.
  double operator[](Index k) const;
  double mass(Index k) const { return masses_[k]; }
  std::span<const Index> support() const { return support_; }

 private:
  Vector values_, masses_;
  std::vector<Index> support_;
};

class RoundingCut {
 public:
  // The rows must have been written for the prover's base, and their multipliers are not read.
  RoundingCut(const Statement& statement, const Linearisation& lp, DualProver& prover,
              std::span<const PricedRow> rows, View point);

  // Each weight's column names a row. With `search`, it tries several multiples of the sum. This
  // returns null unless the cut is violated, moderate and proved.
  RowPtr round(Terms weights, bool search, const Deadline& deadline);

  // This returns how far the point is from the nearer side of a row, or from the nearer bound of a
  // column.
  double slack(Index row) const { return slacks_[row].value; }
  double room(Index column) const;
  bool is_whole(Index column) const {
    return column < lp_.variables() && lp_.program().integer(column);
  }
  double work() const { return work_; }

 private:
  // A distance is sign × (a column or a row, less one of its sides), which is not negative.
  struct Distance {
    Index column;  // The distance of a row has the column −1.
    Index row;
    double sign;
    double side;
    double value;  // The distance has this value at the point.
    double size;
    bool whole;
    double weight = 0;  // The distance has this weight in the sum.
  };
  // A distance has this coefficient in the split's form, and these multipliers in its two cases.
  struct Share {
    double whole;
    double first;
    double second;
  };

  static Share share_of(const Distance& distance, double factor, double fraction);
  bool express(Terms weights);
  double efficacy(double factor) const;
  double best_factor() const;
  void add_distance(double weight, const Distance& distance, Accumulator& sum) const;
  std::optional<std::vector<Term>> tidy_cut() const;
  RowPtr prove(Terms weights, double factor, const Deadline& deadline);

  const Statement& statement_;
  const Linearisation& lp_;
  DualProver& prover_;
  std::span<const PricedRow> rows_;
  View point_;
  Bounds ranges_;                 // Each column has one range.
  std::vector<Distance> slacks_;  // Each row has one slack.
  // These distances, each times its weight, add up to the right side.
  std::vector<Distance> distances_;
  double right_ = 0;
  Accumulator sum_, form_;
  double work_ = 0;
};

// This rounds the sums that eliminate continuous columns from a tight row of the program, as
// Marchand and Wolsey do.
void round_aggregated_rows(RoundingCut& rounding, const Linearisation& lp,
                           std::span<const PricedRow> rows, Index most, Rows& found,
                           const Deadline& deadline);

}  // namespace sgc::linear
