#include "relax/boxqp.hpp"

#include <array>

#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/random.hpp"
#include "relax/relaxation.hpp"

namespace sgc {

namespace {

// Three McCormick rows, a cost and a bound, with room for the lists to grow.
constexpr double bytes_per_pair = 350;

// Halves are added upwards, so that with x ≥ 0 rounding can only raise the maximum.
Program as_program(const BoxQp& data) {
  const Index n = std::ssize(data.c);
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

Problem with_mccormick_rows(const Program& program, const Deadline& deadline) {
  const Index n = program.variables();
  Problem problem;
  problem.set_sense(Sense::maximise);
  const Block block = problem.block(problem.add_block(n + 1));
  block.for_each([&](Index, Index j, Index column) {
    problem.set_bounds(column, {j == 0 ? 1.0 : 0.0, 1});
  });
  for (Index j = 1; j <= n; ++j) {
    deadline.insist();
    const Index xj = block.column(0, j);
    for (Index i = 1; i < j; ++i) {
      const Index xi = block.column(0, i);
      const Index product = block.column(i, j);
      problem.add_row(std::array<Term, 2>{{{xi, -1}, {product, 1}}}, {.upper = 0});
      problem.add_row(std::array<Term, 2>{{{xj, -1}, {product, 1}}}, {.upper = 0});
      problem.add_row(std::array<Term, 3>{{{xi, -1}, {xj, -1}, {product, 1}}}, {.lower = -1});
    }
    const Index square = block.column(j, j);
    problem.add_row(std::array<Term, 2>{{{xj, -1}, {square, 1}}}, {.upper = 0});
    problem.add_row(std::array<Term, 2>{{{xj, -2}, {square, 1}}}, {.lower = -1});
  }
  std::vector<Term> costs;
  for (const auto& [i, j, value] : program.objective())
    costs.push_back({block.column(i + 1, j + 1), value});
  problem.set_objective(costs, 0);
  return problem;
}

}  // namespace

void check_boxqp_size(Index n) {
  require(n >= 1, "size must be at least 1, not {}", n);
  limits::check(n, limits::boxqp_size, "the size of a BoxQP");
}

Problem boxqp_relaxation(const BoxQp& data, const Deadline& deadline) {
  const Index n = std::ssize(data.c);
  check_boxqp_size(n);
  return with_memory({bytes_per_pair * real(packed_size(n)), "the relaxation of the BoxQP"}, [&] {
    auto origin = std::make_shared<Origin>();
    origin->program = std::make_shared<Program>(as_program(data));
    Problem problem = with_mccormick_rows(*origin->program, deadline);
    origin->form = Lifted::stored;
    origin->box = origin->program->bounds();
    origin->axes.assign(n, {.range = {0, 1}});
    for (Index j = 1; j <= n; ++j) origin->columns.push_back(packed_index(0, j));
    origin->revision = problem.revision();
    problem.set_origin(std::move(origin));
    return problem;
  });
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
