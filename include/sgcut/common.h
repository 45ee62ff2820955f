/** @file
 * This file holds what every part of sgcut shares: errors, the version and the thread count.
 *
 * These rules hold for every function unless its comment says otherwise.
 *
 * Errors. A function that returns sgc_error gives SGC_OK or a code, and leaves a message for
 * sgc_last_error(). Any such call can give SGC_ERROR_ARGUMENT or SGC_ERROR_MEMORY; its comment
 * lists other codes. A failed call leaves its handles usable, and sets an output handle to NULL.
 * An accessor that returns its value directly cannot fail; given NULL or an index out of range it
 * returns -1, NaN or NULL.
 *
 * Ownership. Inputs are copied. Output arrays belong to the caller, and one whose `capacity` is too
 * small is an error. A handle written through a `**` argument is the caller's, to be released by
 * its `_free` function, which accepts NULL. Handles may be freed in any order.
 *
 * Threads. A handle may move between threads, and separate handles run concurrently. Calls that
 * take a handle as const may overlap; any other call needs the handle to itself. Callbacks run on
 * the caller's thread.
 *
 * Floating point. A call runs in the default mode whatever the caller's rounding direction, traps
 * and treatment of subnormals. Callbacks run in the caller's mode, and no call raises its flags.
 *
 * Indices start at 0. Matrices are column-major with a leading dimension `ld`, both triangles
 * filled. A triplet off the diagonal stands for both positions.
 */
#ifndef SGCUT_COMMON_H
#define SGCUT_COMMON_H

#include <stdint.h>

#if defined(__GNUC__)
#define SGC_API __attribute__((visibility("default")))
#else
#define SGC_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** This is the version of these headers, as 10000 major + 100 minor + patch. */
enum { SGC_HEADER_VERSION = 10200 };

/** This is the largest order of a dense matrix. Only the low-rank method takes a larger block. */
enum { SGC_DENSE_LIMIT = 16000 };

/** This is the outcome of a call. How a solve ended is an sgc_status instead. */
typedef int64_t sgc_error;
enum {
  SGC_OK = 0,
  SGC_ERROR_ARGUMENT = 1,    /**< An argument is null, out of range or not finite. */
  SGC_ERROR_MEMORY = 2,      /**< Memory ran out, or would have. */
  SGC_ERROR_LIMIT = 3,       /**< A size is past a limit of the library. */
  SGC_ERROR_FORMAT = 4,      /**< A file is broken or ambiguous. */
  SGC_ERROR_IO = 5,          /**< A file could not be read or written. */
  SGC_ERROR_STATE = 6,       /**< The handle cannot answer this call as it stands. */
  SGC_ERROR_CALLBACK = 7,    /**< A callback failed or returned something invalid. */
  SGC_ERROR_NUMERICAL = 8,   /**< LAPACK, CHOLMOD or GLPK failed, fallbacks included. */
  SGC_ERROR_CERTIFICATE = 9, /**< A certificate or a cut does not prove what it claims. */
  SGC_ERROR_TIME_LIMIT = 10, /**< The time ran out before there was anything to return. */
  SGC_ERROR_INTERNAL = 11    /**< The fault is in sgcut itself. */
};

/** The library calls this once, on any thread, when it no longer needs a callback's data. */
typedef void (*sgc_release_callback)(void* data);

/** This returns the library's version, such as "1.2.0". The text is static, and any thread may
 * ask. */
SGC_API const char* sgc_version(void);

/** This returns the library's version in the form of SGC_HEADER_VERSION. Any thread may ask. */
SGC_API int64_t sgc_version_number(void);

/** This returns the message of this thread's last failed call, or "". The text lasts until the
 * thread's next failed call. */
SGC_API const char* sgc_last_error(void);

/** This returns a short name for a code, such as "argument". The text is static, and any thread may
 * ask. */
SGC_API const char* sgc_error_name(sgc_error error);

/** This returns the BLAS thread count of the whole process. Any thread may ask. */
SGC_API int64_t sgc_blas_threads(void);

/** This sets the BLAS thread count of the whole process, which no other call changes. It is not
 * safe while another thread is inside BLAS or sgcut. */
SGC_API sgc_error sgc_set_blas_threads(int64_t count);

#ifdef __cplusplus
}
#endif
#endif
