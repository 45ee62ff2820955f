// A program of binary variables without rows is a linear cost on the edges of a graph, as a maximum
// cut is. So is one whose only row sets its objective's only variable, as modelling tools write it.
// Every variable also has an edge to the constant, which has the variable's own number.
#pragma once

#include <optional>
#include <vector>

#include "base/types.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"
#include "proof/subject.hpp"
#include "relax/cycles/cycle_graph.hpp"

namespace sgc {

struct EdgeModel {
  // This returns the split whose two cases fix an edge.
  Split split_of(Index edge) const;

  // This returns the value that an edge has in one of those cases.
  double value_in(Index edge, bool second) const { return second == (edge < graph.one()) ? 1 : -1; }

  bool is_defined(Index variable) const { return definition && definition->variable == variable; }

  // This returns the program's variables for these values of the nodes.
  Vector point_of(View spins) const;

  // The goal is the form plus the fact of the row's side, which has this variable.
  struct Definition {
    Index variable;
    Factor side;
    double coefficient;  // The variable has this coefficient in the goal.
    double constant;     // This is the goal's constant.
  };

  Polynomial form;  // The form has only the binary variables.
  Subject::Grid grid;
  std::optional<Definition> definition;
  CycleGraph graph;
  Vector costs{};  // Each edge has one cost.
  double constant = 0;
  Vector pinned{};  // A node that the program fixes has its value here, and any other has 0.
};

// This returns nothing for any other kind of program.
std::optional<EdgeModel> find_edge_model(const Statement& statement);

}  // namespace sgc
