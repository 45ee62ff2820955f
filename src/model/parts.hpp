// These functions take a quadratic form apart.
#pragma once

#include <algorithm>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"

namespace sgc {

// This returns the variables of a form in ascending order.
std::vector<Index> variables_of(const Form& form);
inline Index place_in(const std::vector<Index>& sorted, Index variable) {
  return std::ranges::lower_bound(sorted, variable) - sorted.begin();
}
// This returns the products of a form in groups that share no variable.
std::vector<Form> connected_parts(const Form& form);

}  // namespace sgc
