// This is the only user of CHOLMOD.
#include "linalg/supernodes.hpp"

#if __has_include(<suitesparse/cholmod.h>)
#include <suitesparse/cholmod.h>
#else
#include <cholmod.h>
#endif

#include <algorithm>
#include <cstddef>
#include <functional>
#include <new>
#include <span>
#include <vector>

#include "base/error.hpp"
#include "base/types.hpp"

namespace sgc {
namespace {

static_assert(sizeof(SuiteSparse_long) == sizeof(Index));

void insist_on_structure(bool holds) {
  if (!holds) fail(SGC_ERROR_NUMERICAL, "CHOLMOD's analysis does not fit the matrix");
}

// An analysis prints nothing, and orders by AMD.
class Analysis {
 public:
  explicit Analysis(Supernodes::Zeros zeros) {
    cholmod_l_start(&common_);
    common_.print = 0;
    common_.supernodal = CHOLMOD_SUPERNODAL;
    common_.nmethods = 1;
    common_.method[0].ordering = CHOLMOD_AMD;
    if (zeros == Supernodes::Zeros::many) return;
    std::ranges::fill(common_.nrelax, 0);
    std::ranges::fill(common_.zrelax, 0);
    if (zeros == Supernodes::Zeros::few) common_.zrelax[2] = few_zeros;
  }
  ~Analysis() {
    cholmod_l_free_factor(&factor_, &common_);
    cholmod_l_finish(&common_);
  }
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;

  // CHOLMOD only reads the matrix.
  const cholmod_factor& run(const SparseSymmetric& matrix) {
    cholmod_sparse view{};
    view.nrow = view.ncol = matrix.order();
    view.nzmax = matrix.rows.size();
    view.p = const_cast<Index*>(matrix.starts.data());
    view.i = const_cast<Index*>(matrix.rows.data());
    view.stype = 1;
    view.itype = CHOLMOD_LONG;
    view.xtype = CHOLMOD_PATTERN;
    view.dtype = CHOLMOD_DOUBLE;
    view.packed = 1;
    factor_ = cholmod_l_analyze(&view, &common_);
    if (common_.status == CHOLMOD_OUT_OF_MEMORY) throw std::bad_alloc();
    if (common_.status < CHOLMOD_OK || factor_ == nullptr)
      fail(SGC_ERROR_NUMERICAL, "CHOLMOD failed with status {}", common_.status);
    return *factor_;
  }

 private:
  // This share of a merged supernode may be zeros, which buys fewer and wider updates.
  static constexpr double few_zeros = 0.15;

  cholmod_common common_{};
  cholmod_factor* factor_ = nullptr;
};

}  // namespace

Index place_in_pattern(std::span<const Index> pattern, Index from, Index index) {
  if (from >= std::ssize(pattern) || pattern[from] != index) {
    from = std::lower_bound(pattern.begin() + from, pattern.end(), index) - pattern.begin();
    insist_on_structure(from < std::ssize(pattern) && pattern[from] == index);
  }
  return from;
}

Supernodes::Supernodes(const SparseSymmetric& matrix, Zeros zeros, Index widest)
    : positions_(matrix.order(), -1) {
  if (matrix.order() == 0) return;
  Analysis analysis(zeros);
  const cholmod_factor& factor = analysis.run(matrix);
  const auto* permutation = static_cast<const Index*>(factor.Perm);
  const auto* firsts = static_cast<const Index*>(factor.super);
  const auto* starts = static_cast<const Index*>(factor.pi);
  const auto* indices = static_cast<const Index*>(factor.s);
  for (Index k = 0; k < matrix.order(); ++k) positions_[permutation[k]] = k;
  patterns_.assign(indices, indices + starts[factor.nsuper]);
  nodes_.reserve(factor.nsuper);
  for (std::size_t s = 0; s < factor.nsuper; ++s) {
    const Index all = firsts[s + 1] - firsts[s];
    for (Index done = 0; done < all; done += widest) {
      const Index width = std::min(all - done, widest);
      nodes_.push_back({starts[s] + done, width, starts[s + 1] - starts[s] - done});
      const auto own = pattern(count() - 1);
      insist_on_structure(own[0] == std::ssize(owners_) && own[width - 1] == own[0] + width - 1 &&
                          std::ranges::adjacent_find(own, std::greater_equal()) == own.end());
      owners_.resize(owners_.size() + width, count() - 1);
    }
  }
  insist_on_structure(owners_.size() == positions_.size() && std::ranges::min(positions_) == 0);
}

}  // namespace sgc
