// A rank rule says how many of the negative eigenvalues a separator may use (Sections 4.3 and 6 of
// the paper).
#pragma once

#include <string_view>
#include <vector>

#include "base/random.hpp"
#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"

namespace sgc {

struct RankRule {
  // One of these is drawn for each separation. An empty list stands for the paper's.
  std::vector<Index> counts{any_rank};
  // Only eigenvalues in [λ₁, window λ₁] are used.
  double window = 0;

  Index draw(Index order, Random& random) const;
  bool unlimited() const { return window == 0 && counts == std::vector{any_rank}; }
};

// The text is "all", a count, a window such as "90%", "random", or a list such as "random:1,5,all".
RankRule parse_rank_rule(std::string_view text);

}  // namespace sgc
