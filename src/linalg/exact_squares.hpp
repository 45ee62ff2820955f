// A semidefinite form is written here as a sum of squares, in rational arithmetic. That proves a
// singular one, which no margin can.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "base/rational.hpp"
#include "base/types.hpp"

namespace sgc {

using ExactRow = std::map<Index, Rational>;  // A row lists no zeros.

struct ExactSquare {
  Rational weight;
  ExactRow form;
};

// The matrix has both triangles, by rows. This returns nothing if the matrix is not semidefinite,
// if the denominators together pass this many bits, or if it fills in too much for a moment's work.
std::optional<std::vector<ExactSquare>> exact_squares(std::map<Index, ExactRow> matrix,
                                                      Index most_bits, const Deadline& deadline);

}  // namespace sgc
