#include "engines/splitting/column_sets.hpp"

#include <algorithm>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {
namespace {

Range divided(Range range, double divisor) {
  const double a = range.lower / divisor;
  const double b = range.upper / divisor;
  return {std::min(a, b), std::max(a, b)};
}

// Under a uniform scaling the projection also enforces the range of the trace.
ColumnSets::BlockCone make_cone(Catalogue& catalogue, Index b) {
  const Problem& problem = catalogue.problem();
  const Block& block = problem.blocks()[b];
  if (!catalogue.scaling().block(b).uniform) return {PsdProjector(block.order), {0, infinity}, {}};
  Range trace{0, block.trace_bound};
  std::optional<Index> row = catalogue.structure().blocks[b].trace_row;
  if (row) {
    const Range implied = divided(problem.range(*row), problem.terms(*row)[0].value);
    const Range both{std::max(trace.lower, implied.lower), std::min(trace.upper, implied.upper)};
    if (both.lower <= both.upper) {
      trace = both;
      catalogue.hold({Kind::row, *row});
    } else {
      row.reset();
    }
  }
  catalogue.hold({Kind::trace, b});
  trace = divided(trace, catalogue.scaling().sizes()[block.first]);
  return {PsdProjector(block.order, trace.lower, trace.upper), trace, row};
}

}  // namespace

ColumnSets::ColumnSets(Catalogue& catalogue)
    : problem_(catalogue.problem()),
      scalars_(problem_.scalar_columns()),
      size_(problem_.columns()) {
  const View sizes = catalogue.scaling().sizes();
  const bool conic = catalogue.cone() == Cone::semidefinite;
  for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) {
    const Block& block = problem_.blocks()[b];
    if (conic) {
      BlockCone& cone = cones_.emplace_back(make_cone(catalogue, b));
      if (!problem_.families().empty()) cone.projector.expect_jumps();
      if (!catalogue.structure().blocks[b].face.empty()) cone.face.emplace(catalogue, b);
    }
    if (block.l1_bound == infinity) continue;
    balls_.push_back({b, size_, L1Ball(block.order, block.l1_bound / sizes[block.first])});
    size_ += block.size();
  }
  const auto add_box = [&](Index column) {
    const Range range = conic ? problem_.bounds(column) : catalogue.domain()[column];
    boxes_.push_back(catalogue.rows().folded(column) ? Range{0, 0} : divided(range, sizes[column]));
  };
  if (!cones_.empty()) std::ranges::for_each(scalars_, add_box);
  for (Index column = 0; cones_.empty() && column < problem_.columns(); ++column) add_box(column);
}

Vector ColumnSets::copies() const {
  Vector copies(problem_.columns(), 1.0);
  for (const Ball& ball : balls_) std::ranges::fill(problem_.blocks()[ball.block].in(copies), 2);
  return copies;
}

// A projection reads the clock once for this many blocks.
constexpr Index blocks_between_checks = 64;

void ColumnSets::project(View v, MutableView z, Precision precision, const Deadline& deadline) {
  for (Index b = 0; b < std::ssize(cones_); ++b) {
    const Block& block = problem_.blocks()[b];
    if (b % blocks_between_checks == blocks_between_checks - 1) deadline.insist_early();
    View matrix = block.of(v);
    if (auto& face = cones_[b].face) {
      confined_.resize(matrix.size());
      face->confine(matrix, cones_[b].trace.lower, confined_);
      matrix = confined_;
    }
    cones_[b].projector.project(matrix, block.in(z), precision);
  }
  for (Index k = 0; k < std::ssize(boxes_); ++k) {
    const Index column = cones_.empty() ? k : scalars_[k];
    z[column] = boxes_[k].clamp(v[column]);
  }
  for (Ball& ball : balls_) ball.projector.project(v.subspan(ball.first), z.subspan(ball.first));
}

bool ColumnSets::last_is_psd() const {
  return std::ranges::all_of(cones_,
                             [](const BlockCone& cone) { return cone.projector.last_is_psd(); });
}

double ColumnSets::least_product(View v, View z) const {
  double sum = 0;
  for (const BlockCone& cone : cones_) sum += cone.trace.least_product(-cone.projector.shift());
  for (Index k = 0; k < std::ssize(boxes_); ++k) {
    const Index column = cones_.empty() ? k : scalars_[k];
    sum += (z[column] - v[column]) * z[column];
  }
  for (const Ball& ball : balls_) sum -= ball.projector.threshold() * ball.projector.radius();
  return sum;
}

}  // namespace sgc
