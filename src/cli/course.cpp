#include "course.hpp"

#include <string>

#include "output.hpp"
#include "plot.hpp"

namespace cli {

void Course::record(const sgcut::Search& search, double seconds) {
  const Sample now{search.nodes(), search.open_nodes(),     seconds,
                   search.bound(), search.solution_value(), search.gap()};
  if (samples_.empty() || now.value != samples_.back().value ||
      search.status() != sgcut::Status::running ||
      1000 * (now.nodes - samples_.back().nodes) >= now.nodes) {
    samples_.push_back(now);
  }
  if (!line_.is_due(seconds)) return;
  line_.show({fmt::format("{} nodes, {} open", now.nodes, now.open),
              now.bound ? "bound " + bound_text(*now.bound, upper_) : "no bound yet",
              now.value ? fmt::format("best {:.8g}", *now.value) : "no solution yet",
              now.gap ? fmt::format("gap {:.1e}", *now.gap) : "gap unknown",
              fmt::format("{:.1f} s", seconds)});
}

std::string Course::csv() const {
  std::string text = "nodes,open_nodes,seconds,bound,primal_value,gap\n";
  for (const Sample& s : samples_) {
    text += fmt::format("{},{},{:.6f},{},{},{}\n", s.nodes, s.open, s.seconds, csv_number(s.bound),
                        csv_number(s.value), csv_number(s.gap));
  }
  return text;
}

std::string Course::svg(const std::string& title) const {
  Series bound{upper_ ? "certified upper bound" : "certified lower bound", {}};
  Series value{"best solution", {}};
  Series gap{"gap between the two", {}};
  Series open{"open nodes", {}};
  for (const Sample& sample : samples_) {
    if (sample.bound) bound.points.push_back({sample.seconds, *sample.bound});
    if (sample.value) value.points.push_back({sample.seconds, *sample.value});
    if (sample.gap > 0) gap.points.push_back({sample.seconds, *sample.gap});
    open.points.push_back({sample.seconds, static_cast<double>(sample.open)});
  }
  const Axis time{.label = "seconds", .from_zero = true};
  const Axis share{.label = "relative gap", .logarithmic = true};
  const Axis count{.label = "nodes", .from_zero = true, .whole = true};
  return draw(
      title,
      {{time, {"objective value"}, {bound, value}}, {time, share, {gap}}, {time, count, {open}}});
}

}  // namespace cli
