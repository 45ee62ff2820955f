#include "methods/feasibility.hpp"

#include <memory>
#include <utility>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/interior/approach.hpp"
#include "engines/splitting/splitting.hpp"
#include "linalg/psd_projector.hpp"
#include "relax/structure/catalogue.hpp"

namespace sgc {
namespace {

constexpr Index steps_per_check = 20;
constexpr double feasible_violation = 1e-8;
// A wider margin makes a contradiction easier to prove, but may hide a slight one.
constexpr double refuting_margin = 0.1;

}  // namespace

// When nothing is feasible the multipliers grow along a Farkas ray while the dual residual fades.
// Without a trace bound the ray's slack must be provably definite, and a margin makes it so.
Feasibility find_by_splitting(const Presolved& model, Index steps, const Deadline& deadline,
                              const std::function<bool(View)>& accept) {
  Catalogue catalogue(model, Cone::semidefinite);
  Splitting splitting(catalogue);
  Certifier certifier(model.problem, model.domain);
  Multipliers multipliers;
  splitting.set_objective(0, 0);
  bool with_margin = false;
  while (splitting.steps() < steps && !deadline.reached()) {
    splitting.iterate(steps_per_check, Precision::exact, deadline);
    if (splitting.assess(deadline).violation <= feasible_violation) {
      Vector point(splitting.point().begin(), splitting.point().end());
      catalogue.rows().complete(point);
      if (!accept || accept(point)) return {.point = std::move(point), .refutation = {}};
    }
    splitting.multipliers(multipliers, deadline);
    if (certifier.prove_infeasible(multipliers, deadline)) {
      return {.point = {}, .refutation = std::move(multipliers)};
    }
    if (!with_margin && certifier.obstacle() >= 0 && 2 * splitting.steps() >= steps) {
      splitting.set_objective(0, splitting.margin_worth(refuting_margin));
      with_margin = true;
    }
    splitting.update_rows();
  }
  return {};
}

Feasibility find_by_interior(const Presolved& model, Index steps, const Deadline& deadline,
                             const std::function<bool(View)>& accept) {
  if (!model.problem.can_be_dense()) return {};
  Approach approach(std::make_shared<Formulation>(model.problem, model.structure.rows, deadline),
                    deadline);
  approach.drop_objective(deadline);
  for (; steps > 0 && !approach.has_ended() && !deadline.reached(); --steps) {
    approach.step(1, deadline);
    if (approach.point_side().residual > feasible_violation) continue;
    Vector point = approach.point().dense(model.problem);
    model.structure.rows.complete(point);
    if (!accept || accept(point)) return {.point = std::move(point), .refutation = {}};
  }
  return {};
}

}  // namespace sgc
