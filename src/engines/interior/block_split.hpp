// A large sparse block is split over the cliques of a chordal graph, in one of two ways.
#pragma once

#include <span>
#include <vector>

#include "base/types.hpp"
#include "engines/interior/lines.hpp"
#include "linalg/cliques.hpp"

namespace sgc {

struct BlockSplit {
  enum class Way {
    none,
    // Few entries stand in any line. Each clique of X must be semidefinite, and the multipliers of
    // those constraints add up to the sparse slack.
    completion,
    // Most entries are held at zero. X is a sum of semidefinite matrices on the cliques (Agler,
    // Helton, McCullough and Rodman).
    sum,
  };

  Way way = Way::none;
  Cliques cliques{};
};

// The list says of each line whether it holds one entry at zero, which no other equality has.
std::vector<BlockSplit> split_blocks(const Lines& lines, const std::vector<char>& holds_at_zero);

// This returns whether a block of this order is worth a look, if so many of its entries matter.
bool may_split(Index order, double entries);
// This returns the cliques of a block whose entries are the variables.
Cliques cliques_to_complete(Index order, std::span<const Entry> entries);
// This returns the work that a clique adds to a step, if so many of its indices are in no earlier
// one.
double clique_step_work(Index order, Index fresh);

}  // namespace sgc
