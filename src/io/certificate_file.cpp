#include <bit>

#include "base/text.hpp"
#include "certify/ray.hpp"
#include "io/stored.hpp"

namespace sgc {
namespace {

constexpr Index certificate_version = 1;
// Another BLAS proves a bound that differs in its last digits.
constexpr double claim_tolerance = 1e-10;

// FNV-1a over the problem's numbers. It catches the wrong file; the proof does not rest on it.
std::string fingerprint(const Problem& problem) {
  std::uint64_t hash = 0xcbf29ce484222325;
  const auto mix = [&](std::initializer_list<double> values) {
    for (const double value : values) {
      const auto bits = std::bit_cast<std::uint64_t>(value + 0.0);
      for (int shift = 0; shift < 64; shift += 8) {
        hash = (hash ^ (bits >> shift & 0xFF)) * 0x100000001b3;
      }
    }
  };
  mix({problem.sign(), problem.constant(), real(problem.columns()), real(problem.rows())});
  for (const Block& block : problem.blocks()) {
    mix({real(block.order), real(block.first), block.trace_bound, block.l1_bound});
  }
  for (Index j = 0; j < problem.columns(); ++j) {
    const auto [lower, upper] = problem.bounds(j);
    mix({problem.cost(j), lower, upper});
  }
  for (Index row = 0; row < problem.rows(); ++row) {
    mix({problem.range(row).lower, problem.range(row).upper, real(std::ssize(problem.terms(row)))});
    for (const auto [column, value] : problem.terms(row)) mix({real(column), value});
  }
  return fmt::format("{:016x}", hash);
}

SparseVector trace_bounds(const Problem& problem) {
  SparseVector bounds;
  for (Index b = 0; b < std::ssize(problem.blocks()); ++b) {
    const double bound = problem.blocks()[b].trace_bound;
    if (bound < infinity) bounds.push_back({b, bound});
  }
  return bounds;
}

void write_list(OutputFile& file, std::string_view keyword, const SparseVector& list) {
  const auto finite = [](const Nonzero& entry) { return std::isfinite(entry.value); };
  file.print("{} {}\n", keyword, std::ranges::count_if(list, finite));
  for (const Nonzero& entry : list) {
    if (finite(entry)) file.print("{} {}\n", entry.index, entry.value);
  }
}

// Its indices ascend, and are below `size`.
SparseVector read_list(Scanner& scanner, std::string_view keyword, Index size) {
  expect_keyword(scanner, keyword);
  SparseVector list;
  for (Index k = scanner.integer("the count", 0, size); k > 0; --k) {
    scanner.end_line();
    scanner.expect_line("the list is complete");
    const Index index =
        scanner.integer("the index", list.empty() ? 0 : list.back().index + 1, size - 1);
    list.push_back({index, scanner.any_number("the value")});
  }
  return list;
}

Verdict read_claim(Scanner& scanner, const Problem& problem) {
  expect_keyword(scanner, "claim");
  const std::string_view kind = scanner.word();
  if (kind == "infeasible") return {.status = Status::infeasible};
  if (kind == "unbounded") return {.status = Status::unbounded};
  if (kind != (problem.sense() == Sense::minimise ? "lower" : "upper")) {
    scanner.reject("the claim {} is not one that can be made of this problem", quote(kind));
  }
  return {.claimed = scanner.any_number("the bound")};
}

}  // namespace

void write_certificate(const Problem& problem, const Result& result, const std::string& path) {
  const bool unbounded = result.status == Status::unbounded;
  if (!result.certified() && !unbounded && result.status != Status::infeasible) {
    fail(SGC_ERROR_STATE, "there is no certificate to write, because no bound is proved");
  }
  const Multipliers multipliers =
      unbounded ? Multipliers() : result.multipliers.value_or(Multipliers());
  std::string claim = unbounded ? "unbounded" : "infeasible";
  std::vector<BlockCut> cuts;
  if (result.certified()) {
    claim = fmt::format("{} {}", result.sign > 0 ? "lower" : "upper", result.sign * result.bound);
    cuts = Certifier(problem, Domain(problem)).aggregated_cuts(multipliers);
  }
  SparseVector ray;
  if (unbounded) append_nonzeros(result.point, 0, ray);
  OutputFile file(path);
  file.print("sgcut-certificate {}\nproblem {}\nclaim {}\n", certificate_version,
             fingerprint(problem), claim);
  write_list(file, "trace-bounds", trace_bounds(problem));
  write_list(file, "rows", multipliers.rows);
  write_list(file, "bounds", multipliers.bounds);
  write_list(file, "l1", multipliers.l1);
  write_list(file, "floors", multipliers.floors);
  write_list(file, "ray", ray);
  write_cut_list(file, cuts);
  file.print("end\n");
  file.commit();
}

Verdict verify_certificate(const Problem& problem, const Source& source) {
  Scanner scanner(source, "", "#");
  expect_version(scanner, "sgcut-certificate", certificate_version);
  expect_keyword(scanner, "problem");
  if (scanner.word() != fingerprint(problem)) {
    fail(SGC_ERROR_CERTIFICATE,
         "{} belongs to another problem, or to this file read with another sparsity, trace bound "
         "or side",
         source.name);
  }
  Verdict verdict = read_claim(scanner, problem);
  const Index blocks = std::ssize(problem.blocks());
  if (read_list(scanner, "trace-bounds", blocks) != trace_bounds(problem)) {
    scanner.reject("the trace bounds are not those of the problem");
  }
  const Multipliers multipliers{.rows = read_list(scanner, "rows", problem.rows()),
                                .bounds = read_list(scanner, "bounds", problem.columns()),
                                .l1 = read_list(scanner, "l1", problem.columns()),
                                .floors = read_list(scanner, "floors", blocks)};
  const SparseVector ray = read_list(scanner, "ray", problem.columns());
  read_cut_list(scanner);
  expect_end(scanner);

  const Domain domain(problem);
  Certifier certifier(problem, domain);
  if (verdict.status == Status::infeasible) {
    verdict.holds = certifier.prove_infeasible(multipliers);
  } else if (verdict.status == Status::unbounded) {
    verdict.holds = is_improving_ray(problem, domain, to_dense(ray, problem.columns()));
  } else {
    const double proved = certifier.prove_bound(multipliers);
    verdict.holds =
        proved >= problem.sign() * verdict.claimed - claim_tolerance * std::abs(verdict.claimed);
    verdict.proved = problem.sign() * proved;
  }
  return verdict;
}

}  // namespace sgc
