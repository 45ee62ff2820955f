// A selection prover turns the multipliers of the perspective relaxation into an argument.
#pragma once

#include <span>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "proof/judge.hpp"
#include "proof/proved_box.hpp"
#include "proof/steps.hpp"
#include "relax/explain/pin_prover.hpp"
#include "relax/program_subject.hpp"
#include "relax/selection/selection.hpp"

namespace sgc {

class SelectionProver {
 public:
  // Both arguments must outlive the prover.
  SelectionProver(const ProgramSubject& subject, const Selection& selection);

  // The box must fix the switches as the states say. This returns null if the judge does not agree.
  ArgumentPtr prove(const SelectionPoint& point, std::span<const Switched> states,
                    const ProvedBox& box, const Deadline& deadline);

 private:
  void add_zero(const Selection::Item& item, double multiplier, Argument& argument);
  void add_end(const Selection::Item& item, double slope, bool open, Argument& argument);
  void add_perspective(const Selection::Item& item, double a, Argument& argument);

  const ProgramSubject& subject_;
  const Selection& selection_;
  ProvedBox root_;
  Judge judge_;
  PinProver pins_;
};

}  // namespace sgc
