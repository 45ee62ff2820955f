// This file defines sizes past which input is refused before anything large is allocated; see
// docs/formats.md.
#pragma once

#include <string_view>

#include "base/error.hpp"
#include "base/types.hpp"

namespace sgc::limits {

// A fuzzer would spend its time allocating problems that are large but legal.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
inline constexpr Index shrink = 100;
#else
inline constexpr Index shrink = 1;
#endif

// This limits a dense matrix. LAPACK's 32-bit workspace sizes overflow from order 32,767.
inline constexpr Index order = SGC_DENSE_LIMIT / shrink;
// The McCormick rows of a larger BoxQP would pass the limit on rows.
inline constexpr Index boxqp_size = 8'000 / shrink;
inline constexpr Index blocks = 1'000'000 / shrink;
// This limits the orders of all blocks together.
inline constexpr Index indices = 20'000'000 / (shrink * shrink);
// This limits the scalars, and for a dense method the matrix entries and scalars together.
inline constexpr Index variables = 200'000'000 / (shrink * shrink);
inline constexpr Index program_variables = 10'000'000 / (shrink * shrink);
inline constexpr Index rows = 100'000'000 / (shrink * shrink);
// This limits the coefficients of all rows together.
inline constexpr Index entries = 500'000'000 / (shrink * shrink);
// Products of two coefficients stay finite, and a bound past this counts as none.
inline constexpr double magnitude = 1e150;
// This limits a coefficient in a file, where an entry off the diagonal counts twice.
inline constexpr double file_magnitude = magnitude / 2;
inline constexpr Index file_bytes = (Index{1} << 31) / (shrink * shrink);

inline void check(Index count, Index limit, std::string_view what) {
  if (count > limit) fail(SGC_ERROR_LIMIT, "{} is {}, past the limit of {}", what, count, limit);
}

inline void check_order(Index count) {
  require(count >= 1, "order must be at least 1, not {}", count);
  check(count, order, "the order");
}

}  // namespace sgc::limits
