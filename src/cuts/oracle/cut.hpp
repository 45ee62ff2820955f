// This file defines a cut ⟨S, X⟩ ≥ 0. The stored S, read as exact numbers, is positive
// semidefinite.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_symmetric.hpp"

namespace sgc {

using Support = std::vector<Index>;  // A support lists row indices in ascending order.

Support full_support(Index order);
// This returns the rows that hold a nonzero.
Support nonzero_rows(const Matrix& matrix);

class Cut {
 public:
  // This makes S = F Fᵀ, where row k of F belongs to index support[k].
  static Cut from_factor(Index order, const Support& support, const Matrix& factor);
  // This makes S = part − floor I on the support, for a proved floor ≤ λ_min(part).
  static Cut from_shifted(Index order, Support support, const Matrix& part, double floor);
  // This makes such a cut from a sparse part, and keeps it sparse. Each column of the part ascends,
  // and ends on the diagonal.
  static Cut from_shifted(Index order, Support support, SparseSymmetric part, double floor);
  // This proves the matrix positive semidefinite up to rounding, and adds that much to its diagonal
  // to make S. It fails with a certificate error otherwise.
  static Cut checked(const Matrix& matrix);
  // These two check only the part of S on its support.
  static Cut checked(Index order, Support support, const Matrix& part);
  static Cut checked(Index order, Support support, SparseSymmetric part);
  // This takes a member of a caller's own cone as S. Only such a cut need not be semidefinite.
  static Cut unchecked(const Matrix& matrix);

  // This drops the entries below `threshold` times the largest, and pays for them on the diagonal.
  Cut sparsified(double threshold) const;

  // This records the point that the cut separates.
  void measure(const Matrix& point);
  // These return −⟨S, X⟩ and its ratio to ‖S‖_F at the measured point, or NaN if there was none.
  double violation() const { return violation_; }
  double depth() const { return violation_ / norm_; }

  Index order() const { return order_; }
  const Support& support() const { return support_; }
  double frobenius_norm() const { return norm_; }
  bool semidefinite() const { return semidefinite_; }
  Index nonzeros() const;  // Only the upper triangle is counted.
  double density() const;

  bool is_sparse() const { return !starts_.empty(); }

  double operator()(Index i, Index j) const {
    const Index a = position(i);
    const Index b = position(j);
    if (a < 0 || b < 0) return 0;
    return is_sparse() ? sparse_entry(std::min(a, b), std::max(a, b)) : packed_[packed_index(a, b)];
  }

  // This calls visit(i, j, value) on each nonzero with i ≤ j, in packed order.
  template <class Visit>
  void for_each(Visit visit) const {
    for_each_stored([&](Index a, Index b, Index k) {
      if (packed_[k] != 0) visit(support_[a], support_[b], packed_[k]);
    });
  }

  Matrix matrix() const;

  double evaluate(const Matrix& point) const;
  // This returns ⟨S, X⟩ for the packed upper triangle of X.
  double evaluate(View packed) const;

  // This returns F with S ≈ F Fᵀ, on the rows of the support. It costs a decomposition unless S was
  // made from a factor.
  Matrix factor() const;

 private:
  Cut(Index order, Support support);

  Cut(Index order, Support support, SparseSymmetric part);

  // This calls visit(a, b, k) where packed_[k] is entry (a, b) of the support.
  template <class Visit>
  void for_each_stored(Visit visit) const {
    for (Index b = 0, k = 0; b < std::ssize(support_); ++b) {
      if (is_sparse()) {
        for (; k < starts_[b + 1]; ++k) visit(rows_[k], b, k);
      } else {
        for (Index a = 0; a <= b; ++a) visit(a, b, k++);
      }
    }
  }
  // This returns the place in the support, or −1.
  Index position(Index i) const { return positions_.empty() ? search_support(i) : positions_[i]; }
  Index search_support(Index i) const;
  double sparse_entry(Index a, Index b) const;
  double& diagonal(Index k) {
    return packed_[is_sparse() ? starts_[k + 1] - 1 : packed_index(k, k)];
  }
  Cut shifted(double floor) &&;
  void finish();

  Index order_;
  Support support_;
  // The table is empty if the support is a small share of the order.
  std::vector<Index> positions_;
  Vector packed_;  // This holds the upper triangle of S on the support.
  // A sparse cut stores where each column starts, and the row of each entry.
  std::vector<Index> starts_, rows_;
  Matrix factor_;
  double norm_ = 0;
  double violation_ = not_a_number;
  bool semidefinite_ = true;
};

using CutPtr = std::shared_ptr<const Cut>;

// This returns the cut itself, except that one from a caller's own cone goes through
// `Cut::checked`.
CutPtr proved(CutPtr cut);

}  // namespace sgc
