// The rows of a problem with their slack variables folded back into ranges.
//
// The SDPA format writes an inequality as an equality with a slack. A master wants the inequality,
// because it can leave an inactive one out.
#pragma once

#include "problem/problem.hpp"

namespace sgc {

class FoldedRows {
 public:
  explicit FoldedRows(const Problem& problem);

  bool folded(Index column) const { return !folded_.empty() && folded_[column] != 0; }
  // The range of a row without its slack.
  Range range(Index row) const { return ranges_.empty() ? problem_.range(row) : ranges_[row]; }
  void terms(Index row, std::vector<Term>& result) const;
  // Gives values to the slacks of a point in which they are zero.
  void complete(MutableView point) const;

 private:
  struct Slack {
    Index row;
    Term term;
  };

  const Problem& problem_;
  std::vector<Slack> slacks_;
  std::vector<char> folded_;
  std::vector<Range> ranges_;
};

}  // namespace sgc
