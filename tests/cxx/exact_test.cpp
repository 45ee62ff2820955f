// These tests cover bounds and cuts, checked in rational arithmetic at every point where a run
// could stop.
#include <algorithm>
#include <cmath>
#include <iostream>
#include <vector>

#include "random_problem.hpp"
#include "random_program.hpp"

namespace {

// This uses symmetric elimination: a zero pivot needs a zero row.
bool exactly_semidefinite(const Matrix& matrix) {
  const Index n = matrix.rows();
  std::vector<mpq_class> a(matrix.data(), matrix.data() + n * n);
  for (Index k = 0; k < n; ++k) {
    if (a[k * n + k] < 0) return false;
    for (Index i = k + 1; i < n; ++i) {
      if (a[i * n + k] == 0) continue;
      if (a[k * n + k] == 0) return false;
      for (Index j = k + 1; j < n; ++j) {
        if (a[k * n + j] != 0) a[i * n + j] -= a[i * n + k] * a[k * n + j] / a[k * n + k];
      }
    }
  }
  return true;
}

mpq_class product(const sgcut::Term& at, double coefficient) {
  const bool twice = at.variable.block != SGC_SCALAR && at.variable.i != at.variable.j;
  return mpq_class(at.value) * mpq_class(coefficient) * (twice ? 2 : 1);
}

bool exactly_feasible(const Planted& planted) {
  const auto& [problem, point] = planted;
  bool feasible = true;
  for (const sgcut::Term& at : point)
    feasible &= exactly_within(at.value, problem.bounds(at.variable));
  for (Index row = 0; row < problem.row_count(); ++row) {
    mpq_class sum = 0;
    for (const sgcut::Term& term : problem.row_terms(row)) {
      sum += product(*std::ranges::find(point, term.variable, &sgcut::Term::variable), term.value);
    }
    feasible &= exactly_within(sum, problem.row_range(row));
  }
  for (Index b = 0; b < problem.block_count(); ++b) {
    Matrix x(problem.block_order(b), problem.block_order(b));
    mpq_class trace = 0;
    mpq_class l1 = 0;
    for (const auto& [at, value] : point) {
      if (at.block != b) continue;
      x(at.i, at.j) = x(at.j, at.i) = value;
      trace += at.i == at.j ? value : 0;
      l1 += product({at, std::abs(value)}, 1);
    }
    feasible &= exactly_semidefinite(x) && exactly_within(trace, {0, problem.trace_bound(b)}) &&
                exactly_within(l1, {0, problem.l1_bound(b)});
  }
  return feasible;
}

struct Tally {
  double tightness = 1e-9;  // so near the optimum, rounding could have made a bound false
  Index bounds = 0;
  Index tight = 0;
  Index cuts = 0;
};

void check_run(const sgcut::Problem& problem, const mpq_class& optimum,
               const sgcut::SolverOptions& options, Tally& tally, bool with_cuts = true) {
  const int sign = problem.sense() == sgcut::Sense::minimise ? 1 : -1;
  sgcut::Solver solver(problem, options);
  for (Status status = Status::running; status == Status::running;) {
    status = solver.step();
    ASSERT_NE(status, Status::infeasible);
    ASSERT_NE(status, Status::unbounded);
    ASSERT_TRUE(status != Status::stalled || !solver.notes().empty());
    if (const auto bound = solver.bound()) {
      const mpq_class slack = sign * (optimum - *bound);
      ASSERT_GE(slack, 0) << "false bound " << *bound << " at iteration " << solver.iterations();
      ++tally.bounds;
      tally.tight += slack <= tally.tightness * std::abs(*bound) ? 1 : 0;
    }
    if (!with_cuts) continue;
    const sgcut::CutSet cuts = solver.export_cuts();
    // Kelley's pool grows at its end, by at most three cuts for each of three blocks, twice.
    for (Index k = std::max<Index>(cuts.size() - 18, 0); k < cuts.size(); ++k, ++tally.cuts) {
      ASSERT_TRUE(exactly_semidefinite(cuts.cut(k).matrix()));
    }
    if (cuts.size() > 0) {
      ASSERT_TRUE(exactly_semidefinite(cuts.cut(0).sparsify(0.3).matrix()));
    }
  }
}

void check_run(const Planted& planted, const sgcut::SolverOptions& options, Tally& tally) {
  const auto& [problem, point] = planted;
  mpq_class optimum = problem.constant();
  for (const sgcut::Term& at : point) optimum += product(at, problem.cost(at.variable));
  check_run(problem, optimum, options, tally);
}

void report(Index count, const Tally& tally) {
  std::cout << count << " problems, " << tally.bounds << " bounds, " << tally.tight
            << " of them tight, and " << tally.cuts << " cuts\n";
}

TEST(Exact, TheCheckerTellsSemidefiniteFromNearlySo) {
  EXPECT_TRUE(exactly_semidefinite(Matrix{{1, 1}, {1, 1}}));
  EXPECT_FALSE(exactly_semidefinite(Matrix{{1, 1}, {1, 1 - 0x1p-53}}));
  EXPECT_FALSE(exactly_semidefinite(Matrix{{0, 1e-300}, {1e-300, 1}}));
}

TEST(Exact, NoBoundIsFalseAndNoCutInvalid) {
  const Index count = case_count(100);
  Tally tally;
  for (Index seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Planted planted =
        seed % 3 == 2 ? planted_structure(static_cast<Shape>(seed / 3 % shape_count), seed)
                      : planted_optimum(seed);
    ASSERT_TRUE(exactly_feasible(planted));
    check_run(planted, {.method = sgcut::Method::proximal, .gap = 1e-14, .max_iterations = 500},
              tally);
    check_run(planted, {.method = sgcut::Method::interior, .gap = 1e-14, .max_iterations = 25},
              tally);
    check_run(planted,
              {.method = sgcut::Method::kelley,
               .gap = 1e-14,
               .max_iterations = 6,
               .plain = seed % 4 < 2,
               .cone = seed % 3 == 0 ? "soc" : "lp",
               .master = seed % 5 == 0 ? sgcut::Master::splitting : sgcut::Master::glpk},
              tally);
  }
  report(count, tally);
  EXPECT_GT(tally.tight, count / 2);
}

TEST(Exact, NoProofWithFreeScalarsIsFalse) {
  const Index count = case_count(100);
  Tally tally;
  for (Index seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Planted planted = planted_inequality(seed);
    ASSERT_TRUE(exactly_feasible(planted));
    check_run(planted, {.method = sgcut::Method::interior, .gap = 1e-14, .max_iterations = 25},
              tally);
  }
  report(count, tally);
  EXPECT_GT(tally.tight, count / 2);
}

// From order 300 the slack is held sparse.
TEST(Exact, NoProofOfTheLowRankMethodIsFalse) {
  const Index count = case_count(24);
  Tally tally{.tightness = 1e-7};  // the factorisation's error term is about 2e-8 here
  for (Index seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const bool sparse = seed % 4 > 1;
    const auto [problem, optimum] =
        planted_diagonal(sparse ? 300 + seed % 50 : 3 + seed % 11, seed);
    check_run(
        problem, optimum,
        {.method = sgcut::Method::low_rank, .gap = 1e-14, .max_iterations = sparse ? 8000 : 1000},
        tally, !sparse);
    if (seed % 100 == 2)
      check_run(problem, optimum, {.method = sgcut::Method::low_rank, .max_iterations = 10}, tally);
  }
  report(count, tally);
  EXPECT_GT(tally.tight, count * 3 / 4);
}

}  // namespace
