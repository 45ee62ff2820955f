// Each step minimises the linearised objective plus priced violations of the quadratic rows, within
// a radius for each variable that stands in a product (Fletcher's Sℓ₁LP, with move limits).
#include "heuristics/sequential_lp.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

constexpr int most_linear_steps = 50;
constexpr int most_restoring_steps = 8;
constexpr int most_price_raises = 3;
// Past this many times its first value, a price would hide the objective from the simplex method.
constexpr double most_price_growth = 1e4;
// The first radius is this share of a variable's range, and the first price this many times the
// objective's largest term.
constexpr double first_radius = 0.25;
constexpr double first_price_factor = 4;
// A search is judged by its prospects only after this many steps.
constexpr int steps_before_judging = 6;
// A search ends when a step promises less than this share of the merit.
constexpr double least_promised_merit = 1e-7;
// A point counts as feasible within this share of the rows' tolerances. A point that used all of
// them could pass the true optimum by too much.
constexpr double share_of_tolerance = 0.01;

bool is_curved(const Program& program, Index form) {
  return !is_linear(program.rows()[form - 1].form);
}

// This returns whether the step keeps every other row of the variable as good as it was.
bool harms_no_row(const Landscape& land, Index variable, Index spared, double step) {
  return std::ranges::all_of(land.links_of(variable), [&](Index k) {
    const Landscape::Link& link = land.link(k);
    const Range range = land.range(link.form);
    const double value = land.value(link.form);
    return link.form == spared || range.excess(value + link.change(step)) <= range.excess(value);
  });
}

}  // namespace

bool mend_rows(Landscape& landscape, const Bounds& box) {
  for (Index form = 1; form < landscape.forms(); ++form) {
    const double missing =
        landscape.range(form).clamp(landscape.value(form)) - landscape.value(form);
    if (std::abs(missing) <= share_of_tolerance * landscape.tolerance(form)) continue;
    const Landscape::Link* best = nullptr;
    double least_cost = infinity;
    for (const Landscape::Link& link : landscape.links_in(form)) {
      const Index j = link.variable;
      const double step = missing / link.slope;
      if (landscape.program().integer(j) || link.square != 0 || !std::isfinite(step) ||
          box[j].excess(landscape.x()[j] + step) > 0 || !harms_no_row(landscape, j, form, step))
        continue;
      const Landscape::Link& first = landscape.link(landscape.links_of(j)[0]);
      const double cost = first.form == 0 ? first.change(step) : 0;
      if (cost < least_cost) best = &link;
      least_cost = std::min(least_cost, cost);
    }
    if (best != nullptr) {
      landscape.move(best->variable, landscape.x()[best->variable] + missing / best->slope);
    } else if (std::abs(missing) > landscape.tolerance(form)) {
      return false;
    }
  }
  return true;
}

Bounds with_integers_fixed(const Program& program, Bounds box, View point) {
  for (Index j = 0; j < program.variables(); ++j) {
    if (program.integer(j)) box[j].lower = box[j].upper = box[j].clamp(std::round(point[j]));
  }
  return box;
}

std::vector<SequentialLp::Elastic> SequentialLp::elastic_rows(const Landscape& landscape,
                                                              View sizes) {
  std::vector<Elastic> rows;
  for (Index form = 1; form < landscape.forms(); ++form) {
    if (!is_curved(landscape.program(), form)) continue;
    double size = 0;
    for (const Monomial& term : landscape.program().rows()[form - 1].form)
      size = std::max(size, std::abs(term.at(sizes)));
    rows.push_back({form, 0.5 / normalising_power(size)});
  }
  return rows;
}

Vector SequentialLp::column_sizes(View sizes) const {
  Vector all(sizes.begin(), sizes.end());
  for (const Elastic& row : elastics_) all.insert(all.end(), 2, row.size);
  return all;
}

SequentialLp::SequentialLp(Landscape& landscape, View sizes, double leeway)
    : land_(landscape),
      elastics_(elastic_rows(landscape, sizes)),
      simplex_(column_sizes(sizes), {.primal = 1e-10, .dual = 1e-8, .spread = 64}),
      sizes_(sizes.begin(), sizes.end()),
      costs_(simplex_.columns()) {
  for (Index k = std::ssize(sizes); k < simplex_.columns(); ++k)
    simplex_.set_bounds(k, {.lower = 0});
  for (std::size_t k = 0; k < elastics_.size(); ++k) simplex_.add_row({}, {});
  for (const auto& [form, range] : land_.program().rows()) {
    if (!is_linear(form)) continue;
    terms_.clear();
    for (const Monomial& term : form) terms_.push_back({term.j, term.value});
    const double room = leeway * row_tolerance(form);
    simplex_.add_row(terms_, {range.lower - room, range.upper + room});
  }
}

void SequentialLp::begin(const Bounds& box) {
  const Vector& x = land_.x();
  radii_.clear();
  for (Index j = 0; j < std::ssize(x); ++j) {
    const double reach = std::min(box[j].upper - box[j].lower, 4 * (std::abs(x[j]) + sizes_[j]));
    radii_.push_back(land_.is_linear(j) ? infinity : first_radius * reach);
  }
  last_steps_.assign(x.size(), 0);
  double size = underflow;
  for (const auto& link : land_.links_in(0))
    size = std::max(size, (std::abs(link.slope) + std::abs(link.square) * sizes_[link.variable]) *
                              sizes_[link.variable]);
  first_price_ = first_price_factor * (size > underflow ? size : 1);
  for (Elastic& row : elastics_) row.price = first_price_ / row.size;
}

void SequentialLp::linearise(const Bounds& box) {
  const Vector& x = land_.x();
  const Index n = std::ssize(x);
  for (Index j = 0; j < n; ++j)
    simplex_.set_bounds(j, {box[j].clamp(x[j] - radii_[j]), box[j].clamp(x[j] + radii_[j])});
  for (const auto& link : land_.links_in(0)) costs_[link.variable] = link.slope;
  for (Index r = 0; r < std::ssize(elastics_); ++r) {
    const auto [form, size, price] = elastics_[r];
    terms_.assign({{n + 2 * r, 1}, {n + 2 * r + 1, -1}});
    double constant = land_.value(form);
    for (const auto& link : land_.links_in(form)) {
      terms_.push_back({link.variable, link.slope});
      constant -= link.slope * x[link.variable];
    }
    simplex_.set_row(r, terms_,
                     {land_.range(form).lower - constant, land_.range(form).upper - constant});
    costs_[n + 2 * r] = costs_[n + 2 * r + 1] = price;
  }
  simplex_.set_costs(costs_);
}

double SequentialLp::merit() const {
  double sum = land_.value(0);
  for (const auto& [form, size, price] : elastics_)
    sum += price * land_.range(form).excess(land_.value(form));
  return sum;
}

bool SequentialLp::is_feasible() const {
  return std::ranges::all_of(elastics_, [&](const Elastic& row) {
    return land_.range(row.form).excess(land_.value(row.form)) <=
           share_of_tolerance * land_.tolerance(row.form);
  });
}

void SequentialLp::raise_price(Elastic& row, double price) const {
  row.price = std::clamp(price, row.price, most_price_growth * first_price_ / row.size);
}

void SequentialLp::raise_prices(const LpSolution& step) {
  for (Index r = 0; r < std::ssize(elastics_); ++r)
    raise_price(elastics_[r], 2 * std::abs(step.duals[r]));
}

// A variable that turns back has passed its best value, and one that goes on is held back.
void SequentialLp::adapt_radii(View from, View to) {
  for (std::size_t j = 0; j < from.size(); ++j) {
    const double step = to[j] - from[j];
    if (step * last_steps_[j] < 0) radii_[j] /= 2;
    if (step * last_steps_[j] > 0 && std::abs(step) > 0.99 * radii_[j]) radii_[j] *= 1.5;
    last_steps_[j] = step;
  }
}

// The error of a step is of the order of its square, so ever shorter steps end on the rows.
void SequentialLp::restore_feasibility(const Bounds& box, const Deadline& deadline) {
  for (int count = 0; count < most_restoring_steps && !is_feasible(); ++count) {
    for (double& radius : radii_) radius /= 4;
    for (Elastic& row : elastics_) raise_price(row, 4 * row.price);
    const double before = merit() - land_.value(0);
    linearise(box);
    const LpSolution& step = simplex_.solve({}, deadline);
    if (step.outcome != LpOutcome::optimal) return;
    land_.place(View(step.point).first(box.size()));
    if (count > 1 && merit() - land_.value(0) > 0.9 * before) return;
  }
}

void SequentialLp::place_within(const Bounds& box, View point) {
  Vector x;
  for (std::size_t j = 0; j < box.size(); ++j) x.push_back(box[j].clamp(point[j]));
  land_.place(x);
}

void SequentialLp::improve(const Bounds& box, View start, double wanted, const Deadline& deadline) {
  place_within(box, start);
  begin(box);
  descend(box, wanted, deadline);
  place_within(box, land_.x());
}

void SequentialLp::descend(const Bounds& box, double wanted, const Deadline& deadline) {
  bool on_linear_rows = false;
  int widenings = 0;
  int raises = 0;
  for (int count = 0; count < most_linear_steps; ++count) {
    const Vector from = land_.x();
    linearise(box);
    const LpSolution& step = simplex_.solve({}, deadline);
    if (step.outcome == LpOutcome::infeasible && !on_linear_rows && ++widenings <= 2) {
      for (double& radius : radii_) radius *= 30;
      continue;
    }
    if (step.outcome != LpOutcome::optimal) break;
    const double before = merit();
    const double promised =
        before - (land_.value(0) + step.value - dot(View(costs_).first(from.size()), from));
    const View to = View(step.point).first(from.size());
    land_.place(to);
    const double gained = before - merit();
    if (!std::exchange(on_linear_rows, true) || gained > 0) {
      adapt_radii(from, to);
      raise_prices(step);
    } else {
      land_.place(from);
    }
    if (count == widenings) continue;
    if (promised <= least_promised_merit * std::abs(before)) {
      // A point may stand still off the rows only because their prices are too low.
      if (is_feasible() || ++raises > most_price_raises) break;
      for (Elastic& row : elastics_) raise_price(row, 10 * row.price);
      continue;
    }
    if (count >= steps_before_judging && land_.value(0) - 10 * promised > wanted) return;
    for (double& radius : radii_) radius *= gained <= 0 ? 0.25 : gained < 0.2 * promised ? 0.6 : 1;
  }
  if (on_linear_rows && land_.value(0) < wanted) restore_feasibility(box, deadline);
}

}  // namespace sgc
