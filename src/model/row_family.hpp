// This file defines rows on one block that are too many to store. They are scanned at a point, and
// made on demand.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <span>
#include <unordered_set>
#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/range.hpp"

namespace sgc {

// These are the most violated rows of a scan, in memory that does not grow with their number.
class WorstRows {
 public:
  // Row k of the family has the identifier first + k. Those that are `known` are passed over.
  WorstRows(double tolerance, Index capacity, Index first, const std::unordered_set<Index>& known)
      : threshold_(tolerance), capacity_(capacity), first_(first), known_(known) {}

  // A smaller violation is of no interest.
  double threshold() const { return threshold_; }
  void report(Index k, double amount) {
    if (!(amount > threshold_) || known_.contains(first_ + k)) return;
    rows_.push_back({first_ + k, amount});
    if (std::ssize(rows_) < 2 * capacity_) return;
    std::ranges::nth_element(rows_, rows_.begin() + capacity_, std::greater(), &Nonzero::value);
    threshold_ = rows_[capacity_].value;
    rows_.resize(capacity_);
  }
  // This returns identifiers with their violations.
  const SparseVector& rows() const { return rows_; }

 private:
  double threshold_;
  Index capacity_;
  Index first_;
  const std::unordered_set<Index>& known_;
  SparseVector rows_;
};

// A generated row of a program's relaxation is the linearisation of a polynomial that this names.
struct RowMeaning {
  // A member is an index of the block, or a stored row. One that is negated stands for the upper
  // side of either, and else for the lower.
  struct Member {
    Index index;
    bool negated;
    bool is_row = false;
  };
  enum class Kind {
    nothing,  // The row says nothing once fixed variables are gone.
    product,  // The row is the product of two sides.
    face,     // The row is an index times a row that is an equation, but for rounding.
    clique,   // The row is on an odd number of signed indices, of which 0 is the constant.
  };

  Kind kind = Kind::nothing;
  std::array<Member, 5> members{};
  int size = 0;
};

// The certificate of a semidefinite problem rests on `row` alone, and a program's on nothing here.
class RowFamily {
 public:
  virtual ~RowFamily() = default;

  virtual Index size() const = 0;
  // This gives row k, for any k below the size: its terms, ascending and without zeros, and its
  // range.
  virtual Range row(Index k, std::vector<Term>& terms) const = 0;
  virtual RowMeaning meaning(Index k) const = 0;
  // This reports the rows that the block's matrix misses, each by about its distance from the row
  // when entry (i, j) is measured in units of scales[i] × scales[j]. The matrix may be a ray.
  virtual void scan(const Matrix& matrix, View scales, WorstRows& worst_rows) const = 0;
  // This returns the vectors uₖ if row k × order + i is entry i of X uₖ = 0, and else none.
  virtual std::span<const SparseVector> null_vectors() const { return {}; }
};

}  // namespace sgc
