#include "relax/propagation/propagation.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/limits.hpp"
#include "base/rounded.hpp"
#include "base/types.hpp"

namespace sgc {
namespace {

// The moves of a row with this many terms share the list of what they rest on, or their proofs
// would take the square of its length.
constexpr Index least_shared_terms = 100;
// A continuous bound moves only by at least this share of its range, or of its size where that has
// no end. Smaller moves go on for long, and spoil round numbers for nothing.
constexpr double least_move = 0.01;
// A thorough propagation runs at every node and keeps a fact for each move, so it asks for more.
constexpr double least_thorough_move = 0.05;
// In a box without a feasible point, products can push an open range out for ever, which ruins an
// LP. One run moves it away from zero this many times at most.
constexpr int most_escapes = 3;
// A run ends after about this many visits for each row.
constexpr Index most_visits = 20;
// Term by term, a row with more products than this says too little to be worth its time, unless it
// has a variable with no bound.
constexpr Index most_products = 200;
// A bound that comes out of a square is weakened by this share, which its proof needs.
constexpr double square_margin = 1e-9;
constexpr double seconds_per_visited_term = 6e-9;

bool worth_visiting(const Form& form, const Bounds& box) {
  if (std::ssize(form) <= most_products) return true;
  const Index products = form.end() - std::ranges::partition_point(form, &Monomial::linear);
  const auto bounded = [&](const Monomial& term) { return box[term.j].finite(); };
  return products <= most_products || !std::ranges::all_of(form, bounded);
}

Range signed_range(Range range, double sign) {
  return sign > 0 ? range : Range{-range.upper, -range.lower};
}

}  // namespace

Range plain_span(const Monomial& term, double sign, const Bounds& box) {
  Range range = box[term.j];
  if (term.i == term.j) {
    range = {range.clamp(0) * range.clamp(0), range.magnitude() * range.magnitude()};
  } else if (!term.linear()) {
    const auto times = [](double a, double b) { return a == 0 || b == 0 ? 0 : a * b; };
    const auto [lower, upper] = box[term.i];
    const auto [least, most] = std::minmax({times(lower, range.lower), times(lower, range.upper),
                                            times(upper, range.lower), times(upper, range.upper)});
    range = {least, most};
  }
  const double size = std::abs(term.value);
  return signed_range({size * range.lower, size * range.upper}, sign * term.value);
}

std::optional<double> least_value(const Monomial& term, double sign, const Bounds& box) {
  const double coefficient = sign * term.value;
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
  if (term.linear()) {
    least = (Approximate{coefficient} * Approximate{second.side(coefficient)}).least();
  } else if (term.i == term.j) {
    const double end = coefficient > 0 ? second.clamp(0) : second.magnitude();
    consider(end, end);
  } else {
    for (const double a : {box[term.i].lower, box[term.i].upper})
      consider(a, second.side(a > 0 ? coefficient : -coefficient));
  }
  return std::isfinite(least) ? std::optional(least) : std::nullopt;
}

Incidence::Incidence(const Program& program) : program_(program), rows_of_(program.variables()) {
  const auto add = [&](Index row, const Form& form) {
    for (const auto& [i, j, value] : form) {
      for (const Index variable : {i == Monomial::none ? j : i, j}) {
        std::vector<Index>& rows = rows_of_[variable];
        if (rows.empty() || rows.back() != row) rows.push_back(row);
      }
    }
  };
  for (Index row = 0; row < std::ssize(program.rows()); ++row) add(row, program.rows()[row].form);
  add(std::ssize(program.rows()), program.objective());
}

Propagation::Propagation(const Incidence& incidence, const Bounds& box, MoveListener listener,
                         bool thorough)
    : incidence_(incidence),
      program_(incidence.program()),
      box_(box),
      listener_(std::move(listener)),
      thorough_(thorough),
      waiting_(program_.rows().size() + 1) {}

void Propagation::set_cutoff(double cutoff) {
  cutoff_ = (Approximate{cutoff} - Approximate{program_.sign() * program_.constant()}).most();
  wake_row(std::ssize(program_.rows()));
}

void Propagation::wake_row(Index row) {
  if (std::exchange(waiting_[row], 1) == 0) next_queue_.push_back(row);
}

void Propagation::wake_all() {
  for (Index row = 0; row < std::ssize(waiting_); ++row) wake_row(row);
}

void Propagation::wake(Index variable) {
  for (const Index row : incidence_.rows_of(variable)) wake_row(row);
}

void Propagation::put_to_sleep() {
  for (const Index row : next_queue_) waiting_[row] = 0;
  next_queue_.clear();
}

// A chain of rows moves one link in a round, so the limit is on the visits of all rounds together.
bool Propagation::run() {
  bool feasible = true;
  escapes_.clear();
  for (Index left = most_visits * std::ssize(waiting_);
       feasible && left > 0 && !next_queue_.empty(); left -= std::ssize(queue_)) {
    queue_.clear();
    std::swap(queue_, next_queue_);
    for (const Index row : queue_) {
      waiting_[row] = 0;
      feasible = feasible && visit(row);
    }
  }
  put_to_sleep();
  return feasible;
}

bool Propagation::visit(Index row) {
  if (row == std::ssize(program_.rows())) {
    return cutoff_ == infinity || !worth_visiting(program_.objective(), box_) ||
           visit({row, program_.objective(), program_.sign(), cutoff_});
  }
  const auto& [form, range] = program_.rows()[row];
  if (!worth_visiting(form, box_)) return true;
  return (range.upper == infinity || visit({row, form, 1, range.upper})) &&
         (range.lower == -infinity || visit({row, form, -1, -range.lower}));
}

// Most visits move nothing, which plain arithmetic sees much sooner. This returns false for those.
bool Propagation::find_promising_terms(const Side& side) {
  const Index count = std::ssize(side.form);
  work_ += seconds_per_visited_term * real(count + 2);
  if (std::ssize(spans_) < count) spans_.resize(count);
  promising_.clear();
  double slack = side.limit;
  Index open = -1;
  for (Index k = 0; k < count; ++k) {
    spans_[k] = plain_span(side.form[k], side.sign, box_);
    if (spans_[k].lower > -infinity) {
      slack -= spans_[k].lower;
    } else if (std::exchange(open, k) >= 0) {
      return false;
    }
  }
  if (open >= 0) {
    promising_.push_back(open);
    return true;
  }
  const double kept = 1 - (thorough_ ? least_thorough_move : least_move) / 2;
  for (Index k = 0; k < count; ++k) {
    const double width = spans_[k].upper - spans_[k].lower;
    if (width > slack && width > 0 && (kept * width > slack || program_.integer(side.form[k].j)))
      promising_.push_back(k);
  }
  return !promising_.empty() || slack < 0;
}

bool Propagation::visit(const Side& side) {
  using Kind = BoundMove::Kind;
  if (!find_promising_terms(side)) return true;
  const auto& [row, form, sign, limit] = side;
  work_ += 4 * seconds_per_visited_term * real(std::ssize(form));
  thread_local Index visits = 0;
  visit_ = std::ssize(form) >= least_shared_terms ? ++visits : 0;
  room_.start(limit);
  for (const Monomial& term : form) room_.add(least_value(term, sign, box_).value_or(-infinity));
  const double tolerance = row_tolerance(form);
  if (const double left = room_.left_over(); left < -tolerance)
    return !listener_({Kind::contradiction, row, sign, 0, -left});
  for (const Index k : promising_) {
    const auto& [i, j, value] = form[k];
    const bool whole = program_.integer(j) || (!form[k].linear() && program_.integer(i));
    const double room = room_.left_for_term(k, whole ? tolerance : 0);
    const double reach = quotient_above(room, std::abs(value));
    const double direction = sign * value > 0 ? 1 : -1;
    if (form[k].linear()) {
      make({Kind::linear, row, sign, k, reach, j, direction, reach});
    } else if (i == j && direction > 0) {
      const double square = std::max(reach, 0.0);
      for (const double end : {1, -1})
        make({Kind::square, row, sign, k, square, j, end, root_above(square)});
    } else if (thorough_ && i == j) {
      move_out_of_square({Kind::product, row, sign, k, reach, j});
    } else if (thorough_) {
      move_through_product({Kind::product, row, sign, k, reach, j}, i, direction);
      move_through_product({Kind::product, row, sign, k, reach, i}, j, direction);
    }
  }
  return true;
}

// The product reads X Y ≤ reach, where X is the variable with either sign.
void Propagation::move_through_product(BoundMove move, Index other, double coefficient) {
  for (const double sign : {1, -1}) {
    const Range x = signed_range(box_[move.variable], sign);
    const Range y = signed_range(box_[other], sign * coefficient);
    if (y.lower > 0) {
      move.sign = sign;
      move.limit = move.reach / (move.reach < 0 ? y.upper : y.lower);
    } else if (x.lower >= 0 && y.lower < 0 && move.reach < 0) {
      move.sign = -sign;
      move.limit = move.reach / -y.lower;
    } else {
      continue;
    }
    if (move.reach != 0 && move.limit != 0) move.limit = above(move.limit);
    make(move);
  }
}

// The square is at least −reach, which leaves a hole about zero.
void Propagation::move_out_of_square(BoundMove move) {
  if (!(move.reach < 0)) return;
  const double radius = (1 - square_margin) * std::sqrt(-move.reach);
  for (const double sign : {1, -1}) {
    if (!(signed_range(box_[move.variable], sign).upper < radius)) continue;
    move.sign = sign;
    move.limit = -radius;
    make(move);
  }
}

// Bounds never cross: a row that is out of reach shows that by itself.
void Propagation::make(BoundMove move) {
  const Range range = signed_range(box_[move.variable], move.sign);
  const bool integer = program_.integer(move.variable);
  if (!(std::abs(move.limit) <= limits::magnitude)) return;
  move.unrounded = move.limit;
  move.visit = visit_;
  move.limit = std::max(integer ? std::floor(move.limit) : move.limit, range.lower);
  const double size = range.finite() ? range.upper - range.lower : std::abs(move.limit);
  const double least = thorough_ ? std::max(least_thorough_move * size, narrowest_range(move.limit))
                                 : least_move * size;
  if (!(range.upper - move.limit > (integer ? 0 : least))) return;
  if (thorough_ && range.lower == -infinity && move.limit < 0 &&
      ++escapes_[move.variable] > most_escapes)
    return;
  if (listener_(move)) wake(move.variable);
}

}  // namespace sgc
