#include "io/stored/old_programs.hpp"

#include <cmath>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "io/source.hpp"
#include "io/stored/fingerprint.hpp"
#include "io/stored/multiplier_file.hpp"
#include "io/stored/stored.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "proof/bound_move.hpp"
#include "proof/frozen/frozen.hpp"
#include "proof/steps.hpp"
#include "proof/subject.hpp"
#include "relax/explain/box_prover.hpp"
#include "relax/explain/explainer.hpp"

namespace sgc {
namespace {

ClaimedTree read_old_search(const Program& program, Scanner& scanner, const Source& source) {
  if (scanner.word() != fingerprint(program)) refuse_stranger(source);
  return read_multiplier_tree(scanner, program.sign(), program.variables(), 2);
}

// A translator walks the old tree with two boxes: the one that the old propagation gives, and one
// of facts that follows its every move.
class Translator {
 public:
  explicit Translator(const Statement& statement)
      : statement_(statement), explainer_(statement), prover_(statement, region_, true) {
    const Index mirrored = frozen::mirrored_variable(statement.program());
    loss_ = statement.mirror_loss(mirrored);
    region_ = BoxProver::start(statement, mirrored);
    subject_ = frozen::program_subject(
        statement.program(), [this](const BoundMove& move) { return prover_.follow(move); });
  }

  Tree run(const Tree& old) {
    Tree tree{.solution = old.solution};
    std::vector<Visit> pending{{0, 0, 0, subject_->root(), region_}};
    while (!pending.empty()) {
      const Visit visit = std::move(pending.back());
      pending.pop_back();
      const Node& node = old.nodes[visit.old];
      Node& own = tree.nodes[visit.own];
      own.elsewhere = node.elsewhere;
      own.evidence.argument = argue(node, visit);
      if (own.evidence.argument)
        own.bound = statement_.result(own.evidence.argument->level(), loss_);
      if (node.is_leaf() || !visit.box || !visit.region.box) continue;
      const Split split = rounded(node.split);
      if (!is_allowed(split)) continue;
      const Index first = tree.split(visit.own, split);
      for (const bool second : {true, false}) {
        std::optional<Bounds> box = visit.box;
        region_ = visit.region;
        prover_.enter(split, second, visit.depth + 1);
        if (!subject_->enter(node.split, second, *box)) box.reset();
        pending.push_back({node.first_child + (second ? 1 : 0), first + (second ? 1 : 0),
                           visit.depth + 1, std::move(box), region_});
      }
    }
    return tree;
  }

 private:
  struct Visit {
    Index old, own, depth;
    std::optional<Bounds> box;
    Region region;
  };

  Split rounded(Split split) const {
    if (!statement_.program().integer(split.variable)) return split;
    return {split.variable, std::floor(split.below), std::ceil(split.above)};
  }
  bool is_allowed(Split split) const {
    const auto [j, below, above, partner] = split;
    return statement_.leaves_no_gap({{Monomial::none, j, 1}}, below, above) ||
           (statement_.allows_ends(j) && statement_.splits_ends(j, below, above));
  }

  ArgumentPtr argue(const Node& node, const Visit& visit) {
    if (!visit.region.box) return visit.region.refutation;
    if (!visit.box || !node.evidence.multipliers || node.bound == -infinity) return nullptr;
    const auto [problem, axes, columns] = frozen::relax_box(statement_.program(), *visit.box);
    return explainer_.explain({problem, axes, columns}, *node.evidence.multipliers,
                              node.bound == infinity, *visit.region.box, Deadline());
  }

  const Statement& statement_;
  Explainer explainer_;
  Region region_;  // The prover works on this region.
  BoxProver prover_;
  std::unique_ptr<RelaxedSubject> subject_;
  double loss_ = 0;
};

}  // namespace

Verdict verify_old_root(const Program& program, Scanner& scanner, const Source& source) {
  if (scanner.word() != fingerprint(program)) refuse_stranger(source);
  const std::string_view rows = scanner.word();
  if (rows != "usual" && rows != "triangles")
    scanner.reject("the relaxation is usual or triangles, not {}", quote(rows));
  return verify_multipliers(frozen::relax(program, rows == "triangles").problem, &program, scanner,
                            2);
}

Verdict verify_old_search(const Program& program, Scanner& scanner, const Source& source) {
  ClaimedTree read = read_old_search(program, scanner, source);
  return verify_tree(*frozen::program_subject(program), std::move(read));
}

Tree translate_old_search(const Statement& statement, Scanner& scanner, const Source& source) {
  Tree old = read_old_search(statement.program(), scanner, source).tree;
  prove_tree(*frozen::program_subject(statement.program()), old);
  return Translator(statement).run(old);
}

// Release 1.1 rounded the sides of a file's rows to nearest, so it hashed a relaxation that may
// differ in their last digits.
std::optional<Problem> find_old_relaxation(const Program& program, const SparseVector& traces,
                                           std::string_view hash, Index version) {
  for (const bool triangles : {false, true}) {
    const auto build = [&](const Program& sides) {
      Problem problem = frozen::relax(sides, triangles).problem;
      for (const auto [b, bound] : slice(traces, 0, std::ssize(problem.blocks())))
        problem.set_trace_bound(b, bound);
      return problem;
    };
    if (has_fingerprint(build(program.with_nearest_sides()), &program, hash, version))
      return build(program);
  }
  return std::nullopt;
}

}  // namespace sgc
