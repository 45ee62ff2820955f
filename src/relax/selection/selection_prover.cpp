// The frame keeps xᵀRx, which lies above its tangent. With the slope g and the price h of z, an
// open item leaves d x² + g x + h z. For its best value a that is the sum of three parts: d times
// the perspective cut x² − 2 a x + a² z; (g + 2 d a)(x − a z), which vanishes unless a is an end of
// the range; and a multiple of z, which the box looks after.
#include "relax/selection/selection_prover.hpp"

#include <array>
#include <cmath>
#include <memory>
#include <utility>

#include "base/rounded.hpp"
#include "linalg/kernels.hpp"
#include "relax/explain/box_prover.hpp"
#include "relax/explain/settling.hpp"

namespace sgc {
namespace {

// A margin is a share of the form over the frame. So a variable is not boxed if its square could
// reach this many times the bound.
constexpr double widest_boxed_square = 1e5;

}  // namespace

SelectionProver::SelectionProver(const ProgramSubject& subject, const Selection& selection)
    : subject_(subject),
      selection_(selection),
      root_(subject.root_region().box.value_or(ProvedBox())),
      judge_(subject.statement()),
      pins_(subject) {}

// This adds a multiple of x (1 − z).
void SelectionProver::add_zero(const Selection::Item& item, double multiplier, Argument& argument) {
  if (multiplier == 0) return;
  if (const FactPtr& zero = pins_.fact(*item.pin, multiplier > 0 ? 1 : -1))
    argument.add(std::abs(multiplier), {argument.cite(zero)});
}

// This adds slope × (x − a z), where a is the end that the slope's sign calls for.
void SelectionProver::add_end(const Selection::Item& item, double slope, bool open,
                              Argument& argument) {
  if (const auto& [side, alpha, gamma] = item.ends[slope < 0]; side) {
    const double multiplier = slope / (alpha + gamma);
    argument.add(multiplier, {*side});
    if (open) add_zero(item, multiplier * gamma, argument);
    return;
  }
  const Factor bound = root_.factor(item.variable, slope < 0, argument);
  if (!open) return argument.add(std::abs(slope), {bound});
  argument.add(std::abs(slope), {bound, {Factor::Kind::lower, item.pin->binary}});
  add_zero(item, slope, argument);
}

// The cut is (x − a z)² + a² z (1 − z) − 2 a x (1 − z). Unless x is boxed, the products x z must
// cancel exactly.
void SelectionProver::add_perspective(const Selection::Item& item, double a, Argument& argument) {
  if (a == 0) return;
  const Index z = item.pin->binary;
  const std::array<RatioTerm, 2> form{{{item.variable, {1}}, {z, {-a}}}};
  argument.add_form({item.square}, Summand::Rule::square, form);
  argument.add(item.square * a * a, {{Factor::Kind::lower, z}, {Factor::Kind::upper, z}});
  add_zero(item, -2 * item.square * a, argument);
}

ArgumentPtr SelectionProver::prove(const SelectionPoint& point, std::span<const Switched> states,
                                   const ProvedBox& box, const Deadline& deadline) {
  if (!std::isfinite(point.bound)) return nullptr;
  Argument argument{.bound = point.bound};
  for (Index r = 0; r < std::ssize(selection_.rows); ++r) {
    if (const double y = point.multipliers[r]; y != 0)
      argument.add(std::abs(y), {Factor::side(selection_.rows[r], y < 0)});
  }
  for (const Index j : selection_.fixed) argument.frame.push_back({j, box.ranges()[j].lower, 0});
  if (selection_.limit_side && point.price > 0) argument.add(point.price, {*selection_.limit_side});
  for (Index k = 0; k < selection_.size(); ++k) {
    const Selection::Item& item = selection_.items[k];
    const bool open = states[k] == Switched::open;
    if (item.pin != nullptr && !open)
      argument.frame.push_back({item.pin->binary, states[k] == Switched::on ? 1.0 : 0.0, 0});
    const Range range = box.ranges()[item.variable];
    const bool boxed = (selection_.form(k, k) + item.square) * std::pow(range.magnitude(), 2) <=
                       widest_boxed_square * std::abs(point.bound);
    argument.frame.push_back(boxed ? boxed_axis(item.variable, range, range.clamp(point.x[k]))
                                   : FrameAxis{item.variable, point.x[k], 1});
    if (states[k] == Switched::off) continue;
    const double best = item.best_at(point.slopes[k]);
    if (open) add_perspective(item, boxed ? best : to_single_precision(best), argument);
    const double left = point.slopes[k] + 2 * item.square * best;
    if (left != 0 && best == item.range.side(left)) add_end(item, left, open, argument);
  }
  return settle(judge_, subject_.statement().goal(), argument, box, 0, deadline)
             ? std::make_shared<Argument>(std::move(argument))
             : nullptr;
}

}  // namespace sgc
