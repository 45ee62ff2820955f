// These functions find the convex shapes in a quadratic form, by symmetric elimination. Nothing
// rests on them being right, since each cut that they lead to is judged.
#pragma once

#include <optional>
#include <vector>

#include "base/types.hpp"
#include "model/parts.hpp"
#include "model/program.hpp"
#include "model/range.hpp"

namespace sgc::linear {

struct Affine {
  std::vector<Term> terms;  // The terms ascend by variable.
  double constant = 0;

  double at(View x) const { return constant + activity(terms, x); }
};

struct WeightedSquare {
  double weight;
  Affine form;
};

struct SumOfSquares {
  std::vector<WeightedSquare> squares;
  bool exact;   // The sum is exact if no rounding has entered.
  Form rest{};  // The form also has these squares of single variables.
};

// The cone is Σ squares ≤ y z, where y and z are not negative.
struct Cone {
  std::vector<WeightedSquare> squares;
  Affine y, z;
  bool round;  // The cone is round if y is a multiple of z.
};

// This returns nothing unless sign × products is convex or nearly so, and small enough to be
// factorised.
std::optional<SumOfSquares> as_squares(const Form& products, double sign);
// This returns nothing unless sign × form ≤ limit is a cone within the box, and its products alone
// are not convex.
std::optional<Cone> as_cone(const Form& form, double sign, double limit, const Bounds& box);

}  // namespace sgc::linear
