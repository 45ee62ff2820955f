// This file turns the multipliers of cuts on an edge model into the argument for a node's bound.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "proof/judge.hpp"
#include "proof/proved_box.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"
#include "proof/subject.hpp"
#include "relax/cycles/cycle_graph.hpp"
#include "relax/cycles/edge_model.hpp"

namespace sgc {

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
