// This file implements McCormick's rows and those of the reformulation–linearisation technique.
#include <algorithm>
#include <cmath>
#include <iterator>
#include <memory>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/range.hpp"
#include "model/row_family.hpp"
#include "relax/families/clique.hpp"
#include "relax/families/families.hpp"

namespace sgc {
namespace {

// Factors 2i − 2 and 2i − 1 are the bounds of index i, and the rows follow. Row packed_index(a, b)
// is the product of factors a and b.
class ProductRows final : public RowFamily {
 public:
  ProductRows(LiftedBlock block, std::vector<SparseVector> rows, std::vector<Literal> sources)
      : block_(std::move(block)), sources_(std::move(sources)) {
    for (Index i = 1; i < block_.order(); ++i) {
      const auto [lower, upper] = block_.sides[i];
      const bool open = lower < upper;
      factors_.push_back(open && lower > -infinity ? SparseVector{{0, -lower}, {i, 1}}
                                                   : SparseVector());
      factors_.push_back(open && upper < infinity ? SparseVector{{0, upper}, {i, -1}}
                                                  : SparseVector());
    }
    std::ranges::move(rows, std::back_inserter(factors_));
  }

  Index size() const override { return packed_size(std::ssize(factors_)); }

  Range row(Index k, std::vector<Term>& terms) const override {
    const auto [a, b] = packed_entry(k);
    LiftedRow row(block_);
    for (const auto [i, left] : factors_[a]) {
      for (const auto [j, right] : factors_[b])
        row.add(i, j, Approximate{left} * Approximate{right});
    }
    return row.finish(factors_[a].empty() || factors_[b].empty() ? Range() : Range{.lower = 0},
                      terms);
  }

  RowMeaning meaning(Index k) const override {
    const auto member = [&](Index factor) -> RowMeaning::Member {
      const Index source = factor - 2 * (block_.order() - 1);
      if (source < 0) return {factor / 2 + 1, factor % 2 == 1};
      return {sources_[source].index, sources_[source].negated, true};
    };
    const auto [a, b] = packed_entry(k);
    return {RowMeaning::Kind::product, {member(a), member(b)}, 2};
  }

  void scan(const Matrix& matrix, View scales, WorstRows& worst_rows) const override {
    const Vector weights = inverse_lengths(scales);
    Vector image(block_.order());
    for (Index b = 0; b < std::ssize(factors_); ++b) {
      if (factors_[b].empty()) continue;
      std::ranges::fill(image, 0);
      for (const auto [j, value] : factors_[b])
        add_scaled(-weights[b] * value, matrix.column(j), image);
      // The two bounds of one variable give its ceiling, which the problem stores.
      const bool upper_bound = b % 2 == 1 && b < 2 * block_.order() - 2;
      for (Index a = 0; a <= b; ++a) {
        double amount = 0;
        for (const auto [i, value] : factors_[a]) amount += value * image[i];
        amount *= weights[a];
        if (amount > worst_rows.threshold() && !(upper_bound && a == b - 1)) {
          worst_rows.report(packed_size(b) + a, amount);
        }
      }
    }
  }

 private:
  Vector inverse_lengths(View scales) const {
    Vector weights;
    for (const SparseVector& factor : factors_) {
      double length = 0;
      for (const auto [i, value] : factor)
        length = std::hypot(length, i == 0 ? 0 : value * scales[i]);
      weights.push_back(length > 0 ? 1 / length : 0);
    }
    return weights;
  }

  LiftedBlock block_;
  std::vector<Literal> sources_;
  std::vector<SparseVector> factors_;  // A bound that is not there has an empty factor.
};

}  // namespace

FamilyPtr product_family(LiftedBlock block, std::vector<SparseVector> rows,
                         std::vector<Literal> sources) {
  return std::make_shared<ProductRows>(std::move(block), std::move(rows), std::move(sources));
}

}  // namespace sgc
