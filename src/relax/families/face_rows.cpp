// This file implements linear equalities as a face of the cone.
#include <algorithm>
#include <cmath>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/range.hpp"
#include "model/row_family.hpp"
#include "relax/families/families.hpp"

namespace sgc {
namespace {

class FaceRows final : public RowFamily {
 public:
  FaceRows(LiftedBlock block, const std::vector<Equality>& equalities) : block_(std::move(block)) {
    for (const auto& [u, width, row] : equalities) {
      rows_.push_back(row);
      vectors_.push_back(u);
      widths_.push_back(width);
    }
  }

  Index size() const override { return std::ssize(vectors_) * block_.order(); }

  // The corner keeps its term, so that the row is an entry of X u as it stands.
  Range row(Index id, std::vector<Term>& terms) const override {
    const Index k = id / block_.order();
    const Index i = id % block_.order();
    terms.clear();
    for (const auto [j, value] : vectors_[k])
      terms.push_back({block_.first + packed_index(i, j), value});
    const double size = (Approximate{widths_[k]} * Approximate{block_.sides[i].magnitude()}).most();
    return {0 - size, size};
  }

  RowMeaning meaning(Index id) const override {
    const Index row = rows_[id / block_.order()];
    if (row < 0) return {};
    return {RowMeaning::Kind::face, {{{row, false, true}, {id % block_.order(), false}}}, 2};
  }

  void scan(const Matrix& matrix, View scales, WorstRows& worst_rows) const override {
    Vector image(block_.order());
    for (Index k = 0; k < std::ssize(vectors_); ++k) {
      std::ranges::fill(image, 0);
      double length = 0;
      for (const auto [j, value] : vectors_[k]) {
        add_scaled(value, matrix.column(j), image);
        length = std::hypot(length, value * scales[j]);
      }
      for (Index i = 0; i < block_.order(); ++i) {
        worst_rows.report(k * block_.order() + i, std::abs(image[i]) / (length * scales[i]));
      }
    }
  }

  std::span<const SparseVector> null_vectors() const override { return vectors_; }

 private:
  LiftedBlock block_;
  std::vector<SparseVector> vectors_;
  Vector widths_;
  std::vector<Index> rows_;
};

}  // namespace

FamilyPtr face_family(LiftedBlock block, const std::vector<Equality>& equalities) {
  return std::make_shared<FaceRows>(std::move(block), equalities);
}

}  // namespace sgc
