// This chooses the format of a certificate that is written, and the reader of one that is opened.
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "io/scanner.hpp"
#include "io/source.hpp"
#include "io/stored/fingerprint.hpp"
#include "io/stored/multiplier_file.hpp"
#include "io/stored/old_programs.hpp"
#include "io/stored/proof_file.hpp"
#include "io/stored/stored.hpp"
#include "io/stored/verdict.hpp"
#include "methods/result.hpp"
#include "methods/root_proof.hpp"
#include "model/choices.hpp"
#include "model/problem.hpp"
#include "model/spca.hpp"
#include "proof/subject.hpp"
#include "proof/tree.hpp"
#include "relax/boxqp.hpp"
#include "relax/component_bounds.hpp"
#include "relax/program_subject.hpp"
#include "relax/propagation/tightening.hpp"
#include "relax/relaxation.hpp"

namespace sgc {
namespace {

// The opening of a certificate says its version, and but for version 3 what it speaks of: a
// `problem`, a `program` or a `search`.
struct Opening {
  explicit Opening(const Source& source)
      : scanner(source, "", "#"),
        version(expect_version(scanner, "sgcut-certificate", conic_version)) {
    if (version == proof_version) return;
    scanner.end_line();
    scanner.expect_line("problem");
    kind = scanner.word();
    if (kind != "problem" && (kind != "search" || version == 1) &&
        (kind != "program" || version != 2))
      scanner.reject("expected 'problem', and found {}", quote(kind));
  }

  Scanner scanner;
  Index version;
  std::string_view kind;
};

ClaimedTree read_conic_tree(const Problem& problem, Opening& opening, const Source& source) {
  if (!has_fingerprint(problem, nullptr, opening.scanner.word(), opening.version))
    refuse_stranger(source);
  problem.require_dense("the search");
  return read_multiplier_tree(opening.scanner, problem.sign(), problem.columns(), opening.version);
}

// A search of release 1.1 solved the relaxation of sparse PCA, whose bound holds for the root.
Tree read_relaxed_component(const Instance& instance, Opening& opening, const Source& source) {
  Tree relaxed = read_conic_tree(instance.problem, opening, source).tree;
  prove_tree(*conic_subject(instance.problem), relaxed);
  const ProgramSubject subject(instance.searched_program());
  const std::shared_ptr<const Multipliers> multipliers = relaxed.nodes[0].evidence.multipliers;
  Tree tree;
  if (const ArgumentPtr argument =
          multipliers ? explain_component(subject, *multipliers, Deadline()) : nullptr)
    tree.nodes[0] = {.bound = subject.bound_of(*argument), .evidence = {argument}};
  return tree;
}

// The certificate speaks of a problem, which may be the relaxation of a program.
Verdict verify_problem(const Instance& instance, Opening& opening, const Source& source) {
  const Program* program = instance.lifting ? instance.lifting->program.get() : nullptr;
  const auto verify = [&](const Problem& problem) {
    return verify_multipliers(problem, program, opening.scanner, opening.version);
  };
  const std::string_view hash = opening.scanner.word();
  if (has_fingerprint(instance.problem, program, hash, opening.version))
    return verify(instance.problem);
  if (program == nullptr) refuse_stranger(source);
  const auto boxqp =
      instance.unchanged_program() ? relax_as_boxqp(instance.lifting->program) : std::nullopt;
  if (boxqp && has_fingerprint(boxqp->problem, program, hash, opening.version))
    return verify(boxqp->problem);
  if (const auto old =
          find_old_relaxation(*program, trace_bounds(instance.problem), hash, opening.version))
    return verify(*old);
  refuse_stranger(source);
}

}  // namespace

// Multipliers that cannot be turned into a proof about the program still certify its relaxation.
void write_certificate(const Instance& instance, const Result& result, const std::string& path) {
  if (!result.certified() && result.status != Status::unbounded &&
      result.status != Status::infeasible) {
    fail(SGC_ERROR_STATE, "there is no certificate to write, because no bound is proved");
  }
  if (const std::shared_ptr<const Program> program = instance.unchanged_program()) {
    const ProgramSubject subject(program);
    if (const auto curve = prove_ray(subject, instance, result))
      return write_proof(subject.statement(), *curve, path);
    if (const auto tree = prove_root(subject, instance, result))
      return write_proof(subject.statement(), *tree, path);
  }
  write_multiplier_file(instance.problem,
                        instance.lifting ? instance.lifting->program.get() : nullptr, result, path);
}

void write_tree(const Instance& instance, const Tree& tree, const std::string& path) {
  const std::shared_ptr<const Program> program = instance.searched_program();
  program ? write_proof(Statement(program), tree, path)
          : write_multiplier_tree(instance.problem, tree, path);
}

Verdict verify_certificate(const std::shared_ptr<const Program>& program, const Source& source) {
  Opening opening(source);
  if (program->has_choices()) return verify_certificate(spell_out(program), source);
  if (opening.version == proof_version) return verify_proof(Statement(program), source);
  if (opening.kind == "program") return verify_old_root(*program, opening.scanner, source);
  if (opening.kind == "search") return verify_old_search(*program, opening.scanner, source);
  return verify_problem(relax(program, false), opening, source);
}

Verdict verify_certificate(const Instance& instance, const Source& source) {
  Opening opening(source);
  if (opening.kind == "problem") return verify_problem(instance, opening, source);
  if (instance.is_spca() && opening.version == proof_version)
    return verify_certificate(spca_program(instance.problem), source);
  if (const std::shared_ptr<const Program> program = instance.unchanged_program())
    return verify_certificate(program, source);
  if (opening.kind != "search" || instance.lifting) refuse_stranger(source);
  ClaimedTree read = read_conic_tree(instance.problem, opening, source);
  return verify_tree(*conic_subject(instance.problem), std::move(read));
}

Tree read_tree(const Instance& instance, const Source& source) {
  Opening opening(source);
  require(opening.version == proof_version || opening.kind == "search",
          "{} is the certificate of a relaxation, and holds no search", source.name);
  if (const std::shared_ptr<const Program> program = instance.searched_program()) {
    if (instance.is_spca() && opening.version != proof_version)
      return read_relaxed_component(instance, opening, source);
    const Statement statement(program);
    return opening.version == proof_version
               ? read_proof(statement, mirrored_variable(*program), source)
               : translate_old_search(statement, opening.scanner, source);
  }
  if (opening.version == proof_version) refuse_stranger(source);
  Tree tree = read_conic_tree(instance.problem, opening, source).tree;
  prove_tree(*conic_subject(instance.problem), tree);
  return tree;
}

}  // namespace sgc
