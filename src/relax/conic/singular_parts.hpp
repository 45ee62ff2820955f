// A convex part of the objective that is singular, and has a variable without a bound, leaves no
// room for a margin. An argument takes it away as exact squares d (L − t)², which leave only linear
// terms, and a repair may move each t.
#pragma once

#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/exact_squares.hpp"
#include "proof/proved_box.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"
#include "relax/conic/sparse_relaxation.hpp"

namespace sgc {

class SingularParts {
 public:
  // This returns nothing if there are no such parts, or if their squares are out of reach.
  static std::optional<SingularParts> find(const Statement& statement, const Bounds& box,
                                           const SparseRelaxation& relaxation,
                                           const Deadline& deadline);

  const Form& products() const { return products_; }
  const Polynomial& rest() const { return rest_; }  // The rest is the goal without those products.

  // This adds the squares, about the point x, and repairs the argument. It returns whether it
  // could.
  bool add_to(Argument& argument, View x, const Statement& statement, const ProvedBox& box,
              const Deadline& deadline) const;

 private:
  Form products_;
  Polynomial rest_;
  std::vector<ExactSquare> squares_;
};

}  // namespace sgc
