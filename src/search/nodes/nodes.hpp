// These are the nodes that need no linear master. The subject must outlive its solver.
#pragma once

#include <memory>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "methods/options.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "proof/subject.hpp"
#include "relax/cycles/edge_model.hpp"
#include "relax/program_subject.hpp"
#include "relax/relaxation.hpp"
#include "relax/selection/selection.hpp"
#include "search/goal.hpp"
#include "search/node_solver.hpp"
#include "search/nodes/box_solver.hpp"

namespace sgc {

// These nodes bound a quadratic program by its semidefinite relaxation.
std::unique_ptr<BoxSolver> program_nodes(const ProgramSubject& subject, const Options& options);
// These bound a program that has a component, over the supports that a node still allows.
std::unique_ptr<NodeSolver> support_nodes(const ProgramSubject& subject);
// These bound a selection by its perspective relaxation.
std::unique_ptr<NodeSolver> selection_nodes(const ProgramSubject& subject,
                                            std::shared_ptr<const Selection> selection,
                                            const Options& options);
// These bound a program of binary variables without rows, by odd cycles.
std::unique_ptr<NodeSolver> cycle_nodes(const ProgramSubject& subject,
                                        std::shared_ptr<const EdgeModel> model,
                                        const Options& options);

// These bound a semidefinite problem with integer scalars.
std::unique_ptr<BoxSolver> conic_nodes(const RelaxedSubject& subject, const Options& options);

// This returns a variable of a product that lacks a bound, or −1.
Index unbounded_in_block(const Lifting& lifting);

// This runs the method that the options choose on any relaxation, until its bound reaches the
// target or it has been solved. It returns the relaxed point, which may be empty.
Vector bound_by_method(const Problem& problem, Options options, const Goal& goal, Outcome& outcome,
                       const Deadline& deadline);

}  // namespace sgc
