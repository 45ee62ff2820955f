// This file defines the separation half of a Kelley round: from the master's point to the cuts that
// it gets.
#pragma once

#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "cuts/oracle/oracle.hpp"
#include "linalg/eigen.hpp"
#include "linalg/matrix.hpp"
#include "methods/kelley/strategy.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/catalogue.hpp"

namespace sgc {

class CutFinder {
 public:
  CutFinder(const Catalogue& catalogue, const Options& options, bool simplex);

  // These return the size of the largest block, and ε scaled down when that is small.
  double size(View point) const;
  double tolerance(View point) const;
  void tighten(double factor) { tightening_ *= factor; }
  double least_eigenvalue(View point);
  // This returns a rough time for `least_eigenvalue` and `separate`.
  double seconds() const;

  // This returns no cuts if the oracle finds nothing violated.
  std::vector<BlockCut> separate(View point, bool ray, const Deadline& deadline);
  // This returns eigencuts on the minors of a factor-width cone.
  std::vector<BlockCut> separate_minors(View point, const Deadline& deadline);
  // This records what the last cuts gained, and the seconds that their master took.
  void reward(double gain, double seconds);

 private:
  void append_cuts(Oracle& oracle, View point, const Deadline& deadline,
                   std::vector<BlockCut>& cuts);

  const Catalogue& catalogue_;
  const Problem& problem_;
  const Options& options_;
  Index minor_order_;
  double recency_;
  Oracle oracle_;
  Oracle minors_{OracleSettings()};
  std::optional<Strategy> strategy_;
  Vector mean_;
  SymmetricEigen eigen_;
  Matrix matrix_, part_;
  double tightening_ = 1;
};

}  // namespace sgc
