// These tests cover the same random problems through the SDPA writer to CSDP, an interior-point
// solver.
#include <algorithm>
#include <array>
#include <cmath>
#include <iostream>
#include <optional>
#include <string>

#include "random_problem.hpp"

namespace {

// This returns nothing unless CSDP reports full success.
std::optional<double> csdp_value(const sgcut::Problem& problem, const Scratch& scratch) {
  problem.write_sdpa(scratch.path("p.dat-s"));
  const std::string command = "csdp " + scratch.path("p.dat-s") + " > " + scratch.path("log");
  if (std::system(command.c_str()) != 0) return std::nullopt;
  const std::string log = scratch.read("log");
  const std::string label = "Primal objective value:";
  const double value = std::stod(log.substr(log.find(label) + label.size()));
  return problem.sense() == sgcut::Sense::maximise ? value : -value;
}

TEST(Csdp, AgreesOnRandomProblems) {
  if (std::system("command -v csdp > /dev/null") != 0) GTEST_SKIP() << "csdp is not installed";
  const Scratch scratch;
  const Index count = case_count(60);
  Index compared = 0;
  Index optimal = 0;

  double worst = 0;
  for (Index seed = 0; seed < count; ++seed) {
    SCOPED_TRACE(seed);
    // CSDP needs an interior, which the shapes with a face lack.
    constexpr std::array shapes{Shape::box,         Shape::trace_bound,
                                Shape::slacks,      Shape::fixed_diagonal,
                                Shape::sparse_form, Shape::many_boxes};
    const sgcut::Problem problem =
        (seed % 3 == 2 ? planted_structure(shapes[seed / 3 % shapes.size()], seed)
                       : planted_interior(seed))
            .problem;
    const double expected = got(csdp_value(problem, scratch));
    if (std::isnan(expected)) continue;
    ++compared;
    sgcut::Solver solver(problem);
    const Status status = solver.solve();
    const double sign = problem.sense() == sgcut::Sense::minimise ? 1 : -1;
    const double unit = std::max(std::abs(expected), 10.0);
    EXPECT_TRUE(status == Status::optimal || status == Status::stalled);
    EXPECT_FALSE(sign * (got(solver.bound()) - expected) > 1e-6 * unit);
    if (status != Status::optimal) continue;
    ++optimal;
    ASSERT_TRUE(solver.bound());
    const double error = std::abs(got(solver.bound()) - expected) / unit;
    EXPECT_LE(error, 3e-4);
    worst = std::max(worst, error);
  }
  std::cout << count << " problems, " << compared << " solved by CSDP, " << optimal
            << " optimal and certified; the largest difference is " << worst << '\n';
  EXPECT_GE(compared, count * 9 / 10);
  EXPECT_GE(optimal, compared * 95 / 100);
}

}  // namespace
