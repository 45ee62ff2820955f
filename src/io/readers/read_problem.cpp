#include <memory>
#include <string_view>
#include <utility>

#include "base/error.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "io/formats.hpp"
#include "io/source.hpp"
#include "methods/options.hpp"
#include "model/boxqp.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "model/spca.hpp"
#include "relax/boxqp.hpp"
#include "relax/relaxation.hpp"

namespace sgc {
namespace {

// A number takes a few letters in a file, and a few words while it is read.
constexpr double bytes_per_letter = 6;

bool is_program(std::string_view format) {
  return format == "lp" || format == "mps" || format == "nl" || format == "qplib" ||
         format == "graph";
}

void check_options(std::string_view format, const Source& source, const Options& options) {
  const auto only_for = [&](bool given, bool suits, const char* option, const char* files) {
    require(!given || suits, "{}: the option {} is for {}", source.name, option, files);
  };
  only_for(options.lmi, format == "sdpa", "lmi", "SDPA files");
  only_for(options.mirrored != "auto", format == "qplib", "mirrored", "QPLIB files");
  only_for(options.sparsity >= 1, format == "table", "sparsity", "tables");
  only_for(options.triangles, is_program(format) || format == "boxqp", "triangles",
           "quadratic programs");
}

Instance read_spca(const Source& source, const Options& options, Notes& notes) {
  const NamedMatrix covariance =
      read_covariance(source, options.format, options.standardise, notes);
  require(options.sparsity >= 1,
          "{}: a table needs the option sparsity, the number of loadings to aim for, as in "
          "--sparsity 5",
          source.name);
  Problem problem = spca_relaxation(covariance.values, options.sparsity);
  for (Index i = 0; i < std::ssize(covariance.names); ++i) {
    problem.set_name(0, i, covariance.names[i]);
  }
  return Instance::spca(std::move(problem));
}

Program read_as_program(std::string_view format, const Source& source, const Options& options,
                        Notes& notes) {
  if (format == "lp") return read_lp(source, notes);
  if (format == "mps") return read_mps(source, notes);
  if (format == "nl") return read_nl(source, notes);
  if (format == "qplib") return read_qplib(source, options.mirrored, notes);
  if (format == "graph") return read_graph(source, notes);
  require(format == "boxqp", "{} is in the format {}, which holds no quadratic program",
          source.name, format);
  return boxqp_program(read_boxqp(source, notes));
}

Instance read_as(std::string_view format, const Source& source, const Options& options,
                 Notes& notes) {
  if (is_program(format) || options.triangles) {
    return relax(std::make_shared<Program>(read_as_program(format, source, options, notes)),
                 options.triangles, source.deadline);
  }
  if (format == "boxqp") return boxqp_relaxation(read_boxqp(source, notes), source.deadline);
  if (format == "sdpa") return read_sdpa(source, options.lmi, notes);
  if (format == "cbf") return read_cbf(source, notes);
  return read_spca(source, options, notes);
}

MemoryNeed reading(const Source& source) {
  return {bytes_per_letter * real(std::ssize(source.text)), "reading the problem"};
}

}  // namespace

Program read_program(const Source& source, const Options& options, Notes& notes) {
  const std::string_view format = choose_format(source, options);
  return with_memory(reading(source),
                     [&] { return read_as_program(format, source, options, notes); });
}

Instance read_problem(const Source& source, const Options& options, Notes& notes) {
  const std::string_view format = choose_format(source, options);
  check_options(format, source, options);
  Instance instance =
      with_memory(reading(source), [&] { return read_as(format, source, options, notes); });
  Problem& problem = instance.problem;
  if (options.trace_bound >= 0 && problem.blocks().empty())
    notes.emplace_back("the option trace-bound has no effect, since the problem has no matrix");
  for (Index b = 0; options.trace_bound >= 0 && b < std::ssize(problem.blocks()); ++b) {
    problem.set_trace_bound(b, options.trace_bound);
  }
  return instance;
}

}  // namespace sgc
