#include "engines/interior/block_algebra.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "base/types.hpp"
#include "engines/interior/step_length.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// A multiply-add in a vector loop takes as long as this many in a matrix product.
constexpr Index vector_slowness = 10;

void add_entry(const Coefficient& entry, double weight, Matrix& matrix) {
  matrix(entry.i, entry.j) += weight * entry.value / 2;
  matrix(entry.j, entry.i) += weight * entry.value / 2;
}

double column_product(const Column& column, View y) {
  double sum = 0;
  for (const auto [row, value] : column.entries) sum += value * y[row];
  return sum;
}

// Into zeros.
void multiply(const Matrix& a, const Matrix& b, Matrix& c) {
  const Index n = a.rows();
  if (vector_slowness * (n * n - std::ranges::count(b.values(), 0.0)) > n * n)
    return times(a, b, c);
  for (Index j = 0; j < n; ++j) {
    for (Index k = 0; k < n; ++k) {
      if (b(k, j) != 0) add_scaled(b(k, j), a.column(k), c.column(j));
    }
  }
}

void multiply_at(const ConeBlock& block, const Matrix& a, const Matrix& b, Matrix& c) {
  Matrix rows(a.rows(), a.rows());
  for (Index j = 0; j < a.rows(); ++j) {
    for (Index i = 0; i < a.rows(); ++i) rows(i, j) = a(j, i);
  }
  for (const auto& [row, i, j, value] : block.entries) {
    if (c(i, j) == 0)
      c(i, j) = (dot(rows.column(i), b.column(j)) + dot(rows.column(j), b.column(i))) / 2;
  }
}

void multiply_diagonals(const Blocks& a, const Blocks& b, Blocks& c) {
  std::ranges::transform(a.back().values(), b.back().values(), c.back().data(), std::multiplies());
}

}  // namespace

double inner(const Blocks& a, const Blocks& b) {
  double sum = 0;
  for (std::size_t k = 0; k < a.size(); ++k) sum += dot(a[k].values(), b[k].values());
  return sum;
}

void add_blocks(double weight, const Blocks& from, Blocks& to) {
  for (std::size_t k = 0; k < from.size(); ++k)
    add_scaled(weight, from[k].values(), to[k].values());
}

void add_identity(double weight, Blocks& to) {
  for (Matrix& block : to) {
    for (Index i = 0; i < block.rows(); ++i) block(i, &block == &to.back() ? 0 : i) += weight;
  }
}

double trace_of(const Blocks& blocks) {
  double sum = 0;
  for (const Matrix& block : blocks) {
    for (Index i = 0; i < block.rows(); ++i) sum += block(i, &block == &blocks.back() ? 0 : i);
  }
  return sum;
}

Blocks zeros_like(const Blocks& blocks) {
  Blocks zeros;
  zeros.reserve(blocks.size());
  for (const Matrix& block : blocks) zeros.emplace_back(block.rows(), block.columns());
  return zeros;
}

Blocks block_product(const Blocks& a, const Blocks& b) {
  Blocks c = zeros_like(a);
  for (std::size_t k = 0; k + 1 < a.size(); ++k) multiply(a[k], b[k], c[k]);
  multiply_diagonals(a, b, c);
  return c;
}

Blocks symmetric_product(const Blocks& a, const Blocks& b, const StandardForm* form) {
  Blocks c = zeros_like(a);
  for (std::size_t k = 0; k + 1 < a.size(); ++k) {
    if (max_abs(a[k].values()) == 0) continue;
    if (form != nullptr &&
        2 * vector_slowness * std::ssize(form->blocks[k].entries) < std::ssize(a[k].values())) {
      multiply_at(form->blocks[k], a[k], b[k], c[k]);
    } else {
      times(a[k], b[k], c[k]);
      symmetrise(c[k]);
    }
  }
  multiply_diagonals(a, b, c);
  return c;
}

bool factorise_blocks(const Blocks& blocks, Blocks& factors) {
  factors = blocks;
  const auto is_definite = [](Matrix& block) {
    return first_not_finite(block.values()) < 0 && cholesky(block);
  };
  return std::all_of(factors.begin(), factors.end() - 1, is_definite) &&
         std::ranges::all_of(factors.back().values(),
                             [](double value) { return value > 0 && value < infinity; });
}

Blocks inverse_from(Blocks factors) {
  std::for_each(factors.begin(), factors.end() - 1, cholesky_inverse);
  for (double& value : factors.back().values()) value = 1 / value;
  return factors;
}

double step_limit(const Blocks& factors, const Blocks& change) {
  double step = infinity;
  for (std::size_t k = 0; k + 1 < factors.size(); ++k)
    step = std::min(step, longest_step(factors[k], change[k]));
  for (Index k = 0; k < change.back().rows(); ++k) {
    if (change.back()(k, 0) < 0) step = std::min(step, -factors.back()(k, 0) / change.back()(k, 0));
  }
  return step;
}

Blocks cost_blocks(const StandardForm& form) {
  Blocks costs;
  for (const ConeBlock& block : form.blocks) {
    Matrix& cost = costs.emplace_back(block.order, block.order);
    for (const Coefficient& entry : block.costs) add_entry(entry, 1, cost);
  }
  std::ranges::transform(form.signs, costs.emplace_back(std::ssize(form.signs), 1).data(),
                         &Column::cost);
  return costs;
}

void apply_rows(const StandardForm& form, const Blocks& x, View u, double weight, Vector& rows) {
  for (std::size_t b = 0; b < form.blocks.size(); ++b) {
    for (const auto& [row, i, j, value] : form.blocks[b].entries)
      rows[row] += weight * value * x[b](i, j);
  }
  for (const auto& [columns, values] :
       {std::pair(&form.signs, x.back().values()), {&form.frees, u}}) {
    for (std::size_t k = 0; k < values.size(); ++k) {
      for (const auto [row, value] : (*columns)[k].entries) rows[row] += weight * value * values[k];
    }
  }
}

void subtract_adjoint(const StandardForm& form, View y, Blocks& z, Vector& frees) {
  for (std::size_t b = 0; b < form.blocks.size(); ++b) {
    for (const Coefficient& entry : form.blocks[b].entries) add_entry(entry, -y[entry.row], z[b]);
  }
  for (Index k = 0; k < z.back().rows(); ++k) z.back()(k, 0) -= column_product(form.signs[k], y);
  for (std::size_t k = 0; k < frees.size(); ++k) frees[k] -= column_product(form.frees[k], y);
}

}  // namespace sgc
