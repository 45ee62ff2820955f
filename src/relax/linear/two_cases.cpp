#include "relax/linear/two_cases.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>
#include <vector>

#include "base/types.hpp"

namespace sgc::linear {

FactPtr fact_from_cases(const Statement& statement, Polynomial polynomial, Form form, double below,
                        std::array<Argument, 2> arguments) {
  if (!statement.leaves_no_gap(form, below, below + 1)) return nullptr;
  const double level = std::min(arguments[0].level(), arguments[1].level());
  polynomial.constant = level < infinity ? 0 - level : -1;
  std::vector<Case> cases{{nullptr, 1, std::move(form), below, below + 1}};
  for (Argument& argument : arguments) {
    if (!argument.empty) argument.bound = 0;
    cases.push_back({std::make_shared<Argument>(std::move(argument))});
  }
  return shown_fact(std::move(polynomial), std::move(cases), 0);
}

}  // namespace sgc::linear
