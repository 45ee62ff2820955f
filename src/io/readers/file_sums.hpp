// This file defines sums of numbers from a file. The section "Rounding" of docs/formats.md states
// their rules.
#pragma once

#include "base/types.hpp"

namespace sgc {

struct FileSum {
  double nearest;
  // This is the exact sum less `nearest`. Its sign is right, and it is zero only if nothing is
  // lost.
  double lost;
  // This is true if the terms that were stated exactly have a sum that no double holds.
  bool loses_exact_terms;

  double below() const;
  double above() const;
};

FileSum file_sum(View terms);

}  // namespace sgc
