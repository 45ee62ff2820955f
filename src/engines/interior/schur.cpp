#include "engines/interior/schur.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/packet.hpp"
#include "linalg/sparse_vector.hpp"

namespace sgc {
namespace {

// A look-up of one entry, and a multiply-add in a vector loop, take as long as this many
// multiply-adds of a matrix product.
constexpr double entry_work = 25;
constexpr double loop_work = 8;
// The products, factors and inverses of a block of order n take this many n³, and any call this
// much.
constexpr double block_work = 10;
constexpr double call_work = 1e4;

using Entries = std::span<const Coefficient>;

// Fujisawa, Kojima and Nakata's choice, for one row against itself and all the sparser ones. The
// row touches this many indices.
double product_work(double touched, Entries rest, double order) {
  return order * order * (touched + loop_work) + entry_work * real(std::ssize(rest)) + call_work;
}
double entries_work(double touched, Entries rest, double order) {
  return (entry_work + 1.5 * loop_work * touched) * real(std::ssize(rest)) +
         4 * entry_work * order * touched;
}
bool is_dense(Entries own, double touched) {
  return loop_work * 2 * real(std::ssize(own)) > touched * touched + 200;
}

// Adds to each row's place in the column the sum of value × P(:, i)·Q(:, j) over its entries.
SGC_VECTORISED void add_dots(Entries rest, const Matrix& p, const Matrix& q, MutableView column) {
  using P = Packet<double>;
  const Index length = p.rows();
  for (auto entry = rest.begin(); entry != rest.end();) {
    const auto row = entry->row;
    P::Type sum{};
    for (; entry != rest.end() && entry->row == row; ++entry) {
      const auto* first = P::at(p.data() + entry->i * length);
      const auto* second = P::at(q.data() + entry->j * length);
      P::Type products = first[0] * second[0];
      for (Index l = 1; l < length / P::size; ++l) products += first[l] * second[l];
      sum += entry->value * products;
    }
    column[row] += P::sum(sum);
  }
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

bool factorise_shifted(const Matrix& matrix, double shift, Matrix& factor) {
  factor = matrix;
  for (Index k = 0; k < factor.rows(); ++k)
    factor(k, k) = matrix(k, k) > 0 ? (1 + shift) * matrix(k, k) : 1;
  return cholesky(factor);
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

double block_step_work(Index order) {
  return std::pow(real(order), 2) * (block_work * real(order) + 1000) + 20 * call_work;
}

double step_work(const StandardForm& form) {
  const double m = real(form.rows());
  const double f = real(std::ssize(form.frees));
  double work = m * m * (m / 5 + f + 100) + f * f * (m + f / 5);
  for (const ConeBlock& block : form.blocks) {
    work += block_step_work(block.order);
    for_each_row(block, [&](Entries own, Entries rest) {
      const double n = real(block.order);
      const double touched = std::min(std::max(real(std::ssize(own)) / 2, 2.0), n);
      work += n * std::min(loop_work * 2 * real(std::ssize(own)), touched * touched) +
              std::min(product_work(touched, rest, n), entries_work(touched, rest, n));
    });
  }
  for (const Column& column : form.signs)
    work += entry_work * std::pow(real(std::ssize(column.entries)) + 5, 2);
  return work;
}

// X A Z⁻¹ is a product over the indices that A touches.
void Schur::find_factors(Entries own, const Matrix& x, const Matrix& inverse) {
  const Index n = x.rows();
  positions_.assign(n, -1);
  Index count = 0;
  for (const Coefficient& entry : own) {
    for (const Index k : {entry.i, entry.j})
      positions_[k] = positions_[k] < 0 ? count++ : positions_[k];
  }
  const auto take_columns = [&](const Matrix& from) {
    left_.resize(n, count);
    for (Index k = 0; k < n; ++k) {
      if (positions_[k] >= 0) std::ranges::copy(from.column(k), &left_(0, positions_[k]));
    }
  };
  const bool dense = is_dense(own, real(count));
  Matrix& sum = dense ? product_ : right_;
  sum.resize(dense ? count : n, count);
  std::ranges::fill(sum.values(), 0);
  for (const auto& [row, i, j, value] : own) {
    for (const auto& [a, b] : {std::pair(i, j), {j, i}}) {
      dense ? void(sum(positions_[a], positions_[b]) += value / 4)
            : add_scaled(value / 4, inverse.column(a), sum.column(positions_[b]));
    }
  }
  if (dense) {
    take_columns(inverse);
    times(left_, sum, right_);
  }
  take_columns(x);
}

void Schur::add_by_product(Entries rest) {
  times_transposed(left_, right_, product_);
  const MutableView column = matrix_.column(rest[0].row);
  const Index n = product_.rows();
  const double* product = product_.data();
  for (auto entry = rest.begin(); entry != rest.end();) {
    const auto row = entry->row;
    double sum = 0;
    for (; entry != rest.end() && entry->row == row; ++entry)
      sum += entry->value * (product[entry->i + entry->j * n] + product[entry->j + entry->i * n]);
    column[row] += sum;
  }
}

// With the rows of [left right] and of [right left] as columns, each entry is one short dot
// product.
void Schur::add_by_entries(Entries rest) {
  const Index count = left_.columns();
  const Index length = (2 * count + 3) / 4 * 4;
  for (Matrix* rows : {&product_, &swapped_}) {
    rows->resize(length, left_.rows());
    std::ranges::fill(rows->values(), 0);
  }
  for (Index i = 0; i < left_.rows(); ++i) {
    for (Index k = 0; k < count; ++k) {
      product_(k, i) = swapped_(count + k, i) = left_(i, k);
      product_(count + k, i) = swapped_(k, i) = right_(i, k);
    }
  }
  add_dots(rest, product_, swapped_, matrix_.column(rest[0].row));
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

void Schur::assemble(const Blocks& x, const Blocks& inverse, const Deadline& deadline) {
  const Index m = form_.rows();
  matrix_.resize(m, m);
  std::ranges::fill(matrix_.values(), 0);
  for (std::size_t b = 0; b < form_.blocks.size(); ++b) {
    for_each_row(form_.blocks[b], [&](Entries own, Entries rest) {
      if (own[0].row % 64 == 0) deadline.insist();
      find_factors(own, x[b], inverse[b]);
      const double touched = real(left_.columns());
      const double n = real(left_.rows());
      product_work(touched, rest, n) < entries_work(touched, rest, n) ? add_by_product(rest)
                                                                      : add_by_entries(rest);
    });
  }
  add_lower_to_upper(matrix_);
  for (Index k = 0; k < std::ssize(form_.signs); ++k)
    add_outer_product(form_.signs[k].entries, x.back()(k, 0) * inverse.back()(k, 0));
  add_free_columns();
}

bool Schur::factorise(double shift) {
  if (!factorise_shifted(matrix_, shift, factor_)) return false;
  free_images_ = Matrix(form_.rows(), std::ssize(form_.frees));
  for (Index k = 0; k < free_images_.columns(); ++k) {
    for (const auto [row, value] : form_.frees[k].entries) free_images_(row, k) = value;
  }
  transposed_triangular_solve(factor_, free_images_);
  transposed_times(free_images_, free_images_, product_);
  return factorise_shifted(product_, shift, free_factor_);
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
