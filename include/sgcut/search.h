/** @file
 * A search finds the global optimum by branch-and-cut, with a proof that
 * sgc_problem_verify_with_value checks again. The rules of common.h apply.
 *
 * Values are in the problem's own sense, and one that is not known is NaN. However a run ends, the
 * bound is certified and the tree is kept, so the next run goes on from it. A callback may use the
 * calls that take the search as const; any other gives it SGC_ERROR_STATE.
 */
#ifndef SGCUT_SEARCH_H
#define SGCUT_SEARCH_H

#include "sgcut/program.h"
#include "sgcut/solver.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sgc_search sgc_search;

/** This makes a search on the quadratic program that a problem relaxes, or else on the problem
 * itself with its integer scalars. Its variables are the program's, or else all the problem's
 * scalars. */
SGC_API sgc_error sgc_search_create(const sgc_problem* problem, sgc_search** search);

/** This makes a search on a program itself. It builds the relaxation only if it comes to need
 * it. */
SGC_API sgc_error sgc_search_create_for_program(const sgc_program* program, sgc_search** search);

/** This frees the search. Its own callback must not call this. */
SGC_API void sgc_search_free(sgc_search* search);

/** This sets an option of the search's scope; see options.h. It ends a run that is between
 * steps. */
SGC_API sgc_error sgc_search_set_option(sgc_search* search, const char* name, const char* value);

/** This sets an option from a number; 0 and 1 serve for booleans. */
SGC_API sgc_error sgc_search_set_option_number(sgc_search* search, const char* name, double value);

/** This returns an option's value, or NULL. The text lasts until this thread calls the function
 * again. */
SGC_API const char* sgc_search_option(const sgc_search* search, const char* name);

/** The search calls this after each step. It returns 0, or anything else to interrupt the run. */
typedef int64_t (*sgc_search_callback)(const sgc_search* search, void* data);

/** This sets the progress callback, or removes it with NULL. `data` stays the caller's. */
SGC_API sgc_error sgc_search_set_progress_callback(sgc_search* search, sgc_search_callback callback,
                                                   void* data);

/** This offers values for all variables as a starting solution, which the search repairs and
 * improves. Unless `feasible` is NULL, it writes 1 if that gave a solution, and else 0. It may be
 * called between steps. */
SGC_API sgc_error sgc_search_offer_solution(sgc_search* search, int64_t size, const double* x,
                                            int64_t* feasible);

/** This offers a starting solution from a file with a name and a value on each line, as sgcut,
 * SCIP, HiGHS and Gurobi write it. A variable that it leaves out is zero. It may fail with
 * SGC_ERROR_IO or SGC_ERROR_FORMAT. */
SGC_API sgc_error sgc_search_offer_solution_file(sgc_search* search, const char* path,
                                                 int64_t* feasible);

/** This runs to the end, and writes the status unless `status` is NULL. SGC_STATUS_OPTIMAL means
 * that the solution is within the gap of the bound. */
SGC_API sgc_error sgc_search_solve(sgc_search* search, sgc_status* status);

/** This runs until one more node is solved. The status is SGC_STATUS_RUNNING until the run ends,
 * and until then the other threads of the search go on with their nodes. */
SGC_API sgc_error sgc_search_step(sgc_search* search, sgc_status* status);

/** This interrupts the run in progress, or else the next. It is safe from any thread and from a
 * signal handler, while any call but sgc_search_free is under way. */
SGC_API void sgc_search_cancel(const sgc_search* search);

/** This returns the status of the last run. */
SGC_API sgc_status sgc_search_status(const sgc_search* search);

/** This returns the certified bound: no feasible point is better. */
SGC_API double sgc_search_bound(const sgc_search* search);

/** This returns the relative distance of the solution from the bound. */
SGC_API double sgc_search_gap(const sgc_search* search);

/** This returns the number of nodes that the last run solved. */
SGC_API int64_t sgc_search_nodes(const sgc_search* search);

/** This returns the number of leaves that are still to be solved, with those that have been handed
 * out. */
SGC_API int64_t sgc_search_open_nodes(const sgc_search* search);

/** This returns the steps that the last run's nodes took together. */
SGC_API int64_t sgc_search_iterations(const sgc_search* search);

/** This returns the method that solved the last node, as a value of the option `method`. It is
 * "auto" for nodes of the kind "support", which none of those solves. The text is static. */
SGC_API const char* sgc_search_method(const sgc_search* search);

/** This returns the kind of node that the search is using: "linear", "semidefinite", "support" or
 * "cycle"; or "convex" if it has solved a convex program at its root. Later releases may add kinds.
 * The text is static. */
SGC_API const char* sgc_search_node_kind(const sgc_search* search);

/** This returns the wall time of the last run. */
SGC_API double sgc_search_seconds(const sgc_search* search);

/** This returns the number of variables, which is the length of a solution. */
SGC_API int64_t sgc_search_variable_count(const sgc_search* search);

/** This returns the name of a variable. The text lasts until this thread asks for the name of
 * another variable. */
SGC_API const char* sgc_search_solution_name(const sgc_search* search, int64_t variable);

/** This writes the best solution, whose integer variables are whole. It fails with SGC_ERROR_STATE
 * without one. */
SGC_API sgc_error sgc_search_solution(const sgc_search* search, int64_t capacity, double* x);

/** This returns the order of a block of the problem. */
SGC_API int64_t sgc_search_block_order(const sgc_search* search, int64_t block);

/** This writes one of the solution's blocks, for a search that is not on a quadratic program.
 * `order` must be the block's. It may fail with SGC_ERROR_STATE. */
SGC_API sgc_error sgc_search_solution_matrix(const sgc_search* search, int64_t block, int64_t order,
                                             double* matrix, int64_t ld);

/** This returns the solution's objective value. */
SGC_API double sgc_search_solution_value(const sgc_search* search);

/** This returns the most by which the solution misses a bound, a row or a cone, which is at most
 * 1e-6. */
SGC_API double sgc_search_solution_violation(const sgc_search* search);

/** This saves the solution as sgc_solver_write_solution does. It may fail with SGC_ERROR_STATE or
 * SGC_ERROR_IO. */
SGC_API sgc_error sgc_search_write_solution(const sgc_search* search, const char* path);

/** This returns the number of notes on the last run. */
SGC_API int64_t sgc_search_note_count(const sgc_search* search);

/** This returns one of the notes. The search owns the text until its next step. */
SGC_API const char* sgc_search_note(const sgc_search* search, int64_t index);

/** This saves the tree, the proof of each leaf and the solution. The file appears whole or not at
 * all. It fails with SGC_ERROR_STATE if the option keep-proof has been off, and may fail with
 * SGC_ERROR_IO. */
SGC_API sgc_error sgc_search_write_certificate(const sgc_search* search, const char* path);

/** This proves a search's certificate, and takes from it whatever it knows better. So a new search
 * resumes from a checkpoint or takes up a piece, and an older one gets a piece's result. This ends
 * a run that is between steps. It may fail with SGC_ERROR_CERTIFICATE, SGC_ERROR_IO,
 * SGC_ERROR_FORMAT or SGC_ERROR_LIMIT. */
SGC_API sgc_error sgc_search_merge(sgc_search* search, const char* path);

/** This saves the open leaf of weakest bound as a piece of work for another search, and writes 1 to
 * `found`, or 0 if every open leaf has been handed out. That search ends with SGC_STATUS_CUTOFF
 * once its piece is done. The leaf stays open here until a result is merged, and a run takes it
 * back. It fails as sgc_search_write_certificate does. */
SGC_API sgc_error sgc_search_hand_out(sgc_search* search, const char* path, int64_t* found);

/** This does what sgc_problem_verify does, and also writes the value of the certificate's solution,
 * which it has checked, or NaN without one. The solution meets the rows to their tolerance, and may
 * be far from the bound if the search was stopped early. The value is infinite where an exact curve
 * proves a program unbounded, and NaN for a ray that holds to a tolerance. */
SGC_API sgc_error sgc_problem_verify_with_value(const sgc_problem* problem, const char* path,
                                                sgc_status* status, double* bound, double* value);

/** This does for a program what sgc_problem_verify_with_value does: SGC_OK says that the proof
 * holds, and the status is SGC_STATUS_UNSOLVED if it proves a bound. It builds no relaxation,
 * unless an earlier release wrote the certificate. */
SGC_API sgc_error sgc_program_verify(const sgc_program* program, const char* path,
                                     sgc_status* status, double* bound, double* value);

#ifdef __cplusplus
}
#endif
#endif
