// This file defines a linear program that stays inside GLPK while its bounds, costs and rows
// change. It must live on one thread that the library owns.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/simplex/glpk_problem.hpp"
#include "model/range.hpp"

namespace sgc {

// GLPK takes this much room for a coefficient.
inline constexpr Index glpk_words_per_term = 10;

enum class Place : std::uint8_t { basic, at_lower, at_upper };

// Missing rows are taken as basic, and missing columns as at their lower bound.
struct Basis {
  std::vector<Place> rows, columns;
  bool primal_feasible = false;  // This is a hint to use the primal simplex method.
};

enum class LpOutcome {
  optimal,
  infeasible,
  unbounded,
  interrupted,  // The deadline came first.
  cut_short,    // The solve reached the cutoff, or the limit on pivots.
  failed,
};

struct LpSolution {
  LpOutcome outcome = LpOutcome::interrupted;
  double value = not_a_number;
  Vector point{};  // The point is a ray if the LP is unbounded.
  // A positive multiplier prices its row's lower side. Those of an infeasible LP are Farkas's.
  Vector duals{};
};

// A simplex minimises. Every number is scaled by a power of two on its way to GLPK.
class Simplex {
 public:
  struct Limits {
    double cutoff = infinity;  // The dual method stops once the value passes this.
    Index pivots = 0;          // A limit of 0 allows as many pivots as it takes.
  };
  // Tolerances refer to rows whose largest scaled coefficient is at most `spread`, and whose
  // smallest is as far below 1.
  struct Accuracy {
    double primal = 1e-8;
    double dual = 1e-7;
    double spread = 1;
  };

  // Each column has a typical value, which the tolerances refer to. It starts free, with no cost.
  Simplex(Vector sizes, Accuracy accuracy);

  Index columns() const { return std::ssize(sizes_); }
  Index rows() const { return std::ssize(rows_); }
  Terms terms(Index row) const { return rows_[row].terms; }
  Range range(Index row) const { return rows_[row].range; }
  // This returns how far a row with these terms may be missed.
  double tolerance(Terms terms) const { return accuracy_.primal / factor_for(terms); }

  void set_costs(View costs);
  void set_bounds(Index column, Range bounds);
  // A row has at most one term for each column. A new row is basic.
  void add_row(Terms terms, Range range);
  void set_row(Index row, Terms terms, Range range);
  // This removes the rows that are marked, and keeps the order of the others.
  void remove_rows(std::span<const char> marks);

  // A solve starts from this basis and leaves its last one here.
  Basis& basis() { return basis_; }
  const Basis& basis() const { return basis_; }
  // A failure inside GLPK is tried again in other ways before it becomes the outcome.
  const LpSolution& solve(Limits limits, const Deadline& deadline);
  const LpSolution& solution() const { return solution_; }
  // This writes the multipliers of the rows whose sum has 1 on this basic column, and 0 on every
  // other.
  bool tableau_row(Index column, Vector& multipliers);

  // This estimates the time so far in seconds from counts alone, so that runs are repeatable.
  double work() const { return work_; }
  Index pivots() const { return pivots_; }
  Index solves() const { return solves_; }

 private:
  struct Row {
    std::vector<Term> terms;
    Range range;
    double factor = 1;
  };
  // Each way gives up more: the long steps and the dependent part of the basis, then the whole
  // basis, and then the tight tolerances.
  enum class Way { warm, mended, cold, loose };
  class Attempt;

  double factor_for(Terms terms) const;
  // These hand one part of the program to GLPK.
  void send_bounds(glp_prob* glpk, Index column) const;
  void send_costs(glp_prob* glpk) const;
  void send_row(glp_prob* glpk, Index row);
  void send_basis(glp_prob* glpk) const;
  void rebuild();
  void mend_basis();
  void forget_basis();
  bool shows_infeasibility() const;

  Vector sizes_;
  Accuracy accuracy_;
  Vector costs_;
  double cost_factor_ = 1;
  std::vector<Range> bounds_;
  std::vector<Row> rows_;
  Index term_count_ = 0;
  Basis basis_;
  LpSolution solution_;
  double work_ = 0;
  Index pivots_ = 0;
  Index solves_ = 0;

  GlpkProblem glpk_;
  // GLPK counts from 1, and these are longer than any row or column.
  std::vector<int> indices_;
  Vector values_;
};

}  // namespace sgc
