// This file implements solve --global.
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>

#include "course.hpp"
#include "interruptible.hpp"
#include "output.hpp"
#include "setup.hpp"
#include "solve_job.hpp"

namespace cli {
namespace {

void prepare(sgcut::Search& search, const SolveArguments& arguments) {
  const std::string& proof = arguments.certificate_file;
  configure(search, arguments.settings);
  search.set_options({.threads = arguments.threads, .keep_proof = !proof.empty()});
  // A device or a pipe cannot be rewritten.
  std::error_code absent;
  if (!proof.empty() && !std::filesystem::is_other(proof, absent))
    search.set_options({.checkpoint = proof});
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
