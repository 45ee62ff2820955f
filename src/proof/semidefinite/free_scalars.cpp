#include "proof/semidefinite/free_scalars.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/singular_value.hpp"
#include "model/problem.hpp"

namespace sgc {
namespace {

// Products of scaled coefficients then stay far from underflow and overflow.
constexpr Range moderate{1e-60, 1e60};
// An inequality's multiplier may move only if it is this many times the residual, so that it keeps
// its sign.
constexpr double sign_margins[] = {1e3, 1e7, infinity, 0};
// A reduced cost within this many times its rounding error may have either sign at the next proof.
constexpr double doubtful_errors = 1e3;
// A derived bound past this is vast.
constexpr double vast_bound = 1e4;

double size_of(const RoundedSum& slack) { return std::max(-slack.least(), slack.most()); }

// A length is the square root of a sum of squares, rounded up.
class Length {
 public:
  void add(double entry) {
    if (entry != 0) squares_.add(above(entry * entry));
  }
  double most() const { return squares_.most() == 0 ? 0 : above(std::sqrt(squares_.most())); }

 private:
  RoundedSum squares_;
};

}  // namespace

// A hash of each column leaves few that must be compared.
std::map<Index, Term> find_twins(const Problem& problem) {
  if (problem.scalars() < 2) return {};
  const auto for_each_entry = [&](auto visit) {
    problem.for_each_cost([&](Index column, double cost) { visit(column, Index{-1}, cost); });
    for (Index row = 0; row < problem.rows(); ++row) {
      for (const auto [column, value] : problem.terms(row)) visit(column, row, value);
    }
  };
  ColumnMap<std::uint64_t> hashes;
  const std::vector<Index> scalars = problem.scalar_columns();
  hashes.reset(problem.columns(), std::ssize(scalars),
               [&](auto note) { std::ranges::for_each(scalars, note); });
  for_each_entry([&](Index column, Index row, double value) {
    if (!hashes.contains(column)) return;
    const auto bits =
        std::bit_cast<std::uint64_t>(std::abs(value)) + static_cast<std::uint64_t>(row);
    hashes[column] = (std::rotl(hashes[column], 23) ^ bits) * 0x9E3779B97F4A7C15 | 1;
  });
  for (const Monomial& term : problem.products()) hashes[term.i] = hashes[term.j] = 0;
  std::vector<std::pair<std::uint64_t, Index>> sorted;
  for (const Index column : scalars) {
    if (hashes[column] != 0 && !problem.bounds(column).finite())
      sorted.emplace_back(hashes[column], column);
  }
  std::ranges::sort(sorted);
  std::map<Index, std::vector<std::pair<Index, double>>> columns;
  for (std::size_t k = 1; k < sorted.size(); ++k) {
    if (sorted[k].first != sorted[k - 1].first) continue;
    for (const Index column : {sorted[k - 1].second, sorted[k].second}) columns[column];
  }
  if (columns.empty()) return {};
  for_each_entry([&](Index column, Index row, double value) {
    if (const auto found = columns.find(column); found != columns.end())
      found->second.emplace_back(row, value);
  });
  std::map<std::vector<std::pair<Index, double>>, Term> firsts;
  std::map<Index, Term> twins;
  for (auto& [column, entries] : columns) {
    const double sign = entries[0].second > 0 ? 1 : -1;
    for (auto& entry : entries) entry.second *= sign;
    const auto [first, is_new] = firsts.try_emplace(std::move(entries), Term{column, sign});
    if (!is_new) twins[column] = {first->second.column, sign * first->second.value};
  }
  return twins;
}

bool FreeScalars::is_vast(Index column) const {
  const auto passes = [](double side) {
    return std::isfinite(side) && std::abs(side) > vast_bound;
  };
  const Range range = domain_[column];
  return (passes(range.lower) || passes(range.upper)) && problem_.bounds(column).free();
}

bool FreeScalars::has_vast_bounds(const ColumnMap<RoundedSum>& slacks) const {
  bool found = false;
  for (const ScalarRun& run : problem_.scalar_runs())
    slacks.for_each(run.first, run.end(), [&](Index column) { found = found || is_vast(column); });
  return found;
}

// This returns the scalars that are free, and any other whose reduced cost may point to a side that
// is not there.
std::set<Index> FreeScalars::choose_columns(const ColumnMap<RoundedSum>& slacks,
                                            bool ignores_bounds) {
  std::set<Index> chosen;
  bool needed = false;
  for (const ScalarRun& run : problem_.scalar_runs()) {
    slacks.for_each(run.first, run.end(), [&](Index column) {
      if (is_curved(column)) return;
      const Range range = ignores_bounds && is_vast(column) ? Range() : domain_[column];
      const RoundedSum& slack = slacks[column];
      const bool is_obstacle = (slack.least() < 0 && range.upper == infinity) ||
                               (slack.most() > 0 && range.lower == -infinity);
      const bool free = !range.finite() && problem_.bounds(column).free() &&
                        (range.free() || size_of(slack) < doubtful_errors * slack.error());
      needed |= is_obstacle;
      if (is_obstacle || (free && slack.error() > 0)) chosen.insert(column);
    });
  }
  if (!needed) return {};
  if (!twins_known_) twins_ = find_twins(problem_);
  twins_known_ = true;
  for (const auto& [twin, first] : twins_) {
    if (chosen.erase(twin) > 0) chosen.insert(first.column);
  }
  return chosen;
}

bool FreeScalars::is_settled(Index column) const {
  const auto twin = twins_.find(column);
  return columns_.contains(twin == twins_.end() ? column : twin->second.column);
}

// This leaves out the rows whose move could turn a multiplier, or another scalar's reduced cost, to
// a side that is not there.
std::vector<FreeScalars::Movable> FreeScalars::choose_rows(const SparseVector& y,
                                                           const ColumnMap<RoundedSum>& slacks,
                                                           double least) const {
  std::vector<Movable> rows;
  for (Index row = 0; row < problem_.rows(); ++row) {
    double largest = 0;
    bool touches = false;
    for (const auto [column, value] : problem_.terms(row)) {
      largest = std::max(largest, std::abs(value));
      touches = touches || columns_.contains(column);
    }
    if (!touches || moderate.excess(largest) > 0) continue;
    const double weight = normalising_power(largest);
    const Range range = problem_.range(row);
    const double multiplier = value_at(y, row);
    const bool keeps_sign = multiplier != 0 && std::isfinite(range.side(multiplier)) &&
                            std::abs(multiplier) > least * weight;
    const auto has_no_room = [&](const Term& term) {
      if (is_settled(term.column) || problem_.block_of(term.column) != Variable::scalar ||
          domain_[term.column].finite() || is_curved(term.column))
        return false;
      return !slacks.contains(term.column) ||
             std::abs(slacks[term.column].value()) <=
                 std::min(least, 1.0) * weight * std::abs(term.value);
    };
    if ((range.finite() || keeps_sign) && std::ranges::none_of(problem_.terms(row), has_no_room))
      rows.push_back({row, weight});
  }
  return rows;
}

double FreeScalars::prove_singular_value(const std::vector<Movable>& rows, Effort effort,
                                         const Deadline& deadline) {
  for (auto& [column, place] : columns_) place.value = 0;
  std::vector<SparseVector> g;
  Vector sizes(columns_.size());
  for (const auto [row, weight] : rows) {
    SparseVector& entries = g.emplace_back();
    for (const auto [column, value] : problem_.terms(row)) {
      const auto found = columns_.find(column);
      if (found == columns_.end()) continue;
      entries.push_back({found->second.column, weight * value});
      sizes[entries.back().index] = std::max(sizes[entries.back().index], std::abs(weight * value));
    }
  }
  for (auto& [column, place] : columns_) {
    if (moderate.excess(sizes[place.column]) > 0) return 0;
    sizes[place.column] = place.value = normalising_power(sizes[place.column]);
  }
  for (SparseVector& entries : g) {
    for (auto& [k, value] : entries) value *= sizes[k];
  }
  return least_singular_value(g, std::ssize(columns_), effort, deadline);
}

// The effects follow by Cauchy and Schwarz, with ‖Aᵣ‖_F at most the length of row r's terms in a
// block. The floor of a plain cone moves by at most the sum of their sizes, over its order.
FreeScalars::Change FreeScalars::effects(const std::vector<Movable>& rows, const SparseVector& y,
                                         double length) const {
  Length sides;
  std::vector<Length> blocks(problem_.blocks().size());
  std::map<Index, Length> scalars;
  std::map<Index, double> in_cones;  // These sums belong to the row in hand.
  for (const auto [row, weight] : rows) {
    const Range range = problem_.range(row);
    sides.add(weight * (range.finite() ? range.magnitude() : range.side(value_at(y, row))));
    for (const auto [column, value] : problem_.terms(row)) {
      const Index b = problem_.block_of(column);
      const double size = above(weight * std::abs(value));
      if (b == Variable::scalar) {
        scalars[column].add(size);
      } else if (problem_.blocks()[b].shape == Shape::cone) {
        in_cones[b] = above(in_cones[b] + size);
      } else {
        blocks[b].add(size);
      }
    }
    for (const auto& [b, sum] : in_cones)
      blocks[b].add(above(sum / real(problem_.blocks()[b].order)));
    in_cones.clear();
  }
  const auto effect = [&](const Length& sum) {
    return sum.most() == 0 ? 0 : above(length * sum.most());
  };
  Change change{above(effect(sides)), {}, {}, known_columns_};
  for (const Length& block : blocks) change.blocks.push_back(effect(block));
  for (const auto& [column, sum] : scalars) change.scalars[column] = effect(sum);
  for (const auto& [twin, first] : twins_) {
    if (columns_.contains(first.column)) change.settled.insert(twin);
  }
  return change;
}

std::optional<FreeScalars::Change> FreeScalars::settle(const SparseVector& y,
                                                       const ColumnMap<RoundedSum>& slacks,
                                                       const SparseVector& curvature,
                                                       bool ignores_bounds, Effort effort,
                                                       const Deadline& deadline) {
  curvature_ = &curvature;
  const std::set<Index> chosen = choose_columns(slacks, ignores_bounds);
  if (chosen.empty()) return Change();
  if (std::exchange(known_effort_, effort) != effort || chosen != known_columns_) {
    singular_value_ = 0;
    known_columns_.clear();
    known_rows_.clear();
    columns_.clear();
    for (const Index column : chosen) columns_.insert({column, {std::ssize(columns_), 1}});
    known_columns_ = chosen;
  }
  const auto residual = [&](bool scaled) {
    Length sum;
    for (const auto& [column, place] : columns_)
      sum.add(slacks.contains(column) ? above((scaled ? place.value : 1) * size_of(slacks[column]))
                                      : 0);
    return sum.most();
  };
  // The rows are chosen without the scales of the last call. Else a method, which calls this many
  // times, could prove a bound that a checker, which calls it once, does not.
  bool singular = false;
  for (const double margin : sign_margins) {
    // Fewer rows cannot mend a singular G.
    if (singular && margin > 0) continue;
    std::vector<Movable> rows = choose_rows(y, slacks, margin * residual(false));
    if (rows != known_rows_) {
      if (deadline.is_overrun()) break;
      known_rows_.clear();
      singular_value_ = 0;
      singular_value_ = prove_singular_value(rows, effort, deadline);
      known_rows_ = std::move(rows);
    }
    const double length = above(residual(true) / singular_value_);
    singular = !(length < infinity);
    if (singular) continue;
    const auto keeps_sign = [&](const Movable& movable) {
      return problem_.range(movable.row).finite() ||
             std::abs(value_at(y, movable.row)) > above(length * movable.weight);
    };
    if (std::ranges::all_of(known_rows_, keeps_sign)) return effects(known_rows_, y, length);
  }
  return std::nullopt;
}

}  // namespace sgc
