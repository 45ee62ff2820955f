// This file defines the low-rank method, for a problem in diagonal form. Nothing in it is of the
// size of a block.
#pragma once

#include <memory>

#include "methods/method.hpp"

namespace sgc {

// What it leaves for the next solve, from which the proximal method can start too.
struct FactoredStart {
  std::shared_ptr<const FactoredPoint> point;
  std::shared_ptr<const Multipliers> multipliers;
};

MakeOffer offer_low_rank;
StartMethod start_low_rank;

}  // namespace sgc
