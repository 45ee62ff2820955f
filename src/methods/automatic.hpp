// The choice of a method. A first-order one starts, since it often ends long before an
// interior-point method could, and since it leaves a warm start. It hands over once it has used a
// small share of what that would cost without coming near the gap, or once it ends without a proof.
#pragma once

#include "methods/method.hpp"

namespace sgc {

// The name of the one that starts.
std::string_view first_choice(const Run& run, const Memory& memory);

StartMethod start_automatic;

}  // namespace sgc
