/** @file
 * The table of the options that solvers, searches and readers take by name. Its text is static, and
 * any thread may read it. Later releases may add options and reorder them.
 */
#ifndef SGCUT_OPTIONS_H
#define SGCUT_OPTIONS_H

#include "sgcut/common.h"

#ifdef __cplusplus
extern "C" {
#endif

/** Which handles take an option, as a sum of these bits. */
enum { SGC_SCOPE_SOLVER = 1, SGC_SCOPE_READER = 2, SGC_SCOPE_SEARCH = 4 };

/** This returns the number of options. */
SGC_API int64_t sgc_option_count(void);

/** This returns the name, such as "time-limit". */
SGC_API const char* sgc_option_name(int64_t index);

/** This returns the sum of the bits of the handles that take it. */
SGC_API int64_t sgc_option_scope(int64_t index);

/** This returns "real", "integer", "boolean" or "text". */
SGC_API const char* sgc_option_type(int64_t index);

/** This returns the values that it takes, in words. */
SGC_API const char* sgc_option_values(int64_t index);

/** This returns the default. An option whose default is "none" takes that value too. */
SGC_API const char* sgc_option_default(int64_t index);

/** What it does, in a sentence. */
SGC_API const char* sgc_option_description(int64_t index);

#ifdef __cplusplus
}
#endif
#endif
