// A ratio has an exact value, and one in floating point with a bound on its error.
#pragma once

#include <cmath>
#include <memory>
#include <type_traits>
#include <utility>

#include "base/rational.hpp"
#include "proof/steps.hpp"

namespace sgc {

// The different denominators of one argument have at most this many digits together.
inline constexpr Index most_digits = 20'000;
// A prover keeps its denominators to this many bits, which leaves room for the doubles beside them.
inline constexpr Index most_prover_bits = 3 * most_digits - 4000;

struct Fraction {
  Rational exact;
  double error;  // The ratio's value is at most this far from the exact one.
};

// The ratio has no fraction if the number is a double.
inline Ratio to_ratio(Rational number) {
  const Approximate near = approximate(number);
  if (near.error == 0) return {near.value};
  return {near.value, std::make_shared<Fraction>(Fraction{std::move(number), near.error})};
}

// The number is Approximate, or of an exact type.
template <class Number>
Number value_of(const Ratio& ratio) {
  if (!ratio.fraction) return Number{ratio.value};
  if constexpr (std::is_same_v<Number, Approximate>) {
    return {ratio.value, ratio.fraction->error};
  } else {
    return Number{ratio.fraction->exact};
  }
}

inline bool is_zero(const Ratio& ratio) { return ratio.value == 0 && !ratio.fraction; }

inline bool is_negative(const Ratio& ratio) {
  return ratio.fraction ? ratio.fraction->exact < 0 : ratio.value < 0;
}
inline bool is_whole(const Ratio& ratio) {
  return ratio.fraction ? denominator(ratio.fraction->exact) == 1
                        : ratio.value == std::floor(ratio.value);
}

}  // namespace sgc
