// A dual prover turns the multipliers of a linear master into an argument, which a judge has
// accepted. So no bound, cut or fixing rests on the simplex method.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "proof/judge.hpp"
#include "proof/proved_box.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"
#include "relax/linear/linear_row.hpp"
#include "relax/linear/linearisation.hpp"

namespace sgc::linear {

// The goal has these costs on the columns. Without a goal, the multipliers are Farkas's.
struct DualClaim {
  const Polynomial* goal;
  View costs;
  std::span<const PricedRow> rows;
  View point;  // A convex form is written about this point.
};

class DualProver {
 public:
  // The base is a box that holds in the whole tree.
  DualProver(const Statement& statement, const Linearisation& linearisation, ProvedBox base);

  const ProvedBox& base() const { return base_; }
  void set_base(const ProvedBox& base) { base_ = base; }
  Judge& judge() { return judge_; }

  // This returns the bound that the multipliers give in plain arithmetic.
  double price(const DualClaim& claim, const Bounds& box);
  // The rows must have been written for this box. The argument has the best bound that was found.
  std::optional<Argument> prove(const DualClaim& claim, const ProvedBox& box,
                                const Deadline& deadline);
  // These are the reduced costs of the last claim.
  const Vector& reduced_costs() const { return reduced_; }
  // This estimates the time so far in seconds, from counts alone.
  double work() const { return work_; }

 private:
  std::optional<Argument> argue(const DualClaim& claim, double value, const ProvedBox& box,
                                const Deadline& deadline);
  FrameAxis axis_for(Index j, Range range, double value, double bound);
  void choose_frame(const DualClaim& claim, const Bounds& box, Argument& argument);
  void add_row(const PricedRow& priced, const ProvedBox& box, Argument& argument);
  void add_square(double multiplier, Index column, double point, Summand::Rule rule,
                  Argument& argument);
  void add_column(Index k, const ProvedBox& box, Argument& argument);
  void borrow(const ProvedBox& box, Index side);
  void borrow_sides(const ProvedBox& box, double negligible);
  bool is_left_in_frame(Index column, const Bounds& box) const;

  const Statement& statement_;
  const Linearisation& lp_;
  Judge judge_;
  // While a claim is proved, the base has the sides of its box that matter. The proof then needs
  // none of the facts behind the others.
  ProvedBox base_;
  std::vector<ProvedBox::Change> borrowed_;
  Vector reduced_;
  Vector masses_;     // A mass sums the absolute terms of a reduced cost.
  Vector curvature_;  // The tangents of each column stand for this curvature.
  Vector moments_;    // A moment sums the points of those tangents, weighted by their multipliers.
  std::vector<char> framed_;
  bool has_remote_ = false;    // A framed variable has a range far beyond its size.
  bool opens_remote_ = false;  // The frame then does without that range.
  std::vector<RatioTerm> form_;
  double work_ = 0;
};

// This returns the fact that a polynomial, with a new constant, is not negative. The argument
// bounds it from below without that.
FactPtr fact_from(Polynomial polynomial, Argument argument);

}  // namespace sgc::linear
