// An SDPA file holds two problems with one value, and often only one of them has a proof.
#pragma once

#include <optional>
#include <string>

#include "commands.hpp"

namespace cli {

// This returns a note, if the side that was not asked for is proved within this time.
std::optional<std::string> advise_other_side(const SolveArguments& arguments, double seconds);

}  // namespace cli
