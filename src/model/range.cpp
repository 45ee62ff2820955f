#include "model/range.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"

namespace sgc {

void check_coefficient(double value) {
  require(std::abs(value) <= limits::magnitude,
          "a coefficient is {}; it must be finite and at most {} in size", value,
          limits::magnitude);
}

Range without_constant(Range range, Approximate constant) {
  return {(Approximate{range.lower} - constant).least(),
          (Approximate{range.upper} - constant).most()};
}

Range checked(Range range) {
  require(range.lower <= range.upper, "lower ({}) must be a number not above upper ({})",
          range.lower, range.upper);
  require(range.lower <= limits::magnitude && range.upper >= -limits::magnitude,
          "the range [{}, {}] holds no number of size at most {}", range.lower, range.upper,
          limits::magnitude);
  return {range.lower < -limits::magnitude ? -infinity : range.lower,
          range.upper > limits::magnitude ? infinity : range.upper};
}

}  // namespace sgc
