// This foresees the cost of a linear master without building it.
#pragma once

#include "model/program.hpp"

namespace sgc::linear {

struct Estimate {
  double seconds;          // of the first solve
  double nonconvex_share;  // of the variables, that stand in products which need McCormick's rows
  double curved_share;     // that stand in any product
};

Estimate estimate_master(const Program& program);

}  // namespace sgc::linear
