// Each step minimises the objective's slope and the Lagrangian's curvature, made convex, within the
// linearised rows. A quadratic row may be missed at a price. The step is then shortened until a
// merit falls, which adds the weighted violations to the objective (Han; Powell).
#include "heuristics/sequential_qp.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/types.hpp"
#include "engines/interior/approach.hpp"
#include "heuristics/sequential_lp.hpp"
#include "linalg/kernels.hpp"
#include "model/parts.hpp"
#include "model/problem.hpp"
#include "proof/semidefinite/curvature.hpp"
#include "relax/linear/sizes.hpp"
#include "relax/structure/folded_rows.hpp"

namespace sgc {
namespace {

// After the first number of steps, the rest only restore feasibility.
constexpr int most_descending_steps = 25;
constexpr int most_quadratic_steps = 32;
// A quadratic program is solved to this error.
constexpr double step_error = 1e-9;
// The search ends once a step promises less than this share of the objective, at a point within the
// second share of the rows' tolerances.
constexpr double least_promised_share = 1e-8;
constexpr double used_tolerance = 0.1;
// A violation of a row's own size first costs this many times the objective's largest term. The
// price grows by the second factor whenever a step pays it.
constexpr double first_elastic_price = 100;
constexpr double elastic_price_growth = 10;
// A step is halved this many times at most, and measured against the worst of so many merits.
constexpr int most_halvings = 4;
constexpr std::size_t remembered_merits = 3;
// The shift that makes a part convex is tried from this share of its largest entry, growing by the
// second factor.
constexpr double least_convexifying_share = 1e-4;
constexpr double convexifying_growth = 4;
// Damping, as a share of the objective's largest term for a move of each variable's size, starts
// here on quadratic rows, and changes by the second factor.
constexpr double first_damping = 1e-2;
constexpr double damping_growth = 6;
// A multiply-add of a factor takes this long, and setting a step up this long for each term.
constexpr double seconds_per_factor_work = 1e-10;
constexpr double seconds_per_step_term = 1.5e-6;

class SequentialQp {
 public:
  SequentialQp(Landscape& landscape, const Bounds& box, const Deadline& deadline)
      : land_(landscape),
        program_(landscape.program()),
        box_(box),
        deadline_(deadline),
        sizes_(linear::typical_sizes(program_, box)),
        multipliers_(program_.rows().size()),
        weights_(multipliers_.size()) {
    for (const Monomial& term : program_.objective())
      unit_ = std::max(unit_, std::abs(term.at(sizes_)));
    if (unit_ == 0) unit_ = 1;
    const auto is_curved = [](const QuadraticRow& row) { return !is_linear(row.form); };
    damping_ = std::ranges::any_of(program_.rows(), is_curved) ? first_damping : 0;
  }

  std::optional<LocalOptimum> run(double most_step_work) {
    for (int count = 0; count < most_quadratic_steps && !deadline_.reached(); ++count) {
      const bool restoring = count >= most_descending_steps;
      if (restoring && is_feasible()) break;
      if (restoring) damping_ = damping_growth * std::max(damping_, 1.0);
      const Problem problem = step_problem();
      const FoldedRows rows(problem);
      const auto formulation = std::make_shared<const Formulation>(problem, rows, deadline_);
      if (count == 0 && formulation->step_work() > most_step_work) return std::nullopt;
      const std::optional<Vector> step = solve(formulation);
      if (!step) break;
      const double promised = merit(land_.value(0), violations()) - problem.value(*step);
      take(*step);
      if (promised <= least_promised_share * (std::abs(land_.value(0)) + epsilon * unit_) +
                          step_error * unit_ &&
          is_feasible())
        return LocalOptimum{std::move(multipliers_), true};
    }
    return LocalOptimum{std::move(multipliers_), false};
  }

 private:
  Vector violations() const {
    Vector missed;
    for (Index form = 1; form < land_.forms(); ++form)
      missed.push_back(land_.range(form).excess(land_.value(form)));
    return missed;
  }
  double merit(double value, View missed) const { return value + dot(weights_, missed); }
  bool is_feasible() const {
    const Vector missed = violations();
    for (Index form = 1; form < land_.forms(); ++form) {
      if (!(missed[form - 1] <= used_tolerance * land_.tolerance(form))) return false;
    }
    return true;
  }

  // The shift is even once the variables are scaled to their sizes.
  void make_convex(const Form& part, Form& result) const {
    const std::vector<Index> variables = variables_of(part);
    double largest = 0;
    for (const Monomial& term : part) largest = std::max(largest, std::abs(term.at(sizes_)));
    Form shifted = part;
    for (double shift = least_convexifying_share * largest;
         !curvature_of(shifted, 1, deadline_) && std::isnormal(shift);
         shift *= convexifying_growth) {
      shifted = part;
      for (const Index j : variables) shifted.push_back({j, j, shift / (sizes_[j] * sizes_[j])});
      sum_repeats(shifted);
    }
    result.insert(result.end(), shifted.begin(), shifted.end());
  }

  Form curvature() const {
    Form products;
    const auto add = [&](const Form& form, double weight) {
      for (const auto& [i, j, value] : form) {
        if (i != Monomial::none && weight != 0 && !box_[i].fixed() && !box_[j].fixed())
          products.push_back({i, j, weight * value});
      }
    };
    add(program_.objective(), program_.sign());
    for (std::size_t row = 0; row < multipliers_.size(); ++row)
      add(program_.rows()[row].form, -multipliers_[row]);
    sum_repeats(products);
    Form convex;
    for (const Form& part : connected_parts(products)) make_convex(part, convex);
    for (Index j = 0; j < program_.variables(); ++j) {
      if (!land_.is_linear(j)) convex.push_back({j, j, damping_ * unit_ / (sizes_[j] * sizes_[j])});
    }
    return convex;
  }

  // The problem's first scalars are the step, and its rows are the program's.
  Problem step_problem() const {
    const Vector& x = land_.x();
    Problem problem;
    for (std::size_t j = 0; j < x.size(); ++j)
      problem.add_scalars(1, {box_[j].lower - x[j], box_[j].upper - x[j]});
    std::vector<Term> costs, terms;
    for (const auto& link : land_.links_in(0)) costs.push_back({link.variable, link.slope});
    for (Index form = 1; form < land_.forms(); ++form) {
      terms.clear();
      double size = underflow;
      for (const auto& link : land_.links_in(form)) terms.push_back({link.variable, link.slope});
      const auto& [own, range] = program_.rows()[form - 1];
      for (const Monomial& term : own) size = std::max(size, std::abs(term.at(sizes_)));
      for (const double sign : {1, -1}) {
        if (is_linear(own) || std::isinf(range.side(sign))) continue;
        terms.push_back({problem.add_scalars(1, {.lower = 0}), sign * size});
        costs.push_back({terms.back().column, price_ * unit_});
      }
      problem.add_row(terms, {range.lower - land_.value(form), range.upper - land_.value(form)});
    }
    problem.set_objective(costs, land_.value(0));
    problem.set_products(curvature());
    return problem;
  }

  std::optional<Vector> solve(const std::shared_ptr<const Formulation>& formulation) {
    const Problem& problem = formulation->lines().problem();
    Approach approach(formulation, deadline_);
    double seconds = seconds_per_step_term * real(problem.term_count() + problem.columns() +
                                                  std::ssize(problem.products()));
    do {
      approach.step(unit_, deadline_);
      seconds += seconds_per_factor_work * formulation->step_work();
    } while (approach.error() > step_error && !approach.has_ended() && !deadline_.reached());
    land_.work += seconds / Landscape::seconds_per_work;
    if (!(approach.error() <= std::sqrt(step_error))) return std::nullopt;
    PartialPoint point = approach.point();
    FoldedRows(problem).complete(point.entries);
    multipliers_ = to_dense(approach.multipliers().rows, problem.rows());
    for (std::size_t row = 0; row < weights_.size(); ++row)
      weights_[row] = std::max(2 * std::abs(multipliers_[row]), weights_[row] / 2);
    Vector step = to_dense(point.entries, problem.columns());
    if (max_abs(View(step).subspan(box_.size())) > feasibility_tolerance)
      price_ *= elastic_price_growth;
    return step;
  }

  void take(View step) {
    const Vector from = land_.x();
    earlier_.emplace_back(land_.value(0), violations());
    if (earlier_.size() > remembered_merits) earlier_.erase(earlier_.begin());
    double worst = -infinity;
    for (const auto& [value, missed] : earlier_) worst = std::max(worst, merit(value, missed));
    Vector x(from.size());
    int halvings = 0;
    for (; halvings <= most_halvings; ++halvings) {
      for (std::size_t j = 0; j < x.size(); ++j)
        x[j] = box_[j].clamp(from[j] + std::ldexp(step[j], -halvings));
      land_.place(x);
      if (merit(land_.value(0), violations()) <= worst + step_error * (std::abs(worst) + unit_))
        break;
    }
    damping_ = halvings == 0 ? damping_ / damping_growth
                             : std::max(damping_, first_damping) * damping_growth;
  }

  Landscape& land_;
  const Program& program_;
  const Bounds& box_;
  const Deadline& deadline_;
  Vector sizes_;
  double unit_ = 0;  // This is the objective's largest term at the variables' sizes.
  double damping_;
  double price_ = first_elastic_price;
  Vector multipliers_, weights_;
  // These are the last points' values and violations.
  std::vector<std::pair<double, Vector>> earlier_;
};

}  // namespace

// Numbers that have run out of range end the search where it is.
std::optional<LocalOptimum> sequential_qp(Landscape& landscape, const Bounds& box,
                                          double most_step_work, const Deadline& deadline) {
  try {
    return SequentialQp(landscape, box, deadline).run(most_step_work);
  } catch (const Error& error) {
    if (error.code() != SGC_ERROR_ARGUMENT && error.code() != SGC_ERROR_TIME_LIMIT) throw;
    return LocalOptimum{{}, false};
  }
}

Duals find_duals(const Program& program, View x) {
  const Bounds box = with_integers_fixed(program, program.bounds(), x);
  Vector start;
  for (std::size_t j = 0; j < box.size(); ++j) start.push_back(box[j].clamp(x[j]));
  Landscape land(program);
  land.place(start);
  std::optional<LocalOptimum> optimum = sequential_qp(land, box, infinity, Deadline());
  if (!optimum || !optimum->converged)
    fail(SGC_ERROR_NUMERICAL,
         "there are no dual values, since no local optimum was found from that point");
  Duals duals{std::move(optimum->multipliers), Vector(box.size())};
  for (Index form = 0; form < land.forms(); ++form) {
    for (const auto& link : land.links_in(form))
      duals.bounds[link.variable] += (form == 0 ? 1 : -duals.rows[form - 1]) * link.slope;
  }
  for (Vector* values : {&duals.rows, &duals.bounds}) {
    for (double& value : *values) value = program.sign() * value + 0.0;
  }
  return duals;
}

}  // namespace sgc
