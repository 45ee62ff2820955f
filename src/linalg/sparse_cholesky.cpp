#include "linalg/sparse_cholesky.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/cholmod.hpp"

namespace sgc {
namespace {

// Wider panels run a little faster, and leave longer between looks at the clock.
constexpr Index widest_panel = 256;
// Multiply-adds in a second; and the time to move an entry of an update, and to start a panel.
constexpr double panel_speed = 5e9;
constexpr double seconds_per_update = 3e-9;
constexpr double seconds_per_panel = 4e-6;

void insist_on_structure(bool holds) {
  if (!holds) fail(SGC_ERROR_NUMERICAL, "CHOLMOD's analysis does not fit the matrix");
}

// The place of an index in an ascending pattern, at `from` or soon after.
Index find_from(std::span<const Index> pattern, Index from, Index index) {
  if (from >= std::ssize(pattern) || pattern[from] != index) {
    from = std::lower_bound(pattern.begin() + from, pattern.end(), index) - pattern.begin();
    insist_on_structure(from < std::ssize(pattern) && pattern[from] == index);
  }
  return from;
}

}  // namespace

SparseCholesky::SparseCholesky(const SparseSymmetric& pattern)
    : positions_(pattern.order(), -1), terms_(pattern.order()) {
  if (pattern.order() == 0) return;
  Cholmod cholmod(CHOLMOD_SUPERNODAL);
  cholmod.analyse(pattern);
  const cholmod_factor& factor = *cholmod.factor;
  const auto* permutation = static_cast<const Index*>(factor.Perm);
  const auto* pivots = static_cast<const Index*>(factor.super);
  const auto* starts = static_cast<const Index*>(factor.pi);
  const auto* indices = static_cast<const Index*>(factor.s);
  for (Index k = 0; k < pattern.order(); ++k) positions_[permutation[k]] = k;
  patterns_.assign(indices, indices + starts[factor.nsuper]);
  for (std::size_t s = 0; s < factor.nsuper; ++s) {
    const Index count = pivots[s + 1] - pivots[s];
    for (Index done = 0; done < count; done += widest_panel) {
      const Panel panel{starts[s] + done, std::min(count - done, widest_panel),
                        starts[s + 1] - starts[s] - done};
      const auto own = this->pattern(panel);
      insist_on_structure(own[0] == std::ssize(owners_) &&
                          own[panel.pivots - 1] == own[0] + panel.pivots - 1 &&
                          std::ranges::adjacent_find(own, std::greater_equal()) == own.end());
      owners_.resize(owners_.size() + panel.pivots, std::ssize(panels_));
      for (const Index index : own) terms_[index] += panel.pivots;
      panels_.push_back(panel);
    }
  }
  insist_on_structure(owners_.size() == positions_.size() && std::ranges::min(positions_) == 0);
  estimate();
}

// The panels that are held at one time lie on one path to a root.
void SparseCholesky::estimate() {
  Vector held(panels_.size());
  for (Index p = std::ssize(panels_) - 1; p >= 0; --p) {
    const Panel& panel = panels_[p];
    const double size = real(panel.size);
    const double rest = real(panel.size - panel.pivots);
    held[p] =
        real(panel.pivots) * size + (rest > 0 ? held[owners_[pattern(panel)[panel.pivots]]] : 0);
    bytes_ = std::max(bytes_, sizeof(double) * (held[p] + real(widest_panel) * rest));
    seconds_ += seconds_per_panel + size * size * real(panel.pivots) / 2 / panel_speed +
                seconds_per_update * rest * rest / 2;
  }
}

class SparseCholesky::Elimination {
 public:
  Elimination(const SparseCholesky& plan, const SparseSymmetric& matrix)
      : plan_(plan), starts_(plan.panels_.size() + 1), numbers_(plan.panels_.size()) {
    const auto for_each_entry = [&](auto visit) {
      matrix.for_each([&](Index i, Index j, double value) {
        const auto [pivot, other] = std::minmax(plan.positions_[i], plan.positions_[j]);
        visit(plan.owners_[pivot], Item{pivot, other, value});
      });
    };
    for_each_entry([&](Index panel, const Item&) { ++starts_[panel]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    for_each_entry([&](Index panel, const Item& item) { items_[--starts_[panel]] = item; });
  }

  // The numbers of a panel hold minus its updates, until its turn comes.
  bool eliminate(Index p, double shift) {
    const auto pattern = plan_.pattern(plan_.panels_[p]);
    Matrix own = std::move(numbers(p));
    for (Index k = starts_[p]; k < starts_[p + 1]; ++k) {
      const auto [pivot, other, value] = items_[k];
      own(pivot - pattern[0], find_from(pattern, 0, other)) +=
          pivot == other ? value - shift : value;
    }
    if (!eliminate_rows(own)) return false;
    for (Index first = own.rows(); first < own.columns();) first += update(own, pattern, first);
    return true;
  }

 private:
  struct Item {
    Index pivot, other;
    double value;
  };

  Matrix& numbers(Index p) {
    if (numbers_[p].rows() == 0)
      numbers_[p] = Matrix(plan_.panels_[p].pivots, plan_.panels_[p].size);
    return numbers_[p];
  }

  // Updates the panel that owns pattern[first], and returns how many indices that owns.
  Index update(const Matrix& own, std::span<const Index> pattern, Index first) {
    const auto rest = pattern.subspan(first);
    const Index p = plan_.owners_[rest[0]];
    const auto theirs = plan_.pattern(plan_.panels_[p]);
    Matrix& target = numbers(p);
    const Index count = std::ranges::lower_bound(rest, theirs[0] + target.rows()) - rest.begin();
    column_products(own, first, count, products_);
    for (Index b = 0, place = 0; b < std::ssize(rest); ++b, ++place) {
      place = find_from(theirs, place, rest[b]);
      double* column = &target(0, place);
      for (Index a = 0; a < count; ++a) column[rest[a] - theirs[0]] -= products_(a, b);
    }
    return count;
  }

  const SparseCholesky& plan_;
  std::vector<Index> starts_;  // of each panel's items
  std::vector<Item> items_;
  std::vector<Matrix> numbers_;
  Matrix products_;
};

bool SparseCholesky::succeeds(const SparseSymmetric& matrix, double shift,
                              const Deadline& deadline) const {
  Elimination elimination(*this, matrix);
  for (Index p = 0; p < std::ssize(panels_); ++p) {
    const bool late = panels_[p].size > widest_panel && deadline.is_overrun();
    if (late || !elimination.eliminate(p, shift)) return false;
  }
  return true;
}

}  // namespace sgc
