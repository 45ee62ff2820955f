/** @file
 * Symmetric gauges decide the shape of a cut. The rules of common.h apply.
 *
 * A gauge never changes, and serves every dimension. So any number of threads and oracles may share
 * one, provided that the callbacks of a custom gauge allow it.
 */
#ifndef SGCUT_GAUGE_H
#define SGCUT_GAUGE_H

#include "sgcut/common.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sgc_gauge sgc_gauge;

/** This makes the lp norm, for p in [1, INFINITY]. With p = 1 it gives the eigencut, and with p = 2
 * the deepest cut. */
SGC_API sgc_error sgc_gauge_create_lp(double p, sgc_gauge** gauge);

/** This makes Ky Fan's gauge, which is the sum of the k largest magnitudes. */
SGC_API sgc_error sgc_gauge_create_ky_fan(int64_t k, sgc_gauge** gauge);

/** This makes the dual of Ky Fan's gauge: the larger of the largest magnitude and the sum of all of
 * them over k. */
SGC_API sgc_error sgc_gauge_create_ky_fan_dual(int64_t k, sgc_gauge** gauge);

/** This makes the ordered weighted l1 norm. The weights do not increase, the first is positive,
 * none is negative, and they continue with zeros. */
SGC_API sgc_error sgc_gauge_create_owl(int64_t count, const double* weights, sgc_gauge** gauge);

/** This makes the gauge whose separators are the best of `base` with rank at most k. `base` may be
 * freed. */
SGC_API sgc_error sgc_gauge_create_rank_limited(const sgc_gauge* base, int64_t k,
                                                sgc_gauge** gauge);

/** Given y, positive and nonincreasing, this writes a z >= 0 in the unit ball that maximises y'z,
 * and that maximum. The array z arrives as zeros. The callback returns 0, or anything else to fail
 * the call. */
typedef int64_t (*sgc_maximiser_callback)(int64_t count, const double* y, double* z, double* dual,
                                          void* data);

/** Given z, positive and nonincreasing, this writes its gauge. It returns 0, or anything else to
 * fail the call. */
typedef int64_t (*sgc_value_callback)(int64_t count, const double* z, double* value, void* data);

/** This makes the caller's own gauge. `value` and `release` may be NULL; `value` only serves
 * sgc_gauge_value, patterns, cones and a stricter check. `data` must last until `release` is
 * called, when this gauge and all that was made from it are freed; if this call fails it is not
 * called. An answer that is not valid makes the call that asked for it give SGC_ERROR_CALLBACK. */
SGC_API sgc_error sgc_gauge_create_custom(sgc_maximiser_callback maximiser,
                                          sgc_value_callback value, sgc_release_callback release,
                                          void* data, sgc_gauge** gauge);

/** This makes a gauge from its name: a number p, "inf", "kyfan:K", "kyfan-dual:K" or
 * "owl:w1,w2,...". */
SGC_API sgc_error sgc_gauge_parse(const char* text, sgc_gauge** gauge);

/** This frees the handle. Oracles keep their own share of the gauge. */
SGC_API void sgc_gauge_free(sgc_gauge* gauge);

/** This gives the gauge of any vector. A custom gauge may fail with SGC_ERROR_CALLBACK, and fails
 * with SGC_ERROR_STATE if it has no value callback. */
SGC_API sgc_error sgc_gauge_value(const sgc_gauge* gauge, int64_t count, const double* z,
                                  double* value);

/** This gives the dual gauge of any vector. It may fail with SGC_ERROR_CALLBACK. */
SGC_API sgc_error sgc_gauge_dual(const sgc_gauge* gauge, int64_t count, const double* y,
                                 double* dual);

/** This writes the `count` entries of a z in the unit ball that maximises y'z. It may fail with
 * SGC_ERROR_CALLBACK. */
SGC_API sgc_error sgc_gauge_maximiser(const sgc_gauge* gauge, int64_t count, const double* y,
                                      double* z);

/** This is the matrix norm that a constant of the convergence analysis refers to. */
typedef int64_t sgc_norm;
enum { SGC_NORM_FROBENIUS = 0, SGC_NORM_OPERATOR = 1 };

/** This gives L, the Lipschitz constant of the violation at this order; for a custom gauge in the
 * Frobenius norm, an upper bound on it. It may fail with SGC_ERROR_CALLBACK or SGC_ERROR_LIMIT. */
SGC_API sgc_error sgc_gauge_lipschitz(const sgc_gauge* gauge, sgc_norm norm, int64_t order,
                                      double* constant);

/** This gives alpha, the largest norm at trace 1 in a starting cone. `width` is 1 for the LP cone,
 * 2 for the SOC cone and m for the dual factor-width cone. It may fail with SGC_ERROR_LIMIT. */
SGC_API sgc_error sgc_cone_size(int64_t width, sgc_norm norm, int64_t order, double* size);

/** This gives the natural logarithm of the most rounds that plain Kelley can take, for this trace
 * bound and eigenvalue tolerance. It may fail with SGC_ERROR_CALLBACK or SGC_ERROR_LIMIT. */
SGC_API sgc_error sgc_gauge_log_termination_bound(const sgc_gauge* gauge, int64_t width,
                                                  sgc_norm norm, int64_t order, double trace,
                                                  double tolerance, double* logarithm);

#ifdef __cplusplus
}
#endif
#endif
