#include "engines/interior/block_algebra.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "base/types.hpp"
#include "engines/interior/second_order.hpp"
#include "engines/interior/step_length.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// A multiply-add in a vector loop takes as long as this many in a matrix product.
constexpr Index vector_slowness = 10;
// Up to this order, a factorisation tells sooner than Lanczos's method that a block is not in the
// way.
constexpr Index largest_tried_block = 50;

void add_entry(const Coefficient& entry, double weight, Matrix& matrix) {
  matrix(entry.i, entry.j) += weight * entry.value / 2;
  matrix(entry.j, entry.i) += weight * entry.value / 2;
}

// This computes c = a b, and c must hold zeros before.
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

bool stays_definite(const Matrix& block, const Matrix& change, double step, Matrix& moved) {
  moved = block;
  add_scaled(step, change.values(), moved.values());
  return first_not_finite(moved.values()) < 0 && cholesky(moved);
}

void add_columns(const std::vector<Column>& columns, View values, double weight, MutableView rows) {
  for (std::size_t k = 0; k < values.size(); ++k) {
    const double factor = weight * values[k];
    for (const auto [row, value] : columns[k].entries) rows[row] += factor * value;
  }
}

}  // namespace

double inner(const Element& a, const Element& b) {
  double sum = dot(a.flat, b.flat);
  for (std::size_t k = 0; k < a.blocks.size(); ++k)
    sum += dot(a.blocks[k].values(), b.blocks[k].values());
  return sum;
}

void add_blocks(double weight, const Blocks& from, Blocks& to) {
  for (std::size_t k = 0; k < from.size(); ++k)
    add_scaled(weight, from[k].values(), to[k].values());
}

void add_element(double weight, const Element& from, Element& to) {
  add_blocks(weight, from.blocks, to.blocks);
  add_scaled(weight, from.flat, to.flat);
}

void scale_element(double weight, Element& element) {
  for (Matrix& block : element.blocks) scale(weight, block.values());
  scale(weight, element.flat);
}

void add_identity(const StandardForm& form, double weight, Element& to) {
  for (Matrix& block : to.blocks) {
    for (Index i = 0; i < block.rows(); ++i) block(i, i) += weight;
  }
  for (Index k = 0; k < form.signs(); ++k) to.flat[k] += weight;
  for (const SecondOrderCone& cone : form.cones) to.flat[cone.first] += weight;
}

double trace_of(const StandardForm& form, const Element& element) {
  double sum = 0;
  for (const Matrix& block : element.blocks) {
    for (Index i = 0; i < block.rows(); ++i) sum += block(i, i);
  }
  for (Index k = 0; k < form.signs(); ++k) sum += element.flat[k];
  for (const SecondOrderCone& cone : form.cones) sum += element.flat[cone.first];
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
  for (std::size_t k = 0; k < a.size(); ++k) multiply(a[k], b[k], c[k]);
  return c;
}

Blocks symmetric_product(const Blocks& a, const Blocks& b, const StandardForm* form) {
  Blocks c = zeros_like(a);
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (max_abs(a[k].values()) == 0) continue;
    if (form != nullptr &&
        2 * vector_slowness * std::ssize(form->blocks[k].entries) < std::ssize(a[k].values())) {
      multiply_at(form->blocks[k], a[k], b[k], c[k]);
    } else {
      times(a[k], b[k], c[k]);
      symmetrise(c[k]);
    }
  }
  return c;
}

bool factorise_inside(const StandardForm& form, const Element& element, Blocks& factors) {
  factors = element.blocks;
  const auto is_definite = [](Matrix& block) {
    return first_not_finite(block.values()) < 0 && cholesky(block);
  };
  const auto is_positive = [](double value) { return value > 0 && value < infinity; };
  const auto is_inside = [&](SecondOrderCone cone) {
    return is_positive(least_in_cone(cone.of(element.flat)));
  };
  return std::ranges::all_of(View(element.flat).first(form.signs()), is_positive) &&
         std::ranges::all_of(form.cones, is_inside) && std::ranges::all_of(factors, is_definite);
}

double step_limit(const StandardForm& form, const Element& element, const Blocks& factors,
                  const Element& change, double most) {
  double step = most;
  for (Index k = 0, signs = form.signs(); k < signs; ++k) {
    if (element.flat[k] + step * change.flat[k] < 0) step = -element.flat[k] / change.flat[k];
  }
  for (const SecondOrderCone& cone : form.cones)
    step = std::min(step, longest_step_in_cone(cone.of(element.flat), cone.of(change.flat)));
  Matrix moved;
  for (std::size_t k = 0; k < factors.size(); ++k) {
    if (factors[k].rows() > largest_tried_block ||
        !stays_definite(element.blocks[k], change.blocks[k], step, moved))
      step = std::min(step, longest_step(factors[k], change.blocks[k]));
  }
  return step;
}

Element cost_element(const StandardForm& form) {
  Element costs;
  for (const ConeBlock& block : form.blocks) {
    Matrix& cost = costs.blocks.emplace_back(block.order, block.order);
    for (const Coefficient& entry : block.costs) add_entry(entry, 1, cost);
  }
  for (const Column& column : form.flat) costs.flat.push_back(column.cost);
  return costs;
}

void apply_rows(const StandardForm& form, const Element& x, View u, View y, double weight,
                MutableView rows) {
  for (std::size_t b = 0; b < x.blocks.size(); ++b) {
    for (const auto& [row, i, j, value] : form.blocks[b].entries)
      rows[row] += weight * value * x.blocks[b](i, j);
  }
  add_columns(form.flat, x.flat, weight, rows);
  add_columns(form.frees, u, weight, rows);
  if (y.empty()) return;
  for (const auto& [i, j, value] : form.products) {
    rows[i] += weight * value * y[j];
    rows[j] += weight * value * y[i];
  }
}

void subtract_adjoint(const StandardForm& form, View y, Blocks& z) {
  for (std::size_t b = 0; b < form.blocks.size(); ++b) {
    for (const Coefficient& entry : form.blocks[b].entries) add_entry(entry, -y[entry.row], z[b]);
  }
}

void subtract_adjoint(const std::vector<Column>& columns, View y, MutableView z) {
  for (std::size_t k = 0; k < columns.size(); ++k) z[k] -= columns[k].times(y);
}

}  // namespace sgc
