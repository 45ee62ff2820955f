#include "heuristics/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include "base/types.hpp"
#include "heuristics/hyperplanes.hpp"
#include "heuristics/rank_one.hpp"
#include "heuristics/sampler.hpp"
#include "model/factored_point.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "model/solution.hpp"
#include "relax/relaxation.hpp"
#include "relax/structure/diagonal_form.hpp"

namespace sgc {
namespace {

// A local search among rows costs this many of the starts that a box gets.
constexpr Index starts_per_search = 3;
// A compact point is expanded for the other ways of rounding up to this size.
constexpr Index most_expanded_columns = 10'000'000;

// This returns the program's box, within any bounds that the caller has since put on the
// relaxation.
Bounds present_box(const Problem& problem, const Lifting& lifting) {
  Bounds box = lifting.box;
  for (std::size_t j = 0; j < box.size(); ++j) {
    if (lifting.columns[j] < 0) continue;
    const Axis& axis = lifting.axes[j];
    const auto [lower, upper] = problem.bounds(lifting.columns[j]);
    Range range{axis.origin + axis.unit * lower, axis.origin + axis.unit * upper};
    if (lifting.program->integer(static_cast<Index>(j)))
      range = {std::ceil(range.lower), std::floor(range.upper)};
    box[j] = {box[j].clamp(range.lower), box[j].clamp(std::max(range.lower, range.upper))};
  }
  return box;
}

// A solution of the program must also meet what the caller has added to its relaxation.
std::optional<Solution> within_changes(const Problem& problem, const Lifting& lifting,
                                       Solution solution) {
  const std::optional<Vector> point = lifting.lift(problem, solution.x);
  if (!point || !small_violation(problem, *point, feasibility_tolerance)) return std::nullopt;
  solution.value = problem.value(*point);
  return solution;
}

}  // namespace

std::optional<Solution> Rounding::round_by_shape(View point, Index starts,
                                                 const Deadline& deadline) {
  const Problem& problem = model_.problem;
  if (problem.blocks().size() != 1 || problem.scalars() > 0) return std::nullopt;
  std::optional<Solution> found;
  if (const auto& box = model_.structure.blocks[0].box; box && box->stated) {
    found = round_to_box(problem, point, starts, random_, deadline);
  }
  if (!found && model_.structure.sparse_form)
    found = round_to_sparse(problem, point, starts, deadline);
  return found;
}

std::optional<Solution> Rounding::round(View point, Index starts, double enough,
                                        const Deadline& deadline) {
  const Problem& problem = model_.problem;

  if (lifting_ == nullptr || lifting_->form == Lifted::stored)
    return round_by_shape(point, starts, deadline);
  if (std::ssize(lifting_->box) != lifting_->program->variables() ||
      !ProgramRounding::has_time(*lifting_->program, deadline))
    return std::nullopt;
  const bool changed = !lifting_->describes(problem);
  if (!of_program_)
    of_program_.emplace(*lifting_->program,
                        changed ? present_box(problem, *lifting_) : lifting_->box);
  std::optional<Solution> found =
      of_program_->round(Sampler(problem, *lifting_, point), (starts - 1) / starts_per_search + 1,
                         enough, random_, deadline);
  return found && changed ? within_changes(problem, *lifting_, std::move(*found)) : found;
}

std::optional<Solution> Rounding::round(const CompactPoint& point, Index starts, double enough,
                                        const Deadline& deadline) {
  const Problem& problem = model_.problem;

  const std::optional<DiagonalForm>& form = model_.structure.diagonal_form;
  const auto* factored = dynamic_cast<const FactoredPoint*>(&point);
  if (factored != nullptr && lifting_ != nullptr && lifting_->describes(problem) && form &&
      is_in_signs(*lifting_))
    return round_by_hyperplanes(problem, *lifting_, *form, *factored, starts, random_, deadline);
  const auto stated = [](const BlockStructure& block) { return block.box && block.box->stated; };
  const bool has_shape =
      lifting_ != nullptr || std::ranges::any_of(model_.structure.blocks, stated);
  if (!has_shape || problem.columns() > most_expanded_columns) return std::nullopt;
  return round(point.dense(problem), starts, enough, deadline);
}

}  // namespace sgc
