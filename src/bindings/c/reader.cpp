#include "bindings/c/boundary.hpp"
#include "bindings/c/handles.hpp"
#include "io/formats.hpp"
#include "io/source.hpp"
#include "linalg/matrix.hpp"
#include "methods/options.hpp"

using namespace sgc;
using namespace sgc::capi;

struct sgc_reader {
  Options options;
  Notes notes{};
  Matrix matrix{};
};

sgc_error sgc_reader_create(sgc_reader** reader) {
  return create(reader, "reader", [] { return Options(); });
}

void sgc_reader_free(sgc_reader* reader) { delete reader; }

sgc_error sgc_reader_set_option(sgc_reader* reader, const char* name, const char* value) {
  return guard([&] {
    set_option(need(reader, "reader").options, Scope::reader, text(name, "name"),
               text(value, "value"));
  });
}

sgc_error sgc_reader_read_problem(sgc_reader* reader, const char* path, sgc_problem** problem) {
  return create(problem, "problem", [&] {
    need(reader, "reader").notes.clear();
    const Deadline deadline(reader->options.seconds());
    return read_problem(read_source(text(path, "path"), deadline, true), reader->options,
                        reader->notes);
  });
}

sgc_error sgc_reader_read_program(sgc_reader* reader, const char* path, sgc_program** program) {
  return create(program, "program", [&] {
    need(reader, "reader").notes.clear();
    const Deadline deadline(reader->options.seconds());
    return read_program(read_source(text(path, "path"), deadline, true), reader->options,
                        reader->notes);
  });
}

sgc_error sgc_reader_read_matrix(sgc_reader* reader, const char* path, int64_t* order) {
  return guard([&] {
    need(reader, "reader").notes.clear();
    need(order, "order");
    const Options& options = reader->options;
    const Deadline deadline(options.seconds());
    const char* format = options.format == "observations" ? "observations" : "covariance";
    reader->matrix = read_covariance(read_source(text(path, "path"), deadline), format,
                                     options.standardise, reader->notes)
                         .values;
    *order = reader->matrix.rows();
  });
}

sgc_error sgc_reader_matrix(const sgc_reader* reader, int64_t order, double* matrix, int64_t ld) {
  return guard([&] {
    check_order(order, need(reader, "reader").matrix.rows());
    write_matrix(reader->matrix, matrix, ld, "matrix");
  });
}

int64_t sgc_reader_note_count(const sgc_reader* reader) {
  return answer([&] { return std::ssize(need(reader, "reader").notes); });
}

const char* sgc_reader_note(const sgc_reader* reader, int64_t index) {
  return answer([&] { return item(need(reader, "reader").notes, index).c_str(); });
}
