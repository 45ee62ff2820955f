// This file implements solve --global.
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>
#include <vector>

#include "output.hpp"
#include "plot.hpp"
#include "progress.hpp"
#include "setup.hpp"
#include "solve_job.hpp"

namespace cli {
namespace {

// This is the course of a search: shown live on a terminal, and kept for the trace and the plot.
class Course {
 public:
  explicit Course(bool upper) : upper_(upper) {}

  // A long search keeps a sample for each new solution, and for every thousandth of its nodes.
  void record(const sgcut::Search& search, double seconds) {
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
  void finish() const { line_.clear(); }

  std::string csv() const {
    std::string text = "nodes,open_nodes,seconds,bound,primal_value,gap\n";
    for (const Sample& s : samples_) {
      text += fmt::format("{},{},{:.6f},{},{},{}\n", s.nodes, s.open, s.seconds,
                          csv_number(s.bound), csv_number(s.value), csv_number(s.gap));
    }
    return text;
  }

  std::string svg(const std::string& title) const {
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

 private:
  struct Sample {
    Index nodes, open;
    double seconds;
    std::optional<double> bound, value, gap;
  };

  bool upper_;
  LiveLine line_;
  std::vector<Sample> samples_;
};

void prepare(sgcut::Search& search, const SolveArguments& arguments) {
  const std::string& proof = arguments.certificate_file;
  configure(search, arguments.settings);
  search.set_options({.threads = arguments.threads, .keep_proof = !proof.empty()});
  // A device or a pipe cannot be rewritten.
  std::error_code absent;
  if (!proof.empty() && !std::filesystem::is_other(proof, absent))
    search.set_options({.checkpoint = proof});
  sgcut::set_blas_threads(1);
  if (!arguments.resume_file.empty()) search.merge(arguments.resume_file);
}

void collect(const sgcut::Search& search, SolveReport& report) {
  report.status = search.status();
  report.bound = search.bound();
  report.primal = search.solution_value();
  report.gap = search.gap();
  report.method = search.method();
  report.iterations = search.iterations();
  report.nodes = search.nodes();
  report.open_nodes = search.open_nodes();
  report.node_kind = search.node_kind();
  report.solution = search.solution();
  report.violation = search.solution_violation();
  report.names = search.solution_names();
}

}  // namespace

int run_search(const SolveArguments& arguments, SolveJob& job) {
  if (!arguments.resume_file.empty() && arguments.certificate_file.empty())
    note("this run's progress is not saved without --write-certificate");
  std::optional<sgcut::Search> search = job.read_for_search();
  if (!search) return finished;
  prepare(*search, arguments);
  search->set_options({.time_limit = job.remaining()});
  if (!arguments.start_file.empty() && !search->offer_solution_file(arguments.start_file))
    job.add_notes({"the start is not feasible, and could not be repaired"});
  Course course(job.report.sense == sgcut::Sense::maximise);
  search->set_progress_callback([&] { course.record(*search, job.elapsed()); });
  search->set_options({.time_limit = job.remaining()});
  {
    const Interruptible interruptible(&*search);
    search->solve();
  }
  course.finish();
  collect(*search, job.report);
  job.add_notes(search->notes());

  Chores chores;
  chores.run(!arguments.certificate_file.empty(),
             [&] { search->write_certificate(arguments.certificate_file); });
  chores.run(!arguments.solution_file.empty(),
             [&] { search->write_solution(arguments.solution_file); });
  chores.run(!arguments.trace_file.empty(),
             [&] { write_file(arguments.trace_file, course.csv()); });
  chores.run(!arguments.plot_file.empty(), [&] {
    write_file(arguments.plot_file, course.svg(std::filesystem::path(arguments.file).filename()));
  });
  return chores.exit_status();
}

int search(const SolveArguments& arguments) {
  SolveJob job(arguments);
  return job.print(run_search(arguments, job));
}

}  // namespace cli
