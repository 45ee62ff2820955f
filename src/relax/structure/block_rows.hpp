// This file defines the parts of presolve that look at one block and the rows that lie within it.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "model/range.hpp"
#include "proof/semidefinite/domain.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {

struct BlockRows {
  const Problem& problem;
  const FoldedRows& folded;
  const Block& block;
  std::span<const Index> rows;  // None is vacuous, or has a term elsewhere but a slack.

  // This calls visit(row, terms, range) on the rows that `wanted(number of terms, range)` picks.
  template <class Wanted, class Visit>
  void for_each(Wanted wanted, Visit visit) const {
    std::vector<Term> terms;
    for (const Index row : rows) {
      if (!wanted(std::ssize(problem.terms(row)), folded.range(row))) continue;
      folded.terms(row, terms);
      visit(row, Terms(terms), folded.range(row));
    }
  }
};

// Derived bounds carry rounding errors, so numbers this close count as equal.
inline bool coincide(double a, double b) {
  return std::abs(a - b) <= 1e-9 * std::min(std::abs(a), std::abs(b));
}

std::optional<Corner> find_corner(const Block& block, const Domain& domain);
std::optional<Box> find_box(const BlockRows& part, const Domain& domain, Corner corner);
std::vector<NullVector> find_face(const BlockRows& part, std::optional<Corner> corner);

}  // namespace sgc
