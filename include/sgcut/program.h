/** @file
 * A quadratic program has a quadratic objective and ranged quadratic rows, convex or not, over
 * continuous, integer and binary variables. The rules of common.h apply.
 *
 * A form is `count` terms in three arrays. A term is values[k] x[i[k]] x[j[k]], or is linear if one
 * of its two indices is SGC_LINEAR. **A coefficient is taken as it is written**, 3 for 3xy, and
 * repeats are summed. Their sum is rounded once, and a proof speaks of the rounded sum.
 *
 * Coefficients are at most 1e150 in size, and a bound past that counts as none. A call that adds
 * to a program can give SGC_ERROR_LIMIT. A change that fails changes nothing.
 */
#ifndef SGCUT_PROGRAM_H
#define SGCUT_PROGRAM_H

#include "sgcut/problem.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sgc_program sgc_program;

/** These stand in place of a term's variable, and in place of a row. */
enum { SGC_LINEAR = -1, SGC_OBJECTIVE = -1 };

/** A binary variable is an integer one within [0, 1]. A semi-continuous or semi-integer one is
 * zero, or else within its bounds. */
typedef int64_t sgc_variable_type;
enum {
  SGC_CONTINUOUS = 0,
  SGC_INTEGER = 1,
  SGC_BINARY = 2,
  SGC_SEMI_CONTINUOUS = 3,
  SGC_SEMI_INTEGER = 4
};

/** This makes an empty minimisation. */
SGC_API sgc_error sgc_program_create(sgc_program** program);

/** This makes the maximum cut of a graph with `count` edges, as a program whose binary variables
 * are the sides of its nodes. With `weights` NULL, each edge weighs 1. Repeated edges add up. */
SGC_API sgc_error sgc_program_create_maxcut(int64_t nodes, int64_t count, const int64_t* i,
                                            const int64_t* j, const double* weights,
                                            sgc_program** program);

/** This makes an independent copy. */
SGC_API sgc_error sgc_program_clone(const sgc_program* program, sgc_program** clone);

/** This frees a program. */
SGC_API void sgc_program_free(sgc_program* program);

/** This writes a random graph in which this share of all pairs are edges, of weight 1 or -1, and
 * their number. With all three arrays NULL, it writes only the number. It may fail with
 * SGC_ERROR_LIMIT. Any thread may call it. */
SGC_API sgc_error sgc_generate_graph(int64_t nodes, double density, int64_t seed, int64_t capacity,
                                     int64_t* i, int64_t* j, double* weights, int64_t* count);

/** This adds variables with these bounds, and writes the index of the first unless `first` is
 * NULL. */
SGC_API sgc_error sgc_program_add_variables(sgc_program* program, int64_t count,
                                            sgc_variable_type type, double lower, double upper,
                                            int64_t* first);

/** This bounds a variable. Either bound may be infinite. */
SGC_API sgc_error sgc_program_set_bounds(sgc_program* program, int64_t variable, double lower,
                                         double upper);

/** This names a variable. */
SGC_API sgc_error sgc_program_set_name(sgc_program* program, int64_t variable, const char* name);

/** This chooses between minimising and maximising. */
SGC_API sgc_error sgc_program_set_sense(sgc_program* program, sgc_sense sense);

/** This replaces the objective by a form plus a constant. */
SGC_API sgc_error sgc_program_set_objective(sgc_program* program, int64_t count, const int64_t* i,
                                            const int64_t* j, const double* values,
                                            double constant);

/** This replaces the objective by x'Qx + c'x + constant over the first `size` variables, with no
 * factor of a half. Q need not be symmetric, and either array may be NULL. */
SGC_API sgc_error sgc_program_set_dense_objective(sgc_program* program, int64_t size,
                                                  const double* q, int64_t ld, const double* c,
                                                  double constant);

/** This adds lower <= form <= upper, and writes its index unless `row` is NULL. */
SGC_API sgc_error sgc_program_add_row(sgc_program* program, int64_t count, const int64_t* i,
                                      const int64_t* j, const double* values, double lower,
                                      double upper, int64_t* row);

/** This adds lower <= x'Qx + c'x <= upper, with Q and c as for the objective, and writes its index
 * unless `row` is NULL. */
SGC_API sgc_error sgc_program_add_dense_row(sgc_program* program, int64_t size, const double* q,
                                            int64_t ld, const double* c, double lower, double upper,
                                            int64_t* row);

/** This returns SGC_MINIMISE or SGC_MAXIMISE. */
SGC_API sgc_sense sgc_program_sense(const sgc_program* program);

/** This returns 1 if the program was made as a maximum cut and is unchanged but for names, and else
 * 0. */
SGC_API int64_t sgc_program_is_maxcut(const sgc_program* program);

/** This returns the number of variables. */
SGC_API int64_t sgc_program_variable_count(const sgc_program* program);

/** This returns the type of a variable. */
SGC_API sgc_variable_type sgc_program_variable_type(const sgc_program* program, int64_t variable);

/** This writes the bounds of a variable. */
SGC_API sgc_error sgc_program_bounds(const sgc_program* program, int64_t variable, double* lower,
                                     double* upper);

/** This returns the name of a variable, which is x1, x2 and so on unless it was given one. The text
 * lasts until this thread asks for the name of another variable. */
SGC_API const char* sgc_program_name(const sgc_program* program, int64_t variable);

/** This returns the number of rows. */
SGC_API int64_t sgc_program_row_count(const sgc_program* program);

/** This returns the number of terms in a row, or in SGC_OBJECTIVE. */
SGC_API int64_t sgc_program_row_size(const sgc_program* program, int64_t row);

/** This writes the terms of a row or of SGC_OBJECTIVE, each pair once and with i <= j. The linear
 * ones come first. */
SGC_API sgc_error sgc_program_row_terms(const sgc_program* program, int64_t row, int64_t capacity,
                                        int64_t* i, int64_t* j, double* values);

/** This writes the range of a row. */
SGC_API sgc_error sgc_program_row_range(const sgc_program* program, int64_t row, double* lower,
                                        double* upper);

/** This returns the objective's constant. */
SGC_API double sgc_program_constant(const sgc_program* program);

/** This saves the program with every digit, in CPLEX LP format, or as MPS if the name ends in .mps
 * or .mps.gz. docs/formats.md says what those formats cannot hold as it is. It may fail with
 * SGC_ERROR_IO. */
SGC_API sgc_error sgc_program_write(const sgc_program* program, const char* path);

/** This writes the objective at x, and the most by which x misses a bound, a row, a choice or a
 * whole number. `size` must be the number of variables. */
SGC_API sgc_error sgc_program_evaluate(const sgc_program* program, int64_t size, const double* x,
                                       double* value, double* violation);

/** This writes the dual values at a solution x: the rate at which the optimum moves with each row's
 * active side, and with each variable's active bound. Integer variables are held at their values,
 * and choices as x makes them. It solves locally from x, to about 8 digits, and proves nothing.
 * `size` must be the number of variables, which `bound_duals` has room for. It fails with
 * SGC_ERROR_NUMERICAL if that finds no optimum. */
SGC_API sgc_error sgc_program_duals(const sgc_program* program, int64_t size, const double* x,
                                    int64_t capacity, double* row_duals, double* bound_duals);

/** This makes the semidefinite relaxation, with the triangle inequalities if `triangles` is 1. A
 * bound on it is a bound on the program, and a solver gives it solutions of the program. Its row k
 * is the program's row k. Its products and triangles are made on demand, and are not counted among
 * its rows. */
SGC_API sgc_error sgc_program_relax(const sgc_program* program, int64_t triangles,
                                    sgc_problem** problem);

/** This returns 1 if the problem was made as the relaxation of a program, a graph or a BoxQP, and
 * else 0. */
SGC_API int64_t sgc_problem_has_program(const sgc_problem* problem);

/** This gives a copy of the program that a problem relaxes. It fails with SGC_ERROR_STATE without
 * one. */
SGC_API sgc_error sgc_problem_program(const sgc_problem* problem, sgc_program** program);

/** This writes where a variable x of a program stands in its relaxation: x = origin + unit y, where
 * y is entry (0, index) of the block, or scalar `index` if the block is SGC_SCALAR. Only a maximum
 * cut or a large sparse binary program has x other than y; a unit of 0 there means that x is fixed.
 * It may fail with SGC_ERROR_STATE. */
SGC_API sgc_error sgc_problem_locate(const sgc_problem* problem, int64_t variable, int64_t* block,
                                     int64_t* index, double* origin, double* unit);

#ifdef __cplusplus
}
#endif
#endif
