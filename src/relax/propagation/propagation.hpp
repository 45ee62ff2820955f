// Propagation carries bounds through a program's rows. They are rounded outwards, so each can be
// proved. A point that misses a row by less than its tolerance is not ruled out for being whole,
// and does not make a box empty: 0.1 x ≤ 0.3 allows x = 3.
#pragma once

#include <cmath>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"
#include "model/row_room.hpp"
#include "proof/bound_move.hpp"

namespace sgc {

// This returns the least that sign × term can be in the box, or nothing if it has no lower bound.
std::optional<double> least_value(const Monomial& term, double sign, const Bounds& box);
// This returns the range of sign × term, without a thought for rounding.
Range plain_span(const Monomial& term, double sign, const Bounds& box);

// No range near this value is narrowed further, since the simplex method could not tell its ends
// apart.
inline double narrowest_range(double value) { return 1e-7 * (std::abs(value) + 1e-3); }

inline void make_move(const BoundMove& move, Bounds& box) {
  (move.sign > 0 ? box[move.variable].upper : box[move.variable].lower) =
      move.sign * move.limit + 0.0;
}

// This lists the rows of each variable. The objective counts as the row after the last.
class Incidence {
 public:
  explicit Incidence(const Program& program);

  const Program& program() const { return program_; }
  std::span<const Index> rows_of(Index variable) const { return rows_of_[variable]; }

 private:
  const Program& program_;
  std::vector<std::vector<Index>> rows_of_;
};

class Propagation {
 public:
  // The listener makes each move in the box, or refuses it. A thorough propagation also divides by
  // the other factor of a product.
  Propagation(const Incidence& incidence, const Bounds& box, MoveListener listener, bool thorough);

  // From now on sign × objective must not be above the cutoff.
  void set_cutoff(double cutoff);
  void wake_all();
  // This wakes the rows of a variable whose range has changed.
  void wake(Index variable);
  // This returns false if the box holds no feasible point. No row is awake afterwards.
  bool run();
  void put_to_sleep();

  // This estimates the time so far in seconds, from counts alone.
  double work() const { return work_; }

 private:
  // The row reads sign × form ≤ limit.
  struct Side {
    Index row;
    const Form& form;
    double sign;
    double limit;
  };

  void wake_row(Index row);
  bool visit(Index row);
  bool find_promising_terms(const Side& side);
  bool visit(const Side& side);
  void move_through_product(BoundMove move, Index other, double coefficient);
  void move_out_of_square(BoundMove move);
  void make(BoundMove move);

  const Incidence& incidence_;
  const Program& program_;
  const Bounds& box_;
  MoveListener listener_;
  bool thorough_;
  double cutoff_ = infinity;  // The cutoff limits the objective's terms.
  std::vector<char> waiting_;
  std::vector<Index> queue_, next_queue_;
  Bounds spans_;                  // These are the plain ranges of the terms of the row in hand.
  std::vector<Index> promising_;  // These terms of that row may move a bound.
  std::map<Index, int> escapes_;  // This counts each open range's escapes in this run.
  RowRoom room_;
  Index visit_ = 0;
  double work_ = 0;
};

}  // namespace sgc
