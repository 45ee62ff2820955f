// The only user of GLPK.
//
// GLPK keeps its memory for each thread, and recovers from a failure only by a long jump and by
// freeing everything on that thread. So each solve gets a fresh thread, on which nothing with a
// destructor lives and nothing is allocated except by GLPK.
#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <csetjmp>
#include <system_error>
#include <thread>
#include <vector>

#include "base/error.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "engines/simplex/linear_program.hpp"
#include "linalg/kernels.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// The simplex method cannot be interrupted. A shorter slice answers a cancel sooner, and resets the
// pricing weights more often.
constexpr double slice_seconds = 0.5;
// Coefficients below this share of their row's largest only make bases singular.
constexpr double negligible = 1e-12;
// Attempts after the first give up the warm start, and then the tight tolerances.
constexpr int attempts = 3;

struct Job {
  const LinearProgram& lp;
  Basis& basis;
  const Deadline& deadline;
  LpSolution& solution;
  double cost_factor;
  Vector row_factors;
  std::vector<int> indices;
  Vector values;
  int attempt = 0;
  bool finished = false;
  std::jmp_buf escape{};
};

int position(Index k) { return static_cast<int>(k + 1); }

void set_range(decltype(glp_set_row_bnds) set, glp_prob* glpk, Index k, Range range,
               double factor) {
  range = {factor * range.lower, factor * range.upper};
  int type = range.lower > -infinity ? GLP_LO : GLP_UP;
  if (range.free()) type = GLP_FR;
  if (range.finite()) type = range.fixed() ? GLP_FX : GLP_DB;
  set(glpk, position(k), type, range.lower, range.upper);
}

void load(Job& job, glp_prob* glpk) {
  const LinearProgram& lp = job.lp;
  if (lp.columns() > 0) glp_add_cols(glpk, static_cast<int>(lp.columns()));
  if (lp.rows() > 0) glp_add_rows(glpk, static_cast<int>(lp.rows()));
  for (Index j = 0; j < lp.columns(); ++j) {
    set_range(glp_set_col_bnds, glpk, j, lp.bounds[j], 1 / lp.sizes[j]);
    glp_set_obj_coef(glpk, position(j), job.cost_factor * lp.sizes[j] * lp.costs[j]);
  }
  for (Index r = 0; r < lp.rows(); ++r) {
    int count = 0;
    for (const auto [column, value] : lp.row(r)) {
      const double scaled = job.row_factors[r] * lp.sizes[column] * value;
      if (std::abs(scaled) < negligible) continue;
      job.indices[++count] = position(column);
      job.values[count] = scaled;
    }
    set_range(glp_set_row_bnds, glpk, r, lp.ranges[r], job.row_factors[r]);
    glp_set_mat_row(glpk, position(r), count, job.indices.data(), job.values.data());
  }
}

// GLPK itself corrects a nonbasic status that does not suit the variable's bounds.
void load_basis(const Basis& basis, glp_prob* glpk) {
  const auto status = [](Place place) {
    if (place == Place::basic) return GLP_BS;
    return place == Place::at_lower ? GLP_NL : GLP_NU;
  };
  for (Index r = 0; r < std::ssize(basis.rows); ++r) {
    glp_set_row_stat(glpk, position(r), status(basis.rows[r]));
  }
  for (Index j = 0; j < std::ssize(basis.columns); ++j) {
    glp_set_col_stat(glpk, position(j), status(basis.columns[j]));
  }
}

void read_solution(Job& job, glp_prob* glpk) {
  const auto place = [](int status) {
    if (status == GLP_BS) return Place::basic;
    return status == GLP_NU ? Place::at_upper : Place::at_lower;
  };
  for (Index r = 0; r < job.lp.rows(); ++r) {
    job.basis.rows[r] = place(glp_get_row_stat(glpk, position(r)));
    job.solution.duals[r] =
        glp_get_row_dual(glpk, position(r)) * job.row_factors[r] / job.cost_factor;
  }
  for (Index j = 0; j < job.lp.columns(); ++j) {
    job.basis.columns[j] = place(glp_get_col_stat(glpk, position(j)));
    job.solution.point[j] = glp_get_col_prim(glpk, position(j)) * job.lp.sizes[j];
  }
  job.solution.value = glp_get_obj_val(glpk) / job.cost_factor;
}

// The ray moves one nonbasic variable against its reduced cost, and the basic ones with it.
bool read_ray(Job& job, glp_prob* glpk) {
  const int rows = static_cast<int>(job.lp.rows());
  const int moved = glp_get_unbnd_ray(glpk);
  if (moved == 0 || (rows > 0 && glp_bf_exists(glpk) == 0 && glp_factorize(glpk) != 0)) {
    return false;
  }
  const double cost =
      moved <= rows ? glp_get_row_dual(glpk, moved) : glp_get_col_dual(glpk, moved - rows);
  const int count = glp_eval_tab_col(glpk, moved, job.indices.data(), job.values.data());
  job.indices[0] = moved;
  job.values[0] = 1;
  std::ranges::fill(job.solution.point, 0);
  for (int k = 0; k <= count; ++k) {
    const Index j = job.indices[k] - rows - 1;
    if (j >= 0) job.solution.point[j] = (cost < 0 ? 1 : -1) * job.values[k] * job.lp.sizes[j];
  }
  return true;
}

bool run_simplex(Job& job, glp_prob* glpk) {
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  const bool primal = job.attempt == 0 ? job.basis.primal_feasible : job.attempt == 2;
  settings.meth = primal ? GLP_PRIMAL : GLP_DUALP;
  if (job.attempt == 0) settings.r_test = primal ? GLP_RT_HAR : GLP_RT_FLIP;
  if (job.attempt < 2) settings.tol_bnd = 1e-8;
  const Index most_pivots = 50 * (job.lp.rows() + job.lp.columns()) + 10'000;
  while (!job.deadline.reached()) {
    settings.tm_lim =
        static_cast<int>(1000 * std::clamp(job.deadline.remaining(), 0.001, slice_seconds));
    settings.it_lim = static_cast<int>(std::min<Index>(most_pivots, 1'000'000'000));
    const int code = glp_simplex(glpk, &settings);
    if (code == GLP_ETMLIM && glp_get_it_cnt(glpk) < most_pivots) continue;
    if (code != 0) return false;
    const int status = glp_get_status(glpk);
    if (status != GLP_OPT && status != GLP_NOFEAS && settings.meth != GLP_PRIMAL) {
      settings.meth = GLP_PRIMAL;  // only the primal method finds a ray
      continue;
    }
    read_solution(job, glpk);
    job.solution.outcome = status == GLP_OPT ? LpOutcome::optimal : LpOutcome::infeasible;
    if (status != GLP_UNBND) return status == GLP_OPT || status == GLP_NOFEAS;
    job.solution.outcome = LpOutcome::unbounded;
    return read_ray(job, glpk);
  }
  read_solution(job, glpk);
  job.solution.outcome = LpOutcome::interrupted;
  return true;
}

void run_attempt(Job* job) {
  if (glp_init_env() != 0) return;
  if (setjmp(job->escape) == 0) {
    glp_term_hook([](void*, const char*) { return 1; }, nullptr);
    glp_error_hook([](void* data) { std::longjmp(static_cast<Job*>(data)->escape, 1); }, job);
    glp_prob* glpk = glp_create_prob();
    load(*job, glpk);
    if (job->attempt == 0) load_basis(job->basis, glpk);
    if (job->attempt == 2) glp_scale_prob(glpk, GLP_SF_AUTO);
    job->finished = run_simplex(*job, glpk);
  }
  glp_free_env();
}

}  // namespace

LpSolution solve_lp(const LinearProgram& lp, Basis& basis, const Deadline& deadline) {
  MemoryNeed{sizeof(double) * glpk_words_per_term * real(std::ssize(lp.terms)), "GLPK"}.check();
  LpSolution solution{.point = Vector(lp.columns()), .duals = Vector(lp.rows())};
  basis.rows.resize(lp.rows(), Place::basic);
  basis.columns.resize(lp.columns(), Place::at_lower);
  const Index longest = std::max(lp.rows(), lp.columns()) + 1;
  Job job{lp, basis, deadline, solution, 0, {}, std::vector<int>(longest), Vector(longest)};
  double largest_cost = 0;
  for (Index j = 0; j < lp.columns(); ++j) {
    largest_cost = std::max(largest_cost, std::abs(lp.costs[j]) * lp.sizes[j]);
  }
  // GLPK's tolerance on reduced costs is absolute, so larger costs get a more accurate solution.
  job.cost_factor = 64 * normalising_power(largest_cost);
  for (Index r = 0; r < lp.rows(); ++r) {
    double largest = 0;
    for (const auto [j, value] : lp.row(r)) {
      largest = std::max(largest, std::abs(value) * lp.sizes[j]);
    }
    job.row_factors.push_back(2 * normalising_power(largest));
  }
  for (; job.attempt < attempts; ++job.attempt) {
    try {
      std::thread(run_attempt, &job).join();
    } catch (const std::system_error& error) {
      fail(SGC_ERROR_MEMORY, "a thread for GLPK could not be started: {}", error.what());
    }
    const bool finite =
        first_not_finite(solution.point) < 0 && first_not_finite(solution.duals) < 0;
    // The dual simplex method also says "infeasible" when it finds no pivot that it trusts.
    const bool doubtful = solution.outcome == LpOutcome::infeasible && job.attempt + 1 < attempts;
    if (job.finished && finite && !doubtful) return solution;
    job.finished = false;
  }
  basis = {};
  fail(SGC_ERROR_NUMERICAL, "GLPK failed {} times on an LP of {} rows and {} columns", attempts,
       lp.rows(), lp.columns());
}

}  // namespace sgc
