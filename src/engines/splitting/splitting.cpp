#include "engines/splitting/splitting.hpp"

#include <cmath>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {
namespace {

// This covers a dozen vectors, Anderson's history, and the matrices of a projection and of a proof.
constexpr double iteration_bytes_per_column = 400;
// A start that is this many times longer than a typical point belongs to another scale, and is
// ignored.
constexpr double credible_start = 1e3;

}  // namespace

Splitting::Splitting(Catalogue& catalogue)
    : catalogue_(catalogue),
      rho_rule_(catalogue.scaling()),
      iteration_(catalogue, rho_rule_.first()),
      working_set_(catalogue, iteration_),
      assessor_(catalogue),
      recovery_(catalogue, iteration_) {}

double Splitting::bytes(const Problem& problem) {
  return iteration_bytes_per_column * real(problem.columns());
}

void Splitting::start_at(Iterate start) {
  const double weight = -1 / (iteration_.objective().unit * start.rho);
  catalogue_.scaling().scale_point(start.point);
  Vector& v = start.slack;
  catalogue_.scaling().scale_with_corners(v);
  scale(weight, v);
  add_scaled(1, start.point, v);
  if (!(norm(v) < credible_start * catalogue_.scaling().typical_length())) return;
  iteration_.place(v, start.point, start.rho);
  for (const Nonzero& y : start.rows) working_set_.add({Kind::row, y.index});
  for (Index r = 0; r < iteration_.rows().size(); ++r) {
    const WorkingRow& row = iteration_.rows()[r];
    const auto y = slice(start.rows, row.constraint.id, row.constraint.id + 1);
    iteration_.place_row(
        r, row.constraint.kind == Kind::row && !y.empty() ? weight * y[0].value / row.factor : 0);
  }
}

Iterate Splitting::current_iterate() const {
  const double unit = iteration_.objective().unit;
  Iterate now{{point().begin(), point().end()}, Vector(point().size()), {}, iteration_.rho()};
  for (Index k = 0; k < std::ssize(now.slack); ++k)
    now.slack[k] = unit * iteration_.set_multiplier(k);
  catalogue_.scaling().restore_with_corners(now.slack);
  for (Index r = 0; r < iteration_.rows().size(); ++r) {
    const WorkingRow& row = iteration_.rows()[r];
    if (row.constraint.kind == Kind::row)
      now.rows.push_back({row.constraint.id, unit * row.factor * iteration_.row_multiplier(r)});
  }
  consolidate(now.rows);
  return now;
}

double Splitting::margin_worth(double value) const {
  const Problem& problem = catalogue_.problem();
  const View z = iteration_.z();
  double size = 1;
  for (const Block& block : problem.blocks()) size += block.trace(z);
  for (const Index column : problem.scalar_columns()) size += std::abs(z[column]);
  return value / iteration_.objective().unit / size;
}

}  // namespace sgc
