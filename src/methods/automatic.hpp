// `auto` chooses among the offers of the methods. A first-order one starts, since it often ends
// long before an interior-point method could, and since it leaves a warm start. It hands over once
// it has used a small share of what that would cost without coming near the gap, or once it ends
// without a proof.
#pragma once

#include <string_view>
#include <utility>

#include "base/deadline.hpp"
#include "methods/method.hpp"
#include "methods/run.hpp"

namespace sgc {

// This returns the name and the offer of the method that starts.
std::pair<std::string_view, Offer> opening_offer(Run& run, const Memory& memory,
                                                 const Deadline& deadline);

StartMethod start_automatic;

}  // namespace sgc
