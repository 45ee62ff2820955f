// Let the sum be Σ aₜ t = b over distances t ≥ 0, and let f be the fraction of b. W takes each
// whole t with aₜ rounded: up if its fraction is above f, and else down. Then p = ⌊b⌋ − W + Σ mₜ t
// is not negative where W ≤ ⌊b⌋, since no mₜ is, and the sum itself shows the same where W ≥ ⌊b⌋
// + 1.
#include "relax/linear/rounding_cut.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "relax/linear/two_cases.hpp"

namespace sgc::linear {
namespace {

// An entry below this share of its terms has cancelled.
constexpr double cancelled_share = 1e-11;
// A right side nearer than this to a whole number gives a cut with huge coefficients.
constexpr double least_fraction_rounded = 0.02;
// The cut must pass the point by this distance, in scaled columns.
constexpr double least_efficacy = 1e-3;
// A coefficient below this share of the largest is left to the box.
constexpr double least_coefficient_share = 1e-6;
// A column with one bound gets this share of its terms on top, so that rounding keeps its sign.
constexpr double one_sided_margin = 1e-10;
// A cut may have this many terms, and this share of the columns beside.
constexpr double spare_cut_terms = 40;
constexpr double cut_density = 0.1;
constexpr Index most_divisors = 6;
constexpr double largest_whole_coefficient = 1e6;
constexpr double seconds_per_rounded_term = 1e-8;
// A variable's coefficient is tried as a divisor only if it is this far from its bound.
constexpr double least_divisor_distance = 1e-4;

double fraction_of(double value) { return value - std::floor(value); }

}  // namespace

void Accumulator::add(double weight, Terms terms) {
  for (const auto [k, value] : terms) {
    if (weight * value == 0) continue;
    if (masses_[k] == 0) support_.push_back(k);
    values_[k] += weight * value;
    masses_[k] += std::abs(weight * value);
  }
}

void Accumulator::clear() {
  for (const Index k : support_) values_[k] = masses_[k] = 0;
  support_.clear();
}

double Accumulator::operator[](Index k) const {
  return std::abs(values_[k]) > cancelled_share * masses_[k] ? values_[k] : 0;
}

RoundingCut::RoundingCut(const Statement& statement, const Linearisation& lp, DualProver& prover,
                         std::span<const PricedRow> rows, View point)
    : statement_(statement),
      lp_(lp),
      prover_(prover),
      rows_(rows),
      point_(point),
      sum_(lp.width()),
      form_(lp.width()) {
  for (Index k = 0; k < lp.width(); ++k) ranges_.push_back(lp.range_of(k, prover.base().ranges()));
  for (const auto& [row, terms, range, multiplier] : rows) {
    const double value = activity(terms, point);
    const double sign = value - range.lower <= range.upper - value ? 1 : -1;
    Distance slack{-1, std::ssize(slacks_), sign, range.side(sign), 0, 0, true};
    slack.value = std::max(sign * (value - slack.side), 0.0);
    slack.whole = fraction_of(slack.side) == 0;
    for (const auto [k, coefficient] : terms) {
      slack.size += std::pow(coefficient * lp.sizes()[k], 2);
      slack.whole = slack.whole && is_whole(k) && fraction_of(coefficient) == 0;
    }
    slack.size = std::sqrt(slack.size);
    slacks_.push_back(slack);
  }
}

double RoundingCut::room(Index column) const {
  return std::min(point_[column] - ranges_[column].lower, ranges_[column].upper - point_[column]);
}

// This returns false if the sum has a column or a row with no side to measure from.
bool RoundingCut::express(Terms weights) {
  sum_.clear();
  distances_.clear();
  right_ = 0;
  for (const auto [row, weight] : weights) {
    Distance slack = slacks_[row];
    if (std::isinf(slack.side)) return false;
    sum_.add(weight, rows_[row].terms);
    work_ += seconds_per_rounded_term * real(std::ssize(rows_[row].terms));
    right_ += weight * slack.side;
    slack.weight = -weight * slack.sign;
    if (!rows_[row].range.fixed()) distances_.push_back(slack);
  }
  for (const Index k : sum_.support()) {
    if (sum_[k] == 0) continue;
    const Range range = ranges_[k];
    if (range.free()) return false;
    const double sign = point_[k] - range.lower <= range.upper - point_[k] ? 1 : -1;
    right_ -= sum_[k] * range.side(sign);
    if (!range.fixed())
      distances_.push_back({k, -1, sign, range.side(sign), std::max(room(k), 0.0), lp_.sizes()[k],
                            is_whole(k) && fraction_of(range.side(sign)) == 0, sign * sum_[k]});
  }
  return true;
}

RoundingCut::Share RoundingCut::share_of(const Distance& distance, double factor, double fraction) {
  const double weight = factor * distance.weight;
  double whole = 0;
  if (distance.whole) whole = std::floor(weight) + (fraction_of(weight) > fraction ? 1 : 0);
  const double rest = (weight - whole) / (1 - fraction);
  return {whole, std::max(-rest, 0.0), std::max(rest, 0.0)};
}

double RoundingCut::efficacy(double factor) const {
  const double fraction = fraction_of(factor * right_);
  if (std::min(fraction, 1 - fraction) < least_fraction_rounded) return 0;
  double violation = -std::floor(factor * right_);
  double squares = underflow;
  for (const Distance& distance : distances_) {
    const Share share = share_of(distance, factor, fraction);
    violation += (share.whole - share.first) * distance.value;
    squares += std::pow((share.whole - share.first) * distance.size, 2);
  }
  return violation / std::sqrt(squares);
}

// The divisors are the weights of whole columns that are away from their bounds, and then halves of
// the best.
double RoundingCut::best_factor() const {
  std::pair<double, double> best{0, 0};
  const auto consider = [&](double factor) { best = std::max(best, {efficacy(factor), factor}); };
  Vector tried;
  for (const Distance& distance : distances_) {
    const double divisor = std::abs(distance.weight);
    if (!distance.whole || distance.column < 0 || distance.value < least_divisor_distance ||
        std::ssize(tried) == most_divisors || std::ranges::count(tried, divisor) > 0)
      continue;
    tried.push_back(divisor);
    consider(1 / divisor);
    consider(-1 / divisor);
  }
  const double found = best.second;
  for (const double multiple : {2, 4, 8}) {
    if (best.first > 0) consider(multiple * found);
  }
  return best.second;
}

void RoundingCut::add_distance(double weight, const Distance& distance, Accumulator& sum) const {
  const Term own{distance.column, 1};
  if (weight != 0)
    sum.add(weight * distance.sign,
            distance.column >= 0 ? Terms(&own, 1) : rows_[distance.row].terms);
}

std::optional<std::vector<Term>> RoundingCut::tidy_cut() const {
  double largest = 0;
  for (const Index k : sum_.support())
    largest = std::max(largest, std::abs(sum_[k]) * lp_.sizes()[k]);
  std::vector<Term> cut;
  for (const Index k : sum_.support()) {
    const Range range = ranges_[k];
    double value = sum_[k];
    const bool slight = std::abs(value) * lp_.sizes()[k] < least_coefficient_share * largest;
    if (range.fixed() || (slight && range.finite())) continue;
    if (!range.finite() && !range.free())
      value += (range.upper == infinity ? 1 : -1) * one_sided_margin * sum_.mass(k);
    if (value != 0 && !lp_.column(k).is_monomial()) return std::nullopt;
    if (value != 0) cut.push_back({k, value});
  }
  if (cut.empty() || real(std::ssize(cut)) > spare_cut_terms + cut_density * real(lp_.width()))
    return std::nullopt;
  return cut;
}

RowPtr RoundingCut::prove(Terms weights, double factor, const Deadline& deadline) {
  const double fraction = fraction_of(factor * right_);
  double below = std::floor(factor * right_);
  std::array<std::vector<PricedRow>, 2> priced;
  const auto price = [&](int side, Index row, double multiplier) {
    if (multiplier == 0) return;
    priced[side].push_back(rows_[row]);
    priced[side].back().multiplier = multiplier;
  };
  sum_.clear();
  form_.clear();
  for (const Distance& distance : distances_) {
    const auto [whole, first, second] = share_of(distance, factor, fraction);
    if (std::abs(whole) > largest_whole_coefficient) return nullptr;
    add_distance(first - whole, distance, sum_);
    add_distance(whole, distance, form_);
    below += whole * distance.sign * distance.side;
    if (distance.row >= 0) price(0, distance.row, distance.sign * first);
    if (distance.row >= 0) price(1, distance.row, distance.sign * second);
  }
  for (const auto [row, weight] : weights) {
    if (rows_[row].range.fixed()) price(1, row, -factor * weight / (1 - fraction));
  }
  const std::optional<std::vector<Term>> cut = tidy_cut();
  std::vector<Term> whole;
  for (const Index k : form_.support()) whole.push_back({k, form_[k]});
  Form form = lp_.polynomial_of(whole).terms;
  if (!cut || form.empty()) return nullptr;

  Polynomial polynomial = lp_.polynomial_of(*cut);
  Vector costs(lp_.width());
  for (const auto [k, value] : *cut) costs[k] = value;
  std::array<Argument, 2> arguments;
  for (const int side : {0, 1}) {
    const RowPtr assumed = lp_.row_of(assume(form, below + side, side == 1, 1));
    priced[side].push_back(
        {assumed.get(), assumed->terms, assumed->range, side == 0 ? 1 : fraction / (1 - fraction)});
    auto argument =
        prover_.prove({&polynomial, costs, priced[side], point_}, prover_.base(), deadline);
    if (!argument) return nullptr;
    arguments[side] = std::move(*argument);
  }
  FactPtr fact = fact_from_cases(statement_, std::move(polynomial), std::move(form), below,
                                 std::move(arguments));
  return fact ? lp_.row_of(std::move(fact)) : nullptr;
}

RowPtr RoundingCut::round(Terms weights, bool search, const Deadline& deadline) {
  if (!express(weights)) return nullptr;
  work_ += seconds_per_rounded_term * real(std::ssize(distances_)) * (search ? most_divisors : 1);
  const double factor = search ? best_factor() : 1;
  return efficacy(factor) > least_efficacy ? prove(weights, factor, deadline) : nullptr;
}

}  // namespace sgc::linear
