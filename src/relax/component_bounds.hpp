// These functions write the bounds on a sparse principal component as arguments.
#pragma once

#include "base/deadline.hpp"
#include "model/spca.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/steps.hpp"
#include "relax/program_subject.hpp"

namespace sgc {

// This returns a rule that names the component's limit, and eliminates nothing yet.
Argument::Sparse sparse_rule(const Component& component, bool by_norm);
// The rule must show that xᵀ(cost − bound × I)x is not negative.
ArgumentPtr bound_by_rule(double bound, Argument::Sparse rule);

// This returns the paper's relaxation, for the minimisation or maximisation that the subject is.
Problem relax_component(const ProgramSubject& subject);
// This turns multipliers of that relaxation into a bound on the root. It returns null if it cannot.
ArgumentPtr explain_component(const ProgramSubject& subject, const Multipliers& multipliers,
                              const Deadline& deadline);

}  // namespace sgc
