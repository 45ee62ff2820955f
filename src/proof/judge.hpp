// A judge decides whether an argument holds. It works in floating point with bounds on the errors,
// and again exactly where that leaves a doubt. The solver and `verify` both ask it.
#pragma once

#include <memory>
#include <string>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "proof/proved_box.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"

namespace sgc {

// An objection names a rule that an argument breaks, and the summand that breaks it, or −1.
struct Objection : Error {
  Objection(const std::string& cause, Index place)
      : Error(SGC_ERROR_CERTIFICATE, cause), summand(place) {}
  Index summand;
};

class Judge {
 public:
  // The statement must outlive the judge.
  explicit Judge(const Statement& statement);
  ~Judge();
  Judge(const Judge&) = delete;
  Judge& operator=(const Judge&) = delete;

  // Throws an objection unless the argument holds in the box, which must not be crossed. It adds
  // the sides of the box that the argument rests on to what that cites.
  void check(const Polynomial& goal, Argument& argument, const ProvedBox& box);

  // A prover asks this. It returns whether the argument holds with so much room that every checker
  // will agree. One without a form or an `over` first has its bound moved to the best that it
  // gives.
  bool settle(const Polynomial& goal, Argument& argument, const ProvedBox& box,
              const Deadline& deadline);

 private:
  class Work;
  std::unique_ptr<Work> work_;
};

}  // namespace sgc
