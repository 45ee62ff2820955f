#include "relax/needed_sides.hpp"

#include <array>
#include <cmath>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "relax/propagation/propagation.hpp"

namespace sgc {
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

std::vector<SpareSide> spare_sides(const Program& program) {
  std::vector<SpareSide> found;
  Locks locks;
  for (Index row = 0; row < std::ssize(program.rows()); ++row) {
    const auto& [form, range] = program.rows()[row];
    if (!range.finite() || is_linear(form)) continue;
    if (locks.empty()) locks = count_locks(program);
    for (const Monomial& term : form) {
      const int raising = term.value > 0 ? 1 : 0;
      const bool can_raise = locks[term.j][raising] == 1;
      if (!term.linear() || !(can_raise || locks[term.j][1 - raising] == 1)) continue;
      found.push_back(
          {row, term, can_raise ? Range{.upper = range.upper} : Range{.lower = range.lower}});
      break;
    }
  }
  return found;
}

void mend_spare_sides(const Program& program, std::span<const SpareSide> sides, MutableView x) {
  for (const auto& [row, mender, needed] : sides) {
    const auto& [form, range] = program.rows()[row];
    double value = 0;
    for (const Monomial& term : form) value += term.at(x);
    x[mender.j] += (range.clamp(value) - value) / mender.value;
  }
}

Bounds needed_sides(const Program& program, const Bounds& box) {
  Bounds sides;
  for (const QuadraticRow& row : program.rows()) sides.push_back(row.range);
  for (const SpareSide& side : spare_sides(program)) sides[side.row] = side.needed;
  for (Index row = 0; row < std::ssize(sides); ++row) {
    Range& range = sides[row];
    Range span{0, 0};
    for (const Monomial& term : program.rows()[row].form) {
      const Range own = plain_span(term, 1, box);
      span = {span.lower + own.lower, span.upper + own.upper};
    }
    // An equation stays one, since its multiplier may then have either sign.
    const bool whole_row = !range.fixed() || span.fixed();
    if (whole_row && span.lower >= range.lower) range.lower = -infinity;
    if (whole_row && span.upper <= range.upper) range.upper = infinity;
  }
  return sides;
}

}  // namespace sgc
