#include <cmath>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/output_file.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "io/scanner.hpp"
#include "io/source.hpp"
#include "io/stored/fingerprint.hpp"
#include "io/stored/stored.hpp"
#include "linalg/sparse_vector.hpp"
#include "methods/result.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/semidefinite/ray.hpp"
#include "proof/tree.hpp"
#include "relax/program_subject.hpp"
#include "relax/relaxation.hpp"

namespace sgc {
namespace {

// Version 1 takes time and space for every column. Up to this many it is still written where it can
// be, so that release 1.0 opens the file.
constexpr Index most_dense_columns = 200'000;
// Another BLAS proves a bound that differs in its last digits.
constexpr double claim_tolerance = 1e-10;

// Returns the version.
Index write_heading(OutputFile& file, const Instance& instance) {
  const Problem& problem = instance.problem;
  if (instance.unchanged_program() && instance.lifting->form != Lifted::stored) {
    file.print("sgcut-certificate 2\nprogram {} {}\n", fingerprint(*instance.lifting->program),
               instance.lifting->form == Lifted::triangles ? "triangles" : "usual");
    return 2;
  }
  const bool old = problem.families().empty() && problem.columns() <= most_dense_columns;
  file.print("sgcut-certificate {}\nproblem {}\n", old ? 1 : 2,
             old ? dense_fingerprint(problem) : fingerprint(instance));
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

// Release 1.1 rounded the sides of a file's rows to nearest, and so hashed a relaxation that may
// differ in their last digits. Its multipliers serve the present one as well.
bool is_fingerprint_of(const Instance& instance, std::string_view hash, Index version) {
  const auto matches = [&](const Instance& candidate) {
    return version == 1
               ? candidate.problem.can_be_dense() && hash == dense_fingerprint(candidate.problem)
               : hash == fingerprint(candidate);
  };
  if (matches(instance)) return true;
  if (!instance.lifting || instance.lifting->form == Lifted::stored) return false;
  const auto nearest = std::make_shared<Program>(instance.lifting->program->with_nearest_sides());
  Instance former = relax(nearest, instance.lifting->form == Lifted::triangles);
  if (former.problem.columns() != instance.problem.columns()) return false;
  for (const auto [b, bound] : trace_bounds(instance.problem))
    former.problem.set_trace_bound(b, bound);
  return matches(former);
}

void judge(Verdict& verdict, double sign, double proved) {
  verdict.holds = proved >= sign * verdict.claimed - claim_tolerance * std::abs(verdict.claimed);
  verdict.proved = sign * proved;
}

Verdict verify_tree(const Instance& instance, Verdict verdict, Tree& tree) {
  prove_tree(*subject_of(instance), tree);
  const double proved = tree.bound();
  if (tree.solution) verdict.value = tree.solution->value;
  if (verdict.status == Status::unsolved) judge(verdict, instance.problem.sign(), proved);
  if (verdict.status == Status::infeasible) verdict.holds = proved == infinity;
  return verdict;
}

Verdict verify_claim(const Instance& instance, Scanner& scanner, Index version) {
  const Problem& problem = instance.problem;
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
    verdict.holds = (!instance.lifting || instance.lifting->program->is_lp()) &&
                    is_improving_ray(problem, domain, to_dense(ray, problem.columns()));
  } else {
    judge(verdict, problem.sign(), certifier.prove_bound(multipliers));
  }
  return verdict;
}

}  // namespace

void write_certificate(const Instance& instance, const Result& result, const std::string& path) {
  const Problem& problem = instance.problem;
  const bool unbounded = result.status == Status::unbounded;
  if (!result.certified() && !unbounded && result.status != Status::infeasible) {
    fail(SGC_ERROR_STATE, "there is no certificate to write, because no bound is proved");
  }
  const Multipliers multipliers =
      unbounded ? Multipliers() : result.multipliers.value_or(Multipliers());
  SparseVector ray;
  if (unbounded) append_nonzeros(result.point, 0, ray);
  OutputFile file(path);
  const Index version = write_heading(file, instance);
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

Verdict verify_certificate(const Instance& instance, const Source& source) {
  if (auto tree = read_tree(instance, source))
    return verify_tree(instance, tree->claim, tree->tree);
  Scanner scanner(source, "", "#");
  const Index version = expect_version(scanner, "sgcut-certificate", newest_certificate);
  if (Scanner ahead = scanner; version == 1 || !ahead.next_line() || ahead.word() != "program") {
    expect_keyword(scanner, "problem");
    if (!is_fingerprint_of(instance, scanner.word(), version)) refuse_stranger(source);
    return verify_claim(instance, scanner, version);
  }
  expect_keyword(scanner, "program");
  const std::shared_ptr<const Program> program = instance.unchanged_program();
  if (!program || scanner.word() != fingerprint(*program)) refuse_stranger(source);
  const std::string_view rows = scanner.word();
  if (rows != "usual" && rows != "triangles")
    scanner.reject("the relaxation is usual or triangles, not {}", quote(rows));
  if (instance.lifting->form == (rows == "usual" ? Lifted::usual : Lifted::triangles))
    return verify_claim(instance, scanner, version);
  return verify_claim(relax(program, rows == "triangles"), scanner, version);
}

}  // namespace sgc
