/** @file
 * The compact LP is an LP in the caller's own variables and sense that is as strong as a solver's
 * bound. The rules of common.h apply.
 *
 * Its columns are those scalars and entries of the upper triangles that have a cost or stand in a
 * row. A coefficient off the diagonal is twice the matrix entry. GLPK runs on a thread of the
 * library's, and the caller's own GLPK objects and hooks are never touched.
 */
#ifndef SGCUT_LP_H
#define SGCUT_LP_H

#include "sgcut/solver.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sgc_lp sgc_lp;

/** This says where a row comes from. */
typedef int64_t sgc_row_kind;
enum {
  SGC_ROW_PROBLEM = 0,  /**< It is a row of the problem that has a multiplier. */
  SGC_ROW_TRACE = 1,    /**< It is the range of a block's trace. */
  SGC_ROW_L1 = 2,       /**< It is one linear consequence of a block's l1 bound. */
  SGC_ROW_CUT = 3,      /**< It is the cut that stands for a block's cone. */
  SGC_ROW_GENERATED = 4 /**< It is a product or a triangle of a program's relaxation. */
};

/** This makes the LP of a solver's last run, independent of that solver. It fails with
 * SGC_ERROR_STATE if there are no multipliers yet, or the problem has changed. */
SGC_API sgc_error sgc_lp_create(const sgc_solver* solver, sgc_lp** lp);

/** This frees the LP. */
SGC_API void sgc_lp_free(sgc_lp* lp);

/** This returns the number of columns. */
SGC_API int64_t sgc_lp_column_count(const sgc_lp* lp);

/** This returns the number of rows, cuts included. */
SGC_API int64_t sgc_lp_row_count(const sgc_lp* lp);

/** This returns the number of cuts. */
SGC_API int64_t sgc_lp_cut_count(const sgc_lp* lp);

/** This writes a column's variable, its cost, and its bounds, which may be derived ones. */
SGC_API sgc_error sgc_lp_column(const sgc_lp* lp, int64_t column, int64_t* block, int64_t* i,
                                int64_t* j, double* cost, double* lower, double* upper);

/** This writes a row's kind, its identifier in the problem or else its block, and its range. */
SGC_API sgc_error sgc_lp_row(const sgc_lp* lp, int64_t row, sgc_row_kind* kind, int64_t* source,
                             double* lower, double* upper);

/** This returns the number of coefficients in a row. */
SGC_API int64_t sgc_lp_row_size(const sgc_lp* lp, int64_t row);

/** This writes the coefficients of a row. */
SGC_API sgc_error sgc_lp_row_terms(const sgc_lp* lp, int64_t row, int64_t capacity,
                                   int64_t* columns, double* coefficients);

/** This solves the LP within this many seconds, or INFINITY, going on from the last call. The
 * status is optimal, infeasible, unbounded or time_limit, by GLPK's word. It may fail with
 * SGC_ERROR_NUMERICAL. */
SGC_API sgc_error sgc_lp_solve(sgc_lp* lp, double time_limit, sgc_status* status);

/** This returns the optimal value, or NaN. It is accurate to GLPK's tolerances, and is not a
 * certified bound. */
SGC_API double sgc_lp_value(const sgc_lp* lp);

/** This writes the optimal value of each column. It fails with SGC_ERROR_STATE unless the LP is
 * solved to optimality. */
SGC_API sgc_error sgc_lp_primal(const sgc_lp* lp, int64_t capacity, double* values);

/** This writes the dual value of each row. It fails as sgc_lp_primal does. */
SGC_API sgc_error sgc_lp_duals(const sgc_lp* lp, int64_t capacity, double* values);

/** This saves the LP in CPLEX LP format, or in free MPS if the path ends in ".mps" or ".mps.gz".
 * The file appears whole or not at all. It may fail with SGC_ERROR_IO. */
SGC_API sgc_error sgc_lp_write(const sgc_lp* lp, const char* path);

#ifdef __cplusplus
}
#endif
#endif
