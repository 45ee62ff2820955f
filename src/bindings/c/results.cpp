// These functions give what a solver has found, in the caller's sense.
#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "bindings/c/boundary.hpp"
#include "bindings/c/handles.hpp"
#include "io/formats.hpp"
#include "io/stored/stored.hpp"
#include "linalg/eigen.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/choices.hpp"

using namespace sgc;
using namespace sgc::capi;

namespace {

const Result& result(const sgc_solver* solver) { return need(solver, "solver").value.result(); }

// Adding zero turns −0 into 0.
double in_sense(const sgc_solver* solver, double Result::*value) {
  return answer([&] {
    const Result& found = result(solver);
    return std::isfinite(found.*value) ? found.sign * found.*value + 0.0 : not_a_number;
  });
}

const Result& with_point(const sgc_solver* solver) {
  const Result& found = result(solver);
  if ((found.compact ? found.compact->columns : std::ssize(found.point)) !=
      solver->problem.value.problem.columns())
    fail(SGC_ERROR_STATE, "there is no primal point for the problem's variables");
  return found;
}

// The caller does not see the variables that spell out choices.
Solution stated_solution(const sgc_solver* solver) {
  Solution solution = need_solution(result(solver).solution);
  solution.x.resize(sgc_solver_solution_size(solver));
  return solution;
}

Matrix primal_matrix(const sgc_solver* solver, const Block& block) {
  const Result& found = with_point(solver);
  if (block.order > limits::order) {
    fail(SGC_ERROR_LIMIT,
         "a dense matrix has an order of at most {}, not {}; ask for the block's factor",
         limits::order, block.order);
  }
  return with_memory({sizeof(double) * real(block.order * block.order), "the primal matrix"}, [&] {
    Matrix matrix;
    found.compact ? mirror(matrix = found.compact->matrix(block))
                  : unpack(block.of(found.point), block.order, 1, matrix);
    return matrix;
  });
}

Matrix primal_factor(const sgc_solver* solver, const Block& block) {
  const Result& found = with_point(solver);
  return found.compact ? found.compact->factor(block)
                       : positive_factor(primal_matrix(solver, block));
}

}  // namespace

sgc_status sgc_solver_status(const sgc_solver* solver) {
  return answer([&] { return static_cast<sgc_status>(result(solver).status); });
}

double sgc_solver_bound(const sgc_solver* solver) {
  // A bound on the problem as it was may be false for the problem as it is.
  const bool stale = solver != nullptr && !solver->value.current();
  return stale ? not_a_number : in_sense(solver, &Result::bound);
}

const char* sgc_solver_method(const sgc_solver* solver) {
  return answer([&] { return result(solver).method.empty() ? "" : result(solver).method.data(); });
}

double sgc_solver_estimate(const sgc_solver* solver) { return in_sense(solver, &Result::estimate); }

double sgc_solver_primal_value(const sgc_solver* solver) {
  return in_sense(solver, &Result::primal);
}

double sgc_solver_gap(const sgc_solver* solver) {
  return answer([&] { return result(solver).gap(); });
}

double sgc_solver_least_eigenvalue(const sgc_solver* solver) {
  return answer([&] { return result(solver).least_eigenvalue; });
}

int64_t sgc_solver_iterations(const sgc_solver* solver) {
  return answer([&] { return result(solver).iterations; });
}

int64_t sgc_solver_cuts_added(const sgc_solver* solver) {
  return answer([&] { return result(solver).cut_count; });
}

double sgc_solver_seconds(const sgc_solver* solver) {
  return answer([&] { return result(solver).seconds; });
}

int64_t sgc_solver_used_warm_start(const sgc_solver* solver) {
  return answer([&] { return Index{result(solver).warm ? 1 : 0}; });
}

sgc_error sgc_solver_primal_matrix(const sgc_solver* solver, int64_t block, int64_t order,
                                   double* matrix, int64_t ld) {
  return guard([&] {
    const Block& found = need(solver, "solver").problem.value.problem.block(block);
    check_order(order, found.order);
    write_matrix(primal_matrix(solver, found), matrix, ld, "matrix");
  });
}

int64_t sgc_solver_primal_rank(const sgc_solver* solver, int64_t block) {
  return answer([&] {
    return primal_factor(solver, need(solver, "solver").problem.value.problem.block(block))
        .columns();
  });
}

sgc_error sgc_solver_primal_factor(const sgc_solver* solver, int64_t block, int64_t order,
                                   int64_t rank, double* factor, int64_t ld) {
  return guard([&] {
    const Block& found = need(solver, "solver").problem.value.problem.block(block);
    check_order(order, found.order);
    const Matrix values = primal_factor(solver, found);
    require(rank == values.columns(), "rank is {}, and the factor has {} columns", rank,
            values.columns());
    write_matrix(values, factor, ld, "factor");
  });
}

sgc_error sgc_solver_primal_scalars(const sgc_solver* solver, int64_t capacity, double* values) {
  return guard([&] {
    const Result& found = with_point(solver);
    const auto columns = solver->problem.value.problem.scalar_columns();
    std::ranges::transform(columns, output(capacity, values, std::ssize(columns), "values").begin(),
                           [&](Index column) {
                             return found.compact ? found.compact->scalar(column)
                                                  : found.point[column];
                           });
  });
}

sgc_error sgc_solver_multipliers(const sgc_solver* solver, int64_t capacity, double* values) {
  return guard([&] {
    const SparseVector& rows = need(solver, "solver").value.multipliers().rows;
    const auto all = output(capacity, values, solver->problem.value.problem.rows(), "values");
    std::ranges::fill(all, 0);
    for (const auto [row, y] : slice(rows, 0, std::ssize(all))) all[row] = result(solver).sign * y;
  });
}

int64_t sgc_solver_solution_size(const sgc_solver* solver) {
  return answer([&] {
    const auto& solution = result(solver).solution;
    const Lifting* lifting = solver->problem.value.lifting.get();
    if (!solution) return Index{0};
    return lifting != nullptr && lifting->program->spelling() != nullptr
               ? as_stated(*lifting->program).variables()
               : std::ssize(solution->x);
  });
}

sgc_error sgc_solver_solution(const sgc_solver* solver, int64_t capacity, double* x) {
  return guard([&] {
    const Vector found = stated_solution(solver).x;
    std::ranges::copy(found, output(capacity, x, std::ssize(found), "x").begin());
  });
}

double sgc_solver_solution_value(const sgc_solver* solver) {
  return answer([&] {
    const auto& solution = result(solver).solution;
    return solution ? solution->value : not_a_number;
  });
}

double sgc_solver_solution_violation(const sgc_solver* solver) {
  return answer([&] {
    const auto& solution = result(solver).solution;
    return solution ? solution->violation : not_a_number;
  });
}

const char* sgc_solver_solution_name(const sgc_solver* solver, int64_t index) {
  return answer([&] {
    item(View(need_solution(result(solver).solution).x).first(sgc_solver_solution_size(solver)),
         index);
    return lend(
        solution_name(solver->problem.value, need_solution(result(solver).solution), index));
  });
}

sgc_error sgc_solver_write_solution(const sgc_solver* solver, const char* path) {
  return guard([&] {
    const Solution solution = stated_solution(solver);
    write_solution(solver->problem.value, solution, text(path, "path"));
  });
}

int64_t sgc_solver_note_count(const sgc_solver* solver) {
  return answer([&] { return std::ssize(result(solver).notes); });
}

const char* sgc_solver_note(const sgc_solver* solver, int64_t index) {
  return answer([&] { return item(result(solver).notes, index).c_str(); });
}

sgc_error sgc_solver_export_cuts(const sgc_solver* solver, sgc_cut_set** set) {
  return create(set, "set", [&] { return need(solver, "solver").value.cuts(); });
}

sgc_error sgc_solver_write_certificate(const sgc_solver* solver, const char* path) {
  return guard([&] {
    need(solver, "solver").value.check_unchanged();
    write_certificate(solver->problem.value, result(solver), text(path, "path"));
  });
}
