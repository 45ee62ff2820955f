// This file implements the simplex master. Rows are separated and columns priced until none is
// left, so its value is that of the whole master.
#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/simplex/linear_program.hpp"
#include "linalg/sparse_vector.hpp"
#include "methods/kelley/lp_columns.hpp"
#include "methods/kelley/master.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/constraint.hpp"

namespace sgc {
namespace {

// The scan's tolerance is above the LP solver's own tolerance, or a row that it holds could be
// found violated.
constexpr double scan_tolerance = 1e-7;
// Keeping a slack row longer makes each pivot dearer, and saves a pass when it is violated again.
constexpr Index most_idle_row = 12;
constexpr Index most_rows_per_pass = 5000;
// Eigencuts on 2 × 2 minors converge in a few dozen passes; this many means that rounding rules.
constexpr Index most_minor_passes = 200;

class GlpkMaster final : public Master {
 public:
  explicit GlpkMaster(Catalogue& catalogue)
      : catalogue_(catalogue), problem_(catalogue.problem()), columns_(catalogue) {
    for (Index row = 0; row < problem_.rows(); ++row) {
      if (catalogue.rows().range(row).fixed()) add({Kind::row, row});
    }
  }

  void add(Constraint constraint) override {
    if (!catalogue_.exists(constraint) || catalogue_.held(constraint)) return;
    rows_.push_back({constraint});
    catalogue_.hold(constraint);
    basis_.primal_feasible = false;
  }

  Index stored_entries() const override {
    return (Index{sizeof(Term) / sizeof(double)} + glpk_words_per_term) * std::ssize(lp_.terms);
  }

  void solve(const Deadline& deadline, MasterSolution& solution) override {
    for (Index pass = 0;; ++pass) {
      const LpSolution found = solve_restricted(deadline, solution.point);
      const bool ray = found.outcome == LpOutcome::unbounded;
      if (!ray && found.outcome != LpOutcome::optimal) {
        const bool stopped = found.outcome == LpOutcome::interrupted;
        solution.outcome = stopped ? MasterOutcome::interrupted : MasterOutcome::infeasible;
        return;
      }
      if (ray) normalise(solution.point);
      if (separate_rows(solution.point, ray, pass < most_minor_passes)) continue;
      if (!ray && price_columns(found, solution.multipliers)) continue;
      solution.outcome = ray ? MasterOutcome::ray : MasterOutcome::solved;
      solution.value = ray ? not_a_number : problem_.sign() * problem_.constant() + found.value;
      if (!ray) age();
      return;
    }
  }

 private:
  struct Row {
    Constraint constraint;
    // A minor's eigencut has these coefficients of Xᵢᵢ, Xᵢⱼ and Xⱼⱼ.
    std::array<double, 3> tangent{};
    Place place = Place::basic;
    Index idle = 0;
  };

  Range expand(const Row& row) {
    if (row.constraint.kind != Kind::minor) return catalogue_.expand(row.constraint, terms_);
    const auto [ii, ij, jj] = catalogue_.minor_columns(row.constraint.id);
    terms_ = {{ii, row.tangent[0]}, {ij, row.tangent[1]}, {jj, row.tangent[2]}};
    return {.lower = 0};
  }

  LpSolution solve_restricted(const Deadline& deadline, Vector& point) {
    columns_.begin(lp_, basis_);
    const Index first = lp_.rows();
    for (const Row& row : rows_) {
      const Range range = expand(row);
      columns_.append_terms(terms_, lp_);
      lp_.end_row(range);
      basis_.rows.push_back(row.place);
    }
    LpSolution found = solve_lp(lp_, basis_, deadline);
    for (Index r = first; r < lp_.rows(); ++r) rows_[r - first].place = basis_.rows[r];
    columns_.read(found, basis_, point);
    return found;
  }

  void normalise(Vector& ray) const {
    double largest = underflow;
    for (Index j = 0; j < problem_.columns(); ++j) {
      largest = std::max(largest, std::abs(ray[j]) / catalogue_.scaling().sizes()[j]);
    }
    for (double& value : ray) value /= largest;
  }

  bool separate_rows(View point, bool ray, bool with_minors) {
    std::vector<Violation>& violations = catalogue_.scan(point, scan_tolerance, Deadline(), ray);
    const auto is_minor = [](const Violation& found) {
      return found.constraint.kind == Kind::minor;
    };
    if (!with_minors) std::erase_if(violations, is_minor);
    keep_worst(violations, most_rows_per_pass);
    for (const Violation& violation : violations) {
      add(violation.constraint);
      if (!is_minor(violation)) continue;
      // A minor may need many eigencuts, so it stays open to the scan.
      catalogue_.hold(violation.constraint, false);
      const auto [ii, ij, jj] = catalogue_.minor_columns(violation.constraint.id);
      const double half = (point[ii] - point[jj]) / 2;
      const double radius = std::hypot(half, point[ij]);
      if (radius > 0) {
        rows_.back().tangent = {1 - half / radius, -2 * point[ij] / radius, 1 + half / radius};
      }
    }
    return !violations.empty();
  }

  bool price_columns(const LpSolution& found, Multipliers& multipliers) {
    multipliers.clear();
    reduced_.assign(catalogue_.costs().begin(), catalogue_.costs().end());
    const Index first = lp_.rows() - std::ssize(rows_);
    for (Index r = first; r < lp_.rows(); ++r) {
      const double y = found.duals[r];
      if (y == 0 || std::isinf(lp_.ranges[r].side(y))) continue;
      expand(rows_[r - first]);
      for (const auto [column, value] : terms_) reduced_[column] -= y * value;
      Catalogue::credit(rows_[r - first].constraint, y, multipliers);
    }
    consolidate(multipliers.rows);
    columns_.split_reduced_costs(reduced_, found.duals, multipliers);
    const std::vector<Violation> entering = columns_.price(reduced_);
    for (const Violation& column : entering) add(column.constraint);
    basis_.primal_feasible = true;
    return !entering.empty();
  }

  // Leaving out basic rows and nonbasic columns keeps the basis.
  void age() {
    for (Row& row : rows_) {
      row.idle = row.place == Place::basic ? row.idle + 1 : 0;
      if (row.idle > most_idle_row) catalogue_.hold(row.constraint, false);
    }
    std::erase_if(rows_, [](const Row& row) { return row.idle > most_idle_row; });
    columns_.age();
  }

  Catalogue& catalogue_;
  const Problem& problem_;
  LpColumns columns_;
  std::vector<Row> rows_;
  LinearProgram lp_;
  Basis basis_;
  std::vector<Term> terms_;
  Vector reduced_;
};

}  // namespace

std::unique_ptr<Master> glpk_master(Catalogue& catalogue) {
  return std::make_unique<GlpkMaster>(catalogue);
}

}  // namespace sgc
