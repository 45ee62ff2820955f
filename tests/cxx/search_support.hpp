// This file defines problems for the tests of the search.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "support.hpp"

// This program asks which of 14 items to pack, when pairs gain or lose. Its tree has a few dozen
// nodes.
inline sgcut::Program knapsack(Index seed = 1) {
  Engine engine(seed);
  sgcut::Program program;
  const auto x = program.add_binaries(14);
  sgcut::Quadratic gain;
  std::array<sgcut::Linear, 3> loads;
  for (const sgcut::Unknown a : x) {
    for (sgcut::Linear& load : loads) load += static_cast<double>(draw(engine, 10, 99)) * a;
    for (const sgcut::Unknown b : x) gain += static_cast<double>(draw(engine, -20, 50)) * a * b;
  }
  program.maximise(gain);
  for (const sgcut::Linear& load : loads) program.add_row(load <= 350);
  return program;
}

// Without these, linear nodes need a tree for it too.
inline constexpr const char* cuts_for_knapsack = "rlt, cliques, odd-cycles, mir, gomory";

// This returns the optimum of a binary maximisation.
inline double brute_force(const sgcut::Program& program) {
  double best = -infinity;
  Vector x(program.variable_count());
  for (Index bits = 0; bits < Index{1} << x.size(); ++bits) {
    for (std::size_t j = 0; j < x.size(); ++j) x[j] = static_cast<double>(bits >> j & 1);
    const auto [value, violation] = program.evaluate(x);
    if (violation == 0) best = std::max(best, value);
  }
  return best;
}
