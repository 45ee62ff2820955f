// A formulation is a problem in the standard form in which a step looks cheapest, with the plan of
// its system. It is built once, whether for an offer or for a start.
#pragma once

#include <memory>

#include "base/deadline.hpp"
#include "base/memory.hpp"
#include "engines/interior/embedding.hpp"
#include "engines/interior/lines.hpp"
#include "engines/interior/system.hpp"

namespace sgc {

class Formulation {
 public:
  // A solve takes about this many steps.
  static constexpr double usual_steps = 15;

  // The problem and its rows must outlive it. It fails if a block or a clique is too large.
  Formulation(const Problem& problem, const FoldedRows& rows, const Deadline& deadline);

  const Lines& lines() const { return lines_; }
  const Embedding& embedding() const { return *embedding_; }
  const SystemPlan& plan() const { return plan_; }
  // This counts multiply-adds at the speed of a matrix product.
  double step_work() const { return plan_.work; }
  // This is a cautious guess, for keeping deadlines.
  double step_seconds() const { return plan_.work / cautious_speed; }
  MemoryNeed memory() const { return {plan_.bytes, "the interior-point method"}; }

 private:
  void consider(std::unique_ptr<Embedding> candidate, const Deadline& deadline);

  Lines lines_;
  std::unique_ptr<Embedding> embedding_;
  // The plan includes the work and the memory of the blocks.
  SystemPlan plan_{infinity, infinity, false, {}};
};

}  // namespace sgc
