/** @file
 * Choices are constraints of a program that hold in one of several ways. They need no big M, and
 * their variables need no bounds. The rules of program.h apply, which also has semi-continuous
 * variables.
 *
 * Choices are numbered in the order in which they are added, and apart from the rows. Solutions
 * have the program's own variables, and one that a choice makes zero is exactly zero. A relaxation
 * and a proof have further binary variables and rows, after the program's own.
 */
#ifndef SGCUT_CHOICES_H
#define SGCUT_CHOICES_H

#include "sgcut/program.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef int64_t sgc_choice_type;
enum { SGC_INDICATOR = 0, SGC_SOS1 = 1, SGC_SOS2 = 2, SGC_CARDINALITY = 3 };

/** This adds a linear row that must hold only if the variable `binary` has this value, 0 or 1. The
 * row is lower <= the sum of values[k] x[variables[k]] <= upper. */
SGC_API sgc_error sgc_program_add_indicator(sgc_program* program, int64_t binary, int64_t value,
                                            int64_t count, const int64_t* variables,
                                            const double* values, double lower, double upper);

/** This adds a special ordered set. With the type SGC_SOS1, at most one of the variables is not
 * zero. With SGC_SOS2, at most two are, and those are neighbours in the list. */
SGC_API sgc_error sgc_program_add_sos(sgc_program* program, int64_t type, int64_t count,
                                      const int64_t* variables);

/** This allows at most `limit` of the variables to be other than zero. */
SGC_API sgc_error sgc_program_add_cardinality(sgc_program* program, int64_t count,
                                              const int64_t* variables, int64_t limit);

/** This returns the number of indicators, special ordered sets and limits together. */
SGC_API int64_t sgc_program_choice_count(const sgc_program* program);

/** This returns the type of a choice. */
SGC_API sgc_choice_type sgc_program_choice_type(const sgc_program* program, int64_t choice);

/** This returns the number of variables in a set, or of terms in an indicator's row. */
SGC_API int64_t sgc_program_choice_size(const sgc_program* program, int64_t choice);

/** This writes the variables of a choice that is no indicator, and how many of them may be other
 * than zero. Those of SGC_SOS2 keep their order, and any others ascend. */
SGC_API sgc_error sgc_program_choice_set(const sgc_program* program, int64_t choice,
                                         int64_t capacity, int64_t* variables, int64_t* limit);

/** This writes an indicator as sgc_program_add_indicator takes it. */
SGC_API sgc_error sgc_program_choice_indicator(const sgc_program* program, int64_t choice,
                                               int64_t* binary, int64_t* value, int64_t capacity,
                                               int64_t* variables, double* values, double* lower,
                                               double* upper);

#ifdef __cplusplus
}
#endif
#endif
