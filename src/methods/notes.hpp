// This file defines the notes at the end of a run.
#pragma once

#include "base/deadline.hpp"
#include "methods/run.hpp"

namespace sgc {

// This says what kept a bound from being proved and what would help, and which trace bounds decided
// it.
void explain(const Run& run, const Deadline& deadline);

}  // namespace sgc
