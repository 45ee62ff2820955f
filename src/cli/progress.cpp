#include "progress.hpp"

#include <unistd.h>

#include "output.hpp"
#include "plot.hpp"

namespace cli {

Progress::Progress(bool upper) : upper_(upper), live_(isatty(STDERR_FILENO) == 1) {}

void Progress::record(const sgcut::Solver& solver, double offset) {
  if (solver.iterations() == std::exchange(iterations_, solver.iterations())) return;
  const Index iteration = solver.iterations() - (solver.option("method") == "kelley" ? 1 : 0);
  const Sample sample{iteration,
                      offset + solver.seconds(),
                      solver.bound(),
                      solver.estimate(),
                      solver.primal_value(),
                      solver.gap(),
                      solver.least_eigenvalue(),
                      solver.cuts_added()};
  samples_.push_back(sample);
  if (!live_ || sample.seconds < shown_at_ + 0.1) return;
  shown_at_ = sample.seconds;
  const std::string value = sample.bound ? fmt::format("{} bound {}", upper_ ? "upper" : "lower",
                                                       bound_text(*sample.bound, upper_))
                                         : "no bound yet";
  fmt::print(stderr, "\r{}   gap {}   iteration {}   {:.1f} s\x1b[K", value,
             sample.gap ? fmt::format("{:.1e}", *sample.gap) : "unknown", iteration,
             sample.seconds);
}

void Progress::restart() {
  iterations_ = 0;
  samples_.clear();
}

void Progress::finish() const {
  if (shown_at_ > 0) fmt::print(stderr, "\r\x1b[K");
}

std::string Progress::csv() const {
  std::string text =
      "iteration,seconds,bound,estimate,primal_value,gap,least_eigenvalue,cuts_added\n";
  for (const Sample& s : samples_) {
    text += fmt::format("{},{:.6f},{},{},{},{},{},{}\n", s.iteration, s.seconds,
                        csv_number(s.bound), csv_number(s.estimate), csv_number(s.primal),
                        csv_number(s.gap), csv_number(s.least_eigenvalue), s.cuts);
  }
  return text;
}

std::string Progress::svg(const std::string& title) const {
  const auto series = [&](std::string name, std::optional<double> Sample::*member) {
    Series result{std::move(name), {}};
    for (const Sample& sample : samples_) {
      if (const auto value = sample.*member) result.points.push_back({sample.seconds, *value});
    }
    return result;
  };
  Series dual = series(upper_ ? "certified upper bound" : "certified lower bound", &Sample::bound);
  if (dual.points.empty()) dual = series("estimate, not proved", &Sample::estimate);
  return draw(title,
              {{{"seconds"}, {"objective value"}, {dual, series("primal value", &Sample::primal)}},
               {{"seconds"}, {"relative gap", true}, {series("gap", &Sample::gap)}}});
}

}  // namespace cli
