// This runs GLPK's simplex method, reads its result, and tries other ways where it fails.
#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/simplex/simplex.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// GLPK takes about this long for each term, row and column to set a call up, and for a pivot.
constexpr double call_seconds = 4e-8;
constexpr double pivot_seconds = 6e-9;
// The method cannot be interrupted, so it runs in slices of about this long. A shorter one answers
// a cancel sooner, and resets the pricing weights more often.
constexpr double slice_seconds = 0.2;
// A run of more pivots than this for each row and column is taken to be cycling.
constexpr Index most_pivots_each = 20;
constexpr Index spare_pivots = 2000;

// An entry of Farkas's sum counts as zero below this share of its terms.
constexpr double farkas_rounding = 1e-9;

}  // namespace

// GLPK may jump out of any part of an attempt.
class Simplex::Attempt {
 public:
  Attempt(Simplex& owner, Way way, Limits limits, const Deadline& deadline)
      : lp_(owner),
        found_(owner.solution_),
        way_(way),
        limits_(limits),
        deadline_(deadline),
        size_(real(owner.term_count_ + 3 * (owner.rows() + owner.columns()) + 100)) {}

  void operator()(glp_prob* glpk) {
    glpk_ = glpk;
    if (way_ <= Way::mended) lp_.send_basis(glpk);
    found_.outcome = run();
  }

 private:
  LpOutcome run() {
    const bool primal = way_ <= Way::mended ? lp_.basis_.primal_feasible : way_ == Way::loose;
    int code = iterate(primal ? GLP_PRIMAL : GLP_DUALP);
    const auto status = [&] { return code == 0 ? glp_get_status(glpk_) : GLP_UNDEF; };
    // Only the primal method finds a ray, and only the dual one Farkas's multipliers.
    if (status() == GLP_INFEAS || status() == GLP_FEAS) code = iterate(GLP_PRIMAL);
    if (status() == GLP_NOFEAS && glp_get_unbnd_ray(glpk_) == 0) {
      for (int j = 1; j <= lp_.columns(); ++j) glp_set_obj_coef(glpk_, j, 0);
      code = iterate(GLP_DUAL);
      lp_.send_costs(glpk_);
      if (status() == GLP_OPT) code = iterate(GLP_PRIMAL);
    }
    const bool limited = code == GLP_EOBJUL || (code == GLP_EITLIM && limits_.pivots > 0);
    if (code != 0 && code != GLP_ETMLIM && !limited) return LpOutcome::failed;
    read_solution();
    if (code != 0) return limited ? LpOutcome::cut_short : LpOutcome::interrupted;
    if (status() == GLP_UNBND) return read_ray() ? LpOutcome::unbounded : LpOutcome::failed;
    if (status() == GLP_NOFEAS) return read_farkas() ? LpOutcome::infeasible : LpOutcome::failed;
    return status() == GLP_OPT ? LpOutcome::optimal : LpOutcome::failed;
  }

  // Slices are counted in pivots, so that the clock changes no result.
  int iterate(int method) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = method;
    if (way_ == Way::warm && method != GLP_PRIMAL) settings.r_test = GLP_RT_FLIP;
    if (way_ != Way::loose) {
      settings.tol_bnd = lp_.accuracy_.primal;
      settings.tol_dj = lp_.accuracy_.dual;
    }
    if (method == GLP_DUALP && limits_.cutoff < infinity)
      settings.obj_ul = limits_.cutoff * lp_.cost_factor_;
    const Index slice = std::max<Index>(200, std::lround(slice_seconds / (pivot_seconds * size_)));
    Index left = limits_.pivots > 0
                     ? limits_.pivots
                     : most_pivots_each * (lp_.rows() + lp_.columns()) + spare_pivots;
    while (!deadline_.reached()) {
      settings.tm_lim = static_cast<int>(1000 * std::clamp(deadline_.remaining(), 0.001, 1e6));
      settings.it_lim = static_cast<int>(std::min(left, slice));
      glp_set_it_cnt(glpk_, 0);
      const int code = glp_simplex(glpk_, &settings);
      const Index pivots = glp_get_it_cnt(glpk_);
      lp_.pivots_ += pivots;
      lp_.work_ += size_ * (call_seconds + pivot_seconds * real(pivots));
      left -= pivots;
      if ((code != GLP_EITLIM && code != GLP_ETMLIM) || left <= 0) return code;
    }
    return GLP_ETMLIM;
  }

  void read_solution() {
    const auto place = [](int status) {
      if (status == GLP_BS) return Place::basic;
      return status == GLP_NU ? Place::at_upper : Place::at_lower;
    };
    for (int r = 0; r < lp_.rows(); ++r) {
      lp_.basis_.rows[r] = place(glp_get_row_stat(glpk_, r + 1));
      found_.duals[r] = glp_get_row_dual(glpk_, r + 1) * lp_.rows_[r].factor / lp_.cost_factor_;
    }
    for (int j = 0; j < lp_.columns(); ++j) {
      lp_.basis_.columns[j] = place(glp_get_col_stat(glpk_, j + 1));
      found_.point[j] = glp_get_col_prim(glpk_, j + 1) * lp_.sizes_[j];
    }
    found_.value = glp_get_obj_val(glpk_) / lp_.cost_factor_;
  }

  bool has_factor() const {
    return lp_.rows() == 0 || glp_bf_exists(glpk_) != 0 || glp_factorize(glpk_) == 0;
  }

  // The ray moves one nonbasic variable against its reduced cost, and the basic ones with it.
  bool read_ray() {
    const int rows = static_cast<int>(lp_.rows());
    const int moved = glp_get_unbnd_ray(glpk_);
    if (moved == 0 || !has_factor()) return false;
    const double cost =
        moved <= rows ? glp_get_row_dual(glpk_, moved) : glp_get_col_dual(glpk_, moved - rows);
    const int count = glp_eval_tab_col(glpk_, moved, lp_.indices_.data(), lp_.values_.data());
    lp_.indices_[0] = moved;
    lp_.values_[0] = 1;
    std::ranges::fill(found_.point, 0);
    for (int k = 0; k <= count; ++k) {
      const Index j = lp_.indices_[k] - rows - 1;
      if (j >= 0) found_.point[j] = (cost < 0 ? 1 : -1) * lp_.values_[k] * lp_.sizes_[j];
    }
    return true;
  }

  // One basic variable cannot be brought within its bounds, and its row of the inverse shows that.
  bool read_farkas() {
    const int rows = static_cast<int>(lp_.rows());
    const int stuck = glp_get_unbnd_ray(glpk_);
    const int j = stuck - rows;
    if (stuck == 0 || !has_factor()) return false;
    const int place = j > 0 ? glp_get_col_bind(glpk_, j) : glp_get_row_bind(glpk_, stuck);
    if (place == 0) return false;
    const bool low = j > 0 ? glp_get_col_prim(glpk_, j) < glp_get_col_lb(glpk_, j)
                           : glp_get_row_prim(glpk_, stuck) < glp_get_row_lb(glpk_, stuck);
    std::fill_n(lp_.values_.begin(), rows + 1, 0);
    lp_.values_[place] = low ? 1 : -1;
    glp_btran(glpk_, lp_.values_.data());
    for (int r = 0; r < rows; ++r) found_.duals[r] = lp_.values_[r + 1] * lp_.rows_[r].factor;
    return true;
  }

  Simplex& lp_;
  LpSolution& found_;
  Way way_;
  Limits limits_;
  const Deadline& deadline_;
  double size_;
  glp_prob* glpk_ = nullptr;
};

// The dual method also says "infeasible" when it finds no pivot that it trusts.
bool Simplex::shows_infeasibility() const {
  Vector sums(columns()), masses(columns());
  double excess = 0;
  for (Index r = 0; r < rows(); ++r) {
    const double multiplier = solution_.duals[r];
    if (multiplier == 0 || std::isinf(range(r).side(multiplier))) continue;
    excess += range(r).least_product(multiplier);
    for (const auto [j, value] : terms(r)) {
      sums[j] -= multiplier * value;
      masses[j] += std::abs(multiplier * value);
    }
  }
  double largest = 0;
  for (Index j = 0; j < columns(); ++j) largest = std::max(largest, masses[j] * sizes_[j]);
  for (Index j = 0; j < columns(); ++j) {
    if (std::isfinite(bounds_[j].side(sums[j])) ||
        std::abs(sums[j]) * sizes_[j] > farkas_rounding * largest)
      excess += bounds_[j].least_product(sums[j]);
  }
  return excess > 0;
}

const LpSolution& Simplex::solve(Limits limits, const Deadline& deadline) {
  ++solves_;
  solution_.point.resize(columns());
  solution_.duals.resize(rows());
  for (const Way way : {Way::warm, Way::mended, Way::cold, Way::loose}) {
    if (way == Way::mended) mend_basis();
    if (way > Way::mended || !glpk_.exists()) rebuild();
    solution_.outcome = LpOutcome::failed;
    glpk_.use(Attempt(*this, way, limits, deadline));
    if (first_not_finite(solution_.point) >= 0 || first_not_finite(solution_.duals) >= 0 ||
        (solution_.outcome == LpOutcome::infeasible && way != Way::loose && !shows_infeasibility()))
      solution_.outcome = LpOutcome::failed;
    if (solution_.outcome != LpOutcome::failed || (limits.pivots > 0 && way == Way::mended)) break;
  }
  if (solution_.outcome == LpOutcome::failed) forget_basis();
  basis_.primal_feasible = false;
  return solution_;
}

}  // namespace sgc
