// This is the only user of NLopt. SLSQP serves a small program, and sparse quadratic programs a
// large one with rows. Any other, or one on which SLSQP ends outside the rows, gets an augmented
// Lagrangian, since NLopt's own has dense gradients.
#include <nlopt.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <new>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "heuristics/local_search.hpp"
#include "heuristics/sequential_lp.hpp"
#include "heuristics/sequential_qp.hpp"
#include "linalg/kernels.hpp"
#include "model/program.hpp"

namespace sgc {
namespace {

// A step of SLSQP takes about n² (n + m) operations. SLSQP goes first up to the first number of
// them, and follows the augmented Lagrangian up to the second. The third number limits its steps.
constexpr double cheap_step_work = 1e6;
constexpr double most_step_work = 6e7;
constexpr int most_slsqp_steps = 200;
// Past this many terms for each variable and row, a convex model of the program costs far more than
// a gradient, and the shift that makes it convex keeps its steps short.
constexpr Index most_terms_for_sparse_steps = 30;
// A step of the interior-point method may take this much work for each term of the program.
constexpr double most_sparse_step_work = 3000;
// SLSQP's operations take this many times as long as a landscape's.
constexpr double slowness = 4;
// This tolerance is that of the rows, once they are scaled to coefficients of 1.
constexpr double row_precision = 1e-10;
constexpr double value_tolerance = 1e-11;
// The penalty starts here, and grows by this factor in each round that does not cut the violation
// as much.
constexpr double first_penalty = 10;
constexpr double penalty_growth = 4;
constexpr int most_rounds = 30;
constexpr int lagrangian_steps = 150;

class SmoothSearch {
 public:
  SmoothSearch(Landscape& landscape, const Bounds& box, const Deadline& deadline)
      : land_(landscape),
        box_(box),
        deadline_(deadline),
        x_(landscape.x()),
        positions_(box.size(), -1) {
    for (Index j = 0; j < std::ssize(box); ++j) {
      if (land_.program().integer(j) || box[j].fixed() || land_.links_of(j).empty()) continue;
      positions_[j] = std::ssize(y_);
      y_.push_back(x_[j]);
      lower_.push_back(box[j].lower);
      upper_.push_back(box[j].upper);
    }
    const auto moves = [&](const Landscape::Link& link) { return positions_[link.variable] >= 0; };
    for (Index form = 1; form < land_.forms(); ++form) {
      if (std::ranges::any_of(land_.links_in(form), moves)) rows_.push_back(form);
    }
  }

  void run() {
    if (y_.empty()) return;
    const Vector start = y_;
    if (step_work() <= cheap_step_work) {
      slsqp();
      if (violation() <= 1) return;
      if (first_not_finite(y_) >= 0) y_ = start;
    } else if (!rows_.empty() && is_sparse() &&
               sequential_qp(land_, with_integers_fixed(land_.program(), box_, x_),
                             most_sparse_step_work * real(land_.program().term_count()),
                             deadline_)) {
      return;
    }
    augmented_lagrangian();
    if (step_work() <= most_step_work && violation() > 1) slsqp();
    visit(y_.data());
  }

 private:
  using Optimiser = std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)>;
  // A side says that sign × (form − value) is at most 0, or equal to 0.
  struct Side {
    SmoothSearch* search;
    Index form;
    double sign;
    double value;
  };

  double step_work() const {
    return std::pow(real(std::ssize(y_)), 2) * real(std::ssize(y_) + std::ssize(rows_));
  }

  bool is_sparse() const {
    const Program& program = land_.program();
    return program.term_count() <=
           most_terms_for_sparse_steps * (program.variables() + std::ssize(program.rows()));
  }

  void visit(const double* y) {
    bool moved = false;
    for (std::size_t j = 0; j < x_.size(); ++j) {
      if (positions_[j] >= 0) moved |= std::exchange(x_[j], y[positions_[j]]) != y[positions_[j]];
    }
    if (moved) land_.place(x_);
  }

  void add_slopes(Index form, double weight, double* gradient) const {
    for (const auto& link : land_.links_in(form)) {
      if (const Index k = positions_[link.variable]; k >= 0) gradient[k] += weight * link.slope;
    }
  }

  // This returns the violation at the present point, in units of the rows' tolerances.
  double violation() {
    visit(y_.data());
    double worst = first_not_finite(y_) < 0 ? 0 : infinity;
    for (const Index form : rows_) {
      worst = std::max(worst,
                       land_.range(form).excess(land_.value(form)) / (land_.tolerance(form) / 10));
    }
    return worst;
  }

  static void check(nlopt_result result) {
    if (result == NLOPT_OUT_OF_MEMORY) throw std::bad_alloc();
  }

  Optimiser create(nlopt_algorithm algorithm, nlopt_func objective, void* data, int steps) {
    Optimiser optimiser(nlopt_create(algorithm, y_.size()), nlopt_destroy);
    if (!optimiser) throw std::bad_alloc();
    running_ = optimiser.get();
    check(nlopt_set_lower_bounds(running_, lower_.data()));
    check(nlopt_set_upper_bounds(running_, upper_.data()));
    check(nlopt_set_min_objective(running_, objective, data));
    nlopt_set_ftol_rel(running_, value_tolerance);
    nlopt_set_maxeval(running_, steps);
    return optimiser;
  }

  // Unless memory runs out, a failure of NLopt leaves the best point that it saw.
  void optimise() {
    double value = 0;
    check(nlopt_optimize(running_, y_.data(), &value));
    for (std::size_t k = 0; k < y_.size(); ++k) y_[k] = std::clamp(y_[k], lower_[k], upper_[k]);
  }

  static double side_value(unsigned count, const double* y, double* gradient, void* data) {
    const auto& [search, form, sign, value] = *static_cast<Side*>(data);
    const double weight = sign / search->land_.size(form);
    if (form == 0) {
      search->visit(y);
      search->land_.work += gradient != nullptr ? slowness * search->step_work() : 0;
      if (search->deadline_.reached()) nlopt_force_stop(search->running_);
    }
    if (gradient != nullptr) {
      std::fill_n(gradient, count, 0);
      search->add_slopes(form, weight, gradient);
    }
    return weight * (search->land_.value(form) - value);
  }

  // SLSQP breaks down on linear equalities that depend on each other.
  bool is_independent(Index form, std::vector<Vector>& basis) const {
    const auto is_curved = [&](const Monomial& term) {
      return !term.linear() && positions_[term.i] >= 0 && positions_[term.j] >= 0;
    };
    if (std::ranges::any_of(land_.program().rows()[form - 1].form, is_curved)) return true;
    Vector slopes(y_.size());
    add_slopes(form, 1, slopes.data());
    const double length = norm(slopes);
    for (const Vector& earlier : basis) add_scaled(-dot(earlier, slopes), earlier, slopes);
    if (!(norm(slopes) > 1e-8 * length)) return false;
    scale(1 / norm(slopes), slopes);
    basis.push_back(std::move(slopes));
    return true;
  }

  // SLSQP asks for the objective before the rows at each point.
  void slsqp() {
    std::vector<Side> sides{{this, 0, 1, 0}};
    sides.reserve(1 + 2 * rows_.size());
    const Optimiser optimiser = create(NLOPT_LD_SLSQP, side_value, sides.data(), most_slsqp_steps);
    std::vector<Vector> basis;
    std::size_t equalities = 0;
    const auto add = [&](auto add_constraint, Index form, double sign, double value) {
      sides.push_back({this, form, sign, value});
      check(add_constraint(running_, side_value, &sides.back(), row_precision));
    };
    for (const Index form : rows_) {
      const auto [lower, upper] = land_.range(form);
      if (lower < upper) {
        if (upper < infinity) add(nlopt_add_inequality_constraint, form, 1, upper);
        if (lower > -infinity) add(nlopt_add_inequality_constraint, form, -1, lower);
      } else if (is_independent(form, basis) && equalities++ < y_.size()) {
        add(nlopt_add_equality_constraint, form, 1, lower);
      }
    }
    optimise();
  }

  // This returns the row's multiplier after a step of the method, over the penalty.
  double next_shift(Index form) const {
    const double shifted = land_.value(form) + land_.size(form) * shifts_[form];
    return (shifted - land_.range(form).clamp(shifted)) / land_.size(form);
  }

  static double lagrangian(unsigned count, const double* y, double* gradient, void* data) {
    SmoothSearch& search = *static_cast<SmoothSearch*>(data);
    const Landscape& land = search.land_;
    search.visit(y);
    if (search.deadline_.reached()) nlopt_force_stop(search.running_);
    if (gradient != nullptr) {
      std::fill_n(gradient, count, 0);
      search.add_slopes(0, 1 / land.size(0), gradient);
    }
    double value = land.value(0) / land.size(0);
    for (const Index form : search.rows_) {
      const double shift = search.next_shift(form);
      value += search.penalty_ * shift * shift / 2;
      if (gradient != nullptr && shift != 0)
        search.add_slopes(form, search.penalty_ * shift / land.size(form), gradient);
    }
    return value;
  }

  void augmented_lagrangian() {
    const Optimiser optimiser = create(NLOPT_LD_LBFGS, lagrangian, this, lagrangian_steps);
    nlopt_set_vector_storage(running_, 10);
    shifts_.assign(land_.forms(), 0);
    double last = infinity;
    for (int round = 0; round < most_rounds && !deadline_.reached(); ++round) {
      optimise();
      const double now = violation();
      if (now <= 1 || now == infinity) return;
      const double growth = now > last / penalty_growth ? penalty_growth : 1;
      for (const Index form : rows_) shifts_[form] = next_shift(form) / growth;
      penalty_ *= growth;
      last = now;
    }
  }

  Landscape& land_;
  const Bounds& box_;
  const Deadline& deadline_;
  Vector x_;
  std::vector<Index> positions_;  // Each variable has a position in y, or −1.
  std::vector<Index> rows_;       // These are the forms that y moves.
  Vector y_, lower_, upper_;
  nlopt_opt running_ = nullptr;
  Vector shifts_;
  double penalty_ = first_penalty;
};

}  // namespace

void smooth_search(Landscape& landscape, const Bounds& box, const Deadline& deadline) {
  SmoothSearch(landscape, box, deadline).run();
}

}  // namespace sgc
