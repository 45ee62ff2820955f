#include "relax/conic/conic_prover.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <utility>

#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/sparse_vector.hpp"
#include "relax/explain/box_prover.hpp"
#include "relax/explain/exact_repair.hpp"
#include "relax/explain/settling.hpp"

namespace sgc {
namespace {

// A sum is taken to be known to this share of its terms.
constexpr double slope_doubt = 4 * epsilon;
// A slope that is left to a form with products between its variables is taken to cost this many
// times what it would beside the square alone.
constexpr double coupled_loss = 1e3;
// A variable with a square of its own loses just that, and this margin.
constexpr double separate_loss = 1.01;
// The judge cannot be interrupted while it expands squares, and each product in them takes this
// much. A square with at most the last number of them is not worth asking about.
constexpr double seconds_per_product = 3e-7;
constexpr double bytes_per_product = 50;
constexpr double always_expanded = 1e4;

}  // namespace

ConicProver::ConicProver(const Statement& statement, const ProvedBox& box,
                         const SparseRelaxation& relaxation)
    : statement_(statement),
      program_(statement.program()),
      box_(box),
      relaxation_(relaxation),
      judge_(statement) {}

void ConicProver::price(const Form& form, double weight, bool curves) {
  const auto add_slope = [&](Index j, double slope) {
    slopes_[j].value += slope;
    slopes_[j].mass += std::abs(slope);
  };
  for (const Monomial& term : form) {
    const double value = weight * term.at(x_);
    bound_ += value;
    mass_ += std::abs(value);
    const auto [i, j, coefficient] = term;
    add_slope(j, weight * coefficient * (term.linear() ? 1 : x_[i]));
    if (term.linear()) continue;
    add_slope(i, weight * coefficient * x_[j]);
    if (!curves) continue;
    // A fixed variable is framed, and that leaves its partner linear.
    if (const bool first = box_.ranges()[i].fixed(); first || box_.ranges()[j].fixed()) {
      slopes_[first ? i : j].is_curved = true;
      continue;
    }
    slopes_[i].is_curved = slopes_[j].is_curved = true;
    if (i == j) slopes_[j].square += weight * coefficient;
    if (i != j) slopes_[i].is_coupled = slopes_[j].is_coupled = true;
  }
}

void ConicProver::add_rows(const Multipliers& multipliers, Argument& argument) {
  for (const auto [row, y] : slice(multipliers.rows, 0, std::ssize(program_.rows()))) {
    const auto& [form, range] = program_.rows()[row];
    if (std::isinf(range.side(y))) continue;
    argument.add(std::abs(y), {Factor::side(row, y < 0)});
    bound_ += range.least_product(y);
    price(form, -y);
  }
}

// The frame is the relaxation's own, so the block's slack is the form. Its corner is what the
// multiplier of the 1 has taken from the bound.
void ConicProver::add_lifted(const Multipliers& multipliers, Argument& argument) {
  const Block& block = relaxation_.problem().blocks()[0];
  for (const Index j : relaxation_.lifted())
    argument.frame.push_back({j, relaxation_.axis(j).origin, relaxation_.axis(j).unit});
  for (const auto [column, w] : slice(multipliers.bounds, block.first, block.end())) {
    if (column == block.first) {
      bound_ += w;
    } else if (const Index j = relaxation_.lifted()[block.entry(column).j - 1];
               std::isfinite(box_.ranges()[j].side(w))) {
      argument.add(std::abs(w), {box_.factor(j, w < 0, argument)});
      bound_ += box_.ranges()[j].least_product(w);
    }
  }
  const Index first = std::ssize(program_.rows());
  for (const auto [row, y] :
       slice(multipliers.rows, first, first + std::ssize(relaxation_.envelopes()))) {
    const auto [i, j, i_negated, j_negated] = relaxation_.envelopes()[row - first];
    if (y > 0) argument.add(y, {Factor::literal(i, i_negated), Factor::literal(j, j_negated)});
    if (y < 0 && i == j && relaxation_.axis(j).two_valued) {
      const std::array<RatioTerm, 2> form{
          {{j, {1}}, {Monomial::none, {0 - box_.ranges()[j].lower}}}};
      argument.add_form({-4 * y}, Summand::Rule::whole,
                        std::span(form).first(form[1].value.value == 0 ? 1 : 2));
    }
    bound_ -= y;
  }
}

// A curved variable's slope goes to a bound or stays with the form, whichever costs less. A
// singular form needs the box for its margins, and cannot take any slope.
void ConicProver::add_convex(Index j, Argument& argument) {
  const Range range = box_.ranges()[j];
  const Slope& slope = slopes_[j];
  if (range.fixed()) return argument.frame.push_back({j, range.lower, 0});
  const bool singular = relaxation_.convexity().singular[j] != 0;
  argument.frame.push_back(singular && range.finite() ? boxed_axis(j, range, x_[j])
                                                      : FrameAxis{j, x_[j], 1});
  if (slope.value == 0) return;
  const double by_bound = slope.value * (x_[j] - range.side(slope.value));
  const double by_form = (slope.is_coupled ? coupled_loss : separate_loss) * slope.value *
                         slope.value / (4 * std::max(slope.square, underflow));
  const bool is_bounded = by_bound < (singular ? infinity : by_form);
  if (is_bounded) argument.add(std::abs(slope.value), {box_.factor(j, slope.value < 0, argument)});
  bound_ -= is_bounded ? by_bound : by_form;
}

// The judge takes a linear term's least value over the box. Where there is none, a repair makes it
// zero.
void ConicProver::add_linear(Index j) {
  const Range range = box_.ranges()[j];
  const auto [value, mass, square, is_curved, is_coupled] = slopes_[j];
  if (mass == 0) return;
  const double doubt = slope_doubt * mass;
  const bool is_open =
      std::isinf(range.side(value - doubt)) || std::isinf(range.side(value + doubt));
  needs_repair_ |= is_open;
  if (!is_open) bound_ -= value * (x_[j] - range.side(value));
}

// A singular form on variables without bounds is often definite where the equations hold. Their
// squares are zero, so the remainder may have them too. A square that is too long to expand is left
// out.
void ConicProver::add_equation_squares(Argument& argument, const Deadline& deadline) const {
  const auto is_open = [&](const Monomial& term) {
    return relaxation_.convexity().singular[term.j] != 0 && !box_.ranges()[term.j].finite();
  };
  const auto is_framed = [&](const Monomial& term) { return slopes_[term.j].is_curved; };
  double products = 0;
  for (Index row = 0; row < std::ssize(program_.rows()); ++row) {
    const auto& [form, range] = program_.rows()[row];
    if (!range.fixed() || !is_linear(form) || std::ranges::none_of(form, is_open) ||
        !std::ranges::all_of(form, is_framed))
      continue;
    const double own = std::pow(real(std::ssize(form)), 2);
    if (own > always_expanded && (deadline.is_overrun(seconds_per_product * (products + own)) ||
                                  !MemoryNeed{bytes_per_product * (products + own)}.fits()))
      continue;
    products += own;
    double weight = infinity;
    for (const auto& [i, j, value] : form)
      weight = std::min(weight, slopes_[j].square / (value * value));
    argument.add(1 / normalising_power(weight),
                 {Factor::side(row, false), Factor::side(row, true)});
  }
}

// This returns nothing if the bound would be below what is wanted.
std::optional<Argument> ConicProver::draft(const ConicClaim& claim, const SingularParts* parts) {
  slopes_.assign(x_.size(), {});
  bound_ = claim.empty ? 0 : statement_.goal().constant;
  mass_ = 0;
  needs_repair_ = false;
  Argument argument{.empty = claim.empty};
  if (parts != nullptr) price(parts->products(), 1, false);
  if (!claim.empty) price((parts != nullptr ? parts->rest() : statement_.goal()).terms, 1);
  add_rows(claim.multipliers, argument);
  if (!relaxation_.lifted().empty()) add_lifted(claim.multipliers, argument);
  for (Index j = 0; j < program_.variables(); ++j) {
    if (!relaxation_.is_lifted(j)) slopes_[j].is_curved ? add_convex(j, argument) : add_linear(j);
  }
  argument.bound = claim.empty ? bound_ / 2 : bound_ - claim.spare - 16 * epsilon * mass_;
  if (!(argument.bound > claim.wanted) || !std::isfinite(argument.bound + mass_))
    return std::nullopt;
  return argument;
}

ArgumentPtr ConicProver::prove(ConicClaim claim, const Deadline& deadline) {
  x_ = std::move(claim.x);
  for (Index j = 0; j < program_.variables(); ++j)
    x_[j] = relaxation_.is_lifted(j) ? relaxation_.axis(j).origin : box_.ranges()[j].clamp(x_[j]);
  const Polynomial nothing;
  const Polynomial& goal = claim.empty ? nothing : statement_.goal();
  if (std::optional<Argument> argument = draft(claim, nullptr)) {
    add_equation_squares(*argument, deadline);
    if ((!needs_repair_ || repair_exactly(statement_, goal, box_, *argument, deadline)) &&
        settle(judge_, goal, *argument, box_, 0, deadline))
      return std::make_shared<Argument>(std::move(*argument));
    if (!claim.empty && !std::exchange(has_failed_, true))
      singular_parts_ = SingularParts::find(statement_, box_.ranges(), relaxation_, deadline);
  }
  if (claim.empty || !singular_parts_) return nullptr;
  std::optional<Argument> argument = draft(claim, &*singular_parts_);
  if (!argument || !singular_parts_->add_to(*argument, x_, statement_, box_, deadline) ||
      !settle(judge_, goal, *argument, box_, 0, deadline))
    return nullptr;
  return std::make_shared<Argument>(std::move(*argument));
}

}  // namespace sgc
