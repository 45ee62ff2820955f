// A program of binary variables without rows is a linear cost on the edges of a graph, as a maximum
// cut is. So is one whose only row sets its objective's only variable, as modelling tools write it.
// Every variable also has an edge to the constant, which has the variable's own number.
#pragma once

#include <optional>
#include <vector>

#include "base/types.hpp"
#include "proof/judge.hpp"
#include "proof/proved_box.hpp"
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

// These cuts stand one after the other, each with its multiplier.
struct WeightedCuts {
  Index size() const { return std::ssize(multipliers); }
  GraphCut operator[](Index k) const {
    return {std::span(edges).subspan(starts[k], starts[k + 1] - starts[k]), corners[k]};
  }
  void add(const GraphCut& cut, double multiplier);

  std::vector<SignedEdge> edges;
  std::vector<std::int32_t> starts{0};
  std::vector<GraphCut::Corners> corners;
  Vector multipliers;
};

// An edge case holds what a node's splits say of the edges, and proves bounds within that.
class EdgeCase {
 public:
  // The box is that of the path. The statement and the model must outlive the case.
  EdgeCase(const Statement& statement, const EdgeModel& model, ProvedBox box, const Path& path);

  // An edge that is not fixed has 0 here.
  const Vector& fixed() const { return fixed_; }

  // This returns the argument for the bound that the multipliers give, or null if the judge refuses
  // it. They are shortened, which may cost up to `room`.
  ArgumentPtr prove(const WeightedCuts& cuts, double room, Judge& judge) const;

 private:
  Argument bound_form(const WeightedCuts& cuts, double room) const;
  ArgumentPtr through_definition(Argument argument, Judge& judge) const;

  const Statement& statement_;
  const EdgeModel& model_;
  ProvedBox box_;
  Vector fixed_;
  // Each fixed edge between two variables has its fact here.
  std::vector<std::pair<Index, FactPtr>> assumptions_;
};

}  // namespace sgc
