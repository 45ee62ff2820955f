#include "proof/semidefinite/free_scalars.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/eigenvalue_floor.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"

namespace sgc {
namespace {

// GᵀG is dense.
constexpr Index most_columns = 6000;
// Products of scaled coefficients then stay far from underflow and overflow.
constexpr Range moderate{1e-60, 1e60};
// An inequality's multiplier may move only if it is this many times the residual, so that it keeps
// its sign.
constexpr double sign_margins[] = {1e3, 1e7, infinity, 0};
// A reduced cost within this many times its rounding error may have either sign at the next proof.
constexpr double doubtful_errors = 1e3;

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

double multiplier_of(const SparseVector& y, Index row) {
  const auto found = slice(y, row, row + 1);
  return found.empty() ? 0 : found[0].value;
}

}  // namespace

std::map<Index, Term> find_twins(const Problem& problem) {
  std::map<Index, std::vector<std::pair<Index, double>>> columns;
  const auto add = [&](Index column, Index row, double value) {
    if (problem.block_of(column) == Variable::scalar && !problem.bounds(column).finite())
      columns[column].emplace_back(row, value);
  };
  problem.for_each_cost([&](Index column, double cost) { add(column, -1, cost); });
  for (Index row = 0; problem.scalars() > 1 && row < problem.rows(); ++row) {
    for (const auto [column, value] : problem.terms(row)) add(column, row, value);
  }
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

// Returns those that are free, and any other whose reduced cost may point to a side that is not
// there.
std::set<Index> FreeScalars::choose_columns(const ColumnMap<RoundedSum>& slacks) {
  std::set<Index> chosen;
  bool needed = false;
  for (const ScalarRun& run : problem_.scalar_runs()) {
    slacks.for_each(run.first, run.end(), [&](Index column) {
      const Range range = domain_[column];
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

// Leaves out those whose move could turn a multiplier, or another scalar's reduced cost, to a side
// that is not there.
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
    const double multiplier = multiplier_of(y, row);
    const bool keeps_sign = multiplier != 0 && std::isfinite(range.side(multiplier)) &&
                            std::abs(multiplier) > least * weight;
    const auto has_no_room = [&](const Term& term) {
      if (is_settled(term.column) || problem_.block_of(term.column) != Variable::scalar ||
          domain_[term.column].finite())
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

// Each entry of GᵀG errs by at most m ε of the sum of its terms' sizes, and so its spectrum by that
// share of its trace.
double FreeScalars::prove_singular_value(const std::vector<Movable>& rows) {
  for (auto& [column, place] : columns_) place.value = 0;
  std::vector<Term> entries;
  const auto for_each_row = [&](auto visit) {
    for (const auto [row, weight] : rows) {
      entries.clear();
      for (const auto [column, value] : problem_.terms(row)) {
        if (columns_.contains(column)) entries.push_back({column, weight * value});
      }
      visit();
    }
  };
  for_each_row([&] {
    for (const auto [column, value] : entries)
      columns_[column].value = std::max(columns_[column].value, std::abs(value));
  });
  for (auto& [column, place] : columns_) {
    if (moderate.excess(place.value) > 0) return 0;
    place.value = normalising_power(place.value);
  }
  Matrix gram(std::ssize(columns_), std::ssize(columns_));
  for_each_row([&] {
    for (Term& entry : entries)
      entry = {columns_[entry.column].column, columns_[entry.column].value * entry.value};
    for (const Term& b : entries) {
      for (const Term& a : entries) gram(a.column, b.column) += a.value * b.value;
    }
  });
  double trace = 0;
  for (Index k = 0; k < gram.rows(); ++k) trace += gram(k, k);
  const double floor =
      below(EigenvalueFloor().prove(gram) - 1.01 * real(std::ssize(rows) + 2) * epsilon * trace);
  return floor > 0 ? below(std::sqrt(floor)) : 0;
}

// The effects follow by Cauchy and Schwarz, with ‖Aᵣ‖_F at most the length of row r's terms in a
// block.
FreeScalars::Change FreeScalars::effects(const std::vector<Movable>& rows, const SparseVector& y,
                                         double length) const {
  Length sides;
  std::vector<Length> blocks(problem_.blocks().size());
  std::map<Index, Length> scalars;
  for (const auto [row, weight] : rows) {
    const Range range = problem_.range(row);
    sides.add(weight * (range.finite() ? range.magnitude() : range.side(multiplier_of(y, row))));
    for (const auto [column, value] : problem_.terms(row)) {
      const Index b = problem_.block_of(column);
      (b == Variable::scalar ? scalars[column] : blocks[b]).add(above(weight * std::abs(value)));
    }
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
                                                       const Deadline& deadline) {
  const std::set<Index> chosen = choose_columns(slacks);
  if (chosen.empty()) return Change();
  if (std::ssize(chosen) > most_columns) return std::nullopt;
  if (chosen != known_columns_) {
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
      if (!EigenvalueFloor::is_affordable(std::ssize(columns_), deadline)) break;
      known_rows_.clear();
      singular_value_ = 0;
      singular_value_ = prove_singular_value(rows);
      known_rows_ = std::move(rows);
    }
    const double length = above(residual(true) / singular_value_);
    singular = !(length < infinity);
    if (singular) continue;
    const auto keeps_sign = [&](const Movable& movable) {
      return problem_.range(movable.row).finite() ||
             std::abs(multiplier_of(y, movable.row)) > above(length * movable.weight);
    };
    if (std::ranges::all_of(known_rows_, keeps_sign)) return effects(known_rows_, y, length);
  }
  return std::nullopt;
}

}  // namespace sgc
