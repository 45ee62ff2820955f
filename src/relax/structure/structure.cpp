#include "relax/structure/structure.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <vector>

#include "base/types.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "relax/structure/block_rows.hpp"

namespace sgc {
namespace {

// This gives each block the rows that lie within it, and notes which blocks a row reaches off the
// diagonal.
std::vector<std::vector<Index>> sort_rows(const Problem& problem, Structure& structure) {
  std::vector<std::vector<Index>> within(problem.blocks().size());
  std::vector<Term> terms;
  for (Index row = 0; row < problem.rows(); ++row) {
    if (structure.rows.vacuous(row)) continue;
    structure.rows.terms(row, terms);
    for (auto term = terms.begin(); term != terms.end();) {
      const Index b = problem.block_of(term->column);
      if (b == Variable::scalar) {
        ++term;
        continue;
      }
      const Block& block = problem.blocks()[b];
      const auto end = std::ranges::lower_bound(term, terms.end(), block.end(), {}, &Term::column);
      if (end - term == std::ssize(terms)) within[b].push_back(row);
      for (bool& diagonal = structure.blocks[b].only_diagonal; diagonal && term != end; ++term) {
        const auto [i, j] = block.entry(term->column);
        diagonal = i == j;
      }
      term = end;
    }
  }
  return within;
}

bool bounds_allow_diagonal(const Problem& problem, const Block& block) {
  bool allowed = !block.is_cone();
  problem.for_each_stated_bound(block.first, block.end(), [&](Index column, Range bounds) {
    if (!allowed || bounds.excess(0) == 0) return;
    const auto [i, j] = block.entry(column);
    allowed = i == j;
  });
  return allowed;
}

// An equality is preferred, since it says most.
std::optional<Index> find_trace_row(const BlockRows& part) {
  const Block& block = part.block;
  std::optional<Index> found;
  const auto wanted = [&](Index count, Range range) {
    return count == block.order &&
           (!found || (range.fixed() && !part.folded.range(*found).fixed()));
  };
  part.for_each(wanted, [&](Index row, Terms terms, Range) {
    Index i = 0;
    while (i < std::ssize(terms) && terms[i].column == block.column(i, i) &&
           terms[i].value == terms[0].value) {
      ++i;
    }
    if (i == block.order) found = row;
  });
  return found;
}

void read_families(const Problem& problem, Structure& structure) {
  for (const Family& family : problem.families()) {
    BlockStructure& block = structure.blocks[family.block];
    block.only_diagonal = false;
    Index row = family.first;
    for (const SparseVector& u : family.rows->null_vectors()) {
      NullVector& vector = block.face.emplace_back(NullVector{u, {}});
      while (std::ssize(vector.equations) < problem.blocks()[family.block].order)
        vector.equations.push_back({row++, 1});
    }
  }
}

std::optional<SparseForm> find_sparse_form(const Problem& problem, const Structure& structure) {
  if (problem.blocks().size() != 1 || problem.scalars() > 0) return std::nullopt;
  const Block& block = problem.blocks()[0];
  const std::optional<Index> row = structure.blocks[0].trace_row;
  if (!row || block.l1_bound < 1 || block.l1_bound == infinity || block.trace_bound < 1 ||
      problem.range(*row).excess(problem.terms(*row)[0].value) > 0) {
    return std::nullopt;
  }
  bool pure = problem.range(*row).fixed() && problem.families().empty();
  for (Index other = 0; other < problem.rows(); ++other) {
    pure &= other == *row || structure.rows.vacuous(other);
  }
  problem.for_each_bound(0, problem.columns(), [&](Index, Range bounds) { pure &= bounds.free(); });
  return SparseForm{pure};
}

}  // namespace

Structure::Structure(const Problem& problem, const Domain& domain)
    : rows(problem), blocks(problem.blocks().size()) {
  const std::vector<std::vector<Index>> within = sort_rows(problem, *this);
  read_families(problem, *this);
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    const BlockRows part{problem, rows, problem.blocks()[b], within[b]};
    BlockStructure& found = blocks[b];
    const std::optional<Corner> corner = find_corner(part.block, domain);
    found.corner = corner;
    if (corner) found.box = find_box(part, domain, *corner);
    found.trace_row = find_trace_row(part);
    std::ranges::move(find_face(part, corner), std::back_inserter(found.face));
    found.only_diagonal = found.only_diagonal && bounds_allow_diagonal(problem, part.block);
  }
  sparse_form = find_sparse_form(problem, *this);
  if (problem.products().empty() && std::ranges::all_of(blocks, &BlockStructure::only_diagonal))
    diagonal_form = find_diagonal_form(problem, rows);
}

}  // namespace sgc
