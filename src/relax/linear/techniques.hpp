// Each technique of the linear nodes can be switched off, to measure it or to test the others.
#pragma once

#include <bitset>
#include <cstddef>
#include <string_view>

namespace sgc::linear {

// The names in techniques.cpp follow this order.
enum class Technique {
  presolve,
  propagation,
  probing,
  lp_tightening,
  reduced_costs,
  cones,
  perspective,
  rlt,
  cliques,
  odd_cycles,
  spectral,
  gomory,
  mir,
  strong_branching,
  diving,
  local_search,
  swaps,
  neighbourhood,
};

class Techniques {
 public:
  // The list has names with commas between them, or is "none".
  static Techniques without(std::string_view list);
  static const char* names();

  bool has(Technique technique) const { return !off_[static_cast<std::size_t>(technique)]; }
  void set(Technique technique, bool on) { off_.set(static_cast<std::size_t>(technique), !on); }
  bool operator==(const Techniques&) const = default;

 private:
  std::bitset<32> off_;
};

}  // namespace sgc::linear
