/** @file
 * The separation oracle takes a symmetric matrix and gives cuts that it violates. It needs no
 * problem, solver or LP. The rules of common.h apply: give each thread its own oracle.
 *
 * Each rank setter replaces the rank rule, and each of support, max_support, pattern and cone
 * replaces the restriction.
 */
#ifndef SGCUT_ORACLE_H
#define SGCUT_ORACLE_H

#include "sgcut/cut.h"
#include "sgcut/gauge.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sgc_oracle sgc_oracle;

/** This makes an oracle for one cut of any rank and support. The gauge may be freed. */
SGC_API sgc_error sgc_oracle_create(const sgc_gauge* gauge, sgc_oracle** oracle);

/** This frees the oracle, but not the cuts that were taken from it. */
SGC_API void sgc_oracle_free(sgc_oracle* oracle);

/** As a rank, this means every negative eigenvalue. */
enum { SGC_RANK_ALL = 0 };

/** This makes the oracle use at most the `rank` least eigenvalues. */
SGC_API sgc_error sgc_oracle_set_rank(sgc_oracle* oracle, int64_t rank);

/** This makes the oracle use the eigenvalues between the least and `share` times the least, for a
 * share in (0, 1]. */
SGC_API sgc_error sgc_oracle_set_rank_window(sgc_oracle* oracle, double share);

/** This draws the rank from a list at each separation; with `count` 0, from the paper's list. */
SGC_API sgc_error sgc_oracle_set_rank_random(sgc_oracle* oracle, int64_t count,
                                             const int64_t* ranks);

/** This sets the rank rule from its name: "all", "3", "90%", "random" or "random:1,5,all". */
SGC_API sgc_error sgc_oracle_set_rank_rule(sgc_oracle* oracle, const char* text);

/** This restarts the random draws from a seed, which is 0 at first. */
SGC_API sgc_error sgc_oracle_set_seed(sgc_oracle* oracle, int64_t seed);

/** This keeps separators to these distinct rows and columns. */
SGC_API sgc_error sgc_oracle_set_support(sgc_oracle* oracle, int64_t count, const int64_t* indices);

/** This keeps separators to any `size` rows and columns. See sgc_oracle_is_exact. */
SGC_API sgc_error sgc_oracle_set_max_support(sgc_oracle* oracle, int64_t size);

/** This keeps separators to the diagonal and these entries. The rank rule must be "all". */
SGC_API sgc_error sgc_oracle_set_pattern(sgc_oracle* oracle, int64_t count, const int64_t* i,
                                         const int64_t* j);

/** This overwrites a symmetric matrix, whose leading dimension is `order`, with its projection on a
 * closed convex cone. It returns 0, or anything else to fail the call. */
typedef int64_t (*sgc_projection_callback)(int64_t order, double* matrix, void* data);

/** This takes separators from the caller's cone in place of the semidefinite one, so that cuts are
 * valid for its dual. The rank rule must be "all". `release` and `data` are as for a custom
 * gauge. */
SGC_API sgc_error sgc_oracle_set_cone(sgc_oracle* oracle, sgc_projection_callback project,
                                      sgc_release_callback release, void* data);

/** This removes the support, the pattern or the cone. */
SGC_API sgc_error sgc_oracle_clear_restriction(sgc_oracle* oracle);

/** This allows more cuts after the optimal separator: its rank-one parts, or other supports. */
SGC_API sgc_error sgc_oracle_set_max_cuts(sgc_oracle* oracle, int64_t count);

/** This makes the oracle give no cut for eigenvalues above minus `tolerance`. At 0, only rounding
 * is forgiven. */
SGC_API sgc_error sgc_oracle_set_tolerance(sgc_oracle* oracle, double tolerance);

/** This separates a symmetric matrix and writes the number of cuts, which is 0 inside the cone. It
 * may fail with SGC_ERROR_CALLBACK, SGC_ERROR_LIMIT or SGC_ERROR_NUMERICAL. */
SGC_API sgc_error sgc_oracle_separate(sgc_oracle* oracle, int64_t order, const double* matrix,
                                      int64_t ld, int64_t* cut_count);

/** This gives a new handle on a cut of the last separation. Index 0 is the optimal separator. */
SGC_API sgc_error sgc_oracle_cut(const sgc_oracle* oracle, int64_t index, sgc_cut** cut);

/** This returns g, the least <S, X> of the last separation: negative if there is a cut, and else
 * 0. */
SGC_API double sgc_oracle_value(const sgc_oracle* oracle);

/** This returns 1 if sgc_oracle_value is known to be the least, and 0 after a heuristic or an
 * unfinished iteration. */
SGC_API int64_t sgc_oracle_is_exact(const sgc_oracle* oracle);

/** This returns 1 if the last separation started from the eigenvectors of the one before, and else
 * 0. */
SGC_API int64_t sgc_oracle_used_warm_start(const sgc_oracle* oracle);

#ifdef __cplusplus
}
#endif
#endif
