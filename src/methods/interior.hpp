// This file defines the interior-point method. Its multipliers have a definite slack, which is what
// a proof needs where nothing bounds a trace.
#pragma once

#include "methods/method.hpp"

namespace sgc {

MakeOffer offer_interior;
// It leads on a problem without matrices, and on one whose matrices fall into small cliques.
MakeOffer lead_interior;
StartMethod start_interior;

}  // namespace sgc
