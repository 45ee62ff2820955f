#include "proof/semidefinite/domain.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/limits.hpp"
#include "base/rounded.hpp"
#include "base/types.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "model/row_room.hpp"

namespace sgc {
namespace {

// Each pass carries bounds one row further. Chains longer than this are rare.
constexpr Index most_passes = 8;
// A pass that moves no bound by this share of its size is the last.
constexpr double useful_progress = 0.01;
// Rows of up to this many terms over columns that the caller has bounded, such as McCormick's, add
// little.
constexpr std::size_t most_short_terms = 4;

// An inequality is one side of a row, as Σ sign × terms ≤ limit.
struct Inequality {
  Index row;
  Terms terms;
  double sign;
  double limit;

  Derivation derive(Index quantity, double coefficient, Index first, Index last) const {
    return {.quantity = quantity,
            .sign = 1,
            .row = row,
            .row_sign = sign,
            .share = 1 / coefficient,
            .first_spared = first,
            .last_spared = last};
  }
};

// |Xᵢⱼ| is at most √(Xᵢᵢ Xⱼⱼ) and tr X / 2.
double entry_size(double root_i, double root_j, double trace) {
  return root_i == 0 || root_j == 0 ? 0 : above(std::min(root_i * root_j, trace / 2));
}

// The entry is at most (t Xᵢᵢ + Xⱼⱼ / t) / 2 for any t above 0.
Derivation derive_entry(const Block& block, Index i, Index j, double root_i, double root_j,
                        double trace, Index trace_quantity) {
  Derivation derivation{block.column(i, j), 1, {{{trace_quantity, 0.5}}}};
  if (trace / 2 < root_i * root_j) return derivation;
  const double t = Range{1e-8, 1e8}.clamp(root_i == root_j ? 1 : root_j / root_i);
  derivation.uses = {{{block.column(i, i), t / 2}, {block.column(j, j), 0.5 / t}}};
  return derivation;
}

double root_of(Range diagonal) { return std::sqrt(std::max(diagonal.upper, 0.0)); }

}  // namespace

class Domain::Propagation {
 public:
  Propagation(Domain& domain, std::vector<Derivation>* log)
      : problem_(domain.problem_), columns_(domain.columns_), traces_(domain.traces_), log_(log) {}

  void run(const Deadline& deadline) {
    const std::vector<Index> rows = useful_rows();
    through_blocks();
    progress_ = true;
    for (Index pass = 0; pass < most_passes && std::exchange(progress_, false); ++pass) {
      deadline.insist();
      for (const Index row : rows) {
        const auto [lower, upper] = problem_.range(row);
        if (upper < infinity) through_row({row, problem_.terms(row), 1, upper});
        if (lower > -infinity) through_row({row, problem_.terms(row), -1, -lower});
      }
      if (progress_ || !rows.empty()) through_blocks();
    }
  }

 private:
  std::vector<Index> useful_rows() const {
    const auto boxed = [&](const Term& term) { return columns_[term.column].finite(); };
    std::vector<Index> rows;
    for (Index row = 0; row < problem_.rows(); ++row) {
      const Terms terms = problem_.terms(row);
      const bool short_row = terms.size() > 1 && terms.size() <= most_short_terms;
      if (!short_row || !std::ranges::all_of(terms, boxed)) rows.push_back(row);
    }
    return rows;
  }

  // Bounds never cross: an infeasible problem is left for multipliers to refute.
  template <class Derive>
  void tighten(Range& range, double sign, double limit, Derive derive) {
    double& side = sign > 0 ? range.upper : range.lower;
    const double other = sign > 0 ? range.lower : range.upper;
    if (!(std::abs(limit) <= limits::magnitude) || limit >= sign * side) return;
    limit = std::max(limit, sign * other);
    progress_ |= sign * side - limit > useful_progress * std::abs(limit);
    side = sign * limit;
    if (log_ == nullptr) return;
    log_->push_back(derive());
    log_->back().sign = sign;
  }

  // 0 ≤ Xᵢᵢ ≤ tr X, and the diagonal bounds the rest.
  void through_blocks() {
    for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) {
      const Block& block = problem_.blocks()[b];
      Range& trace = traces_[b];
      const Index quantity = problem_.columns() + b;
      RoundedSum least;
      RoundedSum most;
      for (Index i = 0; i < block.order; ++i) {
        Range& entry = columns_[block.column(i, i)];
        tighten(entry, -1, 0, [&] { return Derivation{block.column(i, i), -1}; });
        if (entry.lower > 0) least.add(entry.lower);
        if (entry.upper != 0) most.add(entry.upper);
      }
      const auto by_diagonal = [&] { return Derivation{quantity, 1, {}, true}; };
      tighten(trace, 1, std::min({most.most(), block.trace_bound, block.l1_bound}), by_diagonal);
      tighten(trace, -1, -least.least(), by_diagonal);
      roots_.clear();
      for (Index i = 0; i < block.order; ++i) {
        Range& entry = columns_[block.column(i, i)];
        tighten(entry, 1, trace.upper, [&] {
          return Derivation{block.column(i, i), 1, {{{quantity, 1}}}};
        });
        roots_.push_back(root_of(entry));
      }
      columns_.for_each(block, [&](Index i, Index j, Index column) {
        if (i == j) return;
        const double size = entry_size(roots_[i], roots_[j], trace.upper);
        const auto derive = [&] {
          return derive_entry(block, i, j, roots_[i], roots_[j], trace.upper, quantity);
        };
        for (const double sign : {1, -1}) tighten(columns_[column], sign, size, derive);
      });
    }
  }

  void through_row(const Inequality& row) {
    room_.start(row.limit);
    Index unbounded = -1;
    for (Index k = 0; k < std::ssize(row.terms); ++k) {
      const double coefficient = row.sign * row.terms[k].value;
      const double least =
          (Approximate{coefficient} * Approximate{columns_[row.terms[k].column].side(coefficient)})
              .least();
      if (least == -infinity) unbounded = k;
      room_.add(least);
    }
    through_traces(row);
    for (Index k = 0; k < std::ssize(row.terms) && room_.unbounded() <= 1; ++k) {
      const double coefficient = row.sign * row.terms[k].value;
      tighten(columns_[row.terms[k].column], coefficient > 0 ? 1 : -1,
              quotient_above(room_.left_for_term(k), std::abs(coefficient)),
              [&] { return row.derive(row.terms[k].column, std::abs(coefficient), k, k + 1); });
    }
    if (room_.unbounded() == 1) through_square(row, unbounded);
  }

  // a Xᵢᵢ + b Xᵢₖ ≤ r with |Xᵢₖ| ≤ √(Xᵢᵢ Xₖₖ) is a quadratic inequality in √Xᵢᵢ. This finds Xᵢᵢ ≤ 1
  // from Xᵢᵢ ≤ xᵢ alone.
  void through_square(const Inequality& row, Index place) {
    const Term& product = row.terms[place];
    const Variable variable = problem_.variable(product.column);
    if (variable.multiplicity() == 1) return;
    const Block& block = problem_.blocks()[variable.block];
    Index free = block.column(variable.i, variable.i);
    Index bounded = block.column(variable.j, variable.j);
    if (columns_[bounded].upper == infinity) std::swap(free, bounded);
    const auto square = std::ranges::find(row.terms, free, &Term::column);
    if (square == row.terms.end() || row.sign * square->value <= 0) return;
    const double room = room_.left_for(std::array<Index, 2>{place, square - row.terms.begin()});
    const double a = row.sign * square->value;
    const double slope = above(std::abs(product.value) / a);
    const double half = above(slope * above(std::sqrt(columns_[bounded].upper)) / 2);
    const double root = above(half + std::sqrt(above(half * half + std::max(room, 0.0) / a)));
    tighten(columns_[free], 1, above(root * root), [&] {
      Derivation derivation = row.derive(free, a * (1 - half / root), place, place + 1);
      derivation.also_spared = square - row.terms.begin();
      derivation.uses[0] = {
          bounded, derivation.share * a * half * root / std::max(columns_[bounded].upper, 1e-100)};
      return derivation;
    });
  }

  // A run of diagonal terms of one sign bounds the trace: from below if they are negative, and from
  // above if they are positive and cover the block.
  void through_traces(const Inequality& row) {
    for (std::size_t first = 0, last = 0; first < row.terms.size(); first = last) {
      const Index b = problem_.block_of(row.terms[first].column);
      last = first + 1;
      if (b == Variable::scalar) continue;
      const Block& block = problem_.blocks()[b];
      last =
          std::ranges::lower_bound(row.terms, block.end(), {}, &Term::column) - row.terms.begin();
      if (last - first < 2 || Index(last - first) > block.order) continue;

      Range coefficients{infinity, -infinity};
      bool diagonal = true;
      for (const Term& term : row.terms.subspan(first, last - first)) {
        const auto [i, j] = block.entry(term.column);
        diagonal &= i == j;
        coefficients = {std::min(coefficients.lower, row.sign * term.value),
                        std::max(coefficients.upper, row.sign * term.value)};
      }
      if (!diagonal) continue;
      std::vector<Index> places(last - first);
      std::iota(places.begin(), places.end(), first);
      const double room = room_.left_for(places);
      const auto derive = [&] {
        return row.derive(problem_.columns() + b, std::abs(coefficients.lower), first, last);
      };
      if (coefficients.upper < 0) {
        tighten(traces_[b], -1, above(room / -coefficients.lower), derive);
      } else if (coefficients.lower > 0 && Index(last - first) == block.order) {
        tighten(traces_[b], 1, above(room / coefficients.lower), derive);
      }
    }
  }

  const Problem& problem_;
  ColumnMap<Range>& columns_;
  std::vector<Range>& traces_;
  std::vector<Derivation>* log_;
  RowRoom room_;
  Vector roots_;
  bool progress_ = false;
};

Domain::Domain(const Problem& problem, const Deadline& deadline, std::vector<Derivation>* log)
    : problem_(problem), traces_(problem.blocks().size(), {0, infinity}) {
  Index mentions = problem.bound_count() + problem.term_count();
  for (const Block& block : problem.blocks()) mentions += block.order;
  columns_.reset(problem.columns(), mentions, [&](auto note) {
    problem.for_each_stated_bound(0, problem.columns(), [&](Index column, Range) { note(column); });
    for (Index row = 0; row < problem.rows(); ++row) {
      for (const Term& term : problem.terms(row)) note(term.column);
    }
    for (const Block& block : problem.blocks()) {
      for (Index i = 0; i < block.order; ++i) note(block.column(i, i));
    }
  });
  for (const ScalarRun& run : problem.scalar_runs()) {
    columns_.for_each(run.first, run.end(), [&](Index column) { columns_[column] = run.bounds; });
  }
  problem.for_each_stated_bound(0, problem.columns(),
                                [&](Index column, Range bounds) { columns_[column] = bounds; });
  for (const Block& block : problem.blocks()) {
    if (!block.is_cone()) continue;
    columns_.for_each(block, [&](Index i, Index j, Index column) {
      if (block.representative(i, j) < 0) columns_[column] = {0, 0};
    });
  }
  Propagation(*this, log).run(deadline);
}

std::optional<Derivation> Domain::unlogged(Index column, double sign) const {
  const auto [b, i, j] = problem_.variable(column);
  if (columns_.contains(column) || b == Variable::scalar) return std::nullopt;
  const Block& block = problem_.blocks()[b];
  Derivation derivation =
      derive_entry(block, i, j, root_of(columns_[block.column(i, i)]),
                   root_of(columns_[block.column(j, j)]), traces_[b].upper, problem_.columns() + b);
  derivation.sign = sign;
  return derivation;
}

Range Domain::operator[](Index column) const {
  if (columns_.contains(column)) return columns_[column];
  const auto [b, i, j] = problem_.variable(column);
  if (b == Variable::scalar || problem_.is_zero_of_cone(column)) return problem_.bounds(column);
  const Block& block = problem_.blocks()[b];
  const double size = entry_size(root_of(columns_[block.column(i, i)]),
                                 root_of(columns_[block.column(j, j)]), traces_[b].upper);
  return size <= limits::magnitude ? Range{-size, size} : Range();
}

}  // namespace sgc
