// This reads the special ordered sets of a CPLEX LP file, such as "name: S2:: x:1 y:2".
#pragma once

#include <functional>

#include "io/readers/lp_sums.hpp"
#include "io/readers/lp_tokens.hpp"
#include "io/readers/program_builder.hpp"

namespace sgc {

// This reads one set, whose members may stand on any number of lines.
void read_lp_set(LpTokens& tokens, LpSums& sums, ProgramBuilder& builder,
                 const std::function<bool()>& at_section_end);

}  // namespace sgc
