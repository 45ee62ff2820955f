#include "master/relaxation.hpp"

#include "certify/ray.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// Negative inside the range.
double miss(Range range, double value, bool ray) {
  if (ray) range = recession(range);
  return std::max(range.lower - value, value - range.upper);
}

}  // namespace

Relaxation::Relaxation(const Problem& problem, const Domain& domain, Index width)
    : problem_(problem),
      domain_(domain),
      width_(width),
      rows_(problem),
      scaling_(problem, domain, rows_, width == semidefinite_cone) {
  const auto size = [&](Kind kind, Index count) { held_[static_cast<int>(kind)].resize(count); };
  size(Kind::row, problem.rows());
  size(Kind::trace, std::ssize(problem.blocks()));
  if (width == semidefinite_cone) size(Kind::bound, problem.columns());
  if (width >= lp_cone) size(Kind::sum, problem.columns());
  if (width >= lp_cone) size(Kind::difference, problem.columns());
  if (width >= soc_cone) size(Kind::minor, problem.columns());
  Vector scaled;
  row_lengths_.reserve(problem.rows());
  for (Index row = 0; row < problem.rows(); ++row) {
    scaled.clear();
    for (const auto [column, value] : problem.terms(row)) {
      if (!rows_.folded(column)) scaled.push_back(value * scaling_.sizes()[column]);
    }
    const double length = norm(scaled);
    row_lengths_.push_back(length > 0 ? length : 1);
  }
}

std::array<Index, 3> Relaxation::minor_columns(Index column) const {
  const auto [b, i, j] = problem_.variable(column);
  const Block& block = problem_.blocks()[b];
  return {block.column(i, i), column, block.column(j, j)};
}

Range Relaxation::expand(Constraint constraint, std::vector<Term>& terms) const {
  const auto [kind, id] = constraint;
  terms.clear();
  if (kind == Kind::row) {
    rows_.terms(id, terms);
    return rows_.range(id);
  }
  if (kind == Kind::bound) {
    terms.push_back({id, 1});
    return problem_.bounds()[id];
  }
  if (kind == Kind::trace) {
    const Block& block = problem_.blocks()[id];
    for (Index i = 0; i < block.order; ++i) terms.push_back({block.column(i, i), 1});
    return {.upper = domain_.traces[id].upper};
  }
  if (kind == Kind::cut) {
    const Block& block = problem_.blocks()[pool_[id].block];
    pool_[id].cut->for_each([&](Index i, Index j, double value) {
      terms.push_back({block.column(i, j), i == j ? value : 2 * value});
    });
  } else {
    const auto [ii, ij, jj] = minor_columns(id);
    terms = {{ii, 1}, {ij, kind == Kind::sum ? 2.0 : -2.0}, {jj, 1}};
  }
  return {.lower = 0};
}

void Relaxation::credit(Constraint constraint, double multiplier, Multipliers& multipliers) {
  if (constraint.kind == Kind::row) multipliers.rows[constraint.id] += multiplier;
  if (constraint.kind == Kind::bound) multipliers.bounds[constraint.id] += multiplier;
}

void Relaxation::hold(Constraint constraint, bool held) {
  held_[static_cast<int>(constraint.kind)][constraint.id] = held ? 1 : 0;
}

bool Relaxation::exists(Constraint constraint) const {
  const auto [kind, id] = constraint;
  if (id >= std::ssize(flags(kind))) return false;
  if (kind == Kind::row) return !rows_.range(id).free();
  if (kind == Kind::bound) return !problem_.bounds()[id].free();
  if (kind == Kind::trace) return domain_.traces[id].upper < infinity;
  return kind != Kind::cut || pool_[id].cut != nullptr;
}

inline void Relaxation::report(Constraint constraint, double amount) {
  if (amount > tolerance_ && !held(constraint)) violations_.push_back({constraint, amount});
}

void Relaxation::scan_cone(const Block& block, View point) {
  Vector diagonal(block.order);
  for (Index i = 0; i < block.order; ++i) diagonal[i] = point[block.column(i, i)];
  block.for_each([&](Index i, Index j, Index column) {
    if (i == j) return;
    const double entry = point[column];
    const double mean = (diagonal[i] + diagonal[j]) / 2;
    const double half = (diagonal[i] - diagonal[j]) / 2;
    const double size = scaling_.sizes()[column];
    if (width_ == lp_cone) {
      report({entry < 0 ? Kind::sum : Kind::difference, column}, (std::abs(entry) - mean) / size);
    } else {
      report({Kind::minor, column}, (std::sqrt(half * half + entry * entry) - mean) / size);
    }
  });
}

void Relaxation::scan_block(Index b, View point, bool ray) {
  const Block& block = problem_.blocks()[b];
  double trace = 0;
  double length = 0;
  for (Index i = 0; i < block.order; ++i) {
    trace += point[block.column(i, i)];
    length = std::hypot(length, scaling_.sizes()[block.column(i, i)]);
  }
  // The cone itself implies the derived bounds; a master without it has them as its column bounds.
  const double bound = width_ == semidefinite_cone ? block.trace_bound : domain_.traces[b].upper;
  report({Kind::trace, b}, miss({.upper = bound}, trace, ray) / length);
  if (width_ != semidefinite_cone) return scan_cone(block, point);
  for (Index column = block.first; column < block.first + block.size(); ++column) {
    const double amount = miss(problem_.bounds()[column], point[column], ray);
    const double size = scaling_.sizes()[column];
    if (amount > tolerance_ * size) report({Kind::bound, column}, amount / size);
  }
}

std::vector<Violation>& Relaxation::scan(View point, double tolerance, bool ray) {
  violations_.clear();
  tolerance_ = tolerance;
  for (Index row = 0; row < problem_.rows(); ++row) {
    const double amount = miss(rows_.range(row), activity(problem_.terms(row), point), ray);
    if (amount > tolerance * row_lengths_[row]) {
      report({Kind::row, row}, amount / row_lengths_[row]);
    }
  }
  for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) scan_block(b, point, ray);
  for (Index id = 0; id < std::ssize(pool_); ++id) {
    const auto& [b, cut] = pool_[id];
    if (!cut || held({Kind::cut, id})) continue;
    const Block& block = problem_.blocks()[b];
    const double size = std::ranges::min(scaling_.block(b).factors);
    report({Kind::cut, id},
           -cut->evaluate(block.of(point)) / (cut->frobenius_norm() * size * size));
  }
  return violations_;
}

Index Relaxation::add_cut(BlockCut cut) {
  pool_entries_ += packed_size(std::ssize(cut.cut->support()));
  held_[static_cast<int>(Kind::cut)].push_back(0);
  idle_.push_back(0);
  pool_.push_back(std::move(cut));
  return std::ssize(pool_) - 1;
}

void Relaxation::age_pool(Index most_idle) {
  for (Index id = 0; id < std::ssize(pool_); ++id) {
    CutPtr& cut = pool_[id].cut;
    idle_[id] = held({Kind::cut, id}) ? 0 : idle_[id] + 1;
    if (!cut || idle_[id] <= most_idle) continue;
    pool_entries_ -= packed_size(std::ssize(cut->support()));
    cut.reset();
  }
}

void keep_worst(std::vector<Violation>& violations, Index count) {
  if (std::ssize(violations) <= count) return;
  std::ranges::nth_element(violations, violations.begin() + count, std::greater(),
                           &Violation::amount);
  violations.resize(count);
}

}  // namespace sgc
