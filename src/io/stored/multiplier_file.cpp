#include "io/stored/multiplier_file.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "base/output_file.hpp"
#include "base/types.hpp"
#include "io/stored/fingerprint.hpp"
#include "io/stored/stored.hpp"
#include "linalg/sparse_vector.hpp"
#include "methods/result.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/semidefinite/ray.hpp"
#include "proof/subject.hpp"

namespace sgc {
namespace {

// Version 1 takes time and space for every column. Up to this many it is still written where it can
// be, so that release 1.0 opens the file.
constexpr Index most_dense_columns = 200'000;
// Another BLAS proves a bound that differs in its last digits, and stored certificates must still
// hold. The bound that is reported is the proved one.
constexpr double claim_tolerance = 1e-10;

void judge(Verdict& verdict, double sign, double proved) {
  verdict.holds = proved >= sign * verdict.claimed - claim_tolerance * std::abs(verdict.claimed);
  verdict.proved = sign * proved;
}

}  // namespace

SparseVector trace_bounds(const Problem& problem) {
  SparseVector bounds;
  for (Index b = 0; b < std::ssize(problem.blocks()); ++b) {
    const double bound = problem.blocks()[b].trace_bound;
    if (bound < infinity) bounds.push_back({b, bound});
  }
  return bounds;
}

Verdict verify_multipliers(const Problem& problem, const Program* program, Scanner& scanner,
                           Index version) {
  Verdict verdict = read_claim(scanner, problem.sign());
  if (read_list(scanner, "trace-bounds", std::ssize(problem.blocks())) != trace_bounds(problem)) {
    scanner.reject("the trace bounds are not those of the problem");
  }
  const Multipliers multipliers = read_multipliers(scanner, version);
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
    verdict.holds = (program == nullptr || program->is_lp()) &&
                    is_improving_ray(problem, domain, to_dense(ray, problem.columns()));
  } else {
    const double quickly = certifier.prove_bound(multipliers, Deadline(), Effort::guess);
    judge(verdict, problem.sign(), quickly);
    if (!verdict.holds)
      judge(verdict, problem.sign(), std::max(quickly, certifier.prove_bound(multipliers)));
  }
  return verdict;
}

Verdict verify_tree(const RelaxedSubject& subject, ClaimedTree read) {
  Verdict verdict = read.claim;
  Tree tree = std::move(read.tree);
  prove_tree(subject, tree);
  if (tree.solution) verdict.value = tree.solution->value;
  if (verdict.status == Status::unsolved) judge(verdict, subject.sign(), tree.bound());
  if (verdict.status == Status::infeasible) verdict.holds = tree.bound() == infinity;
  return verdict;
}

void write_multiplier_file(const Problem& problem, const Program* program, const Result& result,
                           const std::string& path) {
  const bool unbounded = result.status == Status::unbounded;
  const Multipliers multipliers =
      unbounded ? Multipliers() : result.multipliers.value_or(Multipliers());
  SparseVector ray;
  if (unbounded) append_nonzeros(result.point, 0, ray);
  OutputFile file(path);
  const bool is_small = problem.families().empty() && problem.columns() <= most_dense_columns;
  const Index version = needs_conic_version(problem) ? conic_version : is_small ? 1 : 2;
  file.print("sgcut-certificate {}\nproblem {}\n", version, fingerprint(problem, program, version));
  unbounded ? file.print("claim unbounded\n")
            : write_claim(file, result.sign, result.certified() ? result.bound : infinity);
  write_list(file, "trace-bounds", trace_bounds(problem));
  write_multipliers(file, multipliers, version);
  write_list(file, "ray", ray);
  if (version == 1) {
    write_cut_list(file, result.certified()
                             ? Certifier(problem, Domain(problem)).aggregated_cuts(multipliers)
                             : std::vector<BlockCut>());
  }
  file.print("end\n");
  file.commit();
}

}  // namespace sgc
