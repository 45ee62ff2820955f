// An explainer turns the multipliers of a relaxation into an argument about the program.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/axis.hpp"
#include "proof/judge.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/steps.hpp"
#include "relax/explain/pin_prover.hpp"
#include "relax/program_subject.hpp"

namespace sgc {

// The first rows of the problem are the program's, and those of any pins follow. Any other that it
// stores is the product of two bounds, or says that a variable is at one of two whole ends.
struct LiftedProblem {
  const Problem& problem;
  std::span<const Axis> axes;
  std::span<const Index> columns;  // Each variable has a column, or −1 if it is gone.
};

class Explainer {
 public:
  // The statement must outlive the explainer.
  explicit Explainer(const Statement& statement);
  // This explainer takes relaxations of the subject's strengthening.
  explicit Explainer(const ProgramSubject& subject);

  // This returns an argument whose bound is about that of the multipliers, or null if it finds
  // none. With `empty` they must show that the box has no point. The relaxation must be over a box
  // that holds this one.
  ArgumentPtr explain(const LiftedProblem& lifted, const Multipliers& multipliers, bool empty,
                      const ProvedBox& box, const Deadline& deadline);

 private:
  class Translation;

  const Statement& statement_;
  std::span<const Pin* const> pins_;
  std::optional<PinProver> pin_prover_;
  Judge judge_;
  std::vector<char> in_product_;  // This marks the variables that stand in products.
};

}  // namespace sgc
