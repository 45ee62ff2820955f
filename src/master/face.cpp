#include "master/face.hpp"

#include <numbers>

#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// matrix += a bᵀ + b aᵀ.
void add_symmetric(View a, View b, MutableView matrix) {
  for (Index j = 0; j < std::ssize(a); ++j) {
    const MutableView column = matrix.subspan(packed_size(j));
    add_scaled(std::numbers::sqrt2 * b[j], a.first(j), column);
    add_scaled(std::numbers::sqrt2 * a[j], b.first(j), column);
    column[j] += 2 * a[j] * b[j];
  }
}

}  // namespace

Index Face::recognise(const Relaxation& relaxation, Index row, Face& face) {
  const Problem& problem = relaxation.problem();
  const Range range = relaxation.rows().range(row);
  // Short rows are many, and the iteration copes with them.
  if (problem.terms(row).size() < 6 || (range.lower != 0 && range.upper != 0)) return -1;
  std::vector<Term> terms;
  relaxation.rows().terms(row, terms);
  const auto [b, first, same] = problem.variable(terms.front().column);
  if (b == Variable::scalar || first != same || range.side(-terms.front().value) != 0) return -1;
  const Block& block = problem.blocks()[b];
  if (terms.back().column >= block.first + block.size() ||
      !relaxation.scaling().block(b).shifts.empty()) {
    return -1;
  }
  relaxation.scaling().scale_terms(terms);

  const auto entry = [&](const Term& term) {
    const Entry at = packed_entry(term.column - block.first);
    return std::pair(at, at.i == at.j ? term.value : term.value / std::numbers::sqrt2);
  };
  const double pivot = terms.front().value;
  Vector u(block.order);
  for (const Term& term : terms) {
    if (const auto [at, value] = entry(term); at.i == first) u[at.j] = value / pivot;
  }
  const auto matches = [&](const Term& term) {
    const auto [at, value] = entry(term);
    return std::abs(pivot * u[at.i] * u[at.j] - value) <= 1e-13 * std::abs(value);
  };
  const Index support = block.order - std::ranges::count(u, 0.0);
  if (std::ssize(terms) != packed_size(support) || !std::ranges::all_of(terms, matches)) return -1;
  face.row_ = row;
  face.size_ = pivot * dot(u, u);
  scale(1 / norm(u), u);
  face.image_.resize(u.size());
  face.u_ = std::move(u);
  return b;
}

void Face::confine(MutableView matrix) {
  for (Index j = 0; j < std::ssize(u_); ++j) {
    const View above = matrix.subspan(packed_size(j), j);
    add_scaled(u_[j] / std::numbers::sqrt2, above, image_);
    image_[j] = dot(above, u_) / std::numbers::sqrt2 + matrix[packed_index(j, j)] * u_[j];
  }
  const double depth = norm(matrix) / std::sqrt(real(std::ssize(u_)));
  add_scaled((depth - dot(u_, image_)) / 2, u_, image_);
  scale(-1, image_);
  add_symmetric(u_, image_, matrix);
}

double Face::reinforce(double weight, MutableView slack) const {
  Vector half = u_;
  scale(weight / 2, half);
  add_symmetric(u_, half, slack);
  return -weight / size_;
}

}  // namespace sgc
