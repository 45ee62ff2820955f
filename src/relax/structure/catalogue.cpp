#include "relax/structure/catalogue.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "cuts/oracle/cut.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/range.hpp"
#include "model/row_family.hpp"
#include "proof/semidefinite/ray.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {
namespace {

// A scan keeps at least this many rows of a family for each unit of order. More give the working
// set a wider choice, and cost time to rank.
constexpr Index findings_per_order = 12;

// The result is negative inside the range.
double miss(Range range, double value, bool ray) {
  if (ray) range = recession(range);
  return std::max(range.lower - value, value - range.upper);
}

}  // namespace

Catalogue::Catalogue(const Presolved& model, Cone cone)
    : model_(model),
      problem_(model.problem),
      rows_(model.structure.rows),
      cone_(cone),
      scaling_(model, cone == Cone::semidefinite),
      costs_(problem_.dense_costs()) {
  const Problem& problem = problem_;
  scale(problem.sign(), costs_);
  const auto size = [&](Kind kind, Index count) { held_[static_cast<int>(kind)].resize(count); };
  size(Kind::row, problem.rows());
  size(Kind::trace, std::ssize(problem.blocks()));
  if (cone == Cone::semidefinite) size(Kind::bound, problem.columns());
  if (cone != Cone::semidefinite) size(Kind::sum, problem.columns());
  if (cone != Cone::semidefinite) size(Kind::difference, problem.columns());
  if (cone == Cone::soc) size(Kind::minor, problem.columns());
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

std::array<Index, 3> Catalogue::minor_columns(Index column) const {
  const auto [b, i, j] = problem_.variable(column);
  const Block& block = problem_.blocks()[b];
  return {block.column(i, i), column, block.column(j, j)};
}

Range Catalogue::expand(Constraint constraint, std::vector<Term>& terms) const {
  const auto [kind, id] = constraint;
  terms.clear();
  if (generated(constraint)) return problem_.expand(id, terms);
  if (kind == Kind::row) {
    rows_.terms(id, terms);
    return rows_.range(id);
  }
  if (kind == Kind::bound) {
    terms.push_back({id, 1});
    return problem_.bounds(id);
  }
  if (kind == Kind::trace) {
    const Block& block = problem_.blocks()[id];
    for (Index i = 0; i < block.order; ++i) terms.push_back({block.column(i, i), 1});
    return {.upper = domain().trace(id).upper};
  }
  if (kind == Kind::cut) {
    pool_[id].append_terms(problem_, terms);
  } else {
    const auto [ii, ij, jj] = minor_columns(id);
    terms = {{ii, 1}, {ij, kind == Kind::sum ? 2.0 : -2.0}, {jj, 1}};
  }
  return {.lower = 0};
}

void Catalogue::credit(Constraint constraint, double multiplier, Multipliers& multipliers) {
  if (constraint.kind == Kind::row) multipliers.rows.push_back({constraint.id, multiplier});
  if (constraint.kind == Kind::bound) multipliers.bounds.push_back({constraint.id, multiplier});
}

void Catalogue::hold(Constraint constraint, bool held) {
  if (!generated(constraint)) {
    held_[static_cast<int>(constraint.kind)][constraint.id] = held ? 1 : 0;
  } else if (held) {
    held_generated_.insert(constraint.id);
  } else {
    held_generated_.erase(constraint.id);
  }
}

bool Catalogue::exists(Constraint constraint) const {
  const auto [kind, id] = constraint;
  if (generated(constraint)) return problem_.names_row(id);
  if (id >= std::ssize(flags(kind))) return false;
  if (kind == Kind::row) return !rows_.range(id).free();
  if (kind == Kind::bound) return !problem_.bounds(id).free();
  if (kind == Kind::trace) return domain().trace(id).upper < infinity;
  return kind != Kind::cut || pool_[id].cut != nullptr;
}

inline void Catalogue::report(Constraint constraint, double amount) {
  if (amount > tolerance_ && !held(constraint)) violations_.push_back({constraint, amount});
}

void Catalogue::scan_cone(const Block& block, View point) {
  Vector diagonal(block.order);
  for (Index i = 0; i < block.order; ++i) diagonal[i] = point[block.column(i, i)];
  block.for_each([&](Index i, Index j, Index column) {
    if (i == j) return;
    const double entry = point[column];
    const double mean = (diagonal[i] + diagonal[j]) / 2;
    const double half = (diagonal[i] - diagonal[j]) / 2;
    const double size = scaling_.sizes()[column];
    if (cone_ == Cone::lp) {
      report({entry < 0 ? Kind::sum : Kind::difference, column}, (std::abs(entry) - mean) / size);
    } else {
      report({Kind::minor, column}, (std::sqrt(half * half + entry * entry) - mean) / size);
    }
  });
}

void Catalogue::scan_block(Index b, View point, bool ray) {
  const Block& block = problem_.blocks()[b];
  double length = 0;
  for (Index i = 0; i < block.order; ++i) {
    length = std::hypot(length, scaling_.sizes()[block.column(i, i)]);
  }
  // The cone itself implies the derived bounds; a master without it has them as its column bounds.
  const bool conic = cone_ == Cone::semidefinite;
  const double bound = conic ? block.trace_bound : domain().trace(b).upper;
  report({Kind::trace, b}, miss({.upper = bound}, block.trace(point), ray) / length);
  if (!conic) return scan_cone(block, point);
  problem_.for_each_bound(block.first, block.end(), [&](Index column, Range bounds) {
    const double amount = miss(bounds, point[column], ray);
    const double size = scaling_.sizes()[column];
    if (amount > tolerance_ * size) report({Kind::bound, column}, amount / size);
  });
}

// A scan of up to this many blocks always runs to its end.
constexpr Index few_blocks = 64;

void Catalogue::scan_families(View point, const Deadline& deadline) {
  Index unpacked = -1;
  for (const auto& [b, first, rows] : problem_.families()) {
    // An engine on the cone itself keeps to the face.
    if (cone_ == Cone::semidefinite && !rows->null_vectors().empty()) continue;
    const Block& block = problem_.blocks()[b];
    if (b >= few_blocks) deadline.insist_early();
    if (std::exchange(unpacked, b) != b) unpack(block.of(point), block.order, 1, matrix_);
    WorstRows worst_rows(tolerance_, findings_per_order * block.order, first, held_generated_);
    rows->scan(matrix_, scaling_.block(b).factors, worst_rows);
    for (const auto [row, amount] : worst_rows.rows())
      violations_.push_back({{Kind::row, row}, amount});
  }
}

std::vector<Violation>& Catalogue::scan(View point, double tolerance, const Deadline& deadline,
                                        bool ray) {
  violations_.clear();
  tolerance_ = tolerance;
  for (Index row = 0; row < problem_.rows(); ++row) {
    const double amount = miss(rows_.range(row), activity(problem_.terms(row), point), ray);
    if (amount > tolerance * row_lengths_[row]) {
      report({Kind::row, row}, amount / row_lengths_[row]);
    }
  }
  for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) scan_block(b, point, ray);
  scan_families(point, deadline);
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

Index Catalogue::add_cut(BlockCut cut) {
  pool_entries_ += packed_size(std::ssize(cut.cut->support()));
  held_[static_cast<int>(Kind::cut)].push_back(0);
  idle_.push_back(0);
  pool_.push_back(std::move(cut));
  return std::ssize(pool_) - 1;
}

void Catalogue::age_pool(Index most_idle) {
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
