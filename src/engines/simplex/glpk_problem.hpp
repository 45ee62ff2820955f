// This keeps a GLPK problem from ever taking its host down.
//
// GLPK keeps its memory for each thread, and recovers from a failure only by a long jump and by
// freeing everything on that thread. So a problem lives and dies on one thread, which the library
// owns, and its owner keeps enough to build it again.
#pragma once

#include "base/types.hpp"

struct glp_prob;

namespace sgc {

class GlpkProblem {
 public:
  GlpkProblem();
  ~GlpkProblem();
  GlpkProblem(const GlpkProblem&) = delete;
  GlpkProblem& operator=(const GlpkProblem&) = delete;

  // A problem is lost when GLPK fails on any problem of its thread.
  bool exists() const;
  // This starts again with an empty problem, unless GLPK fails.
  void create();
  void discard();

  // This calls work(problem) if the problem exists, and returns whether that came to its end. GLPK
  // may jump out of the work, so nothing in it may have a destructor or throw.
  template <class Work>
  bool use(Work work) {
    const auto call = [](glp_prob* problem, void* data) { (*static_cast<Work*>(data))(problem); };
    return exists() && guarded(call, &work);
  }

 private:
  bool guarded(void (*call)(glp_prob*, void*), void* data);

  glp_prob* problem_ = nullptr;
  Index era_ = 0;  // The problem was created in this era. Each failure ends an era.
};

}  // namespace sgc
