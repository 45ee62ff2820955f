#pragma once

#include <string>
#include <vector>

#include "sgcut/options.hpp"
#include "sgcut/program.hpp"

namespace sgcut {

class Reader : public detail::Owner<sgc_reader, sgc_reader_free> {
 public:
  explicit Reader(const ReaderOptions& options = {})
      : Owner(detail::result<sgc_reader*>(sgc_reader_create)) {
    set_options(options);
  }

  void set_option(const std::string& name, const std::string& value) {
    detail::check(sgc_reader_set_option(get(), name.c_str(), value.c_str()));
  }
  void set_options(const ReaderOptions& options) {
    detail::apply(*this, "format", options.format);
    detail::apply(*this, "sparsity", options.sparsity);
    detail::apply(*this, "standardise", options.standardise);
    detail::apply(*this, "lmi", options.lmi);
    detail::apply(*this, "trace-bound", options.trace_bound);
    detail::apply(*this, "time-limit", options.time_limit);
    detail::apply(*this, "triangles", options.triangles);
    detail::apply(*this, "mirrored", options.mirrored);
  }

  Problem read_problem(const std::string& path) {
    return Problem(detail::result<sgc_problem*>(sgc_reader_read_problem, get(), path.c_str()));
  }

  Program read_program(const std::string& path) {
    return Program(detail::result<sgc_program*>(sgc_reader_read_program, get(), path.c_str()));
  }

  Matrix read_matrix(const std::string& path) {
    const auto order = detail::result<Index>(sgc_reader_read_matrix, get(), path.c_str());
    Matrix matrix(order, order);
    detail::check(sgc_reader_matrix(get(), order, matrix.data(), order));
    return matrix;
  }

  std::vector<std::string> notes() const {
    return detail::notes(get(), sgc_reader_note_count(get()), sgc_reader_note);
  }
};

}  // namespace sgcut
