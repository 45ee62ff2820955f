// Between steps of the splitting iteration: measuring it, its working set, and ρ.
#include "base/tune.hpp"
#include "linalg/kernels.hpp"
#include "master/splitting.hpp"
#include <cstdio>

namespace sgc {
namespace {

// Each adaptation may add this many rows, or this share of those held if that is more. Adding all
// that an early iterate violates would fill the factor with rows that end up slack.
#define least_addition TUNE("addmin", 12.0)
#define addition_share TUNE("addshare", 0.5)
// A cut on more than this many entries stays out of the sparse factor.
constexpr Index sparse_cut_entries = 64;
// A smaller change of ρ is not worth the loss of Anderson's history.
#define least_rho_change TUNE("rhomin", 1.5)
#define most_rho_change TUNE("rhomax", 5.0)
constexpr double rho_range = 1e8;

}  // namespace

void Splitting::append(WorkingRow row, bool dense) {
  rows_.add(row, terms_, dense);
  const double value = row.range.clamp(activity(terms_, z_));
  v_.push_back(value);
  z_.push_back(value);
  lambda_.push_back(0);
  factorised_ = false;
}

void Splitting::add(Constraint constraint) {
  relaxation_.hold(constraint);
  if (constraint.kind == Kind::minor) {
    const auto [b, i, j] = problem_.variable(constraint.id);
    const Block& block = problem_.blocks()[b];
    for (const Index column : {block.column(i, i), constraint.id, block.column(j, j)}) {
      terms_ = {{column, TUNE("minorw", 1.0)}};
      append({constraint, {}, 1}, false);
    }
    return;
  }
  const Range range = relaxation_.expand(constraint, terms_);
  const double constant = scaling_.scale_terms(terms_);
  slack_.clear();
  for (const Term& term : terms_) slack_.push_back(term.value);
  const double length = norm(slack_);
  const double factor = length > 0 ? (constraint.kind == Kind::cut ? TUNE("cutw", 1.0) : TUNE("roww", 2.5)) / length : 1;
  for (Term& term : terms_) term.value *= factor;
  append({constraint, {factor * (range.lower - constant), factor * (range.upper - constant)}, factor},
         constraint.kind == Kind::cut && std::ssize(terms_) > sparse_cut_entries &&
             8 * std::ssize(terms_) > problem_.columns() / std::ssize(problem_.blocks()));
}

bool Splitting::start_from(const WarmStart& start) {
  if (std::ssize(start.v) != sets_.size() || start.rho == 0) return false;
  std::ranges::copy(start.v, v_.begin());
  std::ranges::copy(start.z, z_.begin());
  rho_ = start.rho;
  Vector offsets[2] = {Vector(problem_.rows()), Vector(problem_.columns())};
  for (const auto& [constraint, offset] : start.rows) {
    if (!relaxation_.exists(constraint)) continue;
    if (!relaxation_.held(constraint)) add(constraint);
    if (constraint.kind <= Kind::bound) offsets[static_cast<int>(constraint.kind)][constraint.id] = offset;
  }
  for (Index r = 0, k = sets_.size(); r < rows_.size(); ++r, ++k) {
    const auto [kind, id] = rows_[r].constraint;
    const Range range = rows_[r].range;
    const double offset = kind <= Kind::bound ? offsets[static_cast<int>(kind)][id] : 0;
    const bool active = offset != 0 && !range.fixed() && std::isfinite(range.side(-offset));
    v_[k] = active ? range.side(-offset) + offset : range.clamp(rows_.product(r, z_));
  }
  return true;
}

WarmStart Splitting::state() const {
  WarmStart start{Vector(v_.begin(), v_.begin() + sets_.size()),
                  Vector(z_.begin(), z_.begin() + sets_.size()), {}, rho_};
  for (Index r = 0, k = sets_.size(); r < rows_.size(); ++r, ++k) {
    start.rows.emplace_back(rows_[r].constraint, v_[k] - z_[k]);
  }
  return start;
}

const Standing& Splitting::assess() {
  const View z = View(z_).first(problem_.columns());
  scaling_.restore_point(z, point_);
  violations_ = &relaxation_.scan(point_, 0);
  double outside = 0;
  for (const Violation& violation : *violations_) outside += violation.amount * violation.amount;

  double dual = rho_ * sets_.least_product(v_, z_);
  double squares = outside;
  double multiplier_squares = 0;
  double priced = 0;
  const auto count = [&](double multiplier, double excess) {
    squares += excess * excess;
    multiplier_squares += multiplier * multiplier;
    priced += std::abs(multiplier) * excess;
  };
  products_.resize(rows_.size());
  for (Index r = 0, k = sets_.size(); r < rows_.size(); ++r, ++k) {
    const double y = row_multiplier(r);
    const bool minor = rows_[r].constraint.kind == Kind::minor;
    products_[r] = rows_.product(r, z);
    count(y, minor ? std::abs(products_[r] - z_[k]) : rows_[r].range.excess(products_[r]));
    if (!minor) dual += rows_[r].range.least_product(y);
  }
  for (const auto& [b, first, ball] : sets_.balls()) {
    const double size = ball.size(problem_.blocks()[b].of(z));
    const double unit = std::max(ball.radius(), 1.0) / std::max(norm(z), 1e-3);
    count(rho_ * ball.threshold() * unit, std::max(size - ball.radius(), 0.0) / unit);
  }

  // What the multipliers leave of the objective, beyond the normals of the column sets.
  scaled_slack();
  for (Index k = 0; k < std::ssize(z); ++k) slack_[k] -= rho_ * (z_[k] - v_[k]);
  const double length = norm(z);
  const double dual_residual = norm(slack_);
  residual_ = norm(step_) / std::max(length, 1.0);
  standing_ = {.primal = constant_ + cost_unit_ * dot(costs_, z),
               .dual = constant_ + cost_unit_ * dual,
               .primal_error = cost_unit_ * (TUNE("pf", 1.5) * priced + std::sqrt(outside * multiplier_squares / real(rows_.size() + 1)) ),
               .dual_error = cost_unit_ * dual_residual * length,
               .violation = std::sqrt(squares) / std::max(length, 1.0),
               .size = norm(problem_.costs()) * norm(point_),
 .scaled_size = has_objective_ ? cost_unit_ * length : 0};
  imbalance_ = std::sqrt(squares) / std::max(length, 1e-3) / std::max(dual_residual, 1e-300);
  if (TUNE("debug", 0)) std::fprintf(stderr, "  it %5ld rows %6ld viol %6zu rho %.2e p %.8g d %.8g perr %.1e (cs %.1e) derr %.1e pres %.1e dres %.1e |z| %.2g |y| %.2g\n", steps_, rows_.size(), violations_->size(), rho_, standing_.primal, standing_.dual, standing_.primal_error / std::abs(standing_.primal), cost_unit_ * std::sqrt(squares * multiplier_squares) / std::abs(standing_.primal), standing_.dual_error / std::abs(standing_.primal), standing_.violation, dual_residual, length, rho_ * distance(z_, v_));
  return standing_;
}

// A row is idle while it has no multiplier and more slack than the iterate is likely to move.
void Splitting::drop_idle_rows() {
  const Index offset = sets_.size();
  std::vector<char> kept(rows_.size(), 1);
  Index dropped = 0;
  for (Index r = 0, span = 1; r < rows_.size(); r += span) {
    WorkingRow& row = rows_[r];
    span = row.constraint.kind == Kind::minor ? 3 : 1;
    const double room = std::min(products_[r] - row.range.lower, row.range.upper - products_[r]);
    const bool idle = !row.range.fixed() && room > TUNE("room", 0.0) * residual_ &&
                      distance(View(v_).subspan(offset + r, span), View(z_).subspan(offset + r, span)) <= 1e-14;
    row.idle = idle ? row.idle + 1 : 0;
    if (row.idle < TUNE("idle", 2)) continue;
    std::fill_n(kept.begin() + r, span, 0);
    dropped += row.dense() ? problem_.columns() / 50 + 1 : span;
  }
  // On its own, a small saving is not worth a new factor.
  if (dropped == 0 || (factorised_ && dropped < rows_.size() / 4 + problem_.columns() / 20 + 100)) return;
  Index next = 0;
  for (Index r = 0; r < rows_.size(); ++r) {
    if (kept[r] == 0) {
      relaxation_.hold(rows_[r].constraint, false);
      continue;
    }
    v_[offset + next] = v_[offset + r];
    z_[offset + next] = z_[offset + r];
    lambda_[next++] = lambda_[r];
  }
  v_.resize(offset + next);
  z_.resize(offset + next);
  lambda_.resize(next);
  rows_.keep(kept);
  factorised_ = false;
}

void Splitting::set_rho(double rho) {
  const double ratio = rho_ / rho;
  for (std::size_t k = 0; k < v_.size(); ++k) v_[k] = z_[k] + ratio * (v_[k] - z_[k]);
  scale(ratio, lambda_);
  rho_ = rho;
  evaluated_ = false;
}

void Splitting::balance() {
  if (steps_ - balanced_at_ < std::max<Index>(TUNE("rhoevery", 10), steps_ / TUNE("rhofrac", 6))) return;
  balanced_at_ = steps_;
  const Index n = sets_.size();
  double change = 1;
  Vector y(n);
  for (Index k = 0; k < n; ++k) y[k] = rho_ * (z_[k] - v_[k]);
  if (!last_z_.empty()) change = TUNE("rhoc", 1.0) * distance(y, last_y_) / distance(last_z_, z_) / rho_;
  const double imb = TUNE("imb", 1) ? standing_.primal_error / standing_.dual_error : imbalance_;
  const double excess = imb / std::clamp(imb, TUNE("lo", 0.3), TUNE("hi", 20.0));
  change = std::pow(change, TUNE("rhop", 0.6)) * std::pow(excess, TUNE("rhoq", 0.5));
  last_y_ = y;
  last_z_.assign(z_.begin(), z_.begin() + n);
  if (!(std::max(change, 1 / change) > least_rho_change)) return;
  change = std::clamp(change, 1 / most_rho_change, most_rho_change);
  set_rho(std::clamp(rho_ * change, 1 / rho_range, rho_range));
}

void Splitting::update_rows() {
  std::vector<Violation>& violations = *violations_;
  double worst = 0;
  double squares = 0;
  for (const Violation& violation : violations) {
    worst = std::max(worst, violation.amount);
    squares += violation.amount * violation.amount;
  }
  // Rows that are missed by much less than the iterate's own error can wait.
  const double length = std::max(norm(View(z_).first(problem_.columns())), 1.0);
  const bool pressing = std::sqrt(squares) > TUNE("press", 0.3) * standing_.violation * length;
  factorised_ = factorised_ && !pressing;
  drop_idle_rows();
  if (factorised_) return;
  const double most = std::max(least_addition * std::sqrt(2 * real(problem_.columns())) + 50, addition_share * real(rows_.size()));
  keep_worst(violations, static_cast<Index>(most));
  for (const Violation& violation : violations) add(violation.constraint);
}

}  // namespace sgc
