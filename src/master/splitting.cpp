// The step of the splitting iteration.
#include "master/splitting.hpp"

#include <numbers>

#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// Over-relaxation: 1 is plain Douglas–Rachford, and 2 need not converge.
constexpr double alpha = 1.6;
// Their norm, for an objective of norm 1. The first ρ is this over the norm of the point.
constexpr double typical_multipliers = 1.5;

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

// Projects a 2 × 2 matrix in `svec` form on the semidefinite cone.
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

Splitting::Splitting(Relaxation& relaxation)
    : relaxation_(relaxation),
      problem_(relaxation.problem()),
      scaling_(relaxation.scaling()),
      sets_(relaxation),
      rows_(sets_.copies()),
      v_(sets_.size()),
      z_(sets_.size()),
      x_(problem_.columns()),
      point_(problem_.columns()) {
  set_objective(1, 0);
  add_first_rows();
  // A point in a box has entries near 1, and any other has been scaled to a norm near 1.
  double squares = 1;
  for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) {
    if (scaling_.block(b).corner >= 0) squares += real(problem_.blocks()[b].size());
  }
  typical_length_ = std::sqrt(squares);
  rho_ = first_rho_ = typical_multipliers / typical_length_;
}

void Splitting::set_objective(double weight, double margin) {
  costs_.assign(problem_.costs().begin(), problem_.costs().end());
  scaling_.scale_costs(costs_);
  constant_ = weight * problem_.sign() * problem_.constant();
  for (const auto [corner, value] : scaling_.corners()) {
    constant_ += weight * problem_.sign() * value * std::exchange(costs_[corner], 0);
  }
  weight_ = weight;
  cost_unit_ = weight * norm(costs_);
  if (!(cost_unit_ > 0)) cost_unit_ = 1;
  for (double& cost : costs_) cost = weight * problem_.sign() * cost / cost_unit_;
  const Domain& domain = relaxation_.domain();
  for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) {
    const Block& block = problem_.blocks()[b];
    if (domain.traces[b].upper < infinity) continue;
    for (Index i = 0; i < block.order; ++i) costs_[block.column(i, i)] -= margin;
  }
  for (const Index column : problem_.scalar_columns()) {
    if (domain.columns[column].upper == infinity) costs_[column] -= margin;
    if (domain.columns[column].lower == -infinity) costs_[column] += margin;
  }
  evaluated_ = false;
}

double Splitting::margin_worth(double value) const {
  double size = 1;
  for (const Block& block : problem_.blocks()) {
    for (Index i = 0; i < block.order; ++i) size += z_[block.column(i, i)];
  }
  for (const Index column : problem_.scalar_columns()) size += std::abs(z_[column]);
  return value / cost_unit_ / size;
}

void Splitting::project_rows() {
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

void Splitting::evaluate(Precision precision) {
  const View v = v_;
  const View z = z_;
  const MutableView step = step_;
  sets_.project(v, z_, precision);
  project_rows();

  reflect(z, v, costs_, 1 / rho_, x_);
  for (const auto& ball : sets_.balls()) {
    average_with_reflection(z.subspan(ball.first), v.subspan(ball.first),
                            problem_.blocks()[ball.block].in(x_));
  }
  rows_.solve(x_, targets_, lambda_);

  relaxed_difference(x_, z, step);
  for (const auto& ball : sets_.balls()) {
    relaxed_difference(problem_.blocks()[ball.block].of(x_), z.subspan(ball.first),
                       step.subspan(ball.first));
  }
  for (Index r = 0, k = sets_.size(); r < rows_.size(); ++r, ++k) {
    step[k] = rows_[r].range.fixed() ? 0 : alpha * (targets_[r] + lambda_[r] - z[k]);
  }
}

void Splitting::iterate(Index count, Precision precision, const Deadline& deadline) {
  if (!factorised_) {
    rows_.factorise(deadline);
    targets_.resize(rows_.size());
    step_.resize(v_.size());
    factorised_ = true;
    evaluated_ = false;
  }
  double longest = 0;
  for (const auto& block : problem_.blocks()) longest += SymmetricEigen::seconds(block.order);
  if (sets_.cones().empty()) longest = 0;
  for (Index k = 0; k < count && (!evaluated_ || !deadline.reached()); ++k, ++steps_) {
    // Any step may need full decompositions, and the proof that follows needs half as long.
    if (evaluated_ && !deadline.allows(1.5 * longest)) break;
    if (evaluated_) {
      anderson_.advance(v_, step_);
    } else {
      deadline.insist(longest);
      anderson_.reset(std::ssize(v_));
    }
    evaluate(precision);
    evaluated_ = true;
  }
}

}  // namespace sgc
