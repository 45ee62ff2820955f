#include "methods/kelley/strategy.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "cuts/gauge/gauge.hpp"
#include "cuts/oracle/rank_rule.hpp"

namespace sgc {
namespace {

// One round in this many tries a candidate out of turn.
constexpr Index exploration_period = 8;
// This is the weight of the latest round in a running mean.
constexpr double recency = 0.3;

// This is added to every score, since gains shrink from round to round whatever the candidate.
constexpr double optimism = 0.3;

}  // namespace

Strategy::Strategy(const Options& options) {
  // The deepest cut leads, because it does best while the point is far from the cone.
  const std::pair<const char*, const char*> all[] = {
      {"2", "all"}, {"2", "50%"}, {"1", "all"}, {"inf", "all"}};
  std::vector<std::pair<std::string, std::string>> names;
  for (const auto& [gauge, rank] : all) {
    const std::pair<std::string, std::string> name{
        options.gauge == "adaptive" ? gauge : options.gauge,
        options.rank == "adaptive" ? rank : options.rank};
    if (std::ranges::count(names, name) > 0) continue;
    names.push_back(name);
    candidates_.push_back({parse_gauge(name.first), parse_rank_rule(name.second)});
    if (options.plain) break;
  }
}

void Strategy::choose(OracleSettings& settings) {
  ++round_;
  chosen_ =
      round_ % exploration_period == 0
          ? round_ / exploration_period % std::ssize(candidates_)
          : std::ranges::max_element(candidates_, {}, &Candidate::score) - candidates_.begin();
  settings.gauge = candidates_[chosen_].gauge;
  settings.rank = candidates_[chosen_].rank;
}

// Gains shrink as the method converges, so a score compares a rate with those just before it.
void Strategy::reward(double gain, double seconds) {
  if (round_ == 0 || !std::isfinite(gain)) return;
  const double rate = std::max(gain, 0.0) / std::max(seconds, 1e-6);
  if (rate + usual_rate_ > 0 && round_ > 1) {
    double& score = candidates_[chosen_].score;
    score += recency * ((rate - usual_rate_) / (rate + usual_rate_) + optimism - score);
  }
  usual_rate_ += (round_ == 1 ? 1 : 2 * recency) * (rate - usual_rate_);
}

}  // namespace sgc
