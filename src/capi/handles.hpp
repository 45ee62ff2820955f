// What the opaque handles hold, where more than one file needs to know.
#pragma once

#include "capi/boundary.hpp"
#include "method/solver.hpp"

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
  sgc::Problem value;
  const sgc::Solver* owner = nullptr;
};

struct sgc_solver {
  explicit sgc_solver(const sgc::Problem& model) : problem{model, &value}, value(problem.value) {}
  explicit sgc_solver(const sgc_solver* other)
      : problem{other->problem.value, &value}, value(problem.value, other->value) {}

  sgc_problem problem;
  sgc::Solver value;
};
