#include "relax/explain/pin_prover.hpp"

#include <memory>
#include <utility>

#include "proof/bound_move.hpp"

namespace sgc {

PinProver::PinProver(const ProgramSubject& subject)
    : statement_(subject.statement()),
      box_(subject.root_region().box.value_or(ProvedBox())),
      judge_(statement_),
      moves_(statement_, true),
      propagation_(
          subject.incidence(), box_.ranges(),
          [this](const BoundMove& move) { return follow(move); }, true) {}

bool PinProver::narrow(const FactPtr& fact) {
  std::optional<ProvedBox::Change> change = fact ? box_.narrow(fact) : std::nullopt;
  if (change) changes_.push_back(std::move(*change));
  return change.has_value();
}

// No move wakes a further row, as when the pin was found.
bool PinProver::follow(const BoundMove& move) {
  if (move.kind != BoundMove::Kind::contradiction && move.variable == pinned_)
    narrow(moves_.prove(move, box_));
  return false;
}

// The frame fixes the binary variable, which leaves nothing of the product or else a bound.
std::optional<Argument> PinProver::prove_case(const Pin& pin, const Polynomial& product,
                                              bool value) {
  for (; !changes_.empty(); changes_.pop_back()) box_.undo(std::move(changes_.back()));
  const double side = value ? 1 : 0;
  narrow(assume({{Monomial::none, pin.binary, 1}}, side, value, 1));
  if (value == pin.when) {
    pinned_ = pin.variable;
    propagation_.wake(pin.binary);
    propagation_.run();
  }
  Argument argument{.frame = {{pin.binary, side, 0}}};
  if (box_.is_crossed() || !judge_.accepts(product, argument, box_)) return std::nullopt;
  return argument;
}

FactPtr PinProver::prove(const Pin& pin, double sign) {
  Polynomial product = pin.product(sign);
  std::vector<Case> cases{{nullptr, 1, {{Monomial::none, pin.binary, 1}}, 0, 1}};
  for (const bool value : {false, true}) {
    std::optional<Argument> argument = prove_case(pin, product, value);
    if (!argument) return nullptr;
    cases.push_back({std::make_shared<Argument>(std::move(*argument))});
  }
  return shown_fact(std::move(product), std::move(cases), 0);
}

const FactPtr& PinProver::fact(const Pin& pin, double sign) {
  const std::pair key(&pin, sign > 0);
  const auto found = facts_.find(key);
  return (found != facts_.end() ? found : facts_.emplace(key, prove(pin, sign)).first)->second;
}

}  // namespace sgc
