#include "proof/proved_box.hpp"

#include <cmath>
#include <optional>
#include <utility>

#include "model/range.hpp"

namespace sgc {

ProvedBox::ProvedBox(Bounds given) : ranges_(std::move(given)), reasons_(2 * ranges_.size()) {
  for (Index j = 0; j < std::ssize(ranges_); ++j) {
    if (ranges_[j].lower > ranges_[j].upper) crossed_ = j;
  }
}

std::optional<ProvedBox::Change> ProvedBox::narrow(const FactPtr& fact) {
  const auto& [terms, constant] = fact->polynomial;
  if (fact->kind == Fact::Kind::cutoff || terms.size() != 1 || !terms[0].linear() ||
      std::abs(terms[0].value) != 1)
    return std::nullopt;
  const Index j = terms[0].j;
  const bool upper = terms[0].value < 0;
  double& side = upper ? ranges_[j].upper : ranges_[j].lower;
  if (upper ? constant >= side : -constant <= side) return std::nullopt;
  const Index place = 2 * j + (upper ? 1 : 0);
  Change change{place, std::exchange(side, upper ? constant : 0 - constant),
                std::exchange(reasons_[place], fact), crossed_};
  if (crossed_ < 0 && ranges_[j].lower > ranges_[j].upper) crossed_ = j;
  return change;
}

void ProvedBox::undo(Change change) {
  Range& range = ranges_[change.side / 2];
  (change.side % 2 == 1 ? range.upper : range.lower) = change.value;
  reasons_[change.side] = std::move(change.reason);
  crossed_ = change.crossed;
}

Factor ProvedBox::factor(Index variable, bool upper, Argument& argument) const {
  const FactPtr& reason = reasons_[2 * variable + (upper ? 1 : 0)];
  return reason ? argument.cite(reason)
                : Factor(upper ? Factor::Kind::upper : Factor::Kind::lower, variable);
}

void ProvedBox::cite(const Monomial& product, Argument& argument) const {
  for (const Index variable : {product.i, product.j}) {
    for (const bool upper : {false, true}) cite(variable, upper, argument);
  }
}

FactPtr ProvedBox::floor_under(const Monomial& product, double least) const {
  Argument argument;
  cite(product, argument);
  return shown_fact({{product}, -least}, std::move(argument));
}

Argument ProvedBox::contradiction() const {
  Argument argument{.bound = 1, .empty = true};
  for (const bool upper : {false, true}) cite(crossed_, upper, argument);
  return argument;
}

}  // namespace sgc
