// This file implements the triangle inequalities. With each variable scaled to [−1, 1] they read ±
// Yᵢⱼ ± Yᵢₖ ± Yⱼₖ ≥ −1, for an even number of minus signs.
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "model/range.hpp"
#include "model/row_family.hpp"
#include "relax/families/clique.hpp"
#include "relax/families/families.hpp"

namespace sgc {
namespace {

// This returns the most by which −(± a ± b ± c) passes 0, over the triples of one pair with the
// entry c.
SGC_VECTORISED double worst_of_pair(View a, View b, double c) {
  double worst = 0;
#pragma omp simd reduction(max : worst)
  for (std::size_t i = 0; i < a.size(); ++i) {
    const double same = std::abs(a[i] + b[i]) - c;
    const double opposite = std::abs(a[i] - b[i]) + c;
    const double larger = same > opposite ? same : opposite;
    worst = larger > worst ? larger : worst;
  }
  return worst;
}

// The rows of this family are numbered as cliques are.
class Triangles final : public RowFamily {
 public:
  explicit Triangles(LiftedBlock block) : block_(std::move(block)) {}

  Index size() const override { return clique_count(block_.order() - 1, 3); }

  // With a and b the ends of each range, the row is ± (Π (x − a) − Π (x − b)) / 2 ≥ 0.
  Range row(Index id, std::vector<Term>& terms) const override {
    const Clique clique = numbered_clique(id, 3, 1);
    if (block_.in_unit_box(clique)) return block_.clique_row(clique, terms);
    LiftedRow row(block_);
    std::array<Index, 3> indices{};
    std::array<Approximate, 3> a;
    std::array<Approximate, 3> b;
    Approximate sign{0.5};
    for (int m = 0; m < 3; ++m) {
      indices[m] = clique.storage[m].index;
      if (!usable(indices[m])) return row.finish({}, terms);
      a[m] = {block_.sides[indices[m]].lower};
      b[m] = {block_.sides[indices[m]].upper};
      if (!clique.storage[m].negated) continue;
      std::swap(a[m], b[m]);
      sign = -sign;
    }
    for (int m = 0; m < 3; ++m) {
      const int p = (m + 1) % 3;
      const int q = (m + 2) % 3;
      row.add(indices[p], indices[q], sign * (b[m] - a[m]));
      row.add(0, indices[m], sign * (a[p] * a[q] - b[p] * b[q]));
    }
    row.add(0, 0, sign * (b[0] * b[1] * b[2] - a[0] * a[1] * a[2]));
    return row.finish({.lower = 0}, terms);
  }

  RowMeaning meaning(Index id) const override { return meaning_of(numbered_clique(id, 3, 1)); }

  // Of the triples that end in one pair, this reports only the worst. Rows that overlap less are
  // met sooner.
  void scan(const Matrix& matrix, View /*scales*/, WorstRows& worst_rows) const override {
    const double length = std::sqrt(1.5);
    const double one = matrix(0, 0);
    const Matrix y = in_unit_box(matrix);
    for (Index k = 2; k < y.rows(); ++k) {
      for (Index j = 1; j < k; ++j) {
        if (!usable(k + 1) || !usable(j + 1)) continue;
        const View a = y.column(j).first(j);
        const View b = y.column(k).first(j);
        const double c = y(j, k);
        const double worst = worst_of_pair(a, b, c);
        if (!(worst > one + length * worst_rows.threshold())) continue;
        Index i = 0;
        while (i < j - 1 && std::abs(a[i] + b[i]) - c != worst &&
               std::abs(a[i] - b[i]) + c != worst)
          ++i;
        const bool same = std::abs(a[i] + b[i]) - c == worst;
        const bool j_negated = same ? a[i] + b[i] >= 0 : a[i] > b[i];
        const bool k_negated = same == j_negated;
        const Clique clique{{{{i, false}, {j, j_negated}, {k, k_negated}}}, 3};
        if (usable(i + 1)) worst_rows.report(clique_number(clique, 0), (worst - one) / length);
      }
    }
  }

 private:
  bool usable(Index i) const { return block_.sides[i].finite() && !block_.sides[i].fixed(); }

  // This returns the products of the variables, once each is scaled to [−1, 1].
  Matrix in_unit_box(const Matrix& x) const {
    const Index n = block_.order() - 1;
    Vector middles(n);
    Vector factors(n);
    for (Index i = 0; i < n; ++i) {
      if (!usable(i + 1)) continue;
      const auto [lower, upper] = block_.sides[i + 1];
      middles[i] = (lower + upper) / 2;
      factors[i] = 2 / (upper - lower);
    }
    Matrix y(n, n);
    for (Index j = 0; j < n; ++j) {
      const double offset = x(0, j + 1) - middles[j] * x(0, 0);
      for (Index i = 0; i < j; ++i) {
        y(i, j) = factors[i] * factors[j] *
                  (x(i + 1, j + 1) - middles[j] * x(i + 1, 0) - middles[i] * offset);
      }
    }
    return y;
  }

  LiftedBlock block_;
};

}  // namespace

FamilyPtr triangle_family(LiftedBlock block) {
  return std::make_shared<Triangles>(std::move(block));
}

}  // namespace sgc
