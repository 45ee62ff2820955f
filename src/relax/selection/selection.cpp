#include "relax/selection/selection.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/rounded.hpp"
#include "model/program.hpp"
#include "relax/selection/separable_part.hpp"

namespace sgc {
namespace {

// The form and the rows are dense, so a larger program is left to the linear nodes.
constexpr Index most_items = 1000;
constexpr Index most_coupling_rows = 100;
// Splitting the form takes about this long for each of n³ operations.
constexpr double seconds_per_splitting_operation = 1e-9;

class SelectionFinder {
 public:
  SelectionFinder(const ProgramSubject& subject, const Bounds& box)
      : subject_(subject),
        program_(*subject.program()),
        box_(box),
        places_(program_.variables(), -1) {}

  std::optional<Selection> find(const Deadline& deadline) && {
    if (!find_items()) return std::nullopt;
    for (Index row = 0; row < std::ssize(program_.rows()); ++row) {
      const auto [form, constant] = without_fixed(program_.rows()[row].form);
      const auto [lower, upper] = program_.rows()[row].range;
      const QuadraticRow left{form, {lower - constant, upper - constant}};
      if (!form.empty() && !take_own_row(row, left) && !take_coupling_row(row, left) &&
          !take_limit(row, left))
        return std::nullopt;
    }
    const auto has_room = [](const Selection::Item& item) {
      return item.range.lower <= item.range.upper;
    };
    if (!std::ranges::all_of(found_.items, has_room) || !take_objective(deadline))
      return std::nullopt;
    found_.coefficients = Matrix(found_.size(), std::ssize(found_.rows));
    for (Index r = 0; r < std::ssize(found_.rows); ++r) {
      for (const Monomial& term : coupling_[r])
        found_.coefficients(places_[term.j], r) = term.value;
    }
    return std::move(found_);
  }

 private:
  Selection::Item& item_of(Index variable) { return found_.items[places_[variable]]; }

  Polynomial without_fixed(const Form& form) const {
    const auto is_left = [&](Index j) { return j != Monomial::none && places_[j] >= 0; };
    Polynomial left;
    for (auto [i, j, value] : form) {
      if (!is_left(j)) std::swap(i, j);
      if (!is_left(i) && i != Monomial::none) value *= box_[std::exchange(i, Monomial::none)].lower;
      if (is_left(j)) {
        left.terms.push_back({i, j, value});
      } else {
        left.constant += j == Monomial::none ? value : value * box_[j].lower;
      }
    }
    sum_repeats(left.terms);
    return left;
  }

  // Each integer variable must switch a continuous one of its own.
  bool find_items() {
    for (Index j = 0; j < program_.variables(); ++j) {
      if (box_[j].fixed()) found_.fixed.push_back(j);
      if (program_.integer(j) || box_[j].fixed()) continue;
      places_[j] = found_.size();
      found_.items.push_back({.variable = j, .range = box_[j]});
    }
    if (found_.size() > most_items) return false;
    for (Index z = 0; z < program_.variables(); ++z) {
      for (const Pin& pin : subject_.pins().of(z, false)) {
        if (places_[z] >= 0 || pin.value != 0 || program_.integer(pin.variable) ||
            item_of(pin.variable).pin != nullptr)
          continue;
        item_of(pin.variable).pin = &pin;
        places_[z] = places_[pin.variable];
        switched_.push_back(pin.variable);
      }
      if (places_[z] < 0 && !box_[z].fixed()) return false;
    }
    return !switched_.empty();
  }

  // An item's own row holds while the item is off, and gives its range while it is on.
  bool take_own_row(Index row, const QuadraticRow& left) {
    const auto& [form, range] = left;
    Selection::Item& item = item_of(form[0].j);
    double alpha = 0;
    double beta = 0;
    double gamma = 0;
    for (const auto& [i, j, value] : form) {
      if (&item_of(j) != &item || i == j || (i != Monomial::none && &item_of(i) != &item))
        return false;
      (i != Monomial::none ? gamma : j == item.variable ? alpha : beta) = value;
    }
    if (item.pin == nullptr) return false;
    for (const double sign : {1, -1}) {
      if (std::isinf(range.side(sign))) continue;
      const double slope = sign * (alpha + gamma);
      if (range.side(sign) != 0 || (slope == 0 && sign * beta < 0)) return false;
      const double end = -beta / (alpha + gamma);
      if (slope == 0 || !(slope * (end - item.range.side(slope)) >= 0)) continue;
      (slope > 0 ? item.range.lower : item.range.upper) = end;
      item.ends[slope < 0] = {Factor::side(row, sign < 0), sign * alpha, sign * gamma};
    }
    return true;
  }

  bool take_coupling_row(Index row, const QuadraticRow& left) {
    const auto& [form, range] = left;
    const auto is_continuous = [&](const Monomial& term) {
      return term.linear() && !program_.integer(term.j);
    };
    if (std::ssize(found_.rows) == most_coupling_rows || !std::ranges::all_of(form, is_continuous))
      return false;
    found_.rows.push_back(row);
    found_.sides.push_back(range);
    coupling_.push_back(form);
    return true;
  }

  // The relaxation lacks the row's other side, which propagation looks after.
  bool take_limit(Index row, const QuadraticRow& left) {
    const auto& [form, range] = left;
    const double sign = form[0].value > 0 ? 1 : -1;
    const auto is_weight = [&](const Monomial& term) {
      return term.linear() && program_.integer(term.j) && sign * term.value > 0;
    };
    if (found_.limit_side || std::isinf(range.side(-sign)) || !std::ranges::all_of(form, is_weight))
      return false;
    for (const Monomial& term : form) item_of(term.j).weight = sign * term.value;
    found_.limit_side = Factor::side(row, sign > 0);
    found_.limit = sign * range.side(-sign);
    return true;
  }

  bool take_objective(const Deadline& deadline) {
    const Polynomial goal = without_fixed(subject_.statement().goal().terms);
    found_.constant = goal.constant + subject_.statement().goal().constant;
    found_.form = Matrix(found_.size(), found_.size());
    Form products;
    for (const auto& [i, j, value] : goal.terms) {
      if (i == Monomial::none) {
        (program_.integer(j) ? item_of(j).charge : item_of(j).cost) = value;
        continue;
      }
      if (program_.integer(i) || program_.integer(j)) return false;
      products.push_back({i, j, value});
      found_.form(places_[i], places_[j]) = found_.form(places_[j], places_[i]) =
          i == j ? value : value / 2;
    }
    for (Index k = 0; k < found_.size(); ++k) {
      if (!(found_.form(k, k) > 0)) return false;
    }
    deadline.insist(seconds_per_splitting_operation * std::pow(real(found_.size()), 3));
    const Form squares = separable_part(products, 1, switched_, 0);
    for (const auto& [i, j, value] : squares) {
      item_of(j).square = to_single_precision(value);
      found_.form(places_[j], places_[j]) -= item_of(j).square;
    }
    return !squares.empty();
  }

  const ProgramSubject& subject_;
  const Program& program_;
  const Bounds& box_;
  std::vector<Index> places_;  // Each variable has its item's place here, or −1 if fixed.
  std::vector<Form> coupling_;
  std::vector<Index> switched_;
  Selection found_;
};

}  // namespace

std::optional<Selection> find_selection(const ProgramSubject& subject, const Deadline& deadline) {
  const std::optional<Bounds>& box = subject.root();
  if (!box || !subject.program()->has_integers() || is_linear(subject.program()->objective()))
    return std::nullopt;
  return SelectionFinder(subject, *box).find(deadline);
}

}  // namespace sgc
