// This file defines the low-rank method, for a problem in diagonal form. Nothing in it is of the
// size of a block.
#pragma once

#include <memory>

#include "methods/method.hpp"

namespace sgc {

// The method leaves this for the next solve. The proximal method can start from it too.
struct FactoredStart {
  std::shared_ptr<const FactoredPoint> point;
  std::shared_ptr<const Multipliers> multipliers;
};

MakeOffer offer_low_rank;
StartMethod start_low_rank;

}  // namespace sgc
