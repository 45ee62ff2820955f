#include "linalg/sparse_factor.hpp"

#if __has_include(<suitesparse/cholmod.h>)
#include <suitesparse/cholmod.h>
#else
#include <cholmod.h>
#endif

#include <new>

#include "base/memory.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

static_assert(sizeof(SuiteSparse_long) == sizeof(Index));

// A cautious speed of the simplicial factorisation, for keeping deadlines.
constexpr double flops_per_second = 1.5e9;
constexpr double bytes_per_nonzero = sizeof(double) + sizeof(Index);
// Columns at least this long are worth testing for consecutive rows.
constexpr Index long_column = 16;

}  // namespace

struct SparseFactor::Cholmod {
  cholmod_common common{};
  cholmod_factor* factor = nullptr;

  void check() const {
    if (common.status == CHOLMOD_OUT_OF_MEMORY) throw std::bad_alloc();
    if (common.status < CHOLMOD_OK || factor == nullptr || factor->minor < factor->n) {
      fail(SGC_ERROR_NUMERICAL, "CHOLMOD failed with status {}", common.status);
    }
  }
};

SparseFactor::SparseFactor() : cholmod_(std::make_unique<Cholmod>()) {
  cholmod_common& common = cholmod_->common;
  cholmod_l_start(&common);
  common.print = 0;
  common.supernodal = CHOLMOD_SIMPLICIAL;  // the supernodal method takes no negative pivot
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_AMD;
  common.grow2 = 0;
}

SparseFactor::~SparseFactor() {
  cholmod_l_free_factor(&cholmod_->factor, &cholmod_->common);
  cholmod_l_finish(&cholmod_->common);
}

void SparseFactor::factorise(SparseSymmetric& matrix, const Deadline& deadline) {
  auto& [common, factor] = *cholmod_;
  cholmod_l_free_factor(&factor, &common);
  const Index n = matrix.order();
  positions_.resize(n);
  if (n == 0) return;
  cholmod_sparse view{};
  view.nrow = view.ncol = n;
  view.nzmax = matrix.values.size();
  view.p = matrix.starts.data();
  view.i = matrix.rows.data();
  view.x = matrix.values.data();
  view.stype = 1;
  view.itype = CHOLMOD_LONG;
  view.xtype = CHOLMOD_REAL;
  view.dtype = CHOLMOD_DOUBLE;
  view.packed = 1;
  factor = cholmod_l_analyze(&view, &common);
  cholmod_->check();
  deadline.insist(common.fl / flops_per_second);
  with_memory({bytes_per_nonzero * common.lnz, "the factor of the rows"}, [&] {
    cholmod_l_factorize(&view, cholmod_->factor, &cholmod_->common);
    cholmod_->check();
  });
  const auto* permutation = static_cast<const Index*>(factor->Perm);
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
