#include "engines/simplex/glpk_problem.hpp"

#include <glpk.h>

#include <csetjmp>

#include "base/types.hpp"

namespace sgc {
namespace {

struct Environment {
  std::jmp_buf escape;
  Index era;
  Index owners;
  bool started;

  void end() {
    if (started) glp_free_env();
    started = false;
    ++era;
  }
};

thread_local Environment environment;

}  // namespace

GlpkProblem::GlpkProblem() { ++environment.owners; }

GlpkProblem::~GlpkProblem() {
  if (--environment.owners == 0) environment.end();
  discard();
}

bool GlpkProblem::exists() const { return problem_ != nullptr && era_ == environment.era; }

void GlpkProblem::discard() {
  use([](glp_prob* problem) { glp_delete_prob(problem); });
  problem_ = nullptr;
}

void GlpkProblem::create() {
  discard();
  if (!environment.started) {
    if (glp_init_env() != 0) return;
    environment.started = true;
    glp_term_hook([](void*, const char*) { return 1; }, nullptr);
    glp_error_hook([](void*) { std::longjmp(environment.escape, 1); }, nullptr);
  }
  era_ = environment.era;
  guarded([](glp_prob*, void* made) { *static_cast<glp_prob**>(made) = glp_create_prob(); },
          &problem_);
}

bool GlpkProblem::guarded(void (*call)(glp_prob*, void*), void* data) {
  if (setjmp(environment.escape) != 0) {
    environment.end();
    return false;
  }
  call(problem_, data);
  return true;
}

}  // namespace sgc
