// Lines are all constraints of a problem but its cones, as linear forms with ranges. Slacks are
// folded, fixed scalars are gone, a second-order cone has each member once, and the two halves of a
// split free variable or of an equality are put together again.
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

namespace sgc {

struct Line {
  std::vector<Term> terms;
  Range range;
  Account lower{}, upper{};
};

struct Scalar {
  Index column;
  Range bounds;
};

class Lines {
 public:
  // The problem and its rows must outlive it.
  Lines(const Problem& problem, const FoldedRows& rows, const Deadline& deadline);
  // This returns how many lines there will be at most, without making them.
  static double count(const Problem& problem);

  const Problem& problem() const { return problem_; }
  std::span<const Line> lines() const { return lines_; }
  // These are the problem's columns, and then some more scalars for each ℓ1 bound.
  Index columns() const { return columns_; }
  // The objective is that of the minimisation.
  Terms costs() const { return costs_; }
  const Form& products() const { return products_; }
  double constant() const { return constant_; }
  // These are the scalars that are left, ascending.
  std::span<const Scalar> scalars() const { return scalars_; }
  // These are multipliers for a line with no terms that its range excludes, if there is one.
  const std::optional<Multipliers>& contradiction() const { return contradiction_; }

  // This takes a multiplier for each line.
  Multipliers multipliers(View y) const;
  // This takes values for the columns that are left, and returns a point of the problem in which
  // folded slacks are zero.
  SparseVector point(SparseVector values) const;

 private:
  void choose_scalars(const FoldedRows& rows);
  void set_objective();
  Approximate simplify(std::vector<Term>& terms) const;
  void add(Line line);
  void add_block_lines(const Block& block);
  void merge_parallel();

  const Problem& problem_;
  bool has_cones_;
  Index columns_;
  std::vector<Term> costs_;
  Form products_;
  double constant_;
  std::vector<Scalar> scalars_;
  std::map<Index, double> fixed_;
  // This maps the negative part of each split variable to its positive one.
  std::map<Index, Index> negative_parts_;
  std::vector<Line> lines_;
  std::optional<Multipliers> contradiction_;
};

}  // namespace sgc
