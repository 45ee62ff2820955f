#include "engines/interior/block_split.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "base/types.hpp"
#include "engines/interior/schur.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// A smaller block, or a fuller one, gains too little to pay for the analysis.
constexpr Index least_split_order = 8;
constexpr double most_split_share = 0.4;

// The fresh entries are eliminated from a dense matrix on all the clique's entries.
double elimination_work(double all, double fresh) {
  return entry_work * all * all + fresh * (all * all - all * fresh + fresh * fresh / 3) / 2;
}

// In a sum, the variables of a clique are the entries that it shares with its neighbours.
double summand_step_work(Index order, Index fresh) {
  const double shared = real(packed_size(order - fresh));
  return block_step_work(order) + elimination_work(2 * shared + real(fresh), shared + real(fresh));
}

}  // namespace

bool may_split(Index order, double entries) {
  return order >= least_split_order && entries <= most_split_share * real(packed_size(order));
}

double clique_step_work(Index order, Index fresh) {
  const double all = real(packed_size(order));
  return block_step_work(order) + elimination_work(all, all - real(packed_size(order - fresh)));
}

Cliques cliques_to_complete(Index order, std::span<const Entry> entries) {
  return find_cliques(order, entries, clique_step_work);
}

std::vector<BlockSplit> split_blocks(const Lines& lines, const std::vector<char>& holds_at_zero) {
  const Problem& problem = lines.problem();
  std::vector<BlockSplit> splits(problem.blocks().size());
  const auto is_large = [](const Block& block) {
    return !block.is_cone() && may_split(block.order, 0);
  };
  if (std::ranges::none_of(problem.blocks(), is_large)) return splits;
  std::vector<Index> mentioned, zeros;
  for (const Term& term : lines.costs()) mentioned.push_back(term.column);
  for (std::size_t k = 0; k < lines.lines().size(); ++k) {
    for (const Term& term : lines.lines()[k].terms) mentioned.push_back(term.column);
    if (holds_at_zero[k] != 0) zeros.push_back(mentioned.back());
  }
  std::ranges::sort(zeros);
  std::ranges::sort(mentioned);
  mentioned.erase(std::unique(mentioned.begin(), mentioned.end()), mentioned.end());

  for (std::size_t b = 0; b < splits.size(); ++b) {
    const Block& block = problem.blocks()[b];
    if (!is_large(block)) continue;
    const auto within = [&](const std::vector<Index>& columns) {
      return std::span(std::ranges::lower_bound(columns, block.first),
                       std::ranges::lower_bound(columns, block.end()));
    };
    std::vector<Entry> entries;
    if (may_split(block.order, real(std::ssize(within(mentioned))))) {
      for (const Index column : within(mentioned)) entries.push_back(block.entry(column));
      splits[b] = {BlockSplit::Way::completion, cliques_to_complete(block.order, entries)};
    } else if (const auto own = within(zeros);
               may_split(block.order, real(block.size() - std::ssize(own)))) {
      auto zero = own.begin();
      block.for_each([&](Index i, Index j, Index column) {
        zero != own.end() && *zero == column ? void(++zero) : entries.push_back({i, j});
      });
      splits[b] = {BlockSplit::Way::sum, find_cliques(block.order, entries, summand_step_work)};
    }
    if (splits[b].cliques.size() == 1) splits[b] = {};
  }
  return splits;
}

}  // namespace sgc
