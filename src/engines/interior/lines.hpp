// Every constraint of a problem but its cones, as linear forms with ranges, in the way that an
// interior point wants them: slacks folded, fixed scalars gone, the two halves of a split free
// variable or of an equality put together again.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/account.hpp"
#include "relax/structure/folded_rows.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {

struct Line {
  std::vector<Term> terms;
  Range range;
  Account lower{}, upper{};
};

class Lines {
 public:
  Lines(const Presolved& model, const Deadline& deadline);
  // How many there will be at most, without making them.
  static double count(const Problem& problem);

  const Problem& problem() const { return problem_; }
  std::span<const Line> lines() const { return lines_; }
  // The problem's columns, and then some more scalars for each ℓ1 bound.
  Index columns() const { return std::ssize(costs_); }
  // Of the minimisation.
  View costs() const { return costs_; }
  double constant() const { return constant_; }
  // The scalars that are left, with their bounds.
  const std::map<Index, Range>& scalars() const { return scalars_; }
  // Multipliers for a line with no terms that its range excludes, if there is one.
  const std::optional<Multipliers>& contradiction() const { return contradiction_; }

  // From a multiplier for each line.
  Multipliers multipliers(View y) const;
  // From a value for each column to a point of the problem, in which folded slacks are zero.
  Vector point(Vector values) const;

 private:
  void choose_scalars(const FoldedRows& rows);
  void add(Line line);
  void add_block_lines(const Block& block);
  void merge_parallel();

  const Problem& problem_;
  Vector costs_;
  double constant_;
  std::map<Index, Range> scalars_;
  std::map<Index, double> fixed_;
  std::map<Index, Index> negative_parts_;  // of split variables, with their positive ones
  std::vector<Line> lines_;
  std::optional<Multipliers> contradiction_;
};

}  // namespace sgc
