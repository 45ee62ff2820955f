#include "relax/propagation/tightening.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <span>
#include <utility>
#include <vector>

#include "base/limits.hpp"
#include "base/types.hpp"
#include "model/row_room.hpp"

namespace sgc {
namespace {

// A continuous bound moves only by at least this share of its range, or of its size where that has
// no end. Smaller moves go on for long, and spoil round numbers for nothing.
constexpr double least_move = 0.01;
// Each row is visited about this many times at most.
constexpr Index most_visits = 20;
// Term by term, a row with more products than this says too little to be worth its time, unless it
// has a variable with no bound.
constexpr Index most_products = 200;

bool worth_visiting(const Form& form, const Bounds& box) {
  const Index products = form.end() - std::ranges::partition_point(form, &Monomial::linear);
  const auto bounded = [&](const Monomial& term) { return box[term.j].finite(); };
  return products <= most_products || !std::ranges::all_of(form, bounded);
}

// Returns the node that the most weight hangs on. Fixing its side halves a search, and tells most.
Index heaviest_node(const Program& program) {
  Vector weights(program.variables());
  for (const auto& [i, j, value] : program.objective()) {
    if (i == Monomial::none) continue;
    weights[i] += std::abs(value);
    weights[j] += std::abs(value);
  }
  return std::ranges::max_element(weights) - weights.begin();
}

}  // namespace

std::optional<double> least_value(const Monomial& term, double sign, const Bounds& box) {
  const double coefficient = sign * term.value;
  const Range first = term.linear() ? Range{1, 1} : box[term.i];
  const Range second = box[term.j];
  double least = infinity;
  const auto consider = [&](double a, double b) {
    if (a == 0 || b == 0 || (std::isfinite(a) && std::isfinite(b))) {
      least =
          std::min(least, (Approximate{coefficient} * (Approximate{a} * Approximate{b})).least());
    } else if (coefficient * (a * b > 0 ? 1 : -1) < 0) {
      least = -infinity;
    }
  };
  if (term.i == term.j) {
    for (const double end : {second.lower, second.upper, second.clamp(0)}) consider(end, end);
  } else {
    for (const double a : {first.lower, first.upper, first.clamp(0)}) {
      for (const double b : {second.lower, second.upper, second.clamp(0)}) consider(a, b);
      if (first.fixed()) break;
    }
  }
  return std::isfinite(least) ? std::optional(least) : std::nullopt;
}

class Tightening::Pass {
 public:
  Pass(const Tightening& owner, Bounds& box)
      : owner_(owner), rows_(owner.program_.rows()), box_(box), waiting_(rows_.size()) {}

  void wake_row(Index row) {
    if (std::exchange(waiting_[row], 1) == 0) queue_.push_back(row);
  }
  void wake(Index variable) {
    for (const Index row : owner_.rows_of_[variable]) wake_row(row);
  }

  bool run() {
    for (Index left = most_visits * std::ssize(rows_); left > 0 && !queue_.empty(); --left) {
      const auto& [form, range] = rows_[queue_.front()];
      waiting_[queue_.front()] = 0;
      queue_.pop_front();
      if (!worth_visiting(form, box_)) continue;
      if (range.upper < infinity && !visit(form, 1, range.upper)) return false;
      if (range.lower > -infinity && !visit(form, -1, -range.lower)) return false;
    }
    return true;
  }

 private:
  // Carries bounds through sign × form ≤ limit, and returns false if that cannot hold.
  bool visit(const Form& form, double sign, double limit) {
    room_.start(limit);
    for (const Monomial& term : form) room_.add(least_value(term, sign, box_).value_or(-infinity));
    const double tolerance = row_tolerance(form);
    if (room_.left_over() < -tolerance) return false;
    for (Index k = 0; k < std::ssize(form) && room_.unbounded() <= 1; ++k) {
      limit_term(form[k], sign,
                 room_.left_for_term(k, owner_.program_.integer(form[k].j) ? tolerance : 0));
    }
    return true;
  }

  // Bounds a variable by sign × term ≤ room.
  void limit_term(const Monomial& term, double sign, double room) {
    const double coefficient = sign * term.value;
    if (term.linear()) {
      move(term.j, coefficient > 0 ? 1 : -1, quotient_above(room, std::abs(coefficient)));
    } else if (term.i == term.j && coefficient > 0) {
      const double size = root_above(quotient_above(std::max(room, 0.0), coefficient));
      move(term.j, 1, size);
      move(term.j, -1, size);
    }
  }

  // Moves a bound to sign × x ≤ limit. Bounds never cross: a row that is out of reach shows that by
  // itself.
  void move(Index variable, double sign, double limit) {
    Range& range = box_[variable];
    double& side = sign > 0 ? range.upper : range.lower;
    const bool integer = owner_.program_.integer(variable);
    if (!(std::abs(limit) <= limits::magnitude)) return;
    limit = std::max(integer ? std::floor(limit) : limit, sign > 0 ? range.lower : -range.upper);
    const double size = range.finite() ? range.upper - range.lower : std::abs(limit);
    if (!(sign * side - limit > (integer ? 0 : least_move * size))) return;
    side = sign * limit + 0.0;
    wake(variable);
  }

  const Tightening& owner_;
  std::span<const QuadraticRow> rows_;
  Bounds& box_;
  std::vector<char> waiting_;
  std::deque<Index> queue_;
  RowRoom room_;
};

Tightening::Tightening(const Program& program)
    : program_(program), rows_of_(program.rows().empty() ? 0 : program.variables()) {
  for (Index row = 0; row < std::ssize(program.rows()); ++row) {
    for (const auto& [i, j, value] : program.rows()[row].form) {
      for (const Index variable : {i == Monomial::none ? j : i, j}) {
        std::vector<Index>& rows = rows_of_[variable];
        if (rows.empty() || rows.back() != row) rows.push_back(row);
      }
    }
  }
}

bool Tightening::tighten(Bounds& box) const {
  for (Index j = 0; j < program_.variables(); ++j) {
    if (!program_.integer(j)) continue;
    box[j] = {std::ceil(box[j].lower) + 0.0, std::floor(box[j].upper)};
    if (box[j].lower > box[j].upper) return false;
  }
  Pass pass(*this, box);
  for (Index row = 0; row < std::ssize(program_.rows()); ++row) pass.wake_row(row);
  return pass.run();
}

bool Tightening::tighten_after(Index variable, Bounds& box) const {
  if (program_.rows().empty()) return true;
  Pass pass(*this, box);
  pass.wake(variable);
  return pass.run();
}

std::optional<Bounds> derive_box(const Program& program, const Deadline& deadline) {
  Bounds box = program.bounds();
  if (program.is_cut() && !box.empty()) box[heaviest_node(program)] = {0, 0};
  const Tightening tightening(program);
  if (!tightening.tighten(box)) return std::nullopt;
  if (std::ranges::all_of(box, &Range::finite)) return box;
  for (const auto& [form, range] : program.rows()) {
    deadline.insist();
    if (range.upper < infinity) bound_by_ellipsoid(form, 1, range.upper, box);
    if (range.lower > -infinity) bound_by_ellipsoid(form, -1, -range.lower, box);
  }
  return tightening.tighten(box) ? std::optional(std::move(box)) : std::nullopt;
}

}  // namespace sgc
