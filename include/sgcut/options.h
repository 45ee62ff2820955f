/** @file
 * This is the table of the options that solvers, searches and readers take by name. Its text is
 * static, and any thread may read it. Later releases may add options and reorder them.
 */
#ifndef SGCUT_OPTIONS_H
#define SGCUT_OPTIONS_H

#include "sgcut/common.h"

#ifdef __cplusplus
extern "C" {
#endif

/** A sum of these bits says which handles take an option. */
enum { SGC_SCOPE_SOLVER = 1, SGC_SCOPE_READER = 2, SGC_SCOPE_SEARCH = 4 };

/** This returns the number of options. */
SGC_API int64_t sgc_option_count(void);

/** This returns an option's name, such as "time-limit". */
SGC_API const char* sgc_option_name(int64_t index);

/** This returns the sum of the bits of the handles that take an option. */
SGC_API int64_t sgc_option_scope(int64_t index);

/** This returns an option's type: "real", "integer", "boolean" or "text". */
SGC_API const char* sgc_option_type(int64_t index);

/** This returns the values that an option takes, in words. */
SGC_API const char* sgc_option_values(int64_t index);

/** This returns an option's default. An option whose default is "none" takes that value too. */
SGC_API const char* sgc_option_default(int64_t index);

/** This returns what an option does, in a sentence. */
SGC_API const char* sgc_option_description(int64_t index);

#ifdef __cplusplus
}
#endif
#endif
