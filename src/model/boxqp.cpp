#include "model/boxqp.hpp"

#include <cmath>
#include <utility>

#include "base/approximate.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/random.hpp"
#include "base/types.hpp"
#include "model/range.hpp"

namespace sgc {

void check_boxqp_size(Index n) {
  require(n >= 1, "size must be at least 1, not {}", n);
  limits::check(n, limits::boxqp_size, "the size of a BoxQP");
}

// Halves are added upwards, so that with x ≥ 0 rounding can only raise the maximum.
Program boxqp_program(const BoxQp& data) {
  const Index n = std::ssize(data.c);
  check_boxqp_size(n);
  Program program;
  program.set_sense(Sense::maximise);
  program.add_variables(n, {0, 1}, false);
  Form objective;
  for (Index j = 0; j < n; ++j) objective.push_back({Monomial::none, j, data.c[j]});
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i <= j; ++i) {
      const double a = data.q(i, j) / 2;
      const double b = i == j ? 0 : data.q(j, i) / 2;
      const double sum = lost_in_sum(a, b) == 0 ? a + b : std::nextafter(a + b, infinity);
      if (a != -b) objective.push_back({i, j, sum});
    }
  }
  program.set_objective(std::move(objective), 0);
  return program;
}

BoxQp generate_boxqp(Index size, double density, Index seed) {
  Random random(seed);
  BoxQp data{Vector(size), Matrix(size, size)};
  for (Index j = 0; j < size; ++j) {
    data.c[j] = real(random.below(201) - 100);
    for (Index i = 0; i <= j; ++i) {
      if (random.uniform() < density) data.q(i, j) = data.q(j, i) = real(random.below(101) - 50);
    }
  }
  return data;
}

}  // namespace sgc
