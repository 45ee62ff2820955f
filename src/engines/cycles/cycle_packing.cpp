#include "engines/cycles/cycle_packing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// ρ is this share of the mean cost of an edge.
constexpr double rho_share = 0.3;

// A cycle leaves once it has had no multiplier this many times running.
constexpr Index most_idle_packings = 6;

constexpr int polishing_passes = 2;

// Loading the rows and polishing the multipliers take as long as this many steps.
constexpr Index steps_of_overhead = 5;
constexpr double seconds_per_packed_term = 1.3e-9;

// The hash does not depend on the order of the edges.
std::uint64_t hash_of(const GraphCut& cut) {
  std::uint64_t sum = 0;
  for (const SignedEdge step : cut.edges) {
    std::uint64_t mixed = static_cast<std::uint64_t>(step.code + 1) * 0x9E3779B97F4A7C15;
    mixed = (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9;
    sum += mixed ^ mixed >> 32;
  }
  return sum;
}

constexpr std::array<double, 2> edge_signs{1, -1};

SGC_VECTORISED void reflect_in_box(View v, View costs, double weight, MutableView z, MutableView x,
                                   MutableView pull) {
#pragma omp simd
  for (std::size_t e = 0; e < v.size(); ++e) {
    const double above = v[e] > -1 ? v[e] : -1;
    z[e] = above < 1 ? above : 1;
    const double reflected = 2 * z[e] - v[e] - weight * costs[e];
    x[e] = reflected + pull[e];
    pull[e] = -reflected;
  }
}

SGC_VECTORISED void advance_edges(View x, View z, MutableView pull, MutableView v) {
#pragma omp simd
  for (std::size_t e = 0; e < v.size(); ++e) {
    pull[e] += x[e];
    v[e] += x[e] - z[e];
  }
}

}  // namespace

CyclePacking::CyclePacking(const EdgeModel& model)
    : model_(model), z_(model.costs.size()), x_(z_), pull_(z_) {
  double count = 0;
  for (const double cost : model.costs) {
    largest_multiplier_ += 2 * std::abs(cost);
    count += cost != 0 ? 2 : 0;
  }
  rho_ = count > 0 ? rho_share * largest_multiplier_ / count : 1;
}

void CyclePacking::start(Vector fixed, const State* state) {
  fixed_ = std::move(fixed);
  now_ = state != nullptr ? *state : State{Vector(fixed_.size()), {}};
  idle_.assign(now_.cuts.size(), 0);
}

// A pentagon may have an edge more than once, which counts in the norm of its row.
void CyclePacking::load() {
  terms_.clear();
  rows_.clear();
  std::ranges::fill(pull_, 0);
  std::ranges::fill(x_, 0);
  for (Index k = 0; k < now_.cuts.size(); ++k) {
    const GraphCut cut = now_.cuts[k];
    double side = cut.side();
    double square = 0;
    for (const SignedEdge term : cut.edges) {
      const Index edge = term.edge();
      side -= term.sign() * fixed_[edge];
      if (fixed_[edge] != 0) continue;
      terms_.push_back(term);
      pull_[edge] += term.sign() * now_.cuts.multipliers[k];
      square += 2 * term.sign() * x_[edge] + 1;
      x_[edge] += term.sign();
    }
    for (const SignedEdge term : cut.edges) x_[term.edge()] = 0;
    rows_.push_back({std::ssize(terms_), side, square > 0 ? 1 / square : 0});
  }
}

// The pull is Aᵀλ, which takes the reflected point to its projection on the rows.
void CyclePacking::step() {
  reflect_in_box(now_.v, model_.costs, 1 / rho_, z_, x_, pull_);
  const SignedEdge* first = terms_.data();
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    const std::span<const SignedEdge> row(first, terms_.data() + rows_[k].end);
    first += row.size();
    double value = 0;
    for (const SignedEdge term : row) value += edge_signs[term.code & 1] * x_[term.edge()];
    double& multiplier = now_.cuts.multipliers[k];
    const double change = std::max((rows_[k].side - value) * rows_[k].weight, -multiplier);
    if (change == 0) continue;
    multiplier += change;
    for (const SignedEdge term : row) x_[term.edge()] += edge_signs[term.code & 1] * change;
  }
  advance_edges(x_, z_, pull_, now_.v);
}

// Each cycle's multiplier in turn goes to the nearest place at which the bound is highest. That is
// between the two least costs of its edges, and a fixed edge counts as the least or the largest.
double CyclePacking::polish(Vector& multipliers) {
  const WeightedCuts& cuts = now_.cuts;
  costs_ = model_.costs;
  multipliers.assign(cuts.size(), 0);
  double bound = model_.constant;
  const auto move = [&](Index k, double multiplier) {
    const double change = multiplier - std::exchange(multipliers[k], multiplier);
    if (change == 0) return;
    bound += change * cuts[k].side();
    for (const SignedEdge term : cuts[k].edges) costs_[term.edge()] -= term.sign() * change;
  };
  for (Index k = 0; k < cuts.size(); ++k) move(k, rho_ * cuts.multipliers[k]);
  for (int pass = 0; pass < polishing_passes; ++pass) {
    for (Index k = 0; k < cuts.size(); ++k) {
      if (!cuts[k].is_cycle()) continue;
      double least = largest_multiplier_;
      double next = least;
      for (const SignedEdge term : cuts[k].edges) {
        const double fixed = term.sign() * fixed_[term.edge()];
        const double cost = fixed == 0 ? term.sign() * costs_[term.edge()] + multipliers[k]
                                       : -fixed * largest_multiplier_;
        next = std::min(next, std::max(least, cost));
        least = std::min(least, cost);
      }
      move(k, std::max(std::clamp(multipliers[k], least, next), 0.0));
    }
  }
  for (Index e = 0; e < std::ssize(costs_); ++e)
    bound += fixed_[e] == 0 ? -std::abs(costs_[e]) : fixed_[e] * costs_[e];
  return bound;
}

double CyclePacking::iterate(Index steps, Vector& multipliers) {
  load();
  for (Index k = 0; k < steps; ++k) step();
  steps_ += steps;
  work_ += seconds_per_packed_term * real(steps + steps_of_overhead) *
           real(std::ssize(terms_) + std::ssize(z_));
  return polish(multipliers);
}

double CyclePacking::run(Index steps) {
  polished_ = now_.cuts;
  const double bound = iterate(steps, polished_.multipliers);
  point_.resize(z_.size());
  for (Index e = 0; e < std::ssize(z_); ++e)
    point_[e] = fixed_[e] != 0 ? fixed_[e] : model_.costs[e] != 0 ? z_[e] : not_a_number;
  return bound;
}

double CyclePacking::try_fixing(Index edge, double value, Index steps) {
  Vector v = now_.v;
  Vector multipliers = now_.cuts.multipliers;
  Vector polished;
  fixed_[edge] = value;
  const double bound = iterate(steps, polished);
  fixed_[edge] = 0;
  now_.v = std::move(v);
  now_.cuts.multipliers = std::move(multipliers);
  return bound;
}

// Cuts of one length stand together, so that the ends of a sweep's loops are predicted.
void CyclePacking::drop_idle() {
  std::vector<std::pair<std::int32_t, std::int32_t>> order;
  for (std::int32_t k = 0; k < now_.cuts.size(); ++k) {
    idle_[k] = now_.cuts.multipliers[k] > 0 ? 0 : idle_[k] + 1;
    if (idle_[k] <= most_idle_packings) order.emplace_back(now_.cuts[k].edges.size(), k);
  }
  std::ranges::sort(order);
  const WeightedCuts cuts = std::exchange(now_.cuts, {});
  const std::vector<std::int32_t> idle = std::exchange(idle_, {});
  held_.clear();
  for (const auto& [length, k] : order) {
    now_.cuts.add(cuts[k], cuts.multipliers[k]);
    idle_.push_back(idle[k]);
    held_.insert(hash_of(cuts[k]));
  }
}

void CyclePacking::add(const GraphCut& cut) {
  if (!held_.insert(hash_of(cut)).second) return;
  now_.cuts.add(cut, 0);
  idle_.push_back(0);
}

}  // namespace sgc
