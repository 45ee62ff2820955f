// This file gathers the coefficients that a model's file lists by the row that they belong to.
#pragma once

#include <vector>

#include "base/memory.hpp"
#include "base/types.hpp"
#include "io/source.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {

class Coefficients {
 public:
  // This is the column under which a row's constant is kept.
  static constexpr Index constant_column = -1;

  struct Item {
    Index row;
    Term term;
    Index line;
  };

  void add(Index row, Term term, Index line) { items_.push_back({row, term, line}); }
  // This must be called before `row`. An entry that stands twice is refused, since some solvers add
  // the two and others keep the last.
  void finish(const Source& source);
  // This gives a row's terms and returns its constant.
  double row(Index row, std::vector<Term>& terms) const;

 private:
  std::vector<Item> items_;
};

// A matrix inequality takes a row for each entry, whether or not the file lists that entry.
inline MemoryNeed row_memory(Index rows) {
  return {100 * real(rows), "holding the rows of the problem"};
}

// This adds the row that ties an entry of a block to terms + constant, times `factor`.
void tie(Problem& problem, Index column, std::vector<Term> terms, double constant,
         double factor = 1);

}  // namespace sgc
