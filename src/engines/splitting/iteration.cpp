#include "engines/splitting/iteration.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/splitting/working_rows.hpp"
#include "linalg/eigen.hpp"
#include "linalg/kernels.hpp"
#include "linalg/psd_projector.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {
namespace {

// This is the over-relaxation: 1 is plain Douglas–Rachford, and 2 need not converge.
constexpr double alpha = 1.6;
// Any step may need full decompositions, and the proof that follows needs half as long.
constexpr double step_and_proof = 1.5;

SGC_VECTORISED void reflect(View z, View v, View costs, double weight, MutableView x) {
#pragma omp simd
  for (std::size_t k = 0; k < x.size(); ++k) x[k] = 2 * z[k] - v[k] - weight * costs[k];
}

SGC_VECTORISED void average_with_reflection(View z, View v, MutableView x) {
#pragma omp simd
  for (std::size_t k = 0; k < x.size(); ++k) x[k] = (x[k] - v[k]) / 2 + z[k];
}

SGC_VECTORISED void relaxed_difference(View x, View z, MutableView step) {
#pragma omp simd
  for (std::size_t k = 0; k < x.size(); ++k) step[k] = alpha * (x[k] - z[k]);
}

// This projects a 2 × 2 matrix in `svec` form on the semidefinite cone.
void project_minor(View v, MutableView z) {
  const double mean = (v[0] + v[2]) / 2;
  const double half = (v[0] - v[2]) / 2;
  const double radius = std::sqrt(half * half + v[1] * v[1] / 2);
  const double kept = mean >= radius ? mean : std::max(mean + radius, 0.0) / 2;
  const double share = kept >= radius ? 1 : kept / radius;
  z[0] = kept + share * half;
  z[1] = share * v[1];
  z[2] = kept - share * half;
}

}  // namespace

double decomposition_seconds(const Problem& problem) {
  double seconds = 0;
  for (const Block& block : problem.blocks()) seconds += SymmetricEigen::seconds(block.order);
  return seconds;
}

Iteration::Iteration(Catalogue& catalogue, double rho)
    : problem_(catalogue.problem()),
      sets_(catalogue),
      rows_(problem_.columns()),
      objective_(catalogue, 1, 0),
      rho_(rho),
      v_(sets_.size()),
      z_(sets_.size()),
      x_(problem_.columns()) {
  if (!suits_sweeps(problem_) || sets_.cones().empty())
    least_squares_.emplace(rows_, sets_.copies());
}

void Iteration::project_rows() {
  const View v = View(v_).subspan(sets_.size());
  const MutableView z = MutableView(z_).subspan(sets_.size());
  for (Index r = 0; r < rows_.size(); ++r) {
    if (rows_[r].constraint.kind == Kind::minor) {
      project_minor(v.subspan(r), z.subspan(r));
      r += 2;
    } else {
      z[r] = rows_[r].range.clamp(v[r]);
    }
  }
  for (Index r = 0; r < rows_.size(); ++r) {
    targets_[r] = rows_[r].range.fixed() ? z[r] - equality_softness * lambda_[r] : 2 * z[r] - v[r];
  }
}

void Iteration::evaluate(Precision precision, const Deadline& deadline) {
  sets_.project(v_, z_, precision, deadline);
  reflect(z_, v_, objective_.costs, 1 / rho_, x_);
  least_squares_ ? solve_rows() : sweep_rows();
}

void Iteration::sweep_rows() {
  const Index first = sets_.size();
  for (Index r = 0; r < rows_.size(); ++r) lambda_[r] = v_[first + r] * (1 / row_norm);
  const bool plain = steps_ < first_accelerated_;
  row_sweeps_.run(x_, lambda_, plain ? 1 : 2, plain && evaluated_);
  relaxed_difference(x_, z_, step_);
  for (Index r = 0; r < rows_.size(); ++r) step_[first + r] = row_norm * lambda_[r] - v_[first + r];
}

void Iteration::solve_rows() {
  const View v = v_;
  const View z = z_;
  const MutableView step = step_;
  project_rows();
  for (const auto& ball : sets_.balls()) {
    average_with_reflection(z.subspan(ball.first), v.subspan(ball.first),
                            problem_.blocks()[ball.block].in(x_));
  }
  least_squares_->solve(x_, targets_, lambda_);

  relaxed_difference(x_, z, step);
  for (const auto& ball : sets_.balls()) {
    relaxed_difference(problem_.blocks()[ball.block].of(x_), z.subspan(ball.first),
                       step.subspan(ball.first));
  }
  for (Index r = 0, k = sets_.size(); r < rows_.size(); ++r, ++k) {
    step[k] = rows_[r].range.fixed() ? 0 : alpha * (targets_[r] + lambda_[r] - z[k]);
  }
}

void Iteration::run(Index count, Precision precision, const Deadline& deadline) {
  if (!factorised_) {
    least_squares_ ? least_squares_->factorise(deadline) : row_sweeps_.load();
    targets_.resize(rows_.size());
    step_.resize(v_.size());
    factorised_ = true;
    evaluated_ = false;
  }
  const double longest = sets_.cones().empty() ? 0 : decomposition_seconds(problem_);
  for (Index k = 0; k < count && (!evaluated_ || !deadline.reached()); ++k, ++steps_) {
    if (evaluated_ && !deadline.allows(step_and_proof * longest)) break;
    if (!evaluated_) deadline.insist(longest);
    if (steps_ == first_accelerated_ || (!evaluated_ && steps_ > first_accelerated_))
      anderson_.reset(std::ssize(v_));
    if (evaluated_)
      steps_ < first_accelerated_ ? add_scaled(1, step_, v_) : anderson_.advance(v_, step_);
    evaluate(precision, deadline);
    evaluated_ = true;
  }
}

void Iteration::set_objective(ScaledObjective objective) {
  objective_ = std::move(objective);
  evaluated_ = false;
}

void Iteration::set_rho(double rho) {
  if (rho == rho_) return;
  const double ratio = rho_ / rho;
  for (std::size_t k = 0; k < v_.size(); ++k) v_[k] = z_[k] + ratio * (v_[k] - z_[k]);
  scale(ratio, lambda_);
  rho_ = rho;
  evaluated_ = false;
}

void Iteration::add_row(WorkingRow row, Terms terms, bool dense) {
  rows_.add(row, terms, dense);
  const double value = least_squares_ ? row.range.clamp(activity(terms, z_)) : 0;
  v_.push_back(value);
  z_.push_back(value);
  lambda_.push_back(0);
  factorised_ = false;
}

void Iteration::keep_rows(const std::vector<char>& kept) {
  const Index first = sets_.size();
  Index count = 0;
  for (Index r = 0; r < rows_.size(); ++r) {
    if (kept[r] == 0) continue;
    v_[first + count] = v_[first + r];
    z_[first + count] = z_[first + r];
    lambda_[count++] = lambda_[r];
  }
  v_.resize(first + count);
  z_.resize(first + count);
  lambda_.resize(count);
  rows_.keep(kept);
  factorised_ = false;
}

void Iteration::place(View v, View z, double rho) {
  std::ranges::copy(v, v_.begin());
  std::ranges::copy(z, z_.begin());
  rho_ = rho;
}

void Iteration::place_row(Index r, double offset) {
  const Index k = sets_.size() + r;
  const Range range = rows_[r].range;
  const double side = range.side(-offset);
  if (!std::isnormal(offset) || !std::isfinite(side) || (least_squares_ && range.fixed()))
    offset = 0;
  if (least_squares_) {
    z_[k] = offset != 0 ? side : range.clamp(rows_.product(r, z_));
    v_[k] = z_[k] + offset;
  } else {
    v_[k] = row_norm * offset;
  }
}

// The projection says which rows are active. For those, the multiplier of the least-squares step
// leaves a smaller dual residual than the projection's own.
double Iteration::row_multiplier(Index r) const {
  const Index k = sets_.size() + r;
  if (rows_[r].constraint.kind == Kind::minor) return set_multiplier(k);
  const double y = -rho_ * lambda_[r];
  const Range range = rows_[r].range;
  return !least_squares_ || range.fixed() || (z_[k] != v_[k] && std::isfinite(range.side(y))) ? y
                                                                                              : 0;
}

void Iteration::dual_slack(Vector& slack) const {
  slack = objective_.costs;
  for (Index r = 0; r < rows_.size(); ++r) rows_.add_row_to(r, -row_multiplier(r), slack);
  for (const auto& ball : sets_.balls()) {
    const MutableView part = problem_.blocks()[ball.block].in(slack);
    add_scaled(-rho_, View(z_).subspan(ball.first, part.size()), part);
    add_scaled(rho_, View(v_).subspan(ball.first, part.size()), part);
  }
}

}  // namespace sgc
