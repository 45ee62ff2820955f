#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>

#include "base/types.hpp"
#include "engines/interior/block_algebra.hpp"
#include "engines/interior/schur.hpp"
#include "engines/interior/system.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"

namespace sgc {
namespace {

// Each level of caution raises the diagonal by one of these shares.
constexpr double schur_shifts[System::levels] = {1e-15, 1e-13, 1e-11, 1e-8, 1e-5};

bool factorise_shifted(const Matrix& matrix, double shift, Matrix& factor) {
  factor = matrix;
  for (Index k = 0; k < factor.rows(); ++k)
    factor(k, k) = matrix(k, k) > 0 ? (1 + shift) * matrix(k, k) : 1;
  return cholesky(factor);
}

class DenseSystem final : public System {
 public:
  explicit DenseSystem(const StandardForm& form) : form_(form) {}

  // The matrix is assembled at the first level, with which every step starts.
  bool factorise(const Metric& metric, int level, const Deadline& deadline) override {
    metric_ = &metric;
    if (level == 0) assemble(deadline);
    if (!factorise_shifted(matrix_, schur_shifts[level], factor_)) return false;
    free_images_ = Matrix(form_.rows(), std::ssize(form_.frees));
    for (Index k = 0; k < free_images_.columns(); ++k) {
      for (const auto [row, value] : form_.frees[k].entries) free_images_(row, k) = value;
    }
    transposed_triangular_solve(factor_, free_images_);
    Matrix gram;
    transposed_times(free_images_, free_images_, gram);
    return factorise_shifted(gram, schur_shifts[level], free_factor_);
  }

  void solve(MutableView g, MutableView d, MutableView h) override {
    Element moved{{}, {d.begin(), d.end()}};
    metric_->apply(1, moved.flat);
    Vector image(h.size());
    std::ranges::transform(free_weights_, h, image.begin(), std::multiplies());
    apply_rows(form_, moved, image, {}, 1, g);
    triangular_solve(factor_, true, g);
    if (!h.empty()) {
      transposed_times(free_images_, g, image);
      std::ranges::transform(image, h, h.begin(), std::minus());
      cholesky_solve(free_factor_, h);
      add_times(-1, free_images_, h, g);
    }
    triangular_solve(factor_, false, g);
    subtract_adjoint(form_.flat, g, d);
    scale(-1, d);
    metric_->apply(1, d);
  }

 private:
  // The product goes to the upper triangle.
  void add_outer_product(const SparseVector& column, double weight) {
    for (auto last = column.begin(); last != column.end(); ++last) {
      for (auto other = column.begin(); other <= last; ++other)
        matrix_(other->index, last->index) += weight * last->value * other->value;
    }
  }

  void add_axes(const SecondOrderCone& cone, const ConeScaling& scaling) {
    for (const double sign : {1, -1}) {
      SparseVector image;
      for (Index k = 0; k < cone.size; ++k) {
        for (const auto [row, value] : form_.flat[cone.first + k].entries)
          image.push_back({row, value * scaling.axis(sign, k)});
      }
      consolidate(image);
      add_outer_product(image,
                        std::pow(scaling.eta(), 2) * (std::pow(scaling.stretch(), sign) - 1));
    }
  }

  // M alone may be singular. Adding F Γ Fᵀ mends that, and changes only the right side.
  void add_free_columns() {
    Vector diagonal(form_.rows());
    for (Index k = 0; k < form_.rows(); ++k) diagonal[k] = matrix_(k, k);
    const double fallback = max_abs(diagonal) > 0 ? max_abs(diagonal) : 1;
    free_weights_.clear();
    for (const Column& column : form_.frees) {
      double sum = 0;
      for (const auto [row, value] : column.entries)
        sum += value * value / (diagonal[row] > 0 ? diagonal[row] : fallback);
      add_outer_product(column.entries, free_weights_.emplace_back(sum > 0 ? 1 / sum : 0));
    }
  }

  void assemble(const Deadline& deadline) {
    matrix_.resize(form_.rows(), form_.rows());
    std::ranges::fill(matrix_.values(), 0);
    for (std::size_t b = 0; b < form_.blocks.size(); ++b)
      schur_.add(form_.blocks[b], metric_->x()[b], metric_->inverse()[b], matrix_, deadline);
    add_lower_to_upper(matrix_);
    for (const auto& [i, j, value] : form_.products) matrix_(i, j) += i == j ? 2 * value : value;
    for (std::size_t k = 0; k < form_.flat.size(); ++k)
      add_outer_product(form_.flat[k].entries, 1 / metric_->stiffness()[k]);
    for (std::size_t c = 0; c < form_.cones.size(); ++c)
      add_axes(form_.cones[c], metric_->cones()[c]);
    add_free_columns();
  }

  const StandardForm& form_;
  const Metric* metric_ = nullptr;
  Schur schur_;
  Matrix matrix_, factor_;
  Vector free_weights_;
  Matrix free_images_, free_factor_;  // These are R⁻ᵀF and the factor of its Gram matrix.
};

}  // namespace

SystemPlan plan_dense_system(const StandardForm& form) {
  const double m = real(form.rows());
  const double f = real(std::ssize(form.frees));
  double work = m * m * (m / 5 + f + 100) + f * f * (m + f / 5);
  for (const Column& column : form.flat)
    work += entry_work * std::pow(real(std::ssize(column.entries)) + 5, 2);
  for (const SecondOrderCone& cone : form.cones) {
    double touched = 0;
    for (Index k = 0; k < cone.size; ++k)
      touched += real(std::ssize(form.flat[cone.first + k].entries));
    work += 2 * entry_work * std::pow(std::min(touched, m), 2);
  }
  return {work, 2 * sizeof(double) * (m + f) * (m + f), false,
          [](const StandardForm& scaled) { return std::make_unique<DenseSystem>(scaled); }};
}

}  // namespace sgc
