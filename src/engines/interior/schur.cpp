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

namespace sgc {
namespace {

// A multiply-add in a vector loop takes as long as this many of a matrix product.
constexpr double loop_work = 8;
// The products, factors and inverses of a block of order n take this many n³, and any call this
// much.
constexpr double block_work = 10;
constexpr double call_work = 1e4;

using Entries = std::span<const Coefficient>;

// These two return the work of the ways between which Fujisawa, Kojima and Nakata choose, for one
// row against itself and all the sparser ones. The row touches `touched` indices.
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

// This adds to each row's place in the column the sum of value × P(:, i)·Q(:, j) over its entries.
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

// This calls visit(own, rest) for each row of a block, where `rest` starts with `own`.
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

// The first row has one entry here, and so has every other.
void add_single_entry(Entries rest, const Matrix& x, const Matrix& inverse, MutableView column) {
  const View xi = x.column(rest[0].i), xj = x.column(rest[0].j);
  const View zi = inverse.column(rest[0].i), zj = inverse.column(rest[0].j);
  const double weight = rest[0].value / 4;
  for (const auto& [row, k, l, value] : rest)
    column[row] += weight * value * (xi[k] * zj[l] + xi[l] * zj[k] + xj[k] * zi[l] + xj[l] * zi[k]);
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

std::vector<Index> rows_of(const ConeBlock& block) {
  std::vector<Index> rows;
  for_each_row(block, [&](Entries own, Entries) { rows.push_back(own[0].row); });
  return rows;
}

double block_step_work(const ConeBlock& block) {
  double work = block_step_work(block.order);
  for_each_row(block, [&](Entries own, Entries rest) {
    const double n = real(block.order);
    const double touched = std::min(std::max(real(std::ssize(own)) / 2, 2.0), n);
    work += n * std::min(loop_work * 2 * real(std::ssize(own)), touched * touched) +
            std::min(product_work(touched, rest, n), entries_work(touched, rest, n));
  });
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

void Schur::add_by_product(Entries rest, MutableView column) {
  times_transposed(left_, right_, product_);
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
void Schur::add_by_entries(Entries rest, MutableView column) {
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
  add_dots(rest, product_, swapped_, column);
}

void Schur::add(const ConeBlock& block, const Matrix& x, const Matrix& inverse, Matrix& matrix,
                const Deadline& deadline) {
  for_each_row(block, [&](Entries own, Entries rest) {
    if (own[0].row % 64 == 0) deadline.insist();
    if (own.size() == 1) return add_single_entry(rest, x, inverse, matrix.column(own[0].row));
    find_factors(own, x, inverse);
    const double touched = real(left_.columns());
    const double n = real(left_.rows());
    const MutableView column = matrix.column(own[0].row);
    product_work(touched, rest, n) < entries_work(touched, rest, n) ? add_by_product(rest, column)
                                                                    : add_by_entries(rest, column);
  });
}

}  // namespace sgc
