// This file implements the libFuzzer target for the reader that the variable FUZZED names, as a
// file in seeds does. Any end but a result or an sgc::Error is a finding, and so is an internal
// error or a false verdict.
#include <unistd.h>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

#include "io/formats.hpp"
#include "io/stored/stored.hpp"

namespace {

sgc::Instance seed_problem(const char* path) {
  sgc::Notes notes;
  return sgc::read_problem(sgc::read_source(path, sgc::Deadline()), sgc::Options(), notes);
}

// Both seed problems are maximisations with a known optimum, which no edit of a certificate may
// contradict.
void check(const sgc::Verdict& verdict, double optimum) {
  const bool false_status = verdict.holds && verdict.status != sgc::Status::unsolved;
  if (false_status || verdict.proved < optimum || verdict.value > optimum + 1e-4 ||
      (verdict.holds && verdict.claimed < optimum - 1e-9))
    std::abort();
}

void read(const sgc::Source& source, std::string_view target, bool variant) {
  if (target == "certificate") {
    static const sgc::Instance problem = seed_problem(SEEDS "/sdpa");
    return check(sgc::verify_certificate(problem, source), 1.75 * std::sqrt(2.0) - 1e-15);
  }
  if (target == "tree" || target == "proof") {
    static const sgc::Instance program = seed_problem(STORED "/field.lp");
    check(sgc::verify_certificate(program, source), 8.0625);
    // What a search takes over from a certificate must be as true, and must be written so that it
    // holds.
    const sgc::Tree tree = sgc::read_tree(program, source);
    const std::string path = fmt::format("rewritten-{}", getpid());
    sgc::write_tree(program, tree, path);
    const sgc::Deadline deadline;
    const sgc::Source rewritten = sgc::read_source(path, deadline);
    std::remove(path.c_str());
    try {
      const sgc::Verdict verdict = sgc::verify_certificate(program, rewritten);
      if (!verdict.holds) std::abort();
      return check(verdict, 8.0625);
    } catch (const sgc::Error&) {
      std::abort();
    }
  }
  if (target.ends_with("cuts")) return void(sgc::read_cuts(source));
  if (target == "solution")
    return void(sgc::read_solution(source, std::array<std::string, 3>{"x", "y[1]", "a b"}));
  sgc::Options options;
  sgc::Notes notes;
  if (target == "table") {
    options.sparsity = 2;
    options.standardise = variant;
  } else if (target == "sdpa") {
    options.format = target;
    options.lmi = variant;
  } else if (variant) {  // else the format is found from the shape
    options.format = target.substr(0, target.find('-'));
  }
  const sgc::Problem problem = sgc::read_problem(source, options, notes).problem;
  const sgc::Presolved model(problem);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("FUZZED");
  if (target == nullptr) std::abort();
  const sgc::Deadline deadline;
  try {
    read(sgc::decode_source("input", std::string(data, data + size), deadline,
                            std::string_view(target).starts_with("nl")),
         target, size % 2 == 1);
  } catch (const sgc::Error& error) {
    if (error.code() == SGC_ERROR_INTERNAL) std::abort();
  }
  return 0;
}
