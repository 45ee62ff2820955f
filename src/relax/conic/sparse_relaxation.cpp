#include "relax/conic/sparse_relaxation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/eigen.hpp"
#include "linalg/kernels.hpp"
#include "linalg/sparse_vector.hpp"
#include "relax/chart.hpp"

namespace sgc {

// A scalar keeps its given bounds, since those that follow from the rows only add to the work.
SparseRelaxation::SparseRelaxation(const Program& program, const Bounds& box, Convexity convexity,
                                   const Deadline& deadline)
    : program_(program), box_(box), convexity_(std::move(convexity)), indices_(box.size()) {
  for (const Index j : lifted()) {
    axes_.push_back(unit_axis(box[j], program.integer(j)));
    indices_[j] = std::ssize(axes_);
  }
  for (Index j = 0; j < program.variables(); ++j)
    problem_.add_scalars(1, is_lifted(j)                           ? Range{0, 0}
                            : box[j].fixed() || program.integer(j) ? box[j]
                                                                   : program.bounds()[j]);
  if (!lifted().empty()) add_block();
  Lifted objective = lift(program.objective(), program.sign());
  problem_.set_objective(objective.terms, objective.constant + program.sign() * program.constant());
  problem_.set_products(std::move(objective.convex));
  for (std::size_t row = 0; row < program.rows().size(); ++row)
    add_row(program.rows()[row].form, convexity_.ranges[row], deadline);
  add_envelopes();
  for (const Cone& cone : std::exchange(cones_, {})) tie_members(cone);
}

// A ceiling implies both bounds.
void SparseRelaxation::add_block() {
  const Block block = problem_.block(problem_.add_block(std::ssize(lifted()) + 1));
  problem_.set_bounds(block.first, {1, 1});
  for (Index i = 1; i < block.order; ++i) {
    if (!axes_[i - 1].range.finite()) problem_.set_bounds(block.column(0, i), axes_[i - 1].range);
  }
}

// A lifted or a fixed variable is origin + unit × its entry of the block, where 0 stands for 1.
SparseRelaxation::Lifted SparseRelaxation::lift(const Form& form, double sign) const {
  Lifted result;
  SparseVector sum;
  sum.reserve(form.size());
  const auto add = [&](Index i, Index j, double value) {
    if (value == 0) return;
    i + j == 0 ? void(result.constant += value)
               : sum.push_back({problem_.blocks()[0].column(i, j), value});
  };
  const auto add_linear = [&](Index j, double value) {
    if (!is_lifted(j)) return sum.push_back({j, value});
    add(0, 0, value * axis(j).origin);
    add(0, indices_[j], value * axis(j).unit);
  };
  for (const auto& [i, j, given] : form) {
    const double value = sign * given;
    if (i == Monomial::none) {
      add_linear(j, value);
    } else if (box_[i].fixed() || box_[j].fixed()) {
      add_linear(box_[i].fixed() ? j : i, value * box_[box_[i].fixed() ? i : j].lower);
    } else if (is_lifted(j)) {
      add_linear(j, value * axis(i).origin);
      add(indices_[i], 0, value * axis(i).unit * axis(j).origin);
      add(indices_[i], indices_[j], value * axis(i).unit * axis(j).unit);
    } else {
      result.convex.push_back({i, j, value});
    }
  }
  consolidate(sum);
  result.terms.reserve(sum.size());
  for (const auto [column, value] : sum) result.terms.push_back({column, value});
  return result;
}

// The convex products of a row are at most a b, for a constant b that keeps the two alike in size.
void SparseRelaxation::add_row(const Form& form, Range given, const Deadline& deadline) {
  auto [terms, constant, convex] = lift(given.free() ? Form() : form, 1);
  const Range range{given.lower - constant, given.upper - constant};
  if (!convex.empty()) {
    deadline.insist();
    const double sign = range.upper < infinity ? 1 : -1;
    const double side = std::abs(range.side(-sign));
    Cone cone{0, 1 / normalising_power(std::sqrt(terms.empty() ? side : std::max(side, 1.0))),
              roots_of(convex, sign, deadline)};
    cone.block = problem_.add_block(std::ssize(cone.members) + 1, Shape::rotated_cone);
    terms.push_back({problem_.blocks()[cone.block].first, sign * cone.height});
    cones_.push_back(std::move(cone));
  }
  problem_.add_row(terms, range);
}

void SparseRelaxation::tie_members(const Cone& cone) {
  const Block& block = problem_.blocks()[cone.block];
  problem_.set_bounds(block.column(1, 1), {cone.height, cone.height});
  std::vector<Term> terms;
  for (Index i = 1; i < block.order; ++i) {
    terms.clear();
    for (const auto [j, value] : cone.members[i - 1]) terms.push_back({j, value});
    terms.push_back({block.column(0, i), -1});
    problem_.add_row(terms, {0, 0});
  }
}

void SparseRelaxation::add_envelope(Envelope envelope) {
  const Block& block = problem_.blocks()[0];
  const Index i = indices_[envelope.i];
  const Index j = indices_[envelope.j];
  const double first = envelope.i_negated ? -1 : 1;
  const double second = envelope.j_negated ? -1 : 1;
  const std::array<Term, 3> terms{{{block.column(i, j), first * second},
                                   {block.column(0, i), first},
                                   {block.column(0, j), second}}};
  problem_.add_row(Terms(terms).first(i == j ? 1 : 3),
                   {-1, i == j && axis(envelope.i).two_valued ? -1 : infinity});
  envelopes_.push_back(envelope);
}

void SparseRelaxation::add_envelopes() {
  for (const Index j : lifted()) {
    if (axis(j).range.finite()) add_envelope({j, j, false, true});
  }
  for (const auto [a, b] : convexity_.products) {
    if (a == b || !axes_[a].range.finite() || !axes_[b].range.finite()) continue;
    for (const bool first : {false, true}) {
      for (const bool second : {false, true})
        add_envelope({lifted()[a], lifted()[b], first, second});
    }
  }
}

Vector SparseRelaxation::variables(const PartialPoint& point) const {
  Vector x = to_dense(slice(point.entries, 0, program_.variables()), program_.variables());
  for (const Index j : lifted())
    x[j] = axis(j).origin +
           axis(j).unit * value_at(point.entries, problem_.blocks()[0].column(0, indices_[j]));
  return x;
}

Matrix SparseRelaxation::lifted_factor(const PartialPoint& point) const {
  Matrix factor = lifted().empty() ? Matrix(1, 0) : point.factor(problem_.blocks()[0]);
  if (factor.columns() == 0) {
    factor = Matrix(factor.rows(), 1);
    factor(0, 0) = 1;
  }
  for (Index k = 0; k < factor.columns(); ++k) {
    for (Index i = 1; i < factor.rows(); ++i)
      factor(i, k) = axes_[i - 1].origin * factor(0, k) + axes_[i - 1].unit * factor(i, k);
  }
  return factor;
}

Vector SparseRelaxation::widest_deviation(const PartialPoint& point) const {
  Vector deviation(program_.variables());
  if (lifted().empty()) return deviation;
  Matrix spread = point.factor(problem_.blocks()[0]);
  if (spread.columns() == 0) return deviation;
  Vector corner(spread.columns()), mean(spread.rows());
  for (Index k = 0; k < spread.columns(); ++k) corner[k] = spread(0, k);
  add_times(1 / std::max(dot(corner, corner), underflow), spread, corner, mean);
  for (Index k = 0; k < spread.columns(); ++k) add_scaled(-corner[k], mean, spread.column(k));
  Matrix gram, direction;
  transposed_times(spread, spread, gram);
  SymmetricEigen eigen;
  eigen.reduce(gram);
  eigen.decompose();
  eigen.vectors(gram.rows() - 1, 1, direction);
  Vector along(spread.rows());
  add_times(1, spread, direction.column(0), along);
  for (const Index j : lifted()) deviation[j] = axis(j).unit * along[indices_[j]];
  return deviation;
}

}  // namespace sgc
