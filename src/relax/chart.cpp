#include "relax/chart.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/limits.hpp"
#include "base/types.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// Products of three larger bounds could overflow, so they count as none.
constexpr double largest_bound = 1e50;

Axis plain_axis(Range range, bool integer) {
  const Range kept{std::abs(range.lower) <= largest_bound ? range.lower : -infinity,
                   std::abs(range.upper) <= largest_bound ? range.upper : infinity};
  return {.range = kept, .two_valued = integer && kept.upper - kept.lower == 1};
}

class Substitution {
 public:
  explicit Substitution(const std::vector<Axis>& axes)
      : axes_(axes), slopes_(axes.size()), seen_(axes.size()) {}

  // This returns the constant, whose error also covers those of the coefficients.
  Approximate apply(const Form& form, Form& result) {
    constant_ = {};
    products_.clear();
    for (const Monomial& term : form) expand(term);
    std::ranges::sort(touched_);
    result.clear();
    result.reserve(touched_.size() + products_.size());
    for (const Index j : touched_) {
      keep({Monomial::none, j, 0}, std::exchange(slopes_[j], {}), result);
      seen_[j] = 0;
    }
    touched_.clear();
    result.insert(result.end(), products_.begin(), products_.end());
    return constant_;
  }

 private:
  void expand(const Monomial& term) {
    const Approximate value{term.value};
    if (term.linear()) return add_linear(term.j, value);
    const Axis& first = axes_[term.i];
    const Axis& second = axes_[term.j];
    add_linear(term.j, value * Approximate{first.origin});
    const Approximate slope = value * Approximate{first.unit};
    add_slope(term.i, slope * Approximate{second.origin});
    keep(term, slope * Approximate{second.unit}, products_);
  }

  void add_linear(Index j, Approximate value) {
    constant_ += value * Approximate{axes_[j].origin};
    add_slope(j, value * Approximate{axes_[j].unit});
  }

  void add_slope(Index j, Approximate value) {
    if (std::exchange(seen_[j], 1) == 0) touched_.push_back(j);
    slopes_[j] += value;
  }

  void keep(Monomial term, Approximate coefficient, Form& result) {
    if (coefficient.value != 0) result.push_back({term.i, term.j, coefficient.value});
    if (coefficient.error == 0) return;
    const Approximate first{term.linear() ? 1 : axes_[term.i].range.magnitude()};
    constant_ +=
        Approximate{0, coefficient.error} * (first * Approximate{axes_[term.j].range.magnitude()});
  }

  const std::vector<Axis>& axes_;
  std::vector<Approximate> slopes_;
  std::vector<char> seen_;
  std::vector<Index> touched_;
  Form products_;
  Approximate constant_;
};

bool is_moderate(const Form& form, Approximate constant) {
  return std::abs(constant.value) + constant.error < limits::magnitude / 2 &&
         std::ranges::all_of(
             form, [](const Monomial& term) { return std::abs(term.value) <= limits::magnitude; });
}

}  // namespace

Axis unit_axis(Range range, bool integer) {
  const Axis plain = plain_axis(range, integer);
  if (!plain.range.finite()) return plain;
  const double middle = range.fixed() ? range.lower : (range.lower + range.upper) / 2;
  const double below = (Approximate{middle} - Approximate{range.lower}).most();
  const double above = (Approximate{range.upper} - Approximate{middle}).most();
  return {middle, std::max(below, above), {-1, 1}, plain.two_valued && below == above};
}

bool is_equality(const Form& form, Range range) {
  double size = 0;
  for (const Monomial& term : form) size += std::abs(term.value);
  return range.narrower_than(rounding_width * size);
}

Chart plain_chart(const Program& program, const Bounds& box) {
  Chart chart{
      {}, program.objective(), program.constant(), {program.rows().begin(), program.rows().end()}};
  for (Index j = 0; j < program.variables(); ++j)
    chart.axes.push_back(plain_axis(box[j], program.integer(j)));
  return chart;
}

Chart unit_chart(const Program& program, const Bounds& box) {
  Chart chart;
  for (Index j = 0; j < program.variables(); ++j)
    chart.axes.push_back(unit_axis(box[j], program.integer(j)));
  Substitution substitution(chart.axes);
  const Approximate constant =
      substitution.apply(program.objective(), chart.objective) + Approximate{program.constant()};
  if (!is_moderate(chart.objective, constant)) return plain_chart(program, box);
  chart.constant = program.sense() == Sense::minimise ? constant.least() : constant.most();
  for (const QuadraticRow& given : program.rows()) {
    QuadraticRow& row = chart.rows.emplace_back();
    const Approximate shift = substitution.apply(given.form, row.form);
    if (!is_moderate(row.form, shift)) return plain_chart(program, box);
    row.range = without_constant(given.range, shift);
    // Fixed variables that meet a row to its tolerance must not make the box empty.
    if (row.form.empty() && row.range.excess(0) <= row_tolerance(given.form)) row.range = {};
  }
  return chart;
}

}  // namespace sgc
