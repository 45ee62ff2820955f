#include "relax/explain/exact_ray.hpp"

#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/rational.hpp"
#include "base/types.hpp"
#include "linalg/exact_solve.hpp"
#include "linalg/kernels.hpp"
#include "model/range.hpp"
#include "proof/fraction.hpp"
#include "proof/semidefinite/ray.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"

namespace sgc {
namespace {

// Each round holds the sides that the last one left violated.
constexpr int most_holdings = 30;
// An entry below this share of the largest is taken to be zero.
constexpr double negligible_in_ray = 1e-7;

// Any multiple of a ray is one too.
void make_whole(const Program& program, std::vector<Rational>& ray) {
  Rational common = 1;
  for (Index j = 0; j < program.variables(); ++j) {
    if (program.integer(j)) common = common * Rational(denominator(ray[j] * common));
  }
  for (Rational& value : ray) value = value * common;
}

// This moves a point a little, so that it meets the rows and the bounds exactly, or their cones for
// a ray. The variables of products stay where they are, and so do a point's whole ones.
std::optional<std::vector<RatioTerm>> make_feasible(const Statement& statement, View near, bool ray,
                                                    const Deadline& deadline) {
  const auto rows = statement.program().rows();
  const auto sides = [&](Range range) { return ray ? recession(range) : range; };
  const auto side_passed = [&](Range range, const Rational& value) -> std::optional<double> {
    if (range.lower > -infinity && value < Rational(range.lower)) return range.lower;
    return range.upper < infinity && value > Rational(range.upper) ? std::optional(range.upper)
                                                                   : std::nullopt;
  };
  const double least = ray ? negligible_in_ray * max_abs(near) : 0;
  std::vector<Rational> x;
  for (const double value : near) x.emplace_back(std::abs(value) > least ? value : 0);
  std::map<Index, double> held_rows;
  std::set<Index> held_variables;
  for (Index j = 0; j < std::ssize(x) && !ray; ++j) {
    if (statement.program().integer(j)) held_variables.insert(j);
  }
  for (const QuadraticRow& row : rows) {
    for (const Monomial& term : row.form) {
      if (!term.linear()) held_variables.insert({term.i, term.j});
    }
  }
  for (int round = 0; round < most_holdings; ++round) {
    for (Index j = 0; j < std::ssize(x); ++j) {
      const std::optional<double> side = side_passed(sides(statement.bounds()[j]), x[j]);
      if (side) x[j] = Rational(*side);
      if (side) held_variables.insert(j);
    }
    std::vector<ExactEquation> equations;
    bool feasible = true;
    for (Index row = 0; row < std::ssize(rows); ++row) {
      Rational value;
      ExactEquation equation;
      for (const auto& [i, j, coefficient] : rows[row].form) {
        value += Rational(coefficient) * x[j] * (i == Monomial::none ? Rational(1) : x[i]);
        if (!held_variables.contains(j)) equation.terms[j] = Rational(coefficient);
      }
      if (const auto side = side_passed(sides(rows[row].range), value)) {
        held_rows[row] = *side;
        feasible = false;
      }
      if (!held_rows.contains(row)) continue;
      equation.side = Rational(held_rows[row]) - value;
      equations.push_back(std::move(equation));
    }
    if (feasible) {
      if (ray) make_whole(statement.program(), x);
      std::vector<RatioTerm> terms;
      for (Index j = 0; j < std::ssize(x); ++j) {
        if (x[j] != 0) terms.push_back({j, to_ratio(x[j])});
      }
      return terms;
    }
    const auto preference = [&](Index j) { return std::abs(near[j]) + least + underflow; };
    const auto changes =
        solve_exactly(std::move(equations), preference, most_prover_bits / 4, deadline);
    if (!changes) break;
    for (const auto& [j, change] : *changes) x[j] += change;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Curve> make_exact_ray(const Statement& statement, View point, View ray,
                                    const Deadline& deadline) {
  auto start = make_feasible(statement, point, false, deadline);
  auto direction = make_feasible(statement, ray, true, deadline);
  if (!start || !direction) return std::nullopt;
  Curve curve;
  curve.powers[Curve::most_power] = std::move(*start);
  curve.powers[Curve::most_power + 1] = std::move(*direction);
  try {
    require_unbounded(statement, curve);
  } catch (const Error&) {
    return std::nullopt;
  }
  return curve;
}

}  // namespace sgc
