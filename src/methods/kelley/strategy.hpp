// This file defines the choice of gauge and rank rule for each round of Kelley's method.
#pragma once

#include <vector>

#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"
#include "cuts/oracle/oracle.hpp"
#include "cuts/oracle/rank_rule.hpp"
#include "methods/options.hpp"

namespace sgc {

// Where the options say "adaptive" there are several candidates. The one that has lately raised the
// master fastest gets most rounds, and the others are tried in turn.
class Strategy {
 public:
  explicit Strategy(const Options& options);

  // This sets the gauge and the rank rule for the next separation.
  void choose(OracleSettings& settings);
  // This records what the cuts of the last choice gained, and the seconds that their master took.
  void reward(double gain, double seconds);

 private:
  struct Candidate {
    GaugePtr gauge;
    RankRule rank;
    double score = 0;
  };

  std::vector<Candidate> candidates_;
  Index round_ = 0;
  Index chosen_ = 0;
  double usual_rate_ = 0;
};

}  // namespace sgc
