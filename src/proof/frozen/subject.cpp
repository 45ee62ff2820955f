// A tree of release 1.1 speaks of a program through its propagation and its relaxations.
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "proof/bound_move.hpp"
#include "proof/frozen/parts.hpp"
#include "proof/statement.hpp"

namespace sgc::frozen {
namespace {

class ProgramSubject final : public RelaxedSubject {
 public:
  ProgramSubject(const Program& program, MoveListener listener)
      : program_(&program),
        listener_(std::move(listener)),
        tightening_(*program_),
        root_(frozen::derive_box(program, listener_)),
        concave_(program_->variables(), 1) {
    bool whole = true;
    for (const auto& [i, j, value] : program_->objective()) {
      if (i == j && program_->sign() * value > 0) concave_[j] = 0;
      whole = whole && program_->integer(j) && (i == Monomial::none || program_->integer(i));
      step_ = whole ? common_divisor(value, step_) : 0;
    }
  }

  double sign() const override { return program_->sign(); }
  Index variables() const override { return program_->variables(); }
  bool integer(Index variable) const override { return program_->integer(variable); }
  bool optimal_at_ends(Index variable) const override {
    return concave_[variable] != 0 && !tightening_.stands_in_row(variable);
  }
  const std::optional<Bounds>& root() const override { return root_; }
  bool narrow(Index variable, Bounds& box) const override {
    return tightening_.tighten_after(variable, box, listener_);
  }
  Problem relax(const Bounds& box) const override {
    return frozen::relax_box(*program_, box).problem;
  }
  Grid grid() const override { return {sign() * program_->constant(), step_}; }
  std::optional<Solution> accept(View x) const override {
    return std::ssize(x) == variables() ? as_solution(*program_, x) : std::nullopt;
  }

 private:
  const Program* program_;
  MoveListener listener_;
  Tightening tightening_;
  std::optional<Bounds> root_;
  std::vector<char> concave_;  // the objective, along each variable
  double step_ = 0;
};

}  // namespace

std::unique_ptr<RelaxedSubject> program_subject(const Program& program, MoveListener listener) {
  return std::make_unique<ProgramSubject>(program, std::move(listener));
}

}  // namespace sgc::frozen
