// This file defines the relaxation of a BoxQP over a box that can shrink, as branch-and-bound needs
// it.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <sgcut/sgcut.hpp>
#include <utility>

using sgcut::Index;

// Index 0 stands for the constant 1, so that entry (0, i) is x(i) and entry (i, j) is x(i) x(j).
inline sgcut::Variable at(Index i, Index j) { return sgcut::entry(0, i, j); }

// The four McCormick rows of a pair i <= j have the identifiers from this one on.
inline Index first_row(Index i, Index j) { return 4 * (j * (j - 1) / 2 + i - 1); }

// This moves x(i) to a new range, and with it each row (x(i) - a)(x(j) - b) >= 0 or <= 0. The
// products are exact, because the ends of a range are multiples of a power of two.
inline void set_range(sgcut::ProblemRef problem, Index i, sgcut::Range range) {
  problem.set_bounds(at(0, i), range);
  for (Index j = 1; j < problem.block_order(0); ++j) {
    const sgcut::Range other = problem.bounds(at(0, j));
    problem.set_bounds(at(i, j), {range.lower * other.lower, range.upper * other.upper});
    for (int corner = 0; corner < 4; ++corner) {
      const bool high_i = (corner & (i < j ? 1 : 2)) != 0;
      const bool high_j = (corner & (i < j ? 2 : 1)) != 0;
      const double a = high_i ? range.upper : range.lower;
      const double b = high_j ? other.upper : other.lower;
      const Index row = first_row(std::min(i, j), std::max(i, j)) + corner;
      // A triplet off the diagonal counts twice.
      problem.set_row_terms(
          row, i == j ? sgcut::Terms{{at(i, i), 1}, {at(0, i), -(a + b) / 2}}
                      : sgcut::Terms{{at(i, j), 0.5}, {at(0, i), -b / 2}, {at(0, j), -a / 2}});
      problem.set_row_range(
          row, high_i == high_j ? sgcut::Range{.lower = -a * b} : sgcut::Range{.upper = -a * b});
    }
  }
}

// This returns the objective of a BoxQP relaxation, with rows that set_range can move.
inline sgcut::Problem box_model(const sgcut::Problem& boxqp) {
  const Index order = boxqp.block_order(0);
  sgcut::Problem problem;
  problem.set_sense(sgcut::Sense::maximise);
  problem.add_block(order);
  for (Index j = 0; j < order; ++j) {
    problem.set_bounds(at(0, j), {j == 0 ? 1.0 : 0.0, 1});
    for (Index i = 0; i <= j; ++i) problem.set_cost(at(i, j), boxqp.cost(at(i, j)));
  }
  while (problem.row_count() < first_row(1, order)) problem.add_row({}, {});
  for (Index i = 1; i < order; ++i) set_range(problem, i, {0, 1});
  return problem;
}

// This returns the variable whose products are furthest from the relaxed ones, weighted by their
// costs.
inline Index branching_variable(sgcut::Solver& solver) {
  const sgcut::Matrix x = solver.primal_matrix();
  std::pair<double, Index> worst{-1, 0};
  for (Index i = 1; i < x.rows(); ++i) {
    double error = 0;
    for (Index j = 1; j < x.rows(); ++j) {
      error += std::abs(solver.problem().cost(at(i, j)) * (x(i, j) - x(0, i) * x(0, j)));
    }
    const auto [lower, upper] = solver.problem().bounds(at(0, i));
    if (upper - lower > 0x1p-20) worst = std::max(worst, {error, i});
  }
  return worst.second;
}

// Where the objective is convex in x(i), some optimum has it at an end of its range.
inline std::array<sgcut::Range, 2> split(const sgcut::ProblemRef& problem, Index i) {
  const auto [lower, upper] = problem.bounds(at(0, i));
  const double half = problem.cost(at(i, i)) >= 0 ? 0 : (upper - lower) / 2;
  return {{{lower, lower + half}, {upper - half, upper}}};
}
