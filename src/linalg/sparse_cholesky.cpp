#include "linalg/sparse_cholesky.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/blas.hpp"

namespace sgc {
namespace {

// Wider panels run a little faster, and leave longer between looks at the clock.
constexpr Index widest_panel = 256;
// A panel does this many multiply-adds in a second. It takes these times to move an entry of an
// update, and to start a panel.
constexpr double panel_speed = 5e9;
constexpr double seconds_per_update = 3e-9;
constexpr double seconds_per_panel = 4e-6;

}  // namespace

SparseCholesky::SparseCholesky(const SparseSymmetric& pattern)
    : panels_(pattern, Supernodes::Zeros::many, widest_panel), terms_(pattern.order()) {
  for (Index p = 0; p < panels_.count(); ++p) {
    for (const Index index : panels_.pattern(p)) terms_[index] += panels_.pivots(p);
  }
  estimate();
}

// The panels that are held at one time lie on one path to a root.
void SparseCholesky::estimate() {
  Vector held(panels_.count());
  for (Index p = panels_.count() - 1; p >= 0; --p) {
    const double size = real(std::ssize(panels_.pattern(p)));
    const double pivots = real(panels_.pivots(p));
    const double rest = size - pivots;
    held[p] = pivots * size + (rest > 0 ? held[panels_.parent(p)] : 0);
    bytes_ = std::max(bytes_, sizeof(double) * (held[p] + real(widest_panel) * rest));
    seconds_ += seconds_per_panel + size * size * pivots / 2 / panel_speed +
                seconds_per_update * rest * rest / 2;
  }
}

class SparseCholesky::Elimination {
 public:
  Elimination(const Supernodes& plan, const SparseSymmetric& matrix)
      : plan_(plan), starts_(plan.count() + 1), numbers_(plan.count()) {
    const auto for_each_entry = [&](auto visit) {
      matrix.for_each([&](Index i, Index j, double value) {
        const auto [pivot, other] = std::minmax(plan.positions()[i], plan.positions()[j]);
        visit(plan.owner(pivot), Item{pivot, other, value});
      });
    };
    for_each_entry([&](Index panel, const Item&) { ++starts_[panel]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    for_each_entry([&](Index panel, const Item& item) { items_[--starts_[panel]] = item; });
  }

  // The numbers of a panel hold minus its updates, until its turn comes.
  bool eliminate(Index p, double shift) {
    const auto pattern = plan_.pattern(p);
    Matrix own = std::move(numbers(p));
    for (Index k = starts_[p]; k < starts_[p + 1]; ++k) {
      const auto [pivot, other, value] = items_[k];
      own(pivot - pattern[0], place_in_pattern(pattern, 0, other)) +=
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
      numbers_[p] = Matrix(plan_.pivots(p), std::ssize(plan_.pattern(p)));
    return numbers_[p];
  }

  // This updates the panel that owns pattern[first], and returns how many indices that owns.
  Index update(const Matrix& own, std::span<const Index> pattern, Index first) {
    const auto rest = pattern.subspan(first);
    const Index p = plan_.owner(rest[0]);
    const auto theirs = plan_.pattern(p);
    Matrix& target = numbers(p);
    const Index count = std::ranges::lower_bound(rest, theirs[0] + target.rows()) - rest.begin();
    column_products(own, first, count, products_);
    for (Index b = 0, place = 0; b < std::ssize(rest); ++b, ++place) {
      place = place_in_pattern(theirs, place, rest[b]);
      double* column = &target(0, place);
      for (Index a = 0; a < count; ++a) column[rest[a] - theirs[0]] -= products_(a, b);
    }
    return count;
  }

  const Supernodes& plan_;
  std::vector<Index> starts_;  // Each panel's items start here.
  std::vector<Item> items_;
  std::vector<Matrix> numbers_;
  Matrix products_;
};

bool SparseCholesky::succeeds(const SparseSymmetric& matrix, double shift,
                              const Deadline& deadline) const {
  Elimination elimination(panels_, matrix);
  for (Index p = 0; p < panels_.count(); ++p) {
    const bool late = std::ssize(panels_.pattern(p)) > widest_panel && deadline.is_overrun();
    if (late || !elimination.eliminate(p, shift)) return false;
  }
  return true;
}

}  // namespace sgc
