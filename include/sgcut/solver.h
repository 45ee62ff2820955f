/** @file
 * A solver holds a problem, options, results, and a warm start for the next solve. The rules of
 * common.h apply.
 *
 * Values are in the problem's own sense, so the bound of a maximisation is an upper bound. A value
 * that is not known is NaN. A callback may use the calls that take the solver as const; any other
 * gives it SGC_ERROR_STATE.
 */
#ifndef SGCUT_SOLVER_H
#define SGCUT_SOLVER_H

#include "sgcut/oracle.h"
#include "sgcut/problem.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sgc_solver sgc_solver;

/** This is how a solve ended. The bound is valid whatever the status. */
typedef int64_t sgc_status;
enum {
  SGC_STATUS_UNSOLVED = 0,
  SGC_STATUS_RUNNING = 1, /**< The run is between steps, or in a callback. */
  SGC_STATUS_OPTIMAL = 2, /**< The gap is met. */
  SGC_STATUS_TIME_LIMIT = 3,
  SGC_STATUS_ITERATION_LIMIT = 4,
  SGC_STATUS_INTERRUPTED = 5, /**< A cancel or the progress callback has ended the run. */
  SGC_STATUS_CUTOFF = 6,      /**< The bound has passed the cutoff. */
  SGC_STATUS_STALLED = 7,     /**< The method has stopped making progress. */
  SGC_STATUS_INFEASIBLE = 8,  /**< Infeasibility is proved. */
  SGC_STATUS_UNBOUNDED = 9,   /**< A search of a program proves it; any other ray is inexact. */
  SGC_STATUS_NODE_LIMIT = 10  /**< Only a search ends so. */
};

/** This returns the status as in the command's JSON, such as "time_limit". The text is static, and
 * any thread may ask. */
SGC_API const char* sgc_status_name(sgc_status status);

/** This makes a solver with its own copy of the problem. */
SGC_API sgc_error sgc_solver_create(const sgc_problem* problem, sgc_solver** solver);

/** This makes an independent copy, as for a child node: the problem, options, oracle, results, warm
 * start and cuts, but not the callbacks. */
SGC_API sgc_error sgc_solver_clone(const sgc_solver* solver, sgc_solver** clone);

/** This frees the solver and its problem. Its own callback must not call this. */
SGC_API void sgc_solver_free(sgc_solver* solver);

/** This lends the solver's problem, to be changed between solves. It lasts as long as the solver,
 * and counts as part of it for threads. */
SGC_API sgc_problem* sgc_solver_problem(sgc_solver* solver);

/** This sets an option of the solver's scope; see options.h. It ends a run that is between
 * steps. */
SGC_API sgc_error sgc_solver_set_option(sgc_solver* solver, const char* name, const char* value);

/** This sets an option from a number; 0 and 1 serve for booleans. */
SGC_API sgc_error sgc_solver_set_option_number(sgc_solver* solver, const char* name, double value);

/** This returns an option's value, or NULL. A method that was never set reads, after a run, as the
 * one that was used. The text lasts until this thread calls the function again. */
SGC_API const char* sgc_solver_option(const sgc_solver* solver, const char* name);

/** This makes Kelley's method separate with a copy of this oracle, in place of the options gauge,
 * rank and max-cuts. NULL goes back to those. */
SGC_API sgc_error sgc_solver_set_oracle(sgc_solver* solver, const sgc_oracle* oracle);

/** The solver calls this after each step. It returns 0, or anything else to interrupt the run. */
typedef int64_t (*sgc_progress_callback)(const sgc_solver* solver, void* data);

/** The solver calls this with a line of text for people, which lasts for the call. */
typedef void (*sgc_log_callback)(const char* line, void* data);

/** This sets the progress callback, or removes it with NULL. `data` stays the caller's. */
SGC_API sgc_error sgc_solver_set_progress_callback(sgc_solver* solver,
                                                   sgc_progress_callback callback, void* data);

/** This sets the log callback, or removes it with NULL. `data` stays the caller's. */
SGC_API sgc_error sgc_solver_set_log_callback(sgc_solver* solver, sgc_log_callback callback,
                                              void* data);

/** This runs to the end, and writes the status unless `status` is NULL. It may fail with
 * SGC_ERROR_CALLBACK, SGC_ERROR_CERTIFICATE or SGC_ERROR_NUMERICAL, and the best bound so far then
 * remains. */
SGC_API sgc_error sgc_solver_solve(sgc_solver* solver, sgc_status* status);

/** This runs for one Kelley round or interior-point step, or up to another method's next bound
 * check. The status is SGC_STATUS_RUNNING until the run ends; a step after that, or after a change,
 * starts a new run. */
SGC_API sgc_error sgc_solver_step(sgc_solver* solver, sgc_status* status);

/** This interrupts the run in progress, or else the next. It is safe from any thread and from a
 * signal handler, while any call but sgc_solver_free is under way. */
SGC_API void sgc_solver_cancel(const sgc_solver* solver);

/** This forgets the results, the warm start and the cuts. */
SGC_API sgc_error sgc_solver_reset(sgc_solver* solver);

/** This returns the status of the last run. */
SGC_API sgc_status sgc_solver_status(const sgc_solver* solver);

/** This returns the certified bound: no feasible point is better. It is NaN once the problem has
 * changed, while the other results go on describing the last run. */
SGC_API double sgc_solver_bound(const sgc_solver* solver);

/** This returns the method that gave the bound, or else that ran last, as a value of the option
 * `method`. It is "" before any run. The text is static. */
SGC_API const char* sgc_solver_method(const sgc_solver* solver);

/** This returns the method's own dual value, which is not proved; for Kelley, that of the last
 * master. */
SGC_API double sgc_solver_estimate(const sgc_solver* solver);

/** This returns the value of the solution, or of the primal point charged for its violations if
 * that is better. */
SGC_API double sgc_solver_primal_value(const sgc_solver* solver);

/** This returns the relative distance of the primal value from the bound, or else from the
 * estimate. */
SGC_API double sgc_solver_gap(const sgc_solver* solver);

/** This returns the least eigenvalue of Kelley's last point. */
SGC_API double sgc_solver_least_eigenvalue(const sgc_solver* solver);

/** This returns the steps, sweeps or Kelley masters of the last run. */
SGC_API int64_t sgc_solver_iterations(const sgc_solver* solver);

/** This returns how many cuts Kelley's method has added in the last run. */
SGC_API int64_t sgc_solver_cuts_added(const sgc_solver* solver);

/** This returns the wall time of the last run. */
SGC_API double sgc_solver_seconds(const sgc_solver* solver);

/** This returns 1 if the last run started from an earlier state or from cuts, and else 0. Adding
 * variables costs the proximal method its warm start. */
SGC_API int64_t sgc_solver_used_warm_start(const sgc_solver* solver);

/** This writes a block of the primal point. `order` must be the block's. It fails with
 * SGC_ERROR_STATE if there is no point, or if variables were added since, and with SGC_ERROR_LIMIT
 * past SGC_DENSE_LIMIT. */
SGC_API sgc_error sgc_solver_primal_matrix(const sgc_solver* solver, int64_t block, int64_t order,
                                           double* matrix, int64_t ld);

/** This returns the number of columns of a block's factor, or -1 if there is no point. The low-rank
 * method keeps its point in that form; after any other it costs a decomposition. */
SGC_API int64_t sgc_solver_primal_rank(const sgc_solver* solver, int64_t block);

/** This writes V, of `order` rows and `rank` columns, where V V' is a block of the primal point,
 * without any negative part. Both must be the block's. It fails with SGC_ERROR_STATE as
 * sgc_solver_primal_matrix does. */
SGC_API sgc_error sgc_solver_primal_factor(const sgc_solver* solver, int64_t block, int64_t order,
                                           int64_t rank, double* factor, int64_t ld);

/** This writes the scalars of the primal point. It fails with SGC_ERROR_STATE as
 * sgc_solver_primal_matrix does. */
SGC_API sgc_error sgc_solver_primal_scalars(const sgc_solver* solver, int64_t capacity,
                                            double* values);

/** This writes the certificate's multiplier for each row identifier: the rate at which the bound
 * moves with the row's active side, unless a bound that is derived from the row does its work. A
 * row that fixes a trace gives such a bound, so its multiplier may be further off than the gap. It
 * fails with SGC_ERROR_STATE if there are none, or the problem has changed. */
SGC_API sgc_error sgc_solver_multipliers(const sgc_solver* solver, int64_t capacity,
                                         double* values);

/** This returns the length of the solution, or 0 without one. Rounding looks for the variables of a
 * quadratic program, for x in a block [1 x'; x X] with x in a box, and for a sparse unit vector in
 * a block of trace 1 with an l1 bound. */
SGC_API int64_t sgc_solver_solution_size(const sgc_solver* solver);

/** This writes the solution. It fails with SGC_ERROR_STATE without one. */
SGC_API sgc_error sgc_solver_solution(const sgc_solver* solver, int64_t capacity, double* x);

/** This returns the solution's objective value. Its distance from the bound limits its distance
 * from the optimum. */
SGC_API double sgc_solver_solution_value(const sgc_solver* solver);

/** This returns the most by which the solution misses a bound or a row, which is at most 1e-6. */
SGC_API double sgc_solver_solution_violation(const sgc_solver* solver);

/** This returns the name of one of the solution's entries. The text lasts until this thread asks
 * for the name of another variable. */
SGC_API const char* sgc_solver_solution_name(const sgc_solver* solver, int64_t index);

/** This saves the solution with a name and a value on each line. The file appears whole or not at
 * all. It fails with SGC_ERROR_STATE without a solution, and may fail with SGC_ERROR_IO. */
SGC_API sgc_error sgc_solver_write_solution(const sgc_solver* solver, const char* path);

/** This returns the number of notes on the last run, such as why no bound was proved. */
SGC_API int64_t sgc_solver_note_count(const sgc_solver* solver);

/** This returns one of the notes. The solver owns the text until it runs again or is reset. */
SGC_API const char* sgc_solver_note(const sgc_solver* solver, int64_t index);

/** This gives a new set with Kelley's pool and the imported cuts; after a run of any other method
 * on the problem as it stands, also the one cut of each block that carries the bound, which is its
 * dual matrix. */
SGC_API sgc_error sgc_solver_export_cuts(const sgc_solver* solver, sgc_cut_set** set);

/** This adds cuts for Kelley's method to start from. Each must have the order of its block. */
SGC_API sgc_error sgc_solver_import_cuts(sgc_solver* solver, const sgc_cut_set* set);

/** This saves the proof of the bound, of infeasibility or of unboundedness. The file appears whole
 * or not at all. It fails with SGC_ERROR_STATE if nothing is proved or the problem has changed, and
 * may fail with SGC_ERROR_IO. */
SGC_API sgc_error sgc_solver_write_certificate(const sgc_solver* solver, const char* path);

/** This proves a certificate's claim again, without solving. It writes the bound that it proves,
 * and as the status SGC_STATUS_INFEASIBLE, SGC_STATUS_UNBOUNDED, or SGC_STATUS_UNSOLVED for a
 * bound. It fails with SGC_ERROR_CERTIFICATE if it belongs to another problem, or if the proof
 * falls short of the claim; `bound` is then still valid, or NaN. It may fail with SGC_ERROR_IO,
 * SGC_ERROR_FORMAT or SGC_ERROR_LIMIT. */
SGC_API sgc_error sgc_problem_verify(const sgc_problem* problem, const char* path,
                                     sgc_status* status, double* bound);

#ifdef __cplusplus
}
#endif
#endif
