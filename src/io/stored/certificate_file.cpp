#include "base/text.hpp"
#include "proof/semidefinite/ray.hpp"
#include "io/stored/fingerprint.hpp"
#include "io/stored/stored.hpp"
#include "relax/relaxation.hpp"

namespace sgc {
namespace {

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

SparseVector trace_bounds(const Problem& problem) {
  SparseVector bounds;
  for (Index b = 0; b < std::ssize(problem.blocks()); ++b) {
    const double bound = problem.blocks()[b].trace_bound;
    if (bound < infinity) bounds.push_back({b, bound});
  }
  return bounds;
}

void judge(Verdict& verdict, double sign, double proved) {
  verdict.holds = proved >= sign * verdict.claimed - claim_tolerance * std::abs(verdict.claimed);
  verdict.proved = sign * proved;
}

Verdict verify_tree(const Problem& problem, Verdict verdict, Tree& tree) {
  prove_tree(*subject_of(problem), tree);
  const double proved = tree.bound(problem.sign());
  if (tree.solution) verdict.value = tree.solution->value;
  if (verdict.status == Status::unsolved) judge(verdict, problem.sign(), proved);
  if (verdict.status == Status::infeasible) verdict.holds = proved == infinity;
  return verdict;
}

Verdict verify_claim(const Problem& problem, Scanner& scanner, Index version) {
  Verdict verdict = read_claim(scanner, problem);
  if (read_list(scanner, "trace-bounds", std::ssize(problem.blocks())) != trace_bounds(problem)) {
    scanner.reject("the trace bounds are not those of the problem");
  }
  const Multipliers multipliers = read_multipliers(scanner);
  if (!fits(multipliers, problem))
    scanner.reject("the multipliers name what the problem does not have");
  const SparseVector ray = read_list(scanner, "ray", problem.columns());
  if (version == 1) read_cut_list(scanner);
  expect_end(scanner);

  const Domain domain(problem);
  Certifier certifier(problem, domain);
  if (verdict.status == Status::infeasible) {
    verdict.holds = certifier.prove_infeasible(multipliers);
  } else if (verdict.status == Status::unbounded) {
    problem.require_dense("checking a ray");
    // A ray of a relaxation says nothing about the program.
    verdict.holds = (problem.origin() == nullptr || problem.origin()->program->is_lp()) &&
                    is_improving_ray(problem, domain, to_dense(ray, problem.columns()));
  } else {
    judge(verdict, problem.sign(), certifier.prove_bound(multipliers));
  }
  return verdict;
}

}  // namespace

void write_certificate(const Problem& problem, const Result& result, const std::string& path) {
  const bool unbounded = result.status == Status::unbounded;
  if (!result.certified() && !unbounded && result.status != Status::infeasible) {
    fail(SGC_ERROR_STATE, "there is no certificate to write, because no bound is proved");
  }
  const Multipliers multipliers =
      unbounded ? Multipliers() : result.multipliers.value_or(Multipliers());
  SparseVector ray;
  if (unbounded) append_nonzeros(result.point, 0, ray);
  OutputFile file(path);
  const Index version = write_heading(file, problem);
  unbounded ? file.print("claim unbounded\n")
            : write_claim(file, result.sign, result.certified() ? result.bound : infinity);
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
  if (auto tree = read_tree(problem, source)) return verify_tree(problem, tree->claim, tree->tree);
  Scanner scanner(source, "", "#");
  const Index version = expect_version(scanner, "sgcut-certificate", newest_certificate);
  if (Scanner ahead = scanner; version == 1 || !ahead.next_line() || ahead.word() != "program") {
    expect_keyword(scanner, "problem");
    if ((version == 1 && !problem.can_be_dense()) ||
        scanner.word() != (version == 1 ? dense_fingerprint(problem) : fingerprint(problem)))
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
