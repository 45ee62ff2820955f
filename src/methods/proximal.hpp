// This file defines the proximal method. Where Kelley's method separates the master's optimum,
// which jumps about, this one separates a stabilised point and keeps a single aggregated cut for
// each block. It is Douglas–Rachford splitting, also known as ADMM.
#pragma once

#include "methods/method.hpp"

namespace sgc {

bool has_proximal_start(const Memory& memory);

MakeOffer offer_proximal;
StartMethod start_proximal;
// This one works on the whole problem, with no screening.
StartMethod start_unscreened;

// This returns the work of one step, as an offer counts it.
double proximal_step_work(const Problem& problem);

}  // namespace sgc
