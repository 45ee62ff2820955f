#include "relax/linear/needed_sides.hpp"

#include <array>
#include <cmath>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "relax/propagation/propagation.hpp"

namespace sgc::linear {
namespace {

// For each variable, this counts what objects to its falling and to its rising.
using Locks = std::vector<std::array<Index, 2>>;

Locks count_locks(const Program& program) {
  Locks locks(program.variables());
  const auto add = [&](const Form& form, double sign) {
    for (const auto& [i, j, value] : form) {
      ++locks[j][sign * value > 0 ? 1 : 0];
      if (i != Monomial::none) locks[i] = locks[j] = {2, 2};
    }
  };
  add(program.objective(), program.sign());
  for (const auto& [form, range] : program.rows()) {
    if (range.upper < infinity) add(form, 1);
    if (range.lower > -infinity) add(form, -1);
  }
  for (Index j = 0; j < program.variables(); ++j) {
    locks[j][0] += program.integer(j) || program.bounds()[j].lower > -infinity ? 1 : 0;
    locks[j][1] += program.integer(j) || program.bounds()[j].upper < infinity ? 1 : 0;
  }
  return locks;
}

}  // namespace

Bounds needed_sides(const Program& program, const Bounds& box) {
  const Locks locks = count_locks(program);
  Bounds sides;
  for (const auto& [form, given] : program.rows()) {
    Range range = given;
    Range span{0, 0};
    for (const Monomial& term : form) {
      const Range own = plain_span(term, 1, box);
      span = {span.lower + own.lower, span.upper + own.upper};
      if (!term.linear() || !range.finite() || is_linear(form)) continue;
      const int raising = term.value > 0 ? 1 : 0;
      if (locks[term.j][raising] == 1) range.lower = -infinity;
      if (locks[term.j][1 - raising] == 1 && range.finite()) range.upper = infinity;
    }
    // An equation stays one, since its multiplier may then have either sign.
    const bool whole_row = !range.fixed() || span.fixed();
    if (whole_row && span.lower >= range.lower) range.lower = -infinity;
    if (whole_row && span.upper <= range.upper) range.upper = infinity;
    sides.push_back(range);
  }
  return sides;
}

}  // namespace sgc::linear
