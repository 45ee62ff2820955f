// The logarithms of the sizes make the terms of each row as equal as they can be in least squares,
// as Curtis and Reid scale a matrix. A row's side counts as one more term.
#include "relax/linear/sizes.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"
#include "model/range.hpp"

namespace sgc::linear {
namespace {

constexpr int scaling_passes = 20;
// The user's own unit counts as this many terms.
constexpr double weight_of_unit = 0.02;
// A range that is this many bits smaller than the rows suggest is zero but for rounding.
constexpr double vanishing_bits = 30;
// Each pass goes this share of the way, since the variables of a row all move at once.
constexpr double scaling_step = 0.7;
// The objective has this say in the sizes, where a row has 1.
constexpr double weight_of_objective = 0.5;

}  // namespace

Vector typical_sizes(const Program& program, const Bounds& box) {
  const Index n = program.variables();
  Vector logs(n), pulls(n), weights(n), terms;
  // The objective says more of a variable with a square than the M in x ≤ M z does.
  std::vector<char> squared(n);
  for (const Monomial& term : program.objective()) {
    if (term.i == term.j) squared[term.j] = 1;
  }
  const auto is_big_m = [&](const Form& form) {
    const auto switches = [&](Index z, Index x) { return program.is_binary(z) && squared[x] != 0; };
    return form.size() == 2 && is_linear(form) &&
           (switches(form[0].j, form[1].j) || switches(form[1].j, form[0].j));
  };
  const auto weigh = [&](const Form& form, Range range, double weight) {
    terms.clear();
    for (const auto& [i, j, value] : form)
      terms.push_back(std::logb(value) + logs[j] + (i == Monomial::none ? 0 : logs[i]));
    for (const double side : {range.lower, range.fixed() ? 0 : range.upper}) {
      if (std::isnormal(side)) terms.push_back(std::logb(side));
    }
    if (terms.size() < 2) return;
    double mean = 0;
    for (const double term : terms) mean += term / real(std::ssize(terms));
    for (Index k = 0; k < std::ssize(form); ++k) {
      for (const Index j : {form[k].i, form[k].j}) {
        if (j == Monomial::none) continue;
        pulls[j] += weight * (mean - terms[k]);
        weights[j] += weight * (form[k].linear() ? 1 : 2);
      }
    }
  };
  for (int pass = 0; pass < scaling_passes; ++pass) {
    for (Index j = 0; j < n; ++j) {
      pulls[j] = -weight_of_unit * logs[j];
      weights[j] = weight_of_unit;
    }
    weigh(program.objective(), {}, weight_of_objective);
    for (const auto& [form, range] : program.rows()) {
      if (!is_big_m(form)) weigh(form, range, 1);
    }
    for (Index j = 0; j < n; ++j) {
      if (program.integer(j)) continue;
      logs[j] += scaling_step * pulls[j] / weights[j];
      const double largest = std::logb(box[j].magnitude());
      if (largest > logs[j] - vanishing_bits) logs[j] = std::min(logs[j], largest);
      logs[j] = std::max(logs[j], std::logb(box[j].clamp(0)));
    }
  }
  for (double& size : logs) size = std::exp2(std::clamp(std::round(size), -100.0, 100.0));
  return logs;
}

}  // namespace sgc::linear
