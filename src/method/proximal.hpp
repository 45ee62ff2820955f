// The proximal method. Where Kelley's method separates the master's optimum, which jumps about,
// this one separates a stabilised point and keeps a single aggregated cut for each block. It is
// Douglas–Rachford splitting, also known as ADMM.
#pragma once

#include <memory>

#include "method/run.hpp"

namespace sgc {

std::unique_ptr<Method> proximal_method(Run& run, const Memory& memory);

}  // namespace sgc
