// Bound propagation rests on this: the room that an inequality leaves for one of its terms is its
// limit, less the least values of all the others.
#pragma once

#include <array>
#include <vector>

#include "base/approximate.hpp"
#include "base/types.hpp"

namespace sgc {

class RowRoom {
 public:
  // This starts on an inequality Σ terms ≤ limit.
  void start(double limit) {
    room_ = {limit};
    leasts_.clear();
    unbounded_ = 0;
  }
  // This takes the next term by a number that it is not below, which may be −∞.
  void add(double least) {
    leasts_.push_back(least);
    unbounded_ += least == -infinity ? 1 : 0;
    room_ += {least == -infinity ? 0 : -least};
  }

  // This returns the number of terms without a lower bound.
  Index unbounded() const { return unbounded_; }
  // This returns a number that the sum of these terms, which may be none, is not above. It is
  // infinite if another term has no lower bound. The allowance is added to the limit.
  template <class Places>
  double left_for(const Places& places, double allowance = 0) const {
    Approximate room = room_;
    Index others = unbounded_;
    for (const Index k : places) {
      others -= leasts_[k] == -infinity ? 1 : 0;
      room += {leasts_[k] == -infinity ? 0 : leasts_[k]};
    }
    return others > 0 ? infinity : (room + Approximate{allowance}).most();
  }
  double left_for_term(Index k, double allowance = 0) const {
    return left_for(std::array{k}, allowance);
  }
  double left_over() const { return left_for(std::array<Index, 0>{}); }

 private:
  Approximate room_;
  std::vector<double> leasts_;
  Index unbounded_ = 0;
};

}  // namespace sgc
