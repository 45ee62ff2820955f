#include "relax/program_subject.hpp"

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/types.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "relax/propagation/tightening.hpp"

namespace sgc {
namespace {

class ProgramSubject final : public Subject {
 public:
  explicit ProgramSubject(std::shared_ptr<const Program> program)
      : program_(std::move(program)),
        tightening_(*program_),
        root_(derive_box(*program_)),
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
    return tightening_.tighten_after(variable, box);
  }
  Problem relax(const Bounds& box) const override { return relax_box(program_, box).problem; }
  Grid grid() const override { return {sign() * program_->constant(), step_}; }
  std::optional<Solution> accept(View x) const override {
    return std::ssize(x) == variables() ? as_solution(*program_, x) : std::nullopt;
  }

 private:
  std::shared_ptr<const Program> program_;
  Tightening tightening_;
  std::optional<Bounds> root_;
  std::vector<char> concave_;  // the objective, along each variable
  double step_ = 0;
};

}  // namespace

std::shared_ptr<const Subject> program_subject(std::shared_ptr<const Program> program) {
  return std::make_shared<ProgramSubject>(std::move(program));
}

std::shared_ptr<const Program> searched_program(const Instance& instance) {
  require(!instance.lifting || instance.unchanged_program(),
          "a search takes a quadratic program as it is, and this one's relaxation has been "
          "changed, as by a trace bound");
  return instance.unchanged_program();
}

std::shared_ptr<const Subject> subject_of(const Instance& instance) {
  const std::shared_ptr<const Program> program = searched_program(instance);
  return program ? program_subject(program) : conic_subject(instance.problem);
}

}  // namespace sgc
