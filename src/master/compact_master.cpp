#include "master/compact_master.hpp"

#include "master/scaling.hpp"

namespace sgc {

CompactMaster::CompactMaster(const Problem& problem, const Multipliers& multipliers)
    : sign(problem.sign()), constant(problem.constant()) {
  const Domain domain = derive_domain(problem);
  add_rows(problem, domain, multipliers);
  add_columns(problem, domain);
}

// A variable that has no cost and stands in no row is left out.
void CompactMaster::add_columns(const Problem& problem, const Domain& domain) {
  const Scaling scaling(problem, domain, FoldedRows(problem), false);
  std::vector<Index> positions(problem.columns(), -1);
  for (const Term& term : lp.terms) positions[term.column] = 0;
  for (Index j = 0; j < problem.columns(); ++j) {
    if (positions[j] < 0 && problem.costs()[j] == 0) continue;
    positions[j] = lp.columns();
    lp.add_column(sign * problem.costs()[j], domain.columns[j], scaling.sizes()[j]);
    variables.push_back(problem.variable(j));
  }
  for (Term& term : lp.terms) term.column = positions[term.column];
}

void CompactMaster::add_rows(const Problem& problem, const Domain& domain,
                             const Multipliers& multipliers) {
  const auto end_row = [&](Range range, RowKind kind, Index id) {
    if (std::ssize(lp.terms) == lp.starts.back()) return;
    lp.end_row(range);
    origins.push_back({kind, id});
  };
  for (Index row = 0; row < problem.rows(); ++row) {
    if (multipliers.rows[row] == 0 || problem.range(row).free()) continue;
    lp.terms.insert(lp.terms.end(), problem.terms(row).begin(), problem.terms(row).end());
    end_row(problem.range(row), RowKind::row, row);
  }
  for (Index b = 0; b < std::ssize(problem.blocks()); ++b) {
    const Block& block = problem.blocks()[b];
    if (const auto [lower, upper] = domain.traces[b]; lower > 0 || upper < infinity) {
      for (Index i = 0; i < block.order; ++i) lp.terms.push_back({block.column(i, i), 1});
      end_row({lower > 0 ? lower : -infinity, upper}, RowKind::trace, b);
    }
    if (block.l1_bound < infinity) {
      for (Index j = block.first; j < block.first + block.size(); ++j) {
        if (multipliers.l1[j] != 0) lp.terms.push_back({j, multipliers.l1[j]});
      }
      const double reach = above(block.l1_bound * l1_multiplier(block, multipliers.l1));
      end_row({.lower = -reach}, RowKind::l1, b);
    }
  }
  for (const auto& [b, cut] : Certifier(problem, domain).aggregated_cuts(multipliers)) {
    const Block& block = problem.blocks()[b];
    cut->for_each([&](Index i, Index j, double value) {
      lp.terms.push_back({block.column(i, j), i == j ? value : 2 * value});
    });
    end_row({.lower = 0}, RowKind::cut, b);
  }
}

}  // namespace sgc
