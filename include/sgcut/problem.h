/** @file
 * A problem has semidefinite blocks, second-order cones and scalars, subject to ranged rows. The
 * objective is linear, but for convex products of scalars. The rules of common.h apply.
 *
 * A variable is (block, i, j), or (SGC_SCALAR, k, 0) for scalar k. A linear form is `count`
 * triplets in four arrays, in which a variable stands at most once, in either triangle. A triplet
 * off the diagonal stands for both positions: the value 0.5 at (0, 1) is the term X(0, 1).
 *
 * Coefficients are at most 1e150 in size, and a bound past that counts as none. A call that adds
 * to a problem can give SGC_ERROR_LIMIT, and one that changes a solver's problem from its own
 * callback gives SGC_ERROR_STATE. A change that fails changes nothing.
 */
#ifndef SGCUT_PROBLEM_H
#define SGCUT_PROBLEM_H

#include "sgcut/common.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sgc_problem sgc_problem;

/** In place of a block, this says that the variable is a scalar. */
enum { SGC_SCALAR = -1 };

typedef int64_t sgc_sense;
enum { SGC_MINIMISE = 0, SGC_MAXIMISE = 1 };

/** A second-order cone is a block in the shape of an arrow. Its x is the entries (0, 1), (0, 2) and
 * so on, for which the value 0.5 is the term x[k]. */
typedef int64_t sgc_shape;
enum {
  SGC_SHAPE_MATRIX = 0,
  SGC_SHAPE_CONE = 1,        /**< [t x'; x tI], so |x| <= t. */
  SGC_SHAPE_ROTATED_CONE = 2 /**< [a x'; x bI], so |x|^2 <= a b, where neither is negative. */
};

/** This makes an empty minimisation. */
SGC_API sgc_error sgc_problem_create(sgc_problem** problem);

/** This makes the relaxation of max x'Qx / 2 + c'x over [0, 1]^size: one block [1 x'; x X] with
 * McCormick rows. Q need not be symmetric. */
SGC_API sgc_error sgc_problem_create_boxqp(int64_t size, const double* q, int64_t ld,
                                           const double* c, sgc_problem** problem);

/** This makes the relaxation of sparse PCA: max <covariance, X> with tr X = 1 and sum |X(i, j)| <=
 * sparsity. A search on it finds the component itself: the best unit vector with at most `sparsity`
 * entries that are not zero. */
SGC_API sgc_error sgc_problem_create_spca(int64_t size, const double* covariance, int64_t ld,
                                          double sparsity, sgc_problem** problem);

/** This returns 1 if the problem was made or read as the relaxation of sparse PCA and is unchanged
 * but for names, and else 0. */
SGC_API int64_t sgc_problem_is_spca(const sgc_problem* problem);

/** This makes an independent copy. */
SGC_API sgc_error sgc_problem_clone(const sgc_problem* problem, sgc_problem** clone);

/** This frees a problem. It does nothing to the one that sgc_solver_problem lends. */
SGC_API void sgc_problem_free(sgc_problem* problem);

/** This writes random data for a BoxQP in which this share of Q is filled. With both arrays NULL,
 * it only checks the other arguments. It may fail with SGC_ERROR_LIMIT. Any thread may call it. */
SGC_API sgc_error sgc_generate_boxqp(int64_t size, double density, int64_t seed, double* q,
                                     int64_t ld, double* c);

/** This writes a random correlation matrix with a few sparse factors. With `covariance` NULL, it
 * only checks the size. It may fail with SGC_ERROR_LIMIT. Any thread may call it. */
SGC_API sgc_error sgc_generate_covariance(int64_t size, int64_t seed, double* covariance,
                                          int64_t ld);

/** This adds a semidefinite block, and writes its index unless `block` is NULL. */
SGC_API sgc_error sgc_problem_add_block(sgc_problem* problem, int64_t order, int64_t* block);

/** This adds a block of either shape of cone, whose time and memory follow its order. It also adds
 * the rows that hold its diagonal together, one for each entry after the first t or b; leave those
 * as they are. */
SGC_API sgc_error sgc_problem_add_cone(sgc_problem* problem, sgc_shape shape, int64_t order,
                                       int64_t* block);

/** This adds scalars with these bounds, and writes the index of the first unless `first` is
 * NULL. */
SGC_API sgc_error sgc_problem_add_scalars(sgc_problem* problem, int64_t count, double lower,
                                          double upper, int64_t* first);

/** This bounds a scalar or an entry of a block. Either bound may be infinite. */
SGC_API sgc_error sgc_problem_set_bounds(sgc_problem* problem, int64_t block, int64_t i, int64_t j,
                                         double lower, double upper);

/** This says whether a scalar must be whole, with 1 or 0. A search heeds that, and a solver does
 * not. */
SGC_API sgc_error sgc_problem_set_integer(sgc_problem* problem, int64_t scalar, int64_t integer);

/** This constrains the trace of a block to at most `bound`; INFINITY lifts that. */
SGC_API sgc_error sgc_problem_set_trace_bound(sgc_problem* problem, int64_t block, double bound);

/** This constrains the sum of the magnitudes of a block's entries, in both triangles, to at most
 * `bound`; INFINITY lifts that. */
SGC_API sgc_error sgc_problem_set_l1_bound(sgc_problem* problem, int64_t block, double bound);

/** This names row and column `index` of a block. */
SGC_API sgc_error sgc_problem_set_name(sgc_problem* problem, int64_t block, int64_t index,
                                       const char* name);

/** This chooses between minimising and maximising. */
SGC_API sgc_error sgc_problem_set_sense(sgc_problem* problem, sgc_sense sense);

/** This replaces the objective, but for its products, by a linear form plus a constant. */
SGC_API sgc_error sgc_problem_set_objective(sgc_problem* problem, int64_t count,
                                            const int64_t* blocks, const int64_t* i,
                                            const int64_t* j, const double* values,
                                            double constant);

/** This replaces the objective's products by the sum of values[k] times the scalars i[k] and j[k].
 * Repeats are summed. A solve gives SGC_ERROR_ARGUMENT unless they are convex in a minimisation, or
 * concave in a maximisation, and unless the method is auto or interior. */
SGC_API sgc_error sgc_problem_set_products(sgc_problem* problem, int64_t count, const int64_t* i,
                                           const int64_t* j, const double* values);

/** This replaces one triplet of the objective. */
SGC_API sgc_error sgc_problem_set_cost(sgc_problem* problem, int64_t block, int64_t i, int64_t j,
                                       double value);

/** This adds lower <= form <= upper, and writes its identifier unless `row` is NULL. Identifiers
 * count up from 0, and stay as they are when other rows are removed. */
SGC_API sgc_error sgc_problem_add_row(sgc_problem* problem, int64_t count, const int64_t* blocks,
                                      const int64_t* i, const int64_t* j, const double* values,
                                      double lower, double upper, int64_t* row);

/** This replaces the linear form of a row. */
SGC_API sgc_error sgc_problem_set_row_terms(sgc_problem* problem, int64_t row, int64_t count,
                                            const int64_t* blocks, const int64_t* i,
                                            const int64_t* j, const double* values);

/** This replaces the range of a row. */
SGC_API sgc_error sgc_problem_set_row_range(sgc_problem* problem, int64_t row, double lower,
                                            double upper);

/** This removes a row. Its identifier is not used again. */
SGC_API sgc_error sgc_problem_remove_row(sgc_problem* problem, int64_t row);

/** This returns SGC_MINIMISE or SGC_MAXIMISE. */
SGC_API sgc_sense sgc_problem_sense(const sgc_problem* problem);

/** This returns the number of blocks, cones included. */
SGC_API int64_t sgc_problem_block_count(const sgc_problem* problem);

/** This returns the order of a block. */
SGC_API int64_t sgc_problem_block_order(const sgc_problem* problem, int64_t block);

/** This returns the shape of a block. */
SGC_API sgc_shape sgc_problem_block_shape(const sgc_problem* problem, int64_t block);

/** This returns how many scalars were added before a block. A certificate depends on that order. */
SGC_API int64_t sgc_problem_scalars_before(const sgc_problem* problem, int64_t block);

/** This returns the number of scalars. */
SGC_API int64_t sgc_problem_scalar_count(const sgc_problem* problem);

/** This returns 1 if a scalar must be whole, and else 0. */
SGC_API int64_t sgc_problem_is_integer(const sgc_problem* problem, int64_t scalar);

/** This returns the number of rows ever added, which is one more than the last identifier. */
SGC_API int64_t sgc_problem_row_count(const sgc_problem* problem);

/** This returns the number of triplets in a row, or -1 if it was removed. */
SGC_API int64_t sgc_problem_row_size(const sgc_problem* problem, int64_t row);

/** This writes the triplets of a row, with i <= j. */
SGC_API sgc_error sgc_problem_row_terms(const sgc_problem* problem, int64_t row, int64_t capacity,
                                        int64_t* blocks, int64_t* i, int64_t* j, double* values);

/** This writes the range of a row. */
SGC_API sgc_error sgc_problem_row_range(const sgc_problem* problem, int64_t row, double* lower,
                                        double* upper);

/** This writes the bounds of a scalar or an entry. */
SGC_API sgc_error sgc_problem_bounds(const sgc_problem* problem, int64_t block, int64_t i,
                                     int64_t j, double* lower, double* upper);

/** This returns one triplet of the objective. */
SGC_API double sgc_problem_cost(const sgc_problem* problem, int64_t block, int64_t i, int64_t j);

/** This returns the number of the objective's products. */
SGC_API int64_t sgc_problem_product_count(const sgc_problem* problem);

/** This writes the objective's products, each pair of scalars once and with i <= j. */
SGC_API sgc_error sgc_problem_products(const sgc_problem* problem, int64_t capacity, int64_t* i,
                                       int64_t* j, double* values);

/** This returns the objective's constant. */
SGC_API double sgc_problem_constant(const sgc_problem* problem);

/** This returns the trace bound of a block, or INFINITY. */
SGC_API double sgc_problem_trace_bound(const sgc_problem* problem, int64_t block);

/** This returns the l1 bound of a block, or INFINITY. */
SGC_API double sgc_problem_l1_bound(const sgc_problem* problem, int64_t block);

/** This returns the name of an index of a block, or "". The problem owns the text until it next
 * changes. */
SGC_API const char* sgc_problem_name(const sgc_problem* problem, int64_t block, int64_t index);

/** This saves the problem in SDPA's sparse format, which maximises: a minimisation is negated, and
 * integer scalars become continuous. The file appears whole or not at all. It may fail with
 * SGC_ERROR_IO. */
SGC_API sgc_error sgc_problem_write_sdpa(const sgc_problem* problem, const char* path);

#ifdef __cplusplus
}
#endif
#endif
