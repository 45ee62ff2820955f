#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

#include "support.hpp"

namespace {

using sgcut::Gauge;
using sgcut::Norm;

TEST(Gauge, ValuesMatchClosedForms) {
  const Vector x{1, -4, 0, 2};
  EXPECT_DOUBLE_EQ(Gauge::lp(1).value(x), 7);
  EXPECT_DOUBLE_EQ(Gauge::lp(3).value(x), std::cbrt(73));
  EXPECT_DOUBLE_EQ(Gauge::lp(3).dual(x), lp_norm(x, 1.5));
  EXPECT_DOUBLE_EQ(Gauge::lp(infinity).value(x), 4);
  EXPECT_DOUBLE_EQ(Gauge::ky_fan(2).value(x), 6);
  EXPECT_DOUBLE_EQ(Gauge::ky_fan(2).dual(x), 4);
  EXPECT_DOUBLE_EQ(Gauge::ky_fan_dual(2).dual(x), 6);
  EXPECT_DOUBLE_EQ(Gauge::ky_fan_dual(2).value(Vector{1, 1, 1}), 1.5);
  EXPECT_DOUBLE_EQ(Gauge::owl(Vector{3, 1}).value(x), 14);
  EXPECT_DOUBLE_EQ(Gauge::owl(Vector{3, 1}).dual(x), 7.0 / 4);
  EXPECT_DOUBLE_EQ(Gauge::lp(2).rank_limited(2).dual(x), std::sqrt(20));
  // This returns the 2-support norm of three ones.
  EXPECT_NEAR(Gauge::lp(2).rank_limited(2).value(Vector{1, 1, 1}), 3 / std::sqrt(2), 1e-12);
}

TEST(Gauge, MaximiserAttainsTheDualInsideTheBall) {
  Engine engine(1);
  for (const char* name :
       {"1", "1.3", "2", "7", "inf", "kyfan:3", "kyfan-dual:3", "owl:4,2,2,0.5"}) {
    for (Index k = 1; k <= 8; ++k) {
      const Gauge gauge = Gauge::parse(name).rank_limited(k);
      const Matrix samples = random_symmetric(7, engine);
      const Vector y(samples.data(), samples.data() + 7);
      const Vector other(samples.data() + 7, samples.data() + 14);
      const Vector z = gauge.maximiser(y);
      EXPECT_NEAR(std::inner_product(y.begin(), y.end(), z.begin(), 0.0), gauge.dual(y), 1e-12)
          << name;
      EXPECT_NEAR(gauge.value(z), 1, 1e-9) << name << " at rank " << k;
      EXPECT_LE(std::inner_product(y.begin(), y.end(), other.begin(), 0.0),
                gauge.dual(y) * gauge.value(other) + 1e-9);
    }
  }
}

TEST(Gauge, LpIsStableAtExtremeExponentsAndScales) {
  for (const double scale : {1e-150, 1.0, 1e150}) {
    const Vector y{3 * scale, 2 * scale, scale};
    EXPECT_NEAR(Gauge::lp(1 + 1e-12).dual(y) / scale, 3, 1e-9);
    EXPECT_NEAR(Gauge::lp(1 + 1e-12).maximiser(y)[0], 1, 1e-9);
    EXPECT_NEAR(Gauge::lp(1e12).dual(y) / scale, 6, 1e-9);
    EXPECT_NEAR(Gauge::lp(1e12).value(y) / scale, 3, 1e-9);
    EXPECT_NEAR(Gauge::lp(2).dual(y) / scale, std::sqrt(14), 1e-12);
  }
}

TEST(Gauge, BadDescriptionsAreRefused) {
  for (const char* name :
       {"0.5", "nan", "", "kyfan:0", "kyfan:x", "owl:1,2", "owl:0", "owl:1,-1", "l2"}) {
    EXPECT_TRUE(fails([&] { Gauge::parse(name); }, SGC_ERROR_ARGUMENT)) << name;
  }
}

TEST(Gauge, AFaultyCallbackGivesAnErrorAndNoCut) {
  const auto separate = [](double z0, double dual) {
    const auto maximiser = [=](auto y, auto z) { return (z[0] = z0, dual * y[0]); };
    sgcut::Oracle(Gauge::custom(maximiser, [](auto z) {
      return z[0];
    })).separate(Matrix{{-1, 0}, {0, 1}});
  };
  EXPECT_NO_THROW(separate(1, 1));
  EXPECT_TRUE(fails([&] { separate(-1, -1); }, SGC_ERROR_CALLBACK, "z[0]"));
  EXPECT_TRUE(fails([&] { separate(missing, 1); }, SGC_ERROR_CALLBACK, "z[0]"));
  EXPECT_TRUE(fails([&] { separate(1, 2); }, SGC_ERROR_CALLBACK, "dual value"));
  EXPECT_TRUE(fails([&] { separate(2, 2); }, SGC_ERROR_CALLBACK, "outside the ball"));
}

TEST(Gauge, AnExceptionFromALambdaComesBackIntact) {
  const Gauge gauge = Gauge::custom([](auto, auto) -> double { throw std::domain_error("mine"); });
  EXPECT_THROW(gauge.dual(Vector{1}), std::domain_error);
  EXPECT_DOUBLE_EQ(Gauge::lp(1).dual(Vector{1}), 1);
}

TEST(Gauge, ALambdaLivesAsLongAsItsLastUser) {
  auto token = std::make_shared<int>();
  const auto euclidean = [token](auto y, auto z) {
    const double length = lp_norm({y.begin(), y.end()}, 2);
    std::ranges::transform(y, z.begin(), [&](double value) { return value / length; });
    return length;
  };
  {
    sgcut::Oracle oracle(Gauge::custom(euclidean).rank_limited(2));
    EXPECT_EQ(token.use_count(), 3);
    EXPECT_NEAR(oracle.separate(Matrix{{-4, 0, 0}, {0, -3, 0}, {0, 0, -1}})[0].violation(), 5,
                1e-12);
  }
  EXPECT_EQ(token.use_count(), 2);
}

TEST(Gauge, ConstantsMatchSectionFive) {
  EXPECT_DOUBLE_EQ(Gauge::lp(1).lipschitz(Norm::frobenius, 16), 1);
  EXPECT_DOUBLE_EQ(Gauge::lp(4).lipschitz(Norm::frobenius, 16), 2);
  EXPECT_DOUBLE_EQ(Gauge::lp(2).lipschitz(Norm::operator_norm, 16), 4);
  EXPECT_DOUBLE_EQ(Gauge::lp(infinity).lipschitz(Norm::operator_norm, 16), 16);
  EXPECT_DOUBLE_EQ(sgcut::cone_size(2, Norm::frobenius, 16), 1);
  const Matrix extreme{{1, 0.5, 0.5}, {0.5, 0, 0}, {0.5, 0, 0}};  // in the LP cone, with trace 1
  EXPECT_NEAR(sgcut::cone_size(1, Norm::frobenius, 3), std::sqrt(inner(extreme, extreme)), 1e-14);
  EXPECT_NEAR(sgcut::cone_size(1, Norm::operator_norm, 3), eigenvalues(extreme).back(), 1e-14);
  EXPECT_NEAR(Gauge::lp(2).log_termination_bound(2, Norm::frobenius, 10, 1, 1e-6),
              55 * std::log(1 + 2e6), 1e-9);
}

}  // namespace
