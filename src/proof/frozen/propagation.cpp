// This is the propagation of release 1.1.
#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"
#include "model/program.hpp"
#include "proof/bound_move.hpp"
#include "proof/frozen/parts.hpp"

namespace sgc::frozen {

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

class RowRoom {
 public:
  // This starts on an inequality Σ terms ≤ limit.
  void start(double limit) {
    room_ = {limit};
    leasts_.clear();
    unbounded_ = 0;
  }
  // This takes the next term by a number that it is not below, which may be −∞.
  void add(double least) {
    leasts_.push_back(least);
    unbounded_ += least == -infinity ? 1 : 0;
    room_ += {least == -infinity ? 0 : -least};
  }

  // This returns the number of terms without a lower bound.
  Index unbounded() const { return unbounded_; }
  // This returns a number that the sum of these terms, which may be none, is not above. It is
  // infinite if another term has no lower bound. The allowance is added to the limit.
  template <class Places>
  double left_for(const Places& places, double allowance = 0) const {
    Approximate room = room_;
    Index others = unbounded_;
    for (const Index k : places) {
      others -= leasts_[k] == -infinity ? 1 : 0;
      room += {leasts_[k] == -infinity ? 0 : leasts_[k]};
    }
    return others > 0 ? infinity : (room + Approximate{allowance}).most();
  }
  double left_for_term(Index k, double allowance = 0) const {
    return left_for(std::array{k}, allowance);
  }
  double left_over() const { return left_for(std::array<Index, 0>{}); }

 private:
  Approximate room_;
  std::vector<double> leasts_;
  Index unbounded_ = 0;
};

class Tightening::Pass {
 public:
  Pass(const Tightening& owner, Bounds& box, const MoveListener& listener)
      : owner_(owner),
        listener_(listener),
        rows_(owner.program_.rows()),
        box_(box),
        waiting_(rows_.size()) {}

  void wake_row(Index row) {
    if (std::exchange(waiting_[row], 1) == 0) queue_.push_back(row);
  }
  void wake(Index variable) {
    for (const Index row : owner_.rows_of_[variable]) wake_row(row);
  }

  bool run() {
    for (Index left = most_visits * std::ssize(rows_); left > 0 && !queue_.empty(); --left) {
      const Index row = queue_.front();
      const auto& [form, range] = rows_[row];
      waiting_[row] = 0;
      queue_.pop_front();
      if (!worth_visiting(form, box_)) continue;
      if (range.upper < infinity && !visit(row, 1, range.upper)) return false;
      if (range.lower > -infinity && !visit(row, -1, -range.lower)) return false;
    }
    return true;
  }

 private:
  void tell(const BoundMove& move) const {
    if (listener_) listener_(move);
  }

  // This carries bounds through sign × form ≤ limit, and returns false if that cannot hold.
  bool visit(Index row, double sign, double limit) {
    const Form& form = rows_[row].form;
    room_.start(limit);
    for (const Monomial& term : form)
      room_.add(frozen::least_value(term, sign, box_).value_or(-infinity));
    const double tolerance = row_tolerance(form);
    if (const double left = room_.left_over(); left < -tolerance) {
      tell({BoundMove::Kind::contradiction, row, sign, 0, -left});
      return false;
    }
    for (Index k = 0; k < std::ssize(form) && room_.unbounded() <= 1; ++k) {
      const auto& [i, j, value] = form[k];
      const double room = room_.left_for_term(k, owner_.program_.integer(j) ? tolerance : 0);
      if (form[k].linear()) {
        const double reach = quotient_above(room, std::abs(value));
        make({BoundMove::Kind::linear, row, sign, k, reach, j, sign * value > 0 ? 1.0 : -1.0,
              reach});
      } else if (i == j && sign * value > 0) {
        const double reach = quotient_above(std::max(room, 0.0), std::abs(value));
        for (const double side : {1, -1})
          make({BoundMove::Kind::square, row, sign, k, reach, j, side, root_above(reach)});
      }
    }
    return true;
  }

  // Bounds never cross: a row that is out of reach shows that by itself.
  void make(BoundMove move) {
    Range& range = box_[move.variable];
    double& side = move.sign > 0 ? range.upper : range.lower;
    double& limit = move.limit;
    const bool integer = owner_.program_.integer(move.variable);
    if (!(std::abs(limit) <= limits::magnitude)) return;
    limit =
        std::max(integer ? std::floor(limit) : limit, move.sign > 0 ? range.lower : -range.upper);
    const double size = range.finite() ? range.upper - range.lower : std::abs(limit);
    if (!(move.sign * side - limit > (integer ? 0 : least_move * size))) return;
    tell(move);
    side = move.sign * limit + 0.0;
    wake(move.variable);
  }

  const Tightening& owner_;
  const MoveListener& listener_;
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

bool Tightening::tighten(Bounds& box, const MoveListener& listener) const {
  for (Index j = 0; j < program_.variables(); ++j) {
    if (!program_.integer(j)) continue;
    for (const double sign : {1, -1}) {
      const double reach = sign * box[j].side(-sign);
      if (listener && reach != std::floor(reach))
        listener({BoundMove::Kind::whole, 0, 0, 0, reach, j, sign, std::floor(reach)});
    }
    box[j] = {std::ceil(box[j].lower) + 0.0, std::floor(box[j].upper)};
    if (box[j].lower > box[j].upper) return false;
  }
  Pass pass(*this, box, listener);
  for (Index row = 0; row < std::ssize(program_.rows()); ++row) pass.wake_row(row);
  return pass.run();
}

bool Tightening::tighten_after(Index variable, Bounds& box, const MoveListener& listener) const {
  if (program_.rows().empty()) return true;
  Pass pass(*this, box, listener);
  pass.wake(variable);
  return pass.run();
}

// It is the node that the most weight hangs on, which tells most.
Index mirrored_variable(const Program& program) {
  if (!program.is_cut() || program.variables() == 0) return -1;
  Vector weights(program.variables());
  for (const auto& [i, j, value] : program.objective()) {
    if (i == Monomial::none) continue;
    weights[i] += std::abs(value);
    weights[j] += std::abs(value);
  }
  return std::ranges::max_element(weights) - weights.begin();
}

std::optional<Bounds> derive_box(const Program& program, const MoveListener& listener) {
  Bounds box = program.bounds();
  if (const Index mirrored = frozen::mirrored_variable(program); mirrored >= 0)
    box[mirrored] = {0, 0};
  const Tightening tightening(program);
  if (!tightening.tighten(box, listener)) return std::nullopt;
  if (std::ranges::all_of(box, &Range::finite)) return box;
  for (Index row = 0; row < std::ssize(program.rows()); ++row) {
    for (const double sign : {1, -1}) frozen::bound_by_ellipsoid(program, row, sign, box, listener);
  }
  return tightening.tighten(box, listener) ? std::optional(std::move(box)) : std::nullopt;
}

}  // namespace sgc::frozen
