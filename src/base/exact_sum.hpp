// This file defines a sum that is rounded once, however its terms cancel. It is held as doubles
// that do not overlap (Shewchuk), and needs rounding to nearest.
#pragma once

#include <cmath>
#include <cstddef>

#include "base/approximate.hpp"
#include "base/types.hpp"

namespace sgc {

class ExactSum {
 public:
  explicit ExactSum(double first = 0) { add(first); }

  void add(double term) {
    std::size_t kept = 0;
    for (const double part : parts_) {
      const double lost = lost_in_sum(term, part);
      term += part;
      if (lost != 0 && std::isfinite(term)) parts_[kept++] = lost;
    }
    parts_.resize(kept);
    if (term != 0) parts_.push_back(term);
  }
  // A product is added exactly, but for underflow.
  void add_product(double a, double b) {
    add(a * b);
    add(std::fma(a, b, -a * b));
  }
  void add_product(double a, double b, double c) {
    add_product(a * b, c);
    add_product(std::fma(a, b, -a * b), c);
  }

  // The value is within a unit in the last place.
  double value() const {
    double sum = 0;
    for (const double part : parts_) sum += part;
    return sum;
  }
  double minus(double side) const {
    ExactSum rest = *this;
    rest.add(-side);
    return rest.value();
  }

 private:
  Vector parts_;  // The parts ascend in size.
};

}  // namespace sgc
