// A support search looks for the best unit vector on a support of fixed size.
#pragma once

#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/eigen.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

// This returns the places of the largest absolute values, the largest first.
std::vector<Index> largest_entries(View scores, Index count);

// The search minimises xᵀCx, by truncated power steps (Yuan and Zhang) and then by swapping one
// index at a time.
class SupportSearch {
 public:
  // The matrix must outlive the search.
  explicit SupportSearch(const Matrix& cost);

  // This returns whether the support has led to the best vector yet.
  bool start_from(std::vector<Index> support, const Deadline& deadline);
  const Vector& best() const { return best_; }
  // This estimates the time so far in seconds, from counts alone.
  double work() const { return work_; }

 private:
  double solve_on(const std::vector<Index>& support);
  bool swap(std::vector<Index>& support, double value) const;

  const Matrix& cost_;
  double unit_;  // This power of two brings the costs to about 1.
  Matrix part_, vector_;
  Vector image_;  // This is the image of that vector under the scaled costs.
  SymmetricEigen eigen_;
  Vector best_;
  double best_value_ = infinity;
  double work_ = 0;
};

}  // namespace sgc
