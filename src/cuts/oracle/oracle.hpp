// This file defines the separation oracle, which takes a point and returns spectral-gauge cuts.
#pragma once

#include <utility>
#include <variant>
#include <vector>

#include "base/deadline.hpp"
#include "base/random.hpp"
#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"
#include "cuts/oracle/cone_separation.hpp"
#include "cuts/oracle/cut.hpp"
#include "cuts/oracle/rank_rule.hpp"
#include "cuts/oracle/spectrum.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

struct FixedSupport {
  Support indices;
};
struct MaxSupport {
  Index size;
};
struct Pattern {
  std::vector<Entry> entries;  // The diagonal is always allowed.
};
using Restriction = std::variant<std::monostate, FixedSupport, MaxSupport, Pattern, SeparatorCone>;

struct OracleSettings {
  GaugePtr gauge;
  RankRule rank{};
  Restriction restriction{};
  Index max_cuts = 1;
  // Violations up to that of an eigenvalue −tolerance give no cut.
  double tolerance = 0;
  Index seed = 0;
};

struct Separation {
  std::vector<CutPtr> cuts;  // The optimal separator comes first.
  double value = 0;          // The value is the paper's g, which is at most 0.
  // This says whether the first cut, or the lack of one, is known to be optimal.
  bool exact = true;
  bool started_warm = false;
};

class Oracle {
 public:
  explicit Oracle(OracleSettings initial) : settings(std::move(initial)), random_(settings.seed) {}

  Separation separate(const Matrix& point, const Deadline& deadline = Deadline());
  void reseed(Index seed) { random_ = Random(settings.seed = seed); }

  OracleSettings settings;

 private:
  void separate_on(const Matrix& point, const Support& support, Index rank, Index max_cuts,
                   Separation& result);
  void search_supports(const Matrix& point, Index size, Index rank, const Deadline& deadline,
                       Separation& result);
  void solve_numerically(const Matrix& point, const SeparatorCone& cone, const Deadline& deadline,
                         Separation& result) const;

  Random random_;
  NegativeSpectrum spectrum_;
  Matrix part_;
};

}  // namespace sgc
