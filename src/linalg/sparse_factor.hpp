// This is a supernodal LDLᵀ factorisation of a sparse quasi-definite matrix, which needs no
// pivoting and so is ordered once. The matrix is written straight into the factor's storage.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/sparse_symmetric.hpp"
#include "linalg/supernodes.hpp"

namespace sgc {

// A plan says what a factor will cost, before any of it is allocated.
struct FactorPlan {
  explicit FactorPlan(const SparseSymmetric& pattern);

  // This is a cautious time of one factorisation, for keeping deadlines.
  double seconds() const { return factor_work / cautious_speed; }

  Supernodes nodes;
  double bytes = 0;
  // These count multiply-adds at the speed of a matrix product.
  double factor_work = 0;
  double solve_work = 0;
};

class SparseFactor {
 public:
  // The indices below `positive` have positive pivots, and the others negative ones.
  SparseFactor(std::shared_ptr<const FactorPlan> plan, Index positive);

  // This returns where an entry of the pattern or of the diagonal stands among the values.
  Index place(Index i, Index j) const;
  // A factorisation overwrites these, so they must be set anew for the next, from zero.
  MutableView values() { return values_; }
  void assign(const SparseSymmetric& matrix);

  // A pivot that rounding leaves with the wrong sign, or below `least`, is replaced. This gives up
  // with a time-limit error.
  void factorise(double least, const Deadline& deadline);

  // Each unknown has this position in the vector that `solve` works on.
  std::span<const Index> positions() const { return nodes_.positions(); }
  // This overwrites a right side with the solution.
  void solve(MutableView x) const;
  // This calls visit(pivot, positions, entries) for each column of L, whose first entry is 1.
  template <class Visit>
  void for_each_column(Visit visit) const {
    for (Index node = 0; node < nodes_.count(); ++node) {
      const std::span<const Index> pattern = nodes_.pattern(node);
      for (Index k = 0; k < nodes_.pivots(node); ++k)
        visit(
            pivots_[pattern[k]], pattern.subspan(k),
            View(values_).subspan(starts_[node] + k * std::ssize(pattern) + k, pattern.size() - k));
    }
  }

 private:
  // This many rows of the source's pattern, from `first` on, are pivots of the target.
  struct Update {
    std::int32_t source, first, count;
  };

  void list_updates();
  void apply(Update update, Index target);
  void eliminate(Index node, double least);

  std::shared_ptr<const FactorPlan> plan_;
  const Supernodes& nodes_;
  std::vector<Index> starts_;  // Each supernode's numbers start here, and are stored by columns.
  std::vector<Update> updates_;
  std::vector<Index> update_starts_;  // Each target's updates start here.
  std::vector<signed char> signs_;
  Vector values_, pivots_;
  // These give the row in the target, by position and by row of the source.
  std::vector<std::int32_t> rows_, relative_;
  Vector scaled_, product_;
  mutable Vector gathered_;
};

}  // namespace sgc
