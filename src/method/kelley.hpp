// Kelley's cutting-plane method with spectral-gauge cuts (Algorithm 1 of the paper).
#pragma once

#include <memory>

#include "method/run.hpp"
#include "oracle/oracle.hpp"

namespace sgc {

// A caller's oracle, if there is one, replaces the options gauge, rank and max-cuts.
std::unique_ptr<Method> kelley_method(Run& run, const Memory& memory,
                                      const std::optional<OracleSettings>& oracle);

}  // namespace sgc
