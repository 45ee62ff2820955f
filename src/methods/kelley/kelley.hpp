// This file defines Kelley's cutting-plane method, which is Algorithm 1 of the paper.
#pragma once

#include "methods/method.hpp"

namespace sgc {

StartMethod start_kelley;

}  // namespace sgc
