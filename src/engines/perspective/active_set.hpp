// At a given price of a selection's limit, each switch has a closed form. That leaves a convex
// function of x that is quadratic by pieces, which an active set minimises.
#pragma once

#include <array>
#include <span>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/range.hpp"
#include "relax/selection/selection.hpp"

namespace sgc {

// An active set takes Newton steps on the variables that are not held at a knot between two pieces.
// The rows stand in an augmented Lagrangian.
class ActiveSet {
 public:
  // The selection must outlive it.
  explicit ActiveSet(const Selection& selection);

  // This goes on from the point, at its price. It ends early once the point's bound is `enough`.
  void solve(std::span<const Switched> states, double enough, SelectionPoint& point,
             const Deadline& deadline);
  // The objective moves by about this much when an item is switched.
  double scale() const { return scale_; }
  // This estimates the time so far in seconds, from counts alone.
  double work() const { return work_; }
  Index steps() const { return steps_; }

 private:
  // An item costs d x² + h outside the second and the fourth knot, and is linear from those to 0.
  struct Envelope {
    std::array<double, 5> knots;
    double price;  // This is h.
  };
  struct Piece {
    Index item;
    Range range;
    double slope;  // This is the slope of the whole function at the point.
    double square;
  };

  void begin(std::span<const Switched> states, SelectionPoint& point);
  void find_slopes(SelectionPoint& point);
  double bound_at(std::span<const Switched> states, const SelectionPoint& point) const;
  Piece piece_at(Index k, bool upwards, const SelectionPoint& point) const;
  bool choose_pieces(const SelectionPoint& point);
  bool find_direction();
  bool find_feasible_direction(const SelectionPoint& point);
  bool move(SelectionPoint& point);
  bool update_multipliers(const SelectionPoint& point);
  void find_switches(std::span<const Switched> states, SelectionPoint& point) const;

  const Selection& selection_;
  double scale_ = 0;
  Vector first_penalties_;
  std::vector<Envelope> envelopes_;
  Vector image_;  // This is R x.
  // Each row has a penalty, and a centre, which is the multiplier that the penalty is about.
  Vector penalties_, centres_;
  Vector shifted_;  // This is each row's value, less its centre over its penalty.
  std::vector<char> active_;
  double last_change_ = infinity;  // The centres last changed by this much.
  std::vector<Piece> free_;
  std::vector<std::pair<double, Index>> entering_;
  Matrix hessian_;
  Vector direction_, column_;
  double work_ = 0;
  Index steps_ = 0;
};

}  // namespace sgc
