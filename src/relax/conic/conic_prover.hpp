// A conic prover turns the multipliers of a sparse relaxation into an argument, which a judge has
// accepted. The variables of convex parts are framed about the point, where the form that is left
// has its minimum.
#pragma once

#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "proof/judge.hpp"
#include "proof/proved_box.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"
#include "relax/conic/singular_parts.hpp"
#include "relax/conic/sparse_relaxation.hpp"

namespace sgc {

struct ConicClaim {
  const Multipliers& multipliers;
  Vector x;       // These are the values of the program's variables.
  double spare;   // This much of the bound may go to margins.
  double wanted;  // A bound below this is not worth proving.
  bool empty;     // If so, the multipliers are to show that there is no point.
};

class ConicProver {
 public:
  // All three arguments must outlive the prover, and the relaxation must be over this box.
  ConicProver(const Statement& statement, const ProvedBox& box, const SparseRelaxation& relaxation);

  // This returns null if it finds no argument.
  ArgumentPtr prove(ConicClaim claim, const Deadline& deadline);

 private:
  std::optional<Argument> draft(const ConicClaim& claim, const SingularParts* parts);
  void price(const Form& form, double weight, bool curves = true);
  void add_rows(const Multipliers& multipliers, Argument& argument);
  void add_lifted(const Multipliers& multipliers, Argument& argument);
  void add_convex(Index j, Argument& argument);
  void add_linear(Index j);
  void add_equation_squares(Argument& argument, const Deadline& deadline) const;

  const Statement& statement_;
  const Program& program_;
  const ProvedBox& box_;
  const SparseRelaxation& relaxation_;
  Judge judge_;
  // These are sought once an argument without them has failed.
  std::optional<SingularParts> singular_parts_;
  bool has_failed_ = false;

  // These describe the Lagrangian at the point of the claim in hand.
  struct Slope {
    double value = 0;
    double mass = 0;  // The mass sums the absolute terms of the slope.
    double square = 0;
    bool is_curved = false;
    bool is_coupled = false;
  };
  Vector x_;
  std::vector<Slope> slopes_;
  double bound_ = 0;
  double mass_ = 0;  // The mass sums the absolute terms of the bound.
  bool needs_repair_ = false;
};

}  // namespace sgc
