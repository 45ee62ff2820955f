// This file defines a program over a box, in the variables that its relaxation is written in.
#pragma once

#include <vector>

#include "model/axis.hpp"
#include "model/program.hpp"
#include "model/range.hpp"

namespace sgc {

// Each point of the program in the box gives a point y that meets these rows, and whose value is no
// worse. Rounding is paid for in the ranges and the constant.
struct Chart {
  std::vector<Axis> axes;
  Form objective;
  double constant = 0;
  std::vector<QuadraticRow> rows;
};

// This returns whether a row's range is a point, but for the rounding that a change of variables
// has added.
bool is_equality(const Form& form, Range range);

// This returns the axis on which y in [−1, 1] covers a range, if that is finite.
Axis unit_axis(Range range, bool integer);

// The plain chart has y = x.
Chart plain_chart(const Program& program, const Bounds& box);
// The unit chart maps each finite range to [−1, 1], and drops fixed variables. If rounding cannot
// be paid for, because it falls on a variable with no bound, it is the plain one.
Chart unit_chart(const Program& program, const Bounds& box);

}  // namespace sgc
