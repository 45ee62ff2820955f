// The exact numbers of the judge are checked against GMP's.
#include "base/unreduced.hpp"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include <cmath>
#include <cstdint>
#include <random>

namespace {

mpq_class exactly(const sgc::Unreduced& number) {
  const auto [top, bottom] = number.fraction();
  return mpq_class(top.str()) / mpq_class(bottom.str());
}

TEST(Unreduced, SumsOfProductsAreExactAndTheirApproximationsEncloseThem) {
  std::mt19937_64 engine(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const int reach = trial % 3 == 0 ? 1020 : 4;
    const auto number = [&] {
      const auto digits =
          static_cast<double>(static_cast<std::int64_t>(engine()) >> (11 + engine() % 52));
      return std::ldexp(digits, static_cast<int>(engine() % (2 * reach)) - reach - 53);
    };
    sgc::Unreduced sum;
    mpq_class expected = 0;
    for (int k = 0; k <= trial % 4; ++k) {
      const double a = number();
      const double b = number();
      const int bottom = trial % 2 == 0 ? 1 : static_cast<int>(1 + engine() % 12);
      sum += sgc::Unreduced(a) * -sgc::Unreduced(b) * sgc::Unreduced(sgc::Rational(1) / bottom);
      expected -= mpq_class(a) * mpq_class(b) / bottom;
    }
    ASSERT_EQ(exactly(sum), expected);
    const sgc::Approximate near = sgc::approximate(sum);
    if (!std::isfinite(near.value)) {
      EXPECT_GT(abs(expected), 1e300);
      continue;
    }
    ASSERT_LE(abs(expected - near.value), near.error);
    EXPECT_LE(near.error, 3e-16 * std::abs(near.value) + 1e-299);
    const double below = sgc::double_below(sgc::reduced(sum));
    EXPECT_TRUE(below <= expected && expected < std::nextafter(below, sgc::infinity));
  }
}

}  // namespace
