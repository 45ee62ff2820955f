// This file defines the projection on the working rows by Hildreth's method, which meets one row at
// a time.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "base/types.hpp"
#include "engines/splitting/working_rows.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {

// This returns whether a problem has families of rows, and no ℓ1 bound.
bool suits_sweeps(const Problem& problem);

class RowSweeps {
 public:
  explicit RowSweeps(const WorkingRows& rows) : rows_(rows) {}

  // This must follow a change of the rows.
  void load();
  // This moves g towards its projection g − Aᵀλ. It starts from the given λ, and overwrites both.
  // If that λ is the one that the last run left, `is_same` saves a pass over the rows.
  void run(MutableView g, MutableView lambda, int sweeps, bool is_same);

  // A group has rows of one length, so that their loops have no branch to mispredict.
  struct Group {
    Index length;  // The length 0 takes all rows that have no group of their own.
    std::vector<Index> rows{};
    std::vector<Range> ranges{};
    std::vector<std::int32_t> counts{}, columns{};
    Vector values{};
  };

 private:
  template <bool meeting>
  void pass(MutableView x, MutableView lambda) const;

  const WorkingRows& rows_;
  Vector pull_;  // This is −Aᵀλ after the last run.
  std::vector<Index> dense_;
  // The groups hold products and triangles, pentagons, and all other sparse rows.
  std::array<Group, 3> groups_{{{3}, {10}, {0}}};
};

}  // namespace sgc
