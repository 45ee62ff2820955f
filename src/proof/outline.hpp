// An outline puts the steps of a proof in the order in which they are written.
#pragma once

#include <span>
#include <vector>

#include "base/types.hpp"
#include "proof/steps.hpp"

namespace sgc {

struct OutlineItem {
  enum class Kind { fact, argument, split, otherwise, join, elsewhere };

  Kind kind;
  const Case* own = nullptr;   // A split, its `otherwise` and an argument have a case.
  const Fact* fact = nullptr;  // An item of the kind `fact` shows this one.
};

// The cases begin inside `base` splits. Each fact that they use comes once, after the facts that it
// rests on, and in the outermost case in which it holds. Those that hold outside the cases are left
// out unless `whole` is set. The facts that are assumed or given are left out too.
std::vector<OutlineItem> outline(std::span<const Case> cases, Index base, bool whole);

}  // namespace sgc
