#include <algorithm>

#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/types.hpp"
#include "bindings/c/boundary.hpp"
#include "bindings/c/handles.hpp"
#include "engines/simplex/linear_program.hpp"
#include "io/formats.hpp"
#include "model/range.hpp"

using namespace sgc;
using namespace sgc::capi;

struct sgc_lp {
  CompactLp master;
  Basis basis{};
  LpSolution solution{};
};

namespace {

const CompactLp& master(const sgc_lp* lp) { return need(lp, "lp").master; }

Terms row_terms(const sgc_lp* lp, Index row) {
  item(master(lp).sources, row, "row");
  return master(lp).lp.row(row);
}

const LpSolution& optimum(const sgc_lp* lp) {
  if (need(lp, "lp").solution.outcome != LpOutcome::optimal) {
    fail(SGC_ERROR_STATE, "the LP has not been solved to optimality");
  }
  return lp->solution;
}

}  // namespace

sgc_error sgc_lp_create(const sgc_solver* solver, sgc_lp** lp) {
  return create(lp, "lp", [&] {
    const Multipliers& multipliers = need(solver, "solver").value.multipliers();
    return CompactLp(solver->problem.value, multipliers,
                     solver->value.result().method == "interior");
  });
}

void sgc_lp_free(sgc_lp* lp) { delete lp; }

int64_t sgc_lp_column_count(const sgc_lp* lp) {
  return answer([&] { return master(lp).lp.columns(); });
}

int64_t sgc_lp_row_count(const sgc_lp* lp) {
  return answer([&] { return master(lp).lp.rows(); });
}

int64_t sgc_lp_cut_count(const sgc_lp* lp) {
  return answer([&] { return master(lp).cuts(); });
}

sgc_error sgc_lp_column(const sgc_lp* lp, int64_t column, int64_t* block, int64_t* i, int64_t* j,
                        double* cost, double* lower, double* upper) {
  return guard([&] {
    const Variable variable = item(master(lp).variables, column, "column");
    need(block, "block") = variable.block;
    need(i, "i") = variable.i;
    need(j, "j") = variable.j;
    need(cost, "cost") = master(lp).sign * master(lp).lp.costs[column];
    need(lower, "lower") = master(lp).lp.bounds[column].lower;
    need(upper, "upper") = master(lp).lp.bounds[column].upper;
  });
}

sgc_error sgc_lp_row(const sgc_lp* lp, int64_t row, sgc_row_kind* kind, int64_t* source,
                     double* lower, double* upper) {
  return guard([&] {
    static_assert(static_cast<int>(CompactLp::RowKind::generated) == SGC_ROW_GENERATED);
    const CompactLp::RowSource origin = item(master(lp).sources, row, "row");
    need(kind, "kind") = static_cast<sgc_row_kind>(origin.kind);
    need(source, "source") = origin.id;
    need(lower, "lower") = master(lp).lp.ranges[row].lower;
    need(upper, "upper") = master(lp).lp.ranges[row].upper;
  });
}

int64_t sgc_lp_row_size(const sgc_lp* lp, int64_t row) {
  return answer([&] { return std::ssize(row_terms(lp, row)); });
}

sgc_error sgc_lp_row_terms(const sgc_lp* lp, int64_t row, int64_t capacity, int64_t* columns,
                           double* coefficients) {
  return guard([&] {
    const Terms terms = row_terms(lp, row);
    std::ranges::transform(terms, output(capacity, columns, std::ssize(terms), "columns").begin(),
                           &Term::column);
    std::ranges::transform(
        terms, output(capacity, coefficients, std::ssize(terms), "coefficients").begin(),
        &Term::value);
  });
}

sgc_error sgc_lp_solve(sgc_lp* lp, double time_limit, sgc_status* status) {
  return guard([&] {
    require(time_limit >= 0, "time_limit must be at least 0, not {}", time_limit);
    need(status, "status") = SGC_STATUS_UNSOLVED;
    need(lp, "lp");
    lp->solution = solve_lp(lp->master.lp, lp->basis, Deadline(time_limit));
    constexpr sgc_status by_outcome[] = {SGC_STATUS_OPTIMAL, SGC_STATUS_INFEASIBLE,
                                         SGC_STATUS_UNBOUNDED, SGC_STATUS_TIME_LIMIT};
    *status = by_outcome[static_cast<int>(lp->solution.outcome)];
  });
}

double sgc_lp_value(const sgc_lp* lp) {
  return answer([&] { return master(lp).constant + master(lp).sign * optimum(lp).value; });
}

sgc_error sgc_lp_primal(const sgc_lp* lp, int64_t capacity, double* values) {
  return guard([&] {
    const Vector& point = optimum(lp).point;
    std::ranges::copy(point, output(capacity, values, std::ssize(point), "values").begin());
  });
}

sgc_error sgc_lp_duals(const sgc_lp* lp, int64_t capacity, double* values) {
  return guard([&] {
    const Vector& duals = optimum(lp).duals;
    std::ranges::transform(duals, output(capacity, values, std::ssize(duals), "values").begin(),
                           [&](double y) { return master(lp).sign * y + 0.0; });
  });
}

sgc_error sgc_lp_write(const sgc_lp* lp, const char* path) {
  return guard([&] { write_lp(master(lp), text(path, "path")); });
}
