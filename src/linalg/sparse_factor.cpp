#include "linalg/sparse_factor.hpp"

#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/cholmod.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// A cautious speed of the simplicial factorisation, for keeping deadlines.
constexpr double flops_per_second = 1.5e9;
constexpr double bytes_per_nonzero = sizeof(double) + sizeof(Index);
// Columns at least this long are worth testing for consecutive rows.
constexpr Index long_column = 16;

}  // namespace

// The supernodal method takes no negative pivot.
SparseFactor::SparseFactor() : cholmod_(std::make_unique<Cholmod>(CHOLMOD_SIMPLICIAL)) {}

SparseFactor::~SparseFactor() = default;

void SparseFactor::factorise(const SparseSymmetric& matrix, const Deadline& deadline) {
  const Index n = matrix.order();
  positions_.resize(n);
  if (n == 0) return;
  cholmod_->analyse(matrix);
  deadline.insist(cholmod_->common.fl / flops_per_second);
  with_memory({bytes_per_nonzero * cholmod_->common.lnz, "the factor of the rows"},
              [&] { cholmod_->factorise(matrix); });
  const auto* permutation = static_cast<const Index*>(cholmod_->factor->Perm);
  for (Index k = 0; k < n; ++k) positions_[permutation[k]] = k;
}

// The substitutions are done here because the factor usually ends in a dense triangle, whose
// columns vectorise, and because the caller can fold the permutation into its own gather.
void SparseFactor::solve(MutableView x) const {
  const Index n = std::ssize(positions_);
  if (n == 0) return;
  const cholmod_factor& factor = *cholmod_->factor;
  const auto* starts = static_cast<const Index*>(factor.p);
  const auto* counts = static_cast<const Index*>(factor.nz);
  const auto* rows = static_cast<const Index*>(factor.i);
  const auto* values = static_cast<const double*>(factor.x);
  const auto dense = [&](Index j) { return counts[j] > long_column && counts[j] == n - j; };
  const auto below = [&](Index j) { return View(values + starts[j] + 1, counts[j] - 1); };

  for (Index j = 0; j < n; ++j) {
    const double pivot = x[j];
    if (dense(j)) {
      add_scaled(-pivot, below(j), x.subspan(j + 1));
    } else {
      for (Index k = starts[j] + 1; k < starts[j] + counts[j]; ++k) x[rows[k]] -= values[k] * pivot;
    }
  }
  for (Index j = n - 1; j >= 0; --j) {
    double sum = x[j] / values[starts[j]];
    if (dense(j)) {
      sum -= dot(below(j), x.subspan(j + 1));
    } else {
      for (Index k = starts[j] + 1; k < starts[j] + counts[j]; ++k) sum -= values[k] * x[rows[k]];
    }
    x[j] = sum;
  }
}

}  // namespace sgc
