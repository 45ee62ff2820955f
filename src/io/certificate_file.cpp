#include "base/text.hpp"
#include "certify/ray.hpp"
#include "io/fingerprint.hpp"
#include "io/stored.hpp"
#include "quadratic/relaxation.hpp"

namespace sgc {
namespace {

constexpr Index newest_version = 2;
// Version 1 takes time and space for every column. Up to this many it is still written where it can
// be, so that release 1.0 opens the file.
constexpr Index most_dense_columns = 200'000;
// Another BLAS proves a bound that differs in its last digits.
constexpr double claim_tolerance = 1e-10;

// The origin of a problem that is a program's relaxation as `relax` builds it.
const Origin* rebuildable(const Problem& problem) {
  const Origin* origin = problem.origin();
  return origin != nullptr && origin->form != Lifted::stored && origin->describes(problem)
             ? origin
             : nullptr;
}

// Returns the version.
Index write_heading(OutputFile& file, const Problem& problem) {
  if (const Origin* origin = rebuildable(problem)) {
    file.print("sgcut-certificate 2\nprogram {} {}\n", fingerprint(*origin->program),
               origin->form == Lifted::triangles ? "triangles" : "usual");
    return 2;
  }
  const bool old = problem.families().empty() && problem.columns() <= most_dense_columns;
  file.print("sgcut-certificate {}\nproblem {}\n", old ? 1 : 2,
             old ? dense_fingerprint(problem) : fingerprint(problem));
  return old ? 1 : 2;
}

[[noreturn]] void refuse_stranger(const Source& source) {
  fail(SGC_ERROR_CERTIFICATE,
       "{} belongs to another problem, or to this file read with another sparsity, trace bound or "
       "side",
       source.name);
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

Verdict verify_claim(const Problem& problem, Scanner& scanner, Index version) {
  Verdict verdict = read_claim(scanner, problem);
  if (read_list(scanner, "trace-bounds", std::ssize(problem.blocks())) != trace_bounds(problem)) {
    scanner.reject("the trace bounds are not those of the problem");
  }
  const Multipliers multipliers = read_multipliers(scanner, problem);
  const SparseVector ray = read_list(scanner, "ray", problem.columns());
  if (version == 1) read_cut_list(scanner);
  expect_end(scanner);

  const Domain domain(problem);
  Certifier certifier(problem, domain);
  if (verdict.status == Status::infeasible) {
    verdict.holds = certifier.prove_infeasible(multipliers);
  } else if (verdict.status == Status::unbounded) {
    // A ray of a relaxation says nothing about the program.
    verdict.holds = (problem.origin() == nullptr || problem.origin()->program->is_lp()) &&
                    is_improving_ray(problem, domain, to_dense(ray, problem.columns()));
  } else {
    const double proved = certifier.prove_bound(multipliers);
    verdict.holds =
        proved >= problem.sign() * verdict.claimed - claim_tolerance * std::abs(verdict.claimed);
    verdict.proved = problem.sign() * proved;
  }
  return verdict;
}

}  // namespace

void write_multipliers(OutputFile& file, const Multipliers& multipliers) {
  write_list(file, "rows", multipliers.rows);
  write_list(file, "bounds", multipliers.bounds);
  write_list(file, "l1", multipliers.l1);
  write_list(file, "floors", multipliers.floors);
}

Multipliers read_multipliers(Scanner& scanner, const Problem& problem) {
  const auto families = problem.families();
  SparseVector rows =
      read_list(scanner, "rows", families.empty() ? problem.rows() : families.back().end());
  for (const auto [row, y] : rows) {
    if (!problem.names_row(row)) scanner.reject("the problem has no row {}", row);
  }
  return {.rows = std::move(rows),
          .bounds = read_list(scanner, "bounds", problem.columns()),
          .l1 = read_list(scanner, "l1", problem.columns()),
          .floors = read_list(scanner, "floors", std::ssize(problem.blocks()))};
}

void write_certificate(const Problem& problem, const Result& result, const std::string& path) {
  const bool unbounded = result.status == Status::unbounded;
  if (!result.certified() && !unbounded && result.status != Status::infeasible) {
    fail(SGC_ERROR_STATE, "there is no certificate to write, because no bound is proved");
  }
  const Multipliers multipliers =
      unbounded ? Multipliers() : result.multipliers.value_or(Multipliers());
  std::string claim = unbounded ? "unbounded" : "infeasible";
  if (result.certified()) {
    claim = fmt::format("{} {}", result.sign > 0 ? "lower" : "upper", result.sign * result.bound);
  }
  SparseVector ray;
  if (unbounded) append_nonzeros(result.point, 0, ray);
  OutputFile file(path);
  const Index version = write_heading(file, problem);
  file.print("claim {}\n", claim);
  write_list(file, "trace-bounds", trace_bounds(problem));
  write_multipliers(file, multipliers);
  write_list(file, "ray", ray);
  if (version == 1) {
    write_cut_list(file, result.certified()
                             ? Certifier(problem, Domain(problem)).aggregated_cuts(multipliers)
                             : std::vector<BlockCut>());
  }
  file.print("end\n");
  file.commit();
}

Verdict verify_certificate(const Problem& problem, const Source& source) {
  Scanner scanner(source, "", "#");
  const Index version = expect_version(scanner, "sgcut-certificate", newest_version);
  if (Scanner ahead = scanner; version == 1 || !ahead.next_line() || ahead.word() != "program") {
    expect_keyword(scanner, "problem");
    if (scanner.word() != (version == 1 ? dense_fingerprint(problem) : fingerprint(problem)))
      refuse_stranger(source);
    return verify_claim(problem, scanner, version);
  }
  expect_keyword(scanner, "program");
  const Origin* origin = problem.origin();
  if (origin == nullptr || !origin->describes(problem) ||
      scanner.word() != fingerprint(*origin->program))
    refuse_stranger(source);
  const std::string_view rows = scanner.word();
  if (rows != "usual" && rows != "triangles")
    scanner.reject("the relaxation is usual or triangles, not {}", quote(rows));
  if (origin->form == (rows == "usual" ? Lifted::usual : Lifted::triangles))
    return verify_claim(problem, scanner, version);
  return verify_claim(relax(origin->program, rows == "triangles"), scanner, version);
}

}  // namespace sgc
