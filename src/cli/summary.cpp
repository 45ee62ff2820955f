#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>

#include "output.hpp"
#include "report.hpp"

namespace cli {
namespace {

constexpr std::size_t most_loadings_shown = 30;
// A program with more variables shows none.
constexpr std::size_t most_variables_shown = 20;

const char* ending(sgcut::Status status) {
  switch (status) {
    case sgcut::Status::optimal: return "Solved";
    case sgcut::Status::time_limit: return "Stopped at the time limit";
    case sgcut::Status::iteration_limit: return "Stopped at the iteration limit";
    case sgcut::Status::node_limit: return "Stopped at the node limit";
    case sgcut::Status::cutoff: return "Stopped at the cutoff";
    case sgcut::Status::stalled: return "Stalled before reaching the gap";
    case sgcut::Status::infeasible: return "The problem is infeasible, as proved";
    case sgcut::Status::unbounded:
      return "The problem looks unbounded, by a ray that holds to a tolerance,";
    default: return "Interrupted";
  }
}

void line(std::string_view label, std::string_view content) {
  fmt::print("  {:<13}{}\n", label, content);
}

void print_solution(const SolveReport& report, const sgcut::Solution& solution) {
  std::string content = fmt::format("{:.8g}, feasible", solution.value);
  if (report.violation > 1e-12)
    content += " to " + bound_text(report.violation.value_or(0), true, 1);
  if (report.bound) {
    const bool upper = report.sense == sgcut::Sense::maximise;
    const bool passes = upper ? solution.value > *report.bound : solution.value < *report.bound;
    content += fmt::format(
        fmt::runtime(passes ? ", and past the bound by {}" : ", and at most {} from the optimum"),
        bound_text(std::abs(*report.bound - solution.value), true, 3));
  }
  line("solution", content);
  for (std::size_t k = 0; (report.program || report.nodes) && !report.sparse &&
                          solution.x.size() <= most_variables_shown && k < solution.x.size();
       ++k) {
    line("", fmt::format("{} = {:.8g}", printable(report.names[k]), solution.x[k]));
  }
  for (std::size_t k = 0, shown = 0; report.sparse && k < solution.x.size(); ++k) {
    if (solution.x[k] == 0) continue;
    if (++shown > most_loadings_shown) return line("", "and more; --json lists them all");
    const std::string name =
        report.names.empty() ? fmt::format("variable {}", k + 1) : printable(report.names[k]);
    line("", fmt::format("{:+.4f}  {}", solution.x[k], name));
  }
}

}  // namespace

void print_summary(const SolveReport& report) {
  const bool optimal = report.status == sgcut::Status::optimal;
  const Index count = report.nodes.value_or(report.iterations);
  const char* start = optimal && report.nodes ? "Proved optimal"
                      : report.nodes && report.status == sgcut::Status::unbounded
                          ? "The problem is unbounded, as proved"
                      : optimal && report.program ? "Solved the relaxation"
                                                  : ending(report.status);
  fmt::print("{} after {} {}{} and {:.2f} s.\n", start, count, report.nodes ? "node" : "iteration",
             count == 1 ? "" : "s", report.seconds);
  if (report.status == sgcut::Status::infeasible || report.status == sgcut::Status::unbounded) {
    if (report.trace_bound) {
      line("given", fmt::format("the trace bound of {}", *report.trace_bound));
    }
    return;
  }
  if (report.maxcut) line("problem", "the maximum cut of the graph");
  const bool upper = report.sense == sgcut::Sense::maximise;
  if (report.bound) {
    const std::string given =
        report.trace_bound ? fmt::format(" for a trace of at most {}", *report.trace_bound) : "";
    line(upper ? "upper bound" : "lower bound",
         bound_text(*report.bound, upper) + ", certified" + given);
  } else if (report.nodes) {
    line("bound", "none yet");
  } else {
    line("estimate",
         report.estimate ? fmt::format("{:.8g}, not proved", *report.estimate) : "none yet");
  }
  const bool weak = report.bound && report.estimate && !optimal &&
                    std::abs(*report.bound - *report.estimate) > 1e-3 * std::abs(*report.estimate);
  if (weak) line("estimate", fmt::format("{:.8g}, not proved", *report.estimate));
  if (report.gap) line("gap", fmt::format("{:.1e}", *report.gap));
  if (report.solution) print_solution(report, *report.solution);
  if (report.nodes) line("node kind", report.node_kind);
  if (report.open_nodes > 0) line("open nodes", std::to_string(report.open_nodes));
  if (const auto& lp = report.lp) {
    std::string content = fmt::format("{} columns and {} rows, with {} cut{}", lp->columns,
                                      lp->rows, lp->cuts, lp->cuts == 1 ? "" : "s");
    if (lp->status) {
      content += lp->value ? fmt::format("; value {:.8g}", *lp->value)
                           : "; " + sgcut::status_name(*lp->status);
    }
    line("LP", content);
  }
  if (report.gap_is_left)
    fmt::print("--global closes the gap between the bound and the best solution.\n");
}

}  // namespace cli
