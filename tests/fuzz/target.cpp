// The libFuzzer target for the reader that the variable FUZZED names, as a file in seeds does. Any
// end but a result or an sgc::Error is a finding, and so is an internal error.
#include <cstdlib>

#include "io/formats.hpp"
#include "io/stored/stored.hpp"

namespace {

sgc::Problem seed_problem(const char* path) {
  sgc::Notes notes;
  return sgc::read_problem(sgc::read_source(path, sgc::Deadline()), sgc::Options(), notes);
}

void read(const sgc::Source& source, std::string_view target, bool variant) {
  if (target == "certificate" || target == "tree") {
    static const sgc::Problem problem =
        seed_problem(target == "tree" ? STORED "/field.lp" : SEEDS "/sdpa");
    return void(sgc::verify_certificate(problem, source));
  }
  if (target.ends_with("cuts")) return void(sgc::read_cuts(source));
  sgc::Options options;
  sgc::Notes notes;
  if (target == "table") {
    options.sparsity = 2;
    options.standardise = variant;
  } else if (target == "sdpa") {
    options.format = target;
    options.lmi = variant;
  } else if (variant) {  // else the format is found from the shape
    options.format = target;
  }
  const sgc::Problem problem = sgc::read_problem(source, options, notes);
  const sgc::Presolved model(problem);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("FUZZED");
  if (target == nullptr) std::abort();
  const sgc::Deadline deadline;
  try {
    read(sgc::decode_source("input", std::string(data, data + size), deadline), target,
         size % 2 == 1);
  } catch (const sgc::Error& error) {
    if (error.code() == SGC_ERROR_INTERNAL) std::abort();
  }
  return 0;
}
