// A quadratic program is the subject of a search. Each side of its boxes has a fact behind it.
#pragma once

#include <algorithm>
#include <memory>
#include <mutex>
#include <optional>

#include "base/types.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "model/spca.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"
#include "proof/subject.hpp"
#include "relax/propagation/pins.hpp"
#include "relax/propagation/tightening.hpp"
#include "relax/strengthening.hpp"

namespace sgc {

class ProgramSubject final : public Subject {
 public:
  explicit ProgramSubject(const std::shared_ptr<const Program>& program);

  const std::shared_ptr<const Program>& program() const { return program_; }
  const Statement& statement() const { return statement_; }
  const Incidence& incidence() const { return tightening_.incidence(); }
  const Region& root_region() const { return root_; }
  // There is a component only if the program asks for a sparse principal component.
  const std::optional<Component>& component() const { return component_; }
  // These two are found within the root's box when they are first asked for, on any thread.
  const Pins& pins() const;
  const Strengthening& strengthening() const;
  // This returns the size that a gap near zero is measured against.
  double objective_size() const;
  double bound_at(double level) const { return statement_.result(level, loss_); }
  // This returns the bound on the goal that an argument gives for its region, as a checker finds
  // it.
  double bound_of(const Argument& argument) const {
    return bound_at(std::min(argument.level(), argument.cutoff()));
  }

  double sign() const override { return program_->sign(); }
  Index variables() const override { return program_->variables(); }
  bool integer(Index variable) const override { return program_->integer(variable); }
  bool optimal_at_ends(Index variable) const override { return statement_.allows_ends(variable); }
  const std::optional<Bounds>& root() const override { return root_bounds_; }
  Region descend(const Path& path) const override;
  Grid grid() const override { return {statement_.goal().constant, statement_.goal_step()}; }
  // The point may lack the variables that spell out choices.
  std::optional<Solution> accept(View x) const override;

 private:
  std::shared_ptr<const Program> program_;
  Statement statement_;
  Tightening tightening_;
  std::optional<Component> component_;
  Region root_;
  std::optional<Bounds> root_bounds_;
  mutable std::mutex mutex_;
  mutable std::optional<Pins> pins_;
  mutable std::optional<Strengthening> strengthening_;
  double loss_ = 0;  // A bound gives up this much for the mirror, if there is one.
};

}  // namespace sgc
