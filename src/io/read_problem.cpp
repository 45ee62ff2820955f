#include "base/memory.hpp"
#include "base/text.hpp"
#include "io/formats.hpp"
#include "io/scanner.hpp"
#include "quadratic/spca.hpp"

namespace sgc {
namespace {

// A number takes a few letters in a file, and a few words while it is read.
constexpr double bytes_per_letter = 6;

std::string_view format_by_name(const Source& source) {
  const std::string name = plain_name(source.name);
  constexpr std::pair<std::string_view, std::string_view> endings[] = {
      {".in", "boxqp"}, {".boxqp", "boxqp"}, {".dat-s", "sdpa"}, {".sdpa", "sdpa"},
      {".cbf", "cbf"},  {".csv", "table"},   {".tsv", "table"}};
  for (const auto& [ending, format] : endings) {
    if (name.ends_with(ending)) return format;
  }
  return {};
}

// BoxQP and SDPA files both open with a line of one number. Only an SDPA file has a second.
std::string_view format_by_shape(const Source& source) {
  Scanner scanner(source, ",;(){}=", "#*\"");
  const auto lone_number = [&] {
    return parse_integer(scanner.word()) && !parse_real(scanner.peek());
  };
  if (!scanner.next_line()) return "table";
  if (scanner.peek() == "VER") return "cbf";
  while (!parse_real(scanner.peek()) && scanner.next_line()) {
  }
  const double size = parse_real(scanner.peek()).value_or(0);
  if (!lone_number()) return "table";
  double words = 1;
  bool second = false;
  for (bool first = true; scanner.next_line(); first = false) {
    if (first) second = lone_number();
    for (words += first ? 1 : 0; !scanner.word().empty();) ++words;
  }
  return second && words != 1 + size + size * size ? "sdpa" : "boxqp";
}

Problem read_spca(const Source& source, const Options& options, Notes& notes) {
  const NamedMatrix covariance =
      read_covariance(source, options.format, options.standardise, notes);
  require(options.sparsity >= 1,
          "{}: a table needs the option sparsity, the number of loadings to aim for", source.name);
  Problem problem = spca_relaxation(covariance.values, options.sparsity);
  for (Index i = 0; i < std::ssize(covariance.names); ++i) {
    problem.set_name(0, i, covariance.names[i]);
  }
  return problem;
}

Problem read_as(std::string_view format, const Source& source, const Options& options,
                Notes& notes) {
  const bool table = format != "boxqp" && format != "sdpa" && format != "cbf";
  require(!options.lmi || format == "sdpa", "{}: the option lmi is for SDPA files", source.name);
  require(table || !(options.sparsity >= 1), "{}: the option sparsity is for tables", source.name);
  if (format == "boxqp") return read_boxqp(source, notes);
  if (format == "sdpa") return read_sdpa(source, options.lmi, notes);
  return table ? read_spca(source, options, notes) : read_cbf(source, notes);
}

}  // namespace

Problem read_problem(const Source& source, const Options& options, Notes& notes) {
  std::string_view format = options.format;
  if (format == "auto") format = format_by_name(source);
  if (format.empty()) format = options.sparsity >= 1 ? "table" : format_by_shape(source);
  Problem problem =
      with_memory({bytes_per_letter * real(std::ssize(source.text)), "reading the problem"},
                  [&] { return read_as(format, source, options, notes); });
  for (Index b = 0; options.trace_bound >= 0 && b < std::ssize(problem.blocks()); ++b) {
    problem.set_trace_bound(b, options.trace_bound);
  }
  return problem;
}

}  // namespace sgc
