// The interior-point method. Its multipliers have a definite slack, which is what a proof needs
// where nothing bounds a trace.
#pragma once

#include "method/method.hpp"

namespace sgc {

// Of a whole solve. Work is in multiply-adds at the speed of a matrix product.
struct InteriorCost {
  double work;
  double seconds;
  double bytes;
};
// Nothing if the estimate itself would take more than this much work.
std::optional<InteriorCost> interior_cost(const Presolved& model, double most_work);

StartMethod start_interior;

}  // namespace sgc
