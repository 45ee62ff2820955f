#include "heuristics/rounding.hpp"

#include "heuristics/hyperplanes.hpp"
#include "heuristics/rank_one.hpp"

namespace sgc {
namespace {

// A local search among rows costs this many of the starts that a box gets.
constexpr Index starts_per_search = 3;
// A factored point is expanded for the other ways of rounding up to this size.
constexpr Index most_expanded_columns = 10'000'000;

// The program's box, within any bounds that the caller has since put on the relaxation.
Bounds present_box(const Problem& problem, const Origin& origin) {
  Bounds box = origin.box;
  for (std::size_t j = 0; j < box.size(); ++j) {
    if (origin.columns[j] < 0) continue;
    const Axis& axis = origin.axes[j];
    const auto [lower, upper] = problem.bounds(origin.columns[j]);
    Range range{axis.origin + axis.unit * lower, axis.origin + axis.unit * upper};
    if (origin.program->integer(static_cast<Index>(j)))
      range = {std::ceil(range.lower), std::floor(range.upper)};
    box[j] = {box[j].clamp(range.lower), box[j].clamp(std::max(range.lower, range.upper))};
  }
  return box;
}

// A solution of the program must also meet what the caller has added to its relaxation.
std::optional<Solution> within_changes(const Problem& problem, Solution solution) {
  const std::optional<Vector> point = problem.origin()->lift(problem, solution.x);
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
  const Origin* origin = problem.origin();
  if (origin == nullptr || origin->form == Lifted::stored)
    return round_by_shape(point, starts, deadline);
  if (std::ssize(origin->box) != origin->program->variables()) return std::nullopt;
  const bool changed = !origin->describes(problem);
  if (!of_program_)
    of_program_.emplace(*origin->program, changed ? present_box(problem, *origin) : origin->box);
  std::optional<Solution> found =
      of_program_->round(Sampler(problem, *origin, point), (starts - 1) / starts_per_search + 1,
                         enough, random_, deadline);
  return found && changed ? within_changes(problem, std::move(*found)) : found;
}

std::optional<Solution> Rounding::round(const FactoredPoint& point, Index starts, double enough,
                                        const Deadline& deadline) {
  const Problem& problem = model_.problem;
  const Origin* origin = problem.origin();
  const std::optional<DiagonalForm>& form = model_.structure.diagonal_form;
  if (origin != nullptr && origin->describes(problem) && form && is_in_signs(*origin))
    return round_by_hyperplanes(problem, *form, point, starts, random_, deadline);
  const auto stated = [](const BlockStructure& block) { return block.box && block.box->stated; };
  const bool has_shape = origin != nullptr || std::ranges::any_of(model_.structure.blocks, stated);
  if (!has_shape || problem.columns() > most_expanded_columns) return std::nullopt;
  return round(point.dense(problem), starts, enough, deadline);
}

}  // namespace sgc
