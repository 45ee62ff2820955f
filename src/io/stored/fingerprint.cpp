#include "io/stored/fingerprint.hpp"

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/error.hpp"
#include "base/types.hpp"
#include "io/stored/stored.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// This is 64-bit FNV-1a.
class Hash {
 public:
  void mix(std::initializer_list<double> values) {
    for (const double value : values) {
      const auto bits = std::bit_cast<std::uint64_t>(value + 0.0);
      for (int shift = 0; shift < 64; shift += 8)
        hash_ = (hash_ ^ (bits >> shift & 0xFF)) * 0x100000001b3;
    }
  }
  std::string text() const { return fmt::format("{:016x}", hash_); }

 private:
  std::uint64_t hash_ = 0xcbf29ce484222325;
};

void mix_shape(const Problem& problem, Hash& hash) {
  hash.mix({problem.sign(), problem.constant(), real(problem.columns()), real(problem.rows())});
  for (const Block& block : problem.blocks()) {
    hash.mix({real(block.order), real(block.first), block.trace_bound, block.l1_bound});
  }
}

void mix_rows(const Problem& problem, Hash& hash) {
  for (Index row = 0; row < problem.rows(); ++row) {
    hash.mix(
        {problem.range(row).lower, problem.range(row).upper, real(std::ssize(problem.terms(row)))});
    for (const auto [column, value] : problem.terms(row)) hash.mix({real(column), value});
  }
}

void mix_program(const Program& program, Hash& hash) {
  const auto mix_form = [&](const Form& form) {
    hash.mix({real(std::ssize(form))});
    for (const auto& [i, j, value] : form) hash.mix({real(i), real(j), value});
  };
  hash.mix({program.sign(), program.constant(), real(program.variables()),
            program.is_cut() ? 1.0 : 0.0});
  for (Index j = 0; j < program.variables(); ++j) {
    hash.mix(
        {program.bounds()[j].lower, program.bounds()[j].upper, program.integer(j) ? 1.0 : 0.0});
  }
  mix_form(program.objective());
  for (Index row = 0; row < std::ssize(program.rows()); ++row) {
    const auto [lower, upper] = program.nearest_sides(row);
    hash.mix({lower, upper});
    mix_form(program.rows()[row].form);
  }
}

// The fingerprint of version 1 runs over every column.
std::string dense_fingerprint(const Problem& problem) {
  Hash hash;
  mix_shape(problem, hash);
  for (Index j = 0; j < problem.columns(); ++j) {
    const auto [lower, upper] = problem.bounds(j);
    hash.mix({problem.cost(j), lower, upper});
  }
  mix_rows(problem, hash);
  return hash.text();
}

}  // namespace

std::string fingerprint(const Problem& problem, const Program* program, Index version) {
  if (version == 1) return dense_fingerprint(problem);
  Hash hash;
  mix_shape(problem, hash);
  problem.for_each_cost([&](Index column, double cost) { hash.mix({real(column), cost}); });
  const auto mix_bounds = [&](Index column, Range bounds) {
    if (!bounds.free()) hash.mix({real(column), bounds.lower, bounds.upper});
  };
  for (const Block& block : problem.blocks()) {
    if (version == conic_version) hash.mix({real(static_cast<Index>(block.shape))});
    version == conic_version ? problem.for_each_stated_bound(block.first, block.end(), mix_bounds)
                             : problem.for_each_bound(block.first, block.end(), mix_bounds);
  }
  for (const auto& [i, j, value] : problem.products()) hash.mix({real(i), real(j), value});
  for (const ScalarRun& run : problem.scalar_runs()) {
    for (Index column = run.first; column < run.end(); ++column)
      mix_bounds(column, problem.bounds(column));
  }
  mix_rows(problem, hash);
  for (const Index k : problem.integers()) hash.mix({real(k)});
  if (program != nullptr && !problem.families().empty()) {
    hash.mix({real(problem.families().back().end())});
    mix_program(*program, hash);
  }
  return hash.text();
}

bool has_fingerprint(const Problem& problem, const Program* program, std::string_view hash,
                     Index version) {
  const bool fits = version == conic_version ||
                    (problem.products().empty() &&
                     (problem.can_be_dense() || (version == 2 && !problem.has_cones())));
  return fits && hash == fingerprint(problem, program, version);
}

std::string fingerprint(const Program& program) {
  Hash hash;
  mix_program(program, hash);
  return hash.text();
}

}  // namespace sgc
