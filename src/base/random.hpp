// This file defines seeded random numbers that are the same on every platform, which <random>'s
// distributions are not.
#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>

#include "base/types.hpp"

namespace sgc {

class Random {
 public:
  explicit Random(Index seed) : engine_(static_cast<std::uint64_t>(seed)) {}

  // This returns a number in [0, 1).
  double uniform() { return static_cast<double>(engine_() >> 11) * 0x1p-53; }
  // This returns a whole number in [0, count).
  Index below(Index count) { return static_cast<Index>(uniform() * real(count)); }
  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace sgc
