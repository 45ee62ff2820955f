// The interior-point method. Its multipliers have a definite slack, which is what a proof needs
// where nothing bounds a trace.
#pragma once

#include "methods/method.hpp"

namespace sgc {

// Of a whole solve. Work is in multiply-adds at the speed of a matrix product.
struct InteriorCost {
  double work;
  double seconds;
  double bytes;
};
InteriorCost interior_cost(const Presolved& model);
// A quick floor under that work. It is also many times what the estimate itself takes.
double least_interior_work(const Problem& problem);

StartMethod start_interior;

}  // namespace sgc
