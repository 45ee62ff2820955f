// A separator finds rows that a point of the master misses. Each row holds in the whole tree, and
// any fact behind it has been judged.
#pragma once

#include <memory>
#include <span>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"
#include "relax/explain/pin_prover.hpp"
#include "relax/linear/dual_prover.hpp"
#include "relax/linear/linear_row.hpp"
#include "relax/linear/linearisation.hpp"
#include "relax/program_subject.hpp"

namespace sgc::linear {

class Separator {
 public:
  virtual ~Separator() = default;
  virtual void separate(View point, Rows& found, const Deadline& deadline) = 0;

  // This estimates the time so far in seconds, from counts alone.
  double work = 0;
};

// What a separator is given must outlive it.
std::unique_ptr<Separator> tangents(const Linearisation& lp, DualProver& prover, PinProver& pins);
std::unique_ptr<Separator> exclusion_cuts(const ProgramSubject& subject, const Linearisation& lp,
                                          DualProver& prover, PinProver& pins);
std::unique_ptr<Separator> cone_cuts(const Linearisation& lp, DualProver& prover);
std::unique_ptr<Separator> odd_cycles(const Statement& statement, const Linearisation& lp,
                                      DualProver& prover);
// This separator makes the paper's cuts, on the cliques.
std::unique_ptr<Separator> spectral_cuts(const Linearisation& lp, DualProver& prover,
                                         GaugePtr gauge);

// This returns the tangent of a square where its linear form has this value. For a whole variable
// that is the line through its two nearest whole values.
RowPtr tangent_at(const Linearisation& lp, Index column, double value);

}  // namespace sgc::linear
