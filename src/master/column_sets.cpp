#include "master/column_sets.hpp"

#include "problem/rounding.hpp"

namespace sgc {
namespace {

Range divided(Range range, double divisor) {
  const double a = range.lower / divisor;
  const double b = range.upper / divisor;
  return {std::min(a, b), std::max(a, b)};
}

ColumnSets::Cone make_cone(Relaxation& relaxation, Index b) {
  const Problem& problem = relaxation.problem();
  const Block& block = problem.blocks()[b];
  if (!relaxation.scaling().block(b).uniform) return {PsdProjector(block.order), {0, infinity}, {}};
  Range trace{0, block.trace_bound};
  std::optional<Index> row = find_trace_row(problem, block);
  if (row) {
    const Range implied = divided(problem.range(*row), problem.terms(*row)[0].value);
    const Range both{std::max(trace.lower, implied.lower), std::min(trace.upper, implied.upper)};
    if (both.lower <= both.upper) {
      trace = both;
      relaxation.hold({Kind::row, *row});
    } else {
      row.reset();
    }
  }
  relaxation.hold({Kind::trace, b});
  trace = divided(trace, relaxation.scaling().sizes()[block.first]);
  return {PsdProjector(block.order, trace.lower, trace.upper), trace, row};
}

}  // namespace

ColumnSets::ColumnSets(Relaxation& relaxation)
    : problem_(relaxation.problem()), size_(problem_.columns()) {
  const View sizes = relaxation.scaling().sizes();
  const bool conic = relaxation.width() == semidefinite_cone;
  for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) {
    const Block& block = problem_.blocks()[b];
    if (conic) cones_.push_back(make_cone(relaxation, b));
    if (block.l1_bound == infinity) continue;
    balls_.push_back({b, size_, L1Ball(block.order, block.l1_bound / sizes[block.first])});
    size_ += block.size();
  }
  Face face;
  for (Index row = 0; !cones_.empty() && row < problem_.rows(); ++row) {
    const Index b = Face::recognise(relaxation, row, face);
    if (b < 0 || cones_[b].face) continue;
    cones_[b].face = face;
    relaxation.hold({Kind::row, row});
  }
  const auto ranges = conic ? problem_.bounds() : std::span(relaxation.domain().columns);
  const auto add_box = [&](Index column) {
    boxes_.push_back(relaxation.rows().folded(column) ? Range{0, 0}
                                                      : divided(ranges[column], sizes[column]));
  };
  if (!cones_.empty()) std::ranges::for_each(problem_.scalar_columns(), add_box);
  for (Index column = 0; cones_.empty() && column < problem_.columns(); ++column) add_box(column);
}

Vector ColumnSets::copies() const {
  Vector copies(problem_.columns(), 1.0);
  for (const Ball& ball : balls_) std::ranges::fill(problem_.blocks()[ball.block].in(copies), 2);
  return copies;
}

void ColumnSets::project(View v, MutableView z, Precision precision) {
  for (Index b = 0; b < std::ssize(cones_); ++b) {
    const Block& block = problem_.blocks()[b];
    View matrix = block.of(v);
    if (auto& face = cones_[b].face) {
      confined_.assign(matrix.begin(), matrix.end());
      face->confine(confined_);
      matrix = confined_;
    }
    cones_[b].projector.project(matrix, block.in(z), precision);
  }
  for (Index k = 0; k < std::ssize(boxes_); ++k) {
    const Index column = cones_.empty() ? k : problem_.scalar_columns()[k];
    z[column] = boxes_[k].clamp(v[column]);
  }
  for (Ball& ball : balls_) ball.projector.project(v.subspan(ball.first), z.subspan(ball.first));
}

bool ColumnSets::last_is_psd() const {
  return std::ranges::all_of(cones_, [](const Cone& cone) { return cone.projector.last_is_psd(); });
}

double ColumnSets::least_product(View v, View z) const {
  double sum = 0;
  for (const Cone& cone : cones_) sum += cone.trace.least_product(-cone.projector.shift());
  for (Index k = 0; k < std::ssize(boxes_); ++k) {
    const Index column = cones_.empty() ? k : problem_.scalar_columns()[k];
    sum += (z[column] - v[column]) * z[column];
  }
  for (const Ball& ball : balls_) sum -= ball.projector.threshold() * ball.projector.radius();
  return sum;
}

}  // namespace sgc
