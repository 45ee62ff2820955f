/** @file
 * A reader reads problems and matrices from files, plain or gzipped, in any locale. The path "-" is
 * standard input. The rules of common.h apply.
 */
#ifndef SGCUT_READER_H
#define SGCUT_READER_H

#include "sgcut/program.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sgc_reader sgc_reader;

/** This makes a reader with the default options. */
SGC_API sgc_error sgc_reader_create(sgc_reader** reader);

/** This frees the reader, but not the problems that it read. */
SGC_API void sgc_reader_free(sgc_reader* reader);

/** This sets an option of the reader's scope; see options.h. */
SGC_API sgc_error sgc_reader_set_option(sgc_reader* reader, const char* name, const char* value);

/** This reads a file of any format. A quadratic program or a graph gives its relaxation.
 * SGC_ERROR_FORMAT names the file, the line and the cause. It may fail with SGC_ERROR_IO,
 * SGC_ERROR_LIMIT or SGC_ERROR_TIME_LIMIT. */
SGC_API sgc_error sgc_reader_read_problem(sgc_reader* reader, const char* path,
                                          sgc_problem** problem);

/** This reads an LP, MPS, .nl, QPLIB, graph or BoxQP file as the program itself. It fails as
 * sgc_reader_read_problem does, and with SGC_ERROR_ARGUMENT for a file of another format. */
SGC_API sgc_error sgc_reader_read_program(sgc_reader* reader, const char* path,
                                          sgc_program** program);

/** This reads a table as a symmetric matrix, keeps it, and writes its order. With the format
 * "observations" it is their covariance. It fails as sgc_reader_read_problem does. */
SGC_API sgc_error sgc_reader_read_matrix(sgc_reader* reader, const char* path, int64_t* order);

/** This writes the matrix that was read last. `order` must be its order. */
SGC_API sgc_error sgc_reader_matrix(const sgc_reader* reader, int64_t order, double* matrix,
                                    int64_t ld);

/** This returns the number of notes on what the last reading decided or changed. */
SGC_API int64_t sgc_reader_note_count(const sgc_reader* reader);

/** This returns one of the notes. The reader owns the text until it reads again. */
SGC_API const char* sgc_reader_note(const sgc_reader* reader, int64_t index);

#ifdef __cplusplus
}
#endif
#endif
