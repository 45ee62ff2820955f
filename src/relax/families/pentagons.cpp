// This file implements the pentagonal inequalities, which are too many to scan one by one.
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/range.hpp"
#include "model/row_family.hpp"
#include "relax/families/clique.hpp"
#include "relax/families/families.hpp"

namespace sgc {
namespace {

constexpr int members = 5;
// A scan starts this many local searches for each index. More find deeper cuts.
constexpr Index starts_per_index = 16;
constexpr Index lanes = 8;
// The lowest bits of a float carry an index.
constexpr Index most_indices = 1 << 12;
// A local search that has not settled ends after this many passes over the members.
constexpr int most_sweeps = 4;

// This returns the index with the largest pull, Σ sᵢ Yᵢⱼ over the members. The mark of an index is
// itself, or −1 if it is barred.
[[gnu::always_inline]] inline Index most_pulled(const float* pulls, const std::int32_t* marks,
                                                Index count) {
  std::int32_t best = 0;
#pragma omp simd reduction(max : best)
  for (Index j = 0; j < count; ++j) {
    const std::int32_t size =
        std::bit_cast<std::int32_t>(pulls[j]) & (INT32_MAX - (most_indices - 1));
    const std::int32_t key = size | marks[j];
    best = key > best ? key : best;
  }
  return best & (most_indices - 1);
}

// From a random pair, this adds the best members, and then gives each in turn the best place beside
// the others.
SGC_VECTORISED Clique descend(const Dense<float>& y, Random& random, std::vector<float>& pulls,
                              std::vector<std::int32_t>& marks) {
  Clique clique;
  const auto move = [&](Literal literal, float direction) {
    const float weight = literal.negated ? -direction : direction;
    const float* __restrict column = y.column(literal.index).data();
    float* __restrict sums = pulls.data();
#pragma omp simd
    for (Index j = 0; j < y.rows(); ++j) sums[j] += weight * column[j];
    marks[literal.index] = direction > 0 ? -1 : static_cast<std::int32_t>(literal.index);
  };
  const auto best = [&] {
    const Index j = most_pulled(pulls.data(), marks.data(), y.rows());
    return Literal{j, pulls[j] > 0};
  };
  std::ranges::fill(pulls, 0);
  while (clique.size < members) {
    Literal next = clique.size < 2 ? Literal{random.below(y.columns()), false} : best();
    while (marks[next.index] < 0) next.index = random.below(y.columns());
    next.negated = pulls[next.index] > 0;
    clique.add(next);
    move(next, 1);
  }
  for (int m = 0, settled = 1, moves = 0; settled < members && moves < most_sweeps * members;
       m = (m + 1) % members, ++moves) {
    Literal& place = clique.storage[m];
    move(place, -1);
    const Literal next = best();
    const bool better = marks[next.index] >= 0 &&
                        std::abs(pulls[next.index]) > 1e-6 - place.sign() * pulls[place.index];
    if (better) place = next;
    move(place, 1);
    settled = better ? 1 : settled + 1;
  }
  for (const Literal literal : clique.literals())
    marks[literal.index] = static_cast<std::int32_t>(literal.index);
  return clique;
}

class Pentagons final : public RowFamily {
 public:
  explicit Pentagons(LiftedBlock block) : block_(std::move(block)) {
    for (Index i = 0; i < std::min(block_.order(), most_indices); ++i) {
      if (block_.in_unit_box(i)) usable_.push_back(i);
    }
  }

  Index size() const override {
    return std::ssize(usable_) < members ? 0 : clique_count(block_.order(), members);
  }

  Range row(Index id, std::vector<Term>& terms) const override {
    const Clique clique = numbered_clique(id, members, 0);
    terms.clear();
    return block_.in_unit_box(clique) ? block_.clique_row(clique, terms) : Range();
  }

  RowMeaning meaning(Index id) const override {
    return meaning_of(numbered_clique(id, members, 0));
  }

  void scan(const Matrix& matrix, View /*scales*/, WorstRows& worst_rows) const override {
    const Index n = std::ssize(usable_);
    Dense<float> y((n + lanes - 1) / lanes * lanes, n);
    std::vector<float> pulls(y.rows());
    std::vector<std::int32_t> marks(y.rows(), -1);
    for (Index j = 0; j < n; ++j) {
      for (Index i = 0; i < n; ++i) y(i, j) = static_cast<float>(matrix(usable_[i], usable_[j]));
      marks[j] = static_cast<std::int32_t>(j);
    }
    Random random(std::bit_cast<Index>(dot(matrix.column(0), matrix.column(1))));
    const double length = std::sqrt(members * (members - 1) / 4.0);
    SparseVector found;
    for (Index start = 0; start < starts_per_index * n; ++start) {
      Clique clique = descend(y, random, pulls, marks);
      for (Literal& literal : clique.literals()) literal.index = usable_[literal.index];
      double sum = matrix(0, 0) * (members - 1) / 2;
      for (int m = 1; m < members; ++m) {
        const Literal last = clique.storage[m];
        for (const Literal other : clique.literals().first(m))
          sum += other.sign() * last.sign() * matrix(other.index, last.index);
      }
      if (!(-sum > length * worst_rows.threshold())) continue;
      clique.sort();
      found.push_back({clique_number(clique, 0), -sum / length});
    }
    std::ranges::sort(found, {}, &Nonzero::index);
    for (std::size_t k = 0; k < found.size(); ++k) {
      if (k == 0 || found[k].index != found[k - 1].index)
        worst_rows.report(found[k].index, found[k].value);
    }
  }

 private:
  LiftedBlock block_;
  std::vector<Index> usable_;
};

}  // namespace

FamilyPtr pentagon_family(LiftedBlock block) {
  return std::make_shared<Pentagons>(std::move(block));
}

}  // namespace sgc
