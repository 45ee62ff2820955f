#include "methods/root_proof.hpp"

#include <optional>

#include "base/deadline.hpp"
#include "base/gap.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/component_bounds.hpp"
#include "relax/explain/exact_ray.hpp"
#include "relax/explain/explainer.hpp"

namespace sgc {
namespace {

// The margins of an argument may cost this share of the bound. They usually cost about 10⁻¹⁰.
constexpr double most_lost = 1e-3;

}  // namespace

std::optional<Tree> prove_root(const ProgramSubject& subject, const Instance& instance,
                               const Result& result, const Deadline& deadline) {
  if (result.status == Status::unbounded) return std::nullopt;
  const Region region = subject.descend({});
  ArgumentPtr argument = region.box ? result.argument : region.refutation;
  const Multipliers none;
  const Multipliers& multipliers = result.multipliers ? *result.multipliers : none;
  if (!argument && !instance.lifting) {
    argument = explain_component(subject, multipliers, deadline);
  } else if (!argument && region.box) {
    const Lifting& lifting = *instance.lifting;
    argument = Explainer(subject.statement())
                   .explain({instance.problem, lifting.axes, lifting.columns}, multipliers,
                            !result.certified(), *region.box, deadline);
  }
  if (!argument) return std::nullopt;
  Tree tree;
  tree.nodes[0] = {.bound = subject.bound_of(*argument), .evidence = {argument}};
  if (GapRule(result.size).passes(tree.bound(), result.bound, most_lost)) return std::nullopt;
  if (result.solution && !argument->empty) tree.solution = subject.accept(result.solution->x);
  return tree;
}

std::optional<Curve> prove_ray(const ProgramSubject& subject, const Instance& instance,
                               const Result& result) {
  if (result.curve) return result.curve;
  if (result.status != Status::unbounded || (!result.solution && result.feasible_point.empty()))
    return std::nullopt;
  const Lifting& lifting = *instance.lifting;
  const Vector point =
      result.solution ? result.solution->x : lifting.variables(result.feasible_point);
  return make_exact_ray(subject.statement(), point, lifting.variables(result.point), Deadline());
}

}  // namespace sgc
