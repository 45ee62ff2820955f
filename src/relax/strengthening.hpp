// A semidefinite node relaxes the program together with the products that its pins make zero.
#pragma once

#include <memory>
#include <vector>

#include "model/program.hpp"
#include "relax/propagation/pins.hpp"

namespace sgc {

struct Strengthening {
  // After its own rows, the program has an equation for the product of each of these pins.
  std::shared_ptr<const Program> program;
  std::vector<const Pin*> pins{};
};

// This takes those pins that are worth their place in a block, and they must outlive the result.
Strengthening strengthen(std::shared_ptr<const Program> program, const Pins& pins);

}  // namespace sgc
