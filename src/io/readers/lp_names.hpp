// This file finds names such as x-1, which Gurobi and SCIP write as they are, and which the LP
// format reads as terms.
#pragma once

#include "io/formats.hpp"
#include "io/readers/lp_tokens.hpp"
#include "io/source.hpp"

namespace sgc {

// This finds the words that are one name although they hold an operator or start with a digit. A
// word that could as well be a name as terms is refused.
LpNames find_whole_names(const Source& source, Notes& notes);

}  // namespace sgc
