// This file says what the opaque handles hold, where more than one file needs to know.
#pragma once

#include <optional>
#include <vector>

#include "base/error.hpp"
#include "base/types.hpp"
#include "bindings/c/boundary.hpp"
#include "methods/solver.hpp"
#include "model/range.hpp"

struct sgc_gauge {
  sgc::GaugePtr value;
};

struct sgc_cut {
  sgc::CutPtr value;
};

struct sgc_cut_set {
  std::vector<sgc::BlockCut> cuts;
};

struct sgc_oracle {
  sgc::Oracle value;
  sgc::Separation last{};
  sgc::Matrix point{};
};

struct sgc_problem {
  sgc::Instance value;
  const sgc::Solver* owner = nullptr;
};

struct sgc_program {
  sgc::Program value;
};

struct sgc_solver {
  explicit sgc_solver(const sgc::Instance& model) : problem{model, &value}, value(problem.value) {}
  explicit sgc_solver(const sgc_solver* other)
      : problem{other->problem.value, &value}, value(problem.value, other->value) {}

  sgc_problem problem;
  sgc::Solver value;
};

namespace sgc::capi {

inline const Solution& need_solution(const std::optional<Solution>& solution) {
  if (!solution) fail(SGC_ERROR_STATE, "there is no solution");
  return *solution;
}

inline Sense to_sense(sgc_sense sense) {
  require(sense == SGC_MINIMISE || sense == SGC_MAXIMISE, "sense is {}, which is no sgc_sense",
          sense);
  return sense == SGC_MINIMISE ? Sense::minimise : Sense::maximise;
}
inline sgc_sense from_sense(Sense sense) {
  return sense == Sense::minimise ? SGC_MINIMISE : SGC_MAXIMISE;
}

inline bool to_flag(Index value, const char* name) {
  require(value == 0 || value == 1, "{} is {}, and must be 0 or 1", name, value);
  return value == 1;
}

inline void write_optional(Index* target, Index value) {
  if (target != nullptr) *target = value;
}

inline void write_range(Range range, double* lower, double* upper) {
  need(lower, "lower") = range.lower;
  need(upper, "upper") = range.upper;
}

}  // namespace sgc::capi
