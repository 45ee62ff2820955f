/** @file
 * This file defines cuts <S, X> >= 0, and sets of them. The rules of common.h apply.
 *
 * The stored S, read as exact numbers, is positive semidefinite; only a cut from the caller's own
 * cone is what that cone makes it. A cut never changes, so threads may share one.
 */
#ifndef SGCUT_CUT_H
#define SGCUT_CUT_H

#include "sgcut/common.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sgc_cut sgc_cut;

/** This makes a cut from its matrix. What rounding has cost in definiteness is added to the
 * diagonal; a matrix that is further from the cone gives SGC_ERROR_CERTIFICATE. It may fail with
 * SGC_ERROR_LIMIT. */
SGC_API sgc_error sgc_cut_create(int64_t order, const double* matrix, int64_t ld, sgc_cut** cut);

/** This makes a new cut without the entries below `threshold` times the largest. They are paid for
 * on the diagonal, so it is valid too, but it may no longer be violated. */
SGC_API sgc_error sgc_cut_sparsify(const sgc_cut* cut, double threshold, sgc_cut** sparse);

/** This frees the handle. Sets and solvers keep their own share of the cut. */
SGC_API void sgc_cut_free(sgc_cut* cut);

/** This returns the order of S. */
SGC_API int64_t sgc_cut_order(const sgc_cut* cut);

/** This returns the rank of S, rounding aside, or -1 for a cut from the caller's own cone. It costs
 * a decomposition unless the cut comes straight from Theorem 3.3. */
SGC_API int64_t sgc_cut_rank(const sgc_cut* cut);

/** This returns how many rows of S hold a nonzero. */
SGC_API int64_t sgc_cut_support_size(const sgc_cut* cut);

/** This returns how many nonzeros the upper triangle of S has. */
SGC_API int64_t sgc_cut_nonzero_count(const sgc_cut* cut);

/** This returns the share of all entries of S that are not zero. */
SGC_API double sgc_cut_density(const sgc_cut* cut);

/** This returns -<S, X> at the point that an oracle made the cut for; NaN for any other cut. */
SGC_API double sgc_cut_violation(const sgc_cut* cut);

/** This returns the cut's violation over the Frobenius norm of S: the point's distance from the
 * half-space. */
SGC_API double sgc_cut_depth(const sgc_cut* cut);

/** This gives <S, X> for a symmetric X. */
SGC_API sgc_error sgc_cut_evaluate(const sgc_cut* cut, int64_t order, const double* matrix,
                                   int64_t ld, double* value);

/** This writes the sgc_cut_support_size indices of the support, ascending. */
SGC_API sgc_error sgc_cut_support(const sgc_cut* cut, int64_t capacity, int64_t* indices);

/** This writes S. `order` must be the cut's. It fails with SGC_ERROR_LIMIT past SGC_DENSE_LIMIT. */
SGC_API sgc_error sgc_cut_matrix(const sgc_cut* cut, int64_t order, double* matrix, int64_t ld);

/** This writes the sgc_cut_nonzero_count entries of S with i <= j. */
SGC_API sgc_error sgc_cut_triplets(const sgc_cut* cut, int64_t capacity, int64_t* i, int64_t* j,
                                   double* values);

/** This writes the cut as a row ">= 0" of an LP that has X(i, j), i <= j, in column j (j + 1) / 2 +
 * i. Its sgc_cut_nonzero_count coefficients are doubled off the diagonal. */
SGC_API sgc_error sgc_cut_doubled_lp_row(const sgc_cut* cut, int64_t capacity, int64_t* columns,
                                         double* coefficients);

/** This writes F, of `order` rows and `rank` columns, with S = F F' up to rounding. Both must be
 * the cut's. It fails with SGC_ERROR_STATE for a cut from the caller's own cone. */
SGC_API sgc_error sgc_cut_factor(const sgc_cut* cut, int64_t order, int64_t rank, double* factor,
                                 int64_t ld);

/** This is a list of valid cuts, each with the block that it belongs to. */
typedef struct sgc_cut_set sgc_cut_set;

/** This makes an empty set. */
SGC_API sgc_error sgc_cut_set_create(sgc_cut_set** set);

/** This reads the set in a file. Each cut is proved valid again, or the call gives
 * SGC_ERROR_CERTIFICATE. It may fail with SGC_ERROR_IO, SGC_ERROR_FORMAT or SGC_ERROR_LIMIT. */
SGC_API sgc_error sgc_cut_set_read(const char* path, sgc_cut_set** set);

/** This frees the set, but not the cuts that were taken from it. */
SGC_API void sgc_cut_set_free(sgc_cut_set* set);

/** This appends a cut. One from the caller's own cone gives SGC_ERROR_CERTIFICATE unless it is
 * valid. */
SGC_API sgc_error sgc_cut_set_add(sgc_cut_set* set, int64_t block, const sgc_cut* cut);

/** This returns the number of cuts. */
SGC_API int64_t sgc_cut_set_size(const sgc_cut_set* set);

/** This returns the block of cut `index`. */
SGC_API int64_t sgc_cut_set_block(const sgc_cut_set* set, int64_t index);

/** This gives a new handle on cut `index`. */
SGC_API sgc_error sgc_cut_set_cut(const sgc_cut_set* set, int64_t index, sgc_cut** cut);

/** This saves the set. The file appears whole or not at all. It may fail with SGC_ERROR_IO. */
SGC_API sgc_error sgc_cut_set_write(const sgc_cut_set* set, const char* path);

#ifdef __cplusplus
}
#endif
#endif
