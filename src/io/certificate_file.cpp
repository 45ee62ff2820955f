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
    mix({problem.costs()[j], problem.bounds()[j].lower, problem.bounds()[j].upper});
  }
  for (Index row = 0; row < problem.rows(); ++row) {
    mix({problem.range(row).lower, problem.range(row).upper, real(std::ssize(problem.terms(row)))});
    for (const auto [column, value] : problem.terms(row)) mix({real(column), value});
  }
  return fmt::format("{:016x}", hash);
}

Vector trace_bounds(const Problem& problem) {
  Vector bounds;
  for (const Block& block : problem.blocks()) bounds.push_back(block.trace_bound);
  return bounds;
}

// Only finite entries that differ from `blank` are listed.
void write_list(OutputFile& file, std::string_view keyword, View values, double blank = 0) {
  const auto listed = [&](double value) { return std::isfinite(value) && value != blank; };
  file.print("{} {}\n", keyword, std::ranges::count_if(values, listed));
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (listed(values[k])) file.print("{} {}\n", k, values[k]);
  }
}

void read_list(Scanner& scanner, std::string_view keyword, MutableView values) {
  expect_keyword(scanner, keyword);
  Index next = 0;
  for (Index k = scanner.integer("the count", 0, std::ssize(values)); k > 0; --k) {
    scanner.end_line();
    scanner.expect_line("the list is complete");
    const Index index = scanner.integer("the index", next, std::ssize(values) - 1);
    values[index] = scanner.any_number("the value");
    next = index + 1;
  }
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
    cuts = Certifier(problem, derive_domain(problem)).aggregated_cuts(multipliers);
  }
  OutputFile file(path);
  file.print("sgcut-certificate {}\nproblem {}\nclaim {}\n", certificate_version,
             fingerprint(problem), claim);
  write_list(file, "trace-bounds", trace_bounds(problem), infinity);
  write_list(file, "rows", multipliers.rows);
  write_list(file, "bounds", multipliers.bounds);
  write_list(file, "l1", multipliers.l1);
  write_list(file, "floors", multipliers.floors, not_a_number);
  write_list(file, "ray", unbounded ? View(result.point) : View());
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
  Vector named_bounds(problem.blocks().size(), infinity);
  read_list(scanner, "trace-bounds", named_bounds);
  if (named_bounds != trace_bounds(problem)) {
    scanner.reject("the trace bounds are not those of the problem");
  }
  Multipliers multipliers;
  multipliers.reset(problem);
  Vector ray(problem.columns());
  read_list(scanner, "rows", multipliers.rows);
  read_list(scanner, "bounds", multipliers.bounds);
  read_list(scanner, "l1", multipliers.l1);
  read_list(scanner, "floors", multipliers.floors);
  read_list(scanner, "ray", ray);
  read_cut_list(scanner);
  expect_end(scanner);

  const Domain domain = derive_domain(problem);
  Certifier certifier(problem, domain);
  if (verdict.status == Status::infeasible) {
    verdict.holds = certifier.prove_infeasible(multipliers);
  } else if (verdict.status == Status::unbounded) {
    verdict.holds = is_improving_ray(problem, domain, ray);
  } else {
    const double proved = certifier.prove_bound(multipliers);
    verdict.holds =
        proved >= problem.sign() * verdict.claimed - claim_tolerance * std::abs(verdict.claimed);
    verdict.proved = problem.sign() * proved;
  }
  return verdict;
}

}  // namespace sgc
