#include "methods/compact_lp.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "base/memory.hpp"
#include "base/rounded.hpp"
#include "base/types.hpp"
#include "cuts/oracle/clique_cuts.hpp"
#include "engines/interior/block_split.hpp"
#include "linalg/kernels.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/column_map.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "relax/structure/scaling.hpp"

namespace sgc {
namespace {

// A column takes this much for the scaling, and for a cut on the whole of its block.
constexpr double bytes_per_column = 120;
// In a sparse LP, each cost or term takes this much, since it becomes a column and a coefficient.
constexpr double bytes_per_mention = 200;

// The interior-point method leaves a guess at the floor of each block that it has split. A diagonal
// form does better with one cut on the objective's entries.
std::set<Index> split_blocks_of(const Presolved& model, const Multipliers& multipliers) {
  std::set<Index> split;
  for (const auto [b, floor] : multipliers.floors) {
    if (!model.structure.diagonal_form && may_split(model.problem.blocks()[b].order, 0))
      split.insert(b);
  }
  return split;
}

MemoryNeed memory_for(const Problem& problem, bool sparse) {
  return {sparse ? bytes_per_mention * real(problem.cost_count() + problem.term_count())
                 : bytes_per_column * real(problem.columns()),
          "the compact LP"};
}

// The multipliers of a cone need not price the rows that hold its diagonal together.
SparseVector with_cone_rows(const Problem& problem, SparseVector rows) {
  const auto is_on_diagonal = [&](const Term& term) {
    const Variable variable = problem.variable(term.column);
    return variable.diagonal() && problem.blocks()[variable.block].is_cone();
  };
  if (!problem.has_cones()) return rows;
  for (Nonzero& row : rows) row.value = std::abs(row.value);
  for (Index row = 0; row < problem.rows(); ++row) {
    if (std::ranges::any_of(problem.terms(row), is_on_diagonal)) rows.push_back({row, 1});
  }
  consolidate(rows);
  return rows;
}

double size_within(Range range) {
  const double size = range.magnitude();
  return size > 1e-100 && size < 1e100 ? size : 1;
}

}  // namespace

CompactLp::CompactLp(const Instance& instance, const Multipliers& multipliers, bool by_cliques)
    : sign(instance.problem.sign()), constant(instance.problem.constant()) {
  const Presolved model(instance.problem);
  instance.problem.require_linear("the compact LP");
  const std::set<Index> split =
      by_cliques ? split_blocks_of(model, multipliers) : std::set<Index>();
  const bool sparse =
      model.structure.diagonal_form || !model.problem.can_be_dense() || !split.empty();
  with_memory(memory_for(model.problem, sparse), [&] {
    add_rows(model, multipliers, split);
    add_columns(model, instance.lifting.get(), sparse);
  });
}

// A variable that has no cost and stands in no row is left out.
void CompactLp::add_columns(const Presolved& model, const Lifting* lifting, bool sparse) {
  const Problem& problem = model.problem;
  const auto for_each_mention = [&](auto note) {
    for (const Term& term : lp.terms) note(term.column);
    problem.for_each_cost([&](Index column, double) { note(column); });
  };
  ColumnMap<std::optional<Index>> positions;
  positions.reset(problem.columns(), std::ssize(lp.terms) + problem.cost_count(), for_each_mention);
  for_each_mention([&](Index column) { positions[column] = 0; });
  const auto scaling = sparse ? std::nullopt : std::make_optional<Scaling>(model, false);
  positions.for_each(0, problem.columns(), [&](Index j) {
    if (!positions[j]) return;
    positions[j] = lp.columns();
    lp.add_column(sign * problem.cost(j), model.domain[j],
                  scaling ? scaling->sizes()[j] : size_within(model.domain[j]));
    variables.push_back(problem.variable(j));
  });
  for (Term& term : lp.terms) term.column = positions[term.column].value_or(0);

  if (lifting == nullptr || lifting->form == Lifted::stored) return;
  for (Index j = 0; j < std::ssize(lifting->columns); ++j) {
    const Index column = lifting->columns[j];
    if (column < 0 || !positions.contains(column)) continue;
    if (const auto position = positions[column])
      meanings.push_back({*position, lifting->program->name(j), lifting->axes[j]});
  }
}

void CompactLp::end_row(Range range, RowKind kind, Index id) {
  if (std::ssize(lp.terms) == lp.starts.back()) return;
  lp.end_row(range);
  sources.push_back({kind, id});
}

// A row made of multipliers has the size of the objective, which solvers may refuse in a row. It is
// scaled by a power of two, as far as that is exact.
void CompactLp::end_aggregated_row(double lower, RowKind kind, Index block) {
  const auto terms = std::span(lp.terms).subspan(lp.starts.back());
  Range sizes{lower == 0 ? infinity : std::abs(lower), 0};
  for (const Term& term : terms) {
    sizes = {std::min(sizes.lower, std::abs(term.value)),
             std::max(sizes.upper, std::abs(term.value))};
  }
  double factor = 2 * normalising_power(sizes.upper);
  while (factor < 1 && factor * sizes.lower < 2 * underflow) factor *= 2;
  for (Term& term : terms) term.value *= factor;
  end_row({.lower = factor * lower}, kind, block);
}

void CompactLp::add_rows(const Presolved& model, const Multipliers& multipliers,
                         const std::set<Index>& split) {
  const Problem& problem = model.problem;
  std::vector<Term> terms;
  for (const auto [row, y] : with_cone_rows(problem, multipliers.rows)) {
    const Range range = problem.expand(row, terms);
    if (y == 0 || range.free()) continue;
    lp.terms.insert(lp.terms.end(), terms.begin(), terms.end());
    end_row(range, is_generated(row) ? RowKind::generated : RowKind::row, row);
  }
  for (Index b = 0; b < std::ssize(problem.blocks()); ++b) {
    const Block& block = problem.blocks()[b];
    if (const auto [lower, upper] = model.domain.trace(b); lower > 0 || upper < infinity) {
      for (Index i = 0; i < block.order; ++i) lp.terms.push_back({block.column(i, i), 1});
      end_row({lower > 0 ? lower : -infinity, upper}, RowKind::trace, b);
    }
    if (block.l1_bound == infinity) continue;
    for (const auto [column, u] : slice(multipliers.l1, block.first, block.end())) {
      lp.terms.push_back({column, u});
    }
    end_aggregated_row(-above(block.l1_bound * l1_multiplier(block, multipliers.l1)), RowKind::l1,
                       b);
  }
  for (const BlockCut& cut : Certifier(problem, model.domain).aggregated_cuts(multipliers)) {
    for (CutPtr& part : split.contains(cut.block) ? clique_cuts(cut.cut) : std::vector{cut.cut}) {
      BlockCut{cut.block, std::move(part)}.append_terms(problem, lp.terms);
      end_aggregated_row(0, RowKind::cut, cut.block);
    }
  }
}

}  // namespace sgc
