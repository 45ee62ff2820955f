// A judge decides whether an argument holds. It works in floating point with bounds on the errors,
// and again exactly where that leaves a doubt. The solver and `verify` both ask it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/types.hpp"
#include "proof/definite.hpp"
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

// This is the matrix of c + Q in (1, y), for every y of the frame that the remainder has. Its first
// entry is c.
struct RemainderMatrix {
  struct Axis {
    Index variable;
    bool boxed;
  };

  std::vector<Axis> axes;  // These belong to the matrix's indices from 1 on.
  std::vector<MatrixEntry> entries;
};

class Judge {
 public:
  // The statement must outlive the judge.
  explicit Judge(const Statement& statement);
  ~Judge();
  Judge(const Judge&) = delete;
  Judge& operator=(const Judge&) = delete;

  // This throws an objection unless the argument holds in the box, which must not be crossed. It
  // adds the sides of the box that the argument rests on to the argument's citations.
  void check(const Polynomial& goal, Argument& argument, const ProvedBox& box);

  // This returns false where `check` objects.
  bool accepts(const Polynomial& goal, Argument& argument, const ProvedBox& box);

  // A prover asks for this, and then moves the bound and adds margins until the matrix is definite.
  // It returns nothing if the argument is not well formed, or leaves a term that may have no least
  // value. It cites the sides of the box as `check` does.
  std::optional<RemainderMatrix> remainder(const Polynomial& goal, Argument& argument,
                                           const ProvedBox& box, bool exactly);

 private:
  class Work;
  std::unique_ptr<Work> work_;
};

}  // namespace sgc
