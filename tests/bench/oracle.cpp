// This measures the time of one separation, through the public interface, in units measured in the
// same loop.
#include <fmt/format.h>
#include <array>
#include <cstdio>
#include <exception>
#include <random>
#include <string>
#include <vector>

#include "unit.hpp"

namespace {

using sgcut::Index;

struct Case {
  const char* name;
  const char* gauge;
  const char* rank;
  bool warm;          // the point moves by 0.1% of its norm between calls
  double most_units;  // more than this fails the benchmark
  Index least_order;  // from which that holds
};

double measure(const Case& test, Index order) {
  std::mt19937_64 engine(order);
  sgcut::Oracle oracle(sgcut::Gauge::parse(test.gauge));
  oracle.set_rank_rule(test.rank);
  sgcut::Matrix point = random_symmetric(order, engine);
  oracle.separate(point);
  std::vector<double> ratios(order < 100 ? 201 : 5 + 4000 / order);
  for (double& ratio : ratios) {
    const sgcut::Matrix noise = random_symmetric(order, engine);
    for (Index k = 0; k < order * order; ++k) {
      point.data()[k] = test.warm ? point.data()[k] + 1e-3 * noise.data()[k] : noise.data()[k];
    }
    // A new oracle pays for its workspace, and has no eigenvectors to start from.
    if (!test.warm && test.gauge == std::string("1")) oracle = sgcut::Oracle(sgcut::Gauge::lp(1));
    ratio = seconds_of([&] { oracle.separate(point); }) / dsyevd_seconds(point);
  }
  return median(ratios);
}

}  // namespace

int main() try {
  sgcut::set_blas_threads(1);
  const std::array cases{Case{"eigencut, cold", "1", "all", false, 0.5, 1000},
                         Case{"eigencut, warm", "1", "all", true, 0.1, 1000},
                         Case{"gauge 2, rank 90%", "2", "90%", false, 1.2, 250},
                         Case{"gauge 2", "2", "all", false, 1.2, 250},
                         Case{"gauge inf", "inf", "all", false, 1.2, 250},
                         Case{"gauge kyfan:5", "kyfan:5", "all", false, 1.2, 250}};
  bool met = true;
  fmt::print("| cut | order 30 | order 250 | order 1000 |\n|---|---|---|---|\n");
  for (const Case& test : cases) {
    fmt::print("| {} |", test.name);
    for (const Index order : {30, 250, 1000}) {
      const double units = measure(test, order);
      const bool slow = order >= test.least_order && units > test.most_units;
      met &= !slow;
      fmt::print(" {:.2f}{} |", units, slow ? " (slow)" : "");
    }
    fmt::print("\n");
  }
  return met ? 0 : 1;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
