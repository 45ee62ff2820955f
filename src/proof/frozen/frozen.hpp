// These build the relaxations that the certificates of release 1.1 speak of.
#pragma once

#include <memory>
#include <vector>

#include "base/types.hpp"
#include "model/axis.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "proof/bound_move.hpp"
#include "proof/subject.hpp"

namespace sgc::frozen {

struct Relaxation {
  Problem problem;
  std::vector<Axis> axes;
  std::vector<Index> columns;  // of each variable, or −1 if it is gone
};

// These are the relaxations of a plain solve, and of a node of a search.
Relaxation relax(const Program& program, bool triangles);
Relaxation relax_box(const Program& program, const Bounds& box);

// This returns the variable of a maximum cut that is fixed at 0, or else −1.
Index mirrored_variable(const Program& program);

// The listener hears of each move of the subject's propagation, and cannot refuse it. The program
// must outlive the subject.
std::unique_ptr<RelaxedSubject> program_subject(const Program& program, MoveListener listener = {});

}  // namespace sgc::frozen
