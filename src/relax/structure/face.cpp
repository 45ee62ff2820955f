// This file recognises rows that say X u = 0: the one row uᵀX u = 0, or a row for each entry of X
// u, which is what multiplying a linear equality by every variable gives.
#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "relax/structure/block_rows.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {
namespace {

// A square with fewer terms is passed over, since such rows are many and the iteration copes with
// them.
constexpr Index least_square_terms = 6;

// Coefficients that were computed from u agree with it to a few roundings.
bool agrees(double computed, double given) {
  return std::abs(computed - given) <= 1e-13 * std::abs(given);
}

// This is a row against zero, with its side written as a multiple of the corner.
struct Homogeneous {
  std::vector<Term> terms;
  double corner_term = 0;
};

bool homogenise(const Block& block, std::optional<Corner> corner, Terms terms, double side,
                Homogeneous& row) {
  if (std::isinf(side) || (side != 0 && !corner)) return false;
  row.terms.assign(terms.begin(), terms.end());
  row.corner_term = 0;
  if (side == 0 || !corner) return true;
  row.corner_term = -side / corner->value;
  const Index column = block.column(corner->index, corner->index);
  auto place = std::ranges::lower_bound(row.terms, column, {}, &Term::column);
  if (place == row.terms.end() || place->column != column) {
    place = row.terms.insert(place, {column, 0});
  }
  place->value += row.corner_term;
  if (place->value == 0) row.terms.erase(place);
  return !row.terms.empty();
}

// This returns the u for which the terms are their first coefficient times uᵀX u, or nothing.
SparseVector square_root(const Block& block, Terms terms) {
  const auto [first, same] = block.entry(terms[0].column);
  const Index support = packed_entry(std::ssize(terms)).j;
  if (first != same || packed_size(support) != std::ssize(terms)) return {};
  SparseVector u;
  for (Index b = 0; b < support; ++b) {
    const Terms column = terms.subspan(packed_size(b), b + 1);
    u.push_back(
        {block.entry(column[0].column).j, b == 0 ? 1 : column[0].value / terms[0].value / 2});
    for (Index a = 0; a <= b; ++a) {
      const double product = (a == b ? 1 : 2) * terms[0].value * u[a].value * u[b].value;
      if (column[a].column != block.column(u[a].index, u[b].index) ||
          !agrees(product, column[a].value)) {
        return {};
      }
    }
  }
  return u;
}

// If the terms are their first coefficient times entry i of X u, this gives u and returns i.
// Otherwise it returns −1.
Index read_product(const Block& block, Terms terms, SparseVector& u) {
  if (terms.size() < 2) return -1;
  const Entry first = block.entry(terms[0].column);
  const Entry second = block.entry(terms[1].column);
  const Index shared = first.i == second.i || first.i == second.j ? first.i : first.j;
  u.clear();
  for (const auto [column, value] : terms) {
    const auto [i, j] = block.entry(column);
    if (i != shared && j != shared) return -1;
    u.push_back({i + j - shared, value / terms[0].value});
  }
  return shared;
}

void find_squares(const BlockRows& part, std::optional<Corner> corner,
                  std::vector<NullVector>& face) {
  Homogeneous row;
  const auto wanted = [](Index count, Range) { return count + 1 >= least_square_terms; };
  part.for_each(wanted, [&](Index id, Terms terms, Range range) {
    // The last term of a square is on the diagonal, and has the sign of the whole.
    if (!homogenise(part.block, corner, terms, range.side(-terms.back().value), row) ||
        std::ssize(row.terms) < least_square_terms || row.terms[0].value * terms.back().value < 0) {
      return;
    }
    SparseVector u = square_root(part.block, row.terms);
    if (!u.empty()) face.push_back({std::move(u), {{id, row.terms[0].value, row.corner_term}}});
  });
}

struct Product {
  Index index;
  NullVector::Equation equation;
  SparseVector u;
};

// Of products with one support, this takes those whose u comes with every index.
void collect_complete(const std::vector<Product>& products, Index order,
                      std::vector<NullVector>& face) {
  for (const Product& lead : products) {
    if (lead.index != 0) continue;
    NullVector found{lead.u, std::vector<NullVector::Equation>(order, {-1, 0})};
    for (const Product& product : products) {
      if (std::ranges::equal(product.u, found.u, agrees, &Nonzero::value, &Nonzero::value)) {
        found.equations[product.index] = product.equation;
      }
    }
    if (std::ranges::count(found.equations, -1, &NullVector::Equation::row) == 0) {
      face.push_back(std::move(found));
    }
  }
}

void find_products(const BlockRows& part, std::optional<Corner> corner,
                   std::vector<NullVector>& face) {
  const Index order = part.block.order;
  std::map<std::vector<Index>, std::vector<Product>> by_support;
  Homogeneous row;
  SparseVector u;
  const auto wanted = [&](Index count, Range range) { return range.fixed() && count <= order; };
  part.for_each(wanted, [&](Index id, Terms terms, Range range) {
    if (!homogenise(part.block, corner, terms, range.lower, row)) return;
    const Index index = read_product(part.block, row.terms, u);
    if (index < 0) return;
    std::vector<Index> support;
    for (const Nonzero& entry : u) support.push_back(entry.index);
    by_support[support].push_back({index, {id, row.terms[0].value, row.corner_term}, u});
  });
  for (const auto& [support, products] : by_support) {
    if (std::ssize(products) >= order) collect_complete(products, order, face);
  }
}

}  // namespace

std::vector<NullVector> find_face(const BlockRows& part, std::optional<Corner> corner) {
  std::vector<NullVector> face;
  if (part.block.order == 1) return face;
  find_products(part, corner, face);
  find_squares(part, corner, face);
  return face;
}

}  // namespace sgc
