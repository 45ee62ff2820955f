#include "interior/schur.hpp"

#include <algorithm>

#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// A pair of entries, and a look-up of one entry, take as long as this many multiply-adds of a
// matrix product.
constexpr double pair_work = 50;
constexpr double entry_work = 25;
// The products, factors and inverses of a block of order n take this many n³, and any call this
// much.
constexpr double block_work = 10;
constexpr double call_work = 1e4;
// Rows that depend on each other, and the last steps, need a shift of the diagonal by some such
// share.
constexpr double shifts[] = {0, 1e-15, 1e-13, 1e-11, 1e-8, 1e-5};

using Entries = std::span<const Coefficient>;

// Fujisawa, Kojima and Nakata's choice, for one row against itself and all the sparser ones.
double product_work(Entries own, Entries rest, Index order) {
  const double n = real(order);
  const double size = real(std::ssize(own));
  return n * n * (std::min(2 * size, n) + 5) + 8 * n * size + entry_work * real(std::ssize(rest)) +
         call_work;
}
double entries_work(Entries own, Entries rest) {
  return pair_work * real(std::ssize(own)) * real(std::ssize(rest));
}

// Calls visit(own, rest) for each row of a block, where `rest` starts with `own`.
template <class Visit>
void for_each_row(const ConeBlock& block, Visit visit) {
  for (Entries rest = block.entries; !rest.empty();) {
    const auto end = std::ranges::find_if(
        rest, [&](const Coefficient& entry) { return entry.row != rest[0].row; });
    const Entries own = rest.first(end - rest.begin());
    visit(own, rest);
    rest = rest.subspan(own.size());
  }
}

bool factorise_shifted(const Matrix& matrix, Matrix& factor) {
  for (const double shift : shifts) {
    factor = matrix;
    for (Index k = 0; k < factor.rows(); ++k)
      factor(k, k) = matrix(k, k) > 0 ? (1 + shift) * matrix(k, k) : 1;
    if (cholesky(factor)) return true;
  }
  return false;
}

}  // namespace

void order_entries(StandardForm& form) {
  std::vector<Index> counts(form.rows());
  for (ConeBlock& block : form.blocks) {
    for (const Coefficient& entry : block.entries) ++counts[entry.row];
    std::ranges::stable_sort(block.entries, {}, [&](const Coefficient& entry) {
      return std::pair(-counts[entry.row], entry.row);
    });
    for (const Coefficient& entry : block.entries) counts[entry.row] = 0;
  }
}

double step_work(const StandardForm& form) {
  const double m = real(form.rows());
  const double f = real(std::ssize(form.frees));
  double work = m * m * (m / 5 + f + 100) + f * f * (m + f / 5);
  for (const ConeBlock& block : form.blocks) {
    work +=
        std::pow(real(block.order), 2) * (block_work * real(block.order) + 1000) + 20 * call_work;
    for_each_row(block, [&](Entries own, Entries rest) {
      work += std::min(product_work(own, rest, block.order), entries_work(own, rest));
    });
  }
  for (const Column& column : form.signs)
    work += entry_work * std::pow(real(std::ssize(column.entries)) + 5, 2);
  return work;
}

// X A Z⁻¹ is a product over the indices that A touches.
void Schur::add_by_product(Entries own, Entries rest, const Matrix& x, const Matrix& inverse) {
  const Index n = x.rows();
  positions_.assign(n, -1);
  Index count = 0;
  for (const Coefficient& entry : own) {
    for (const Index k : {entry.i, entry.j})
      positions_[k] = positions_[k] < 0 ? count++ : positions_[k];
  }
  left_.resize(n, count);
  right_.resize(n, count);
  std::ranges::fill(right_.values(), 0);
  for (Index k = 0; k < n; ++k) {
    if (positions_[k] >= 0) std::ranges::copy(x.column(k), &left_(0, positions_[k]));
  }
  for (const auto& [row, i, j, value] : own) {
    add_scaled(value / 4, inverse.column(j), right_.column(positions_[i]));
    add_scaled(value / 4, inverse.column(i), right_.column(positions_[j]));
  }
  times_transposed(left_, right_, product_);
  const MutableView column = matrix_.column(own[0].row);
  for (const auto& [row, i, j, value] : rest)
    column[row] += value * (product_(i, j) + product_(j, i));
}

void Schur::add_by_entries(Entries own, Entries rest, const Matrix& x, const Matrix& inverse) {
  const MutableView column = matrix_.column(own[0].row);
  for (const Coefficient& first : own) {
    const double* xi = x.column(first.i).data();
    const double* xj = x.column(first.j).data();
    const double* zi = inverse.column(first.i).data();
    const double* zj = inverse.column(first.j).data();
    const double weight = first.value / 4;
    for (const auto& [row, p, q, value] : rest) {
      column[row] +=
          weight * value * ((xi[p] * zj[q] + xi[q] * zj[p]) + (xj[p] * zi[q] + xj[q] * zi[p]));
    }
  }
}

// To the upper triangle.
void Schur::add_outer_product(const SparseVector& column, double weight) {
  for (auto last = column.begin(); last != column.end(); ++last) {
    for (auto other = column.begin(); other <= last; ++other)
      matrix_(other->index, last->index) += weight * last->value * other->value;
  }
}

// M alone may be singular. Adding F Γ Fᵀ mends that, and changes only the right side.
void Schur::add_free_columns() {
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

bool Schur::factorise(const Blocks& x, const Blocks& inverse, const Deadline& deadline) {
  const Index m = form_.rows();
  matrix_.resize(m, m);
  std::ranges::fill(matrix_.values(), 0);
  for (std::size_t b = 0; b < form_.blocks.size(); ++b) {
    for_each_row(form_.blocks[b], [&](Entries own, Entries rest) {
      if (own[0].row % 64 == 0) deadline.insist();
      product_work(own, rest, x[b].rows()) < entries_work(own, rest)
          ? add_by_product(own, rest, x[b], inverse[b])
          : add_by_entries(own, rest, x[b], inverse[b]);
    });
  }
  add_lower_to_upper(matrix_);
  for (Index k = 0; k < std::ssize(form_.signs); ++k)
    add_outer_product(form_.signs[k].entries, x.back()(k, 0) * inverse.back()(k, 0));
  add_free_columns();
  if (!factorise_shifted(matrix_, factor_)) return false;
  free_images_ = Matrix(m, std::ssize(form_.frees));
  for (Index k = 0; k < free_images_.columns(); ++k) {
    for (const auto [row, value] : form_.frees[k].entries) free_images_(row, k) = value;
  }
  transposed_triangular_solve(factor_, free_images_);
  transposed_times(free_images_, free_images_, product_);
  return factorise_shifted(product_, free_factor_);
}

void Schur::solve(Vector& g, Vector& h) const {
  for (std::size_t k = 0; k < h.size(); ++k) {
    for (const auto [row, value] : form_.frees[k].entries)
      g[row] += value * free_weights_[k] * h[k];
  }
  triangular_solve(factor_, true, g);
  if (!h.empty()) {
    Vector image(h.size());
    transposed_times(free_images_, g, image);
    add_scaled(-1, h, image);
    h = std::move(image);
    cholesky_solve(free_factor_, h);
    add_times(-1, free_images_, h, g);
  }
  triangular_solve(factor_, false, g);
}

}  // namespace sgc
