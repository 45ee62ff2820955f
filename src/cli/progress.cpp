#include "progress.hpp"

#include <sys/ioctl.h>
#include <unistd.h>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "output.hpp"
#include "plot.hpp"

namespace cli {

LiveLine::LiveLine() : live_(isatty(STDERR_FILENO) == 1) {}

bool LiveLine::is_due(double seconds) {
  const bool due = live_ && seconds >= shown_at_ + 0.1;
  if (due) shown_at_ = seconds;
  return due;
}

// A line that wrapped could not be drawn over. Fields are left out from the end until it fits.
void LiveLine::show(std::initializer_list<std::string> fields) const {
  if (!live_) return;
  winsize size{};
  const std::size_t width =
      ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
  std::string line;
  for (const std::string& field : fields) {
    const std::string longer = line.empty() ? field : fmt::format("{}   {}", line, field);
    if (longer.size() >= width) break;
    line = longer;
  }
  fmt::print(stderr, "\r{}\x1b[K", line);
}

void LiveLine::clear() const {
  if (shown_at_ > 0) fmt::print(stderr, "\r\x1b[K");
}

void Progress::record(const sgcut::Solver& solver, double offset) {
  if (solver.iterations() == std::exchange(iterations_, solver.iterations())) return;
  const Index iteration = solver.iterations() - (solver.option("method") == "kelley" ? 1 : 0);
  const Sample sample{
      iteration,
      offset + solver.seconds(),
      solver.bound(),
      solver.estimate(),
      solver.primal_value(),
      solver.gap(),
      solver.least_eigenvalue(),
      solver.cuts_added(),
      solver.option("method") == "auto" ? solver.method() : solver.option("method")};
  samples_.push_back(sample);
  if (!line_.is_due(sample.seconds)) return;
  const std::string value = sample.bound ? fmt::format("{} bound {}", upper_ ? "upper" : "lower",
                                                       bound_text(*sample.bound, upper_))
                                         : "no bound yet";
  line_.show({value, sample.gap ? fmt::format("gap {:.1e}", *sample.gap) : "gap unknown",
              fmt::format("iteration {}", iteration), fmt::format("{:.1f} s", sample.seconds)});
}

std::string Progress::csv() const {
  std::string text =
      "iteration,seconds,bound,estimate,primal_value,gap,least_eigenvalue,cuts_added,method\n";
  for (const Sample& s : samples_) {
    text += fmt::format("{},{:.6f},{},{},{},{},{},{},{}\n", s.iteration, s.seconds,
                        csv_number(s.bound), csv_number(s.estimate), csv_number(s.primal),
                        csv_number(s.gap), csv_number(s.least_eigenvalue), s.cuts, s.method);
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
