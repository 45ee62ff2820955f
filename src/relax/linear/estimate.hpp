// This file foresees the cost of a linear master without building it.
#pragma once

#include "model/program.hpp"

namespace sgc::linear {

struct Estimate {
  double seconds;          // The first solve takes about this long.
  double nonconvex_share;  // This share of the variables needs McCormick's rows.
  double curved_share;     // This share of the variables stands in any product.
};

Estimate estimate_master(const Program& program);

}  // namespace sgc::linear
