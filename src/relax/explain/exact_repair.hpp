// A variable without a bound needs a coefficient of exactly zero, or of one sign, in the remainder
// of an argument. Floating point misses that by a rounding, and a small exact solve mends it.
#pragma once

#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "proof/proved_box.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"

namespace sgc {

// The remainder loses this multiple of a linear form, which may have either sign. The caller has
// its own reason why that is allowed.
struct FreeForm {
  Ratio multiplier;
  std::vector<RatioTerm> terms;
};

// This moves the multipliers so that no term is left without a least value, but for those of the
// frame's form. It returns false if it finds no way. The argument has no `over`.
bool repair_exactly(const Statement& statement, const Polynomial& goal, const ProvedBox& box,
                    Argument& argument, const Deadline& deadline, std::span<FreeForm> forms = {});

}  // namespace sgc
