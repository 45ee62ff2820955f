// These tests cover the library under each floating-point mode that a host may have set.
#include <cfenv>
#include <regex>
#ifdef __SSE2__
#include <xmmintrin.h>
#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#endif

#include "support.hpp"

namespace {

// What the default mode would not give, or would give otherwise.
std::array<int, 3> current_mode() {
#ifdef __SSE2__
  const int flushing = static_cast<int>(_mm_getcsr() & 0x8040);
#else
  const int flushing = 0;
#endif
  return {std::fegetround(), fegetexcept(), flushing};
}

class FloatMode : public testing::TestWithParam<const char*> {
 protected:
  // This returns what the work does in the mode under test, which it must leave as it was.
  template <class Work>
  auto in_mode(Work work) {
    const std::string name = GetParam();
    std::feclearexcept(FE_ALL_EXCEPT);
    if (name == "towards zero") std::fesetround(FE_TOWARDZERO);
    if (name == "upward") std::fesetround(FE_UPWARD);
    if (name == "downward") std::fesetround(FE_DOWNWARD);
    if (name == "traps") feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
#ifdef __SSE2__
    if (name == "flush") _mm_setcsr(_mm_getcsr() | 0x8040);
#endif
    mode_ = current_mode();
    auto result = work();
    const auto after = current_mode();
    const int flags = std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    std::fesetenv(FE_DFL_ENV);
    EXPECT_EQ(after, mode_);
    EXPECT_EQ(flags, 0);
    return result;
  }
  void TearDown() override { std::fesetenv(FE_DFL_ENV); }

  std::array<int, 3> mode_{};
};
INSTANTIATE_TEST_SUITE_P(Hosts, FloatMode,
                         testing::Values("flush", "towards zero", "upward", "downward", "traps"));

TEST_P(FloatMode, ASubnormalCostStillCounts) {
  const double bound = in_mode([] {
    sgcut::Problem problem;
    problem.add_scalars(1, {-0x1p490, 0});
    problem.set_cost(sgcut::scalar(0), 0x1p-1030);
    sgcut::Solver solver(problem, {.max_iterations = 100});
    solver.solve();
    return got(solver.bound());
  });
  EXPECT_LE(bound, -0x1p-540);
}

TEST_P(FloatMode, AnOverflowProvesNothing) {
  const Scratch scratch;
  sgcut::Problem problem;
  problem.add_scalars(1, {0, 8});
  problem.add_row({{sgcut::scalar(0), 4}}, {.lower = 16});
  sgcut::Solver solver(problem, {.max_iterations = 0});
  solver.solve();
  solver.write_certificate(scratch.path("proof"));
  std::string text =
      std::regex_replace(scratch.read("proof"), std::regex("lower \\S+"), "infeasible");
  for (const char* multiplier : {"1e308", "2e307", "1e307"}) {
    const std::string path = scratch.write(
        "forged",
        std::regex_replace(text, std::regex("rows 0"), std::string("rows 1\n0 ") + multiplier));
    EXPECT_FALSE(in_mode([&] { return sgcut::verify(problem, path).holds; }));
  }
}

TEST_P(FloatMode, BothMethodsGiveTheSameBitsAsInTheDefaultMode) {
  const sgcut::Problem problem = random_boxqp(12, 1);
  for (const sgcut::Method method : {sgcut::Method::proximal, sgcut::Method::kelley}) {
    const auto solve = [&] {
      sgcut::Solver solver(problem, {.method = method, .max_iterations = 20, .plain = true});
      EXPECT_FALSE(solver.gap());
      solver.solve();
      return solver.bound();
    };
    EXPECT_EQ(got(in_mode(solve)), got(solve()));
  }
}

TEST_P(FloatMode, CallbacksRunInTheHostsMode) {
  std::vector<std::array<int, 3>> seen;
  const auto look = [&] { seen.push_back(current_mode()); };
  const sgcut::Problem problem = cycle(5);
  in_mode([&] {
    sgcut::Oracle oracle(sgcut::Gauge::custom([&](std::span<const double> y, std::span<double> z) {
      look();
      z[0] = 1;
      return y[0];
    }));
    sgcut::Solver solver(problem, {.method = sgcut::Method::kelley, .max_iterations = 2});
    solver.set_oracle(oracle);
    solver.set_log_callback([&](std::string_view) { look(); });
    solver.set_progress_callback([&] {
      solver.gap();
      look();
    });
    return solver.solve();
  });
  EXPECT_GE(seen.size(), 6U);
  EXPECT_EQ(std::ranges::count(seen, mode_), std::ssize(seen));
}

}  // namespace
