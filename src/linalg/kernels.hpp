// This file defines vector loops. They stay on the calling thread, where BLAS would wake its pool
// for them.
#pragma once

#include "base/types.hpp"

// This compiles a function for AVX2 as well, chosen when the library is loaded. ThreadSanitizer
// cannot run that choice, and Clang cannot make it for templates.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define SGC_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define SGC_VECTORISED
#endif

namespace sgc {

double dot(View x, View y);
// This adds a x to y.
void add_scaled(double a, View x, MutableView y);
void scale(double a, MutableView x);
double max_abs(View x);
// This returns the Euclidean norm, safe from overflow and underflow.
double norm(View x);
double distance(View x, View y);
// This returns the position of the first NaN or infinity, or -1.
Index first_not_finite(View x);
// This returns the power of two that brings `magnitude` into [1/2, 1), as far as that is
// representable.
double normalising_power(double magnitude);

}  // namespace sgc
