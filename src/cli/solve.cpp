#include <algorithm>
#include <cmath>
#include <filesystem>
#include <optional>
#include <string>

#include "base/text.hpp"
#include "interruptible.hpp"
#include "other_side.hpp"
#include "output.hpp"
#include "progress.hpp"
#include "setup.hpp"
#include "solve_job.hpp"

namespace cli {
namespace {

// Advice is not worth a longer wait than this.
constexpr double most_advice_seconds = 2;

void run(sgcut::Solver& solver, const SolveArguments& arguments, const SolveJob& job,
         Progress& progress) {
  const Interruptible interruptible(&solver);
  double offset = 0;
  solver.set_progress_callback([&] { progress.record(solver, offset); });
  const auto solve_within = [&](double seconds) {
    offset = job.elapsed();
    progress.next_run();
    solver.set_options({.time_limit = seconds});
    return solver.solve();
  };
  bool more = true;
  if (arguments.from_proximal) {
    const std::string rounds = solver.option("max-iterations");
    solver.set_option("max-iterations", "none");
    solver.set_options({.method = sgcut::Method::proximal});
    const sgcut::Status status = solve_within(job.remaining() / 2);
    more = status == sgcut::Status::optimal || status == sgcut::Status::time_limit ||
           status == sgcut::Status::stalled;
    solver.set_option("max-iterations", rounds);
    solver.set_options({.method = sgcut::Method::kelley});
  }
  if (more) solve_within(job.remaining());
  solver.set_progress_callback({});
  progress.finish();
}

void collect(sgcut::Solver& solver, SolveReport& report) {
  const sgcut::ProblemRef problem = solver.problem();
  report.status = solver.status();
  report.bound = solver.bound();
  report.estimate = solver.estimate();
  report.primal = solver.primal_value();
  report.gap = solver.gap();
  report.method = solver.method();
  report.iterations = solver.iterations();
  report.solution = solver.solution();
  report.violation = solver.solution_violation();

  const double reach = std::stod(solver.option("gap")) * std::abs(report.bound.value_or(0));
  report.gap_is_left =
      (report.program || problem.is_spca()) && report.bound &&
      (!report.solution || std::abs(*report.bound - report.solution->value) > 1.01 * reach);
  report.sparse = report.solution && !report.program && problem.l1_bound(0) < sgcut::infinity;
  if (report.program || (report.sparse && !problem.name(0, 0).empty()))
    report.names = solver.solution_names();
}

}  // namespace

int solve(const SolveArguments& arguments) {
  SolveJob job(arguments);
  SolveReport& report = job.report;
  std::optional<sgcut::Solver> solver;
  if (const auto problem = job.read()) solver.emplace(*problem);
  if (!solver) return job.print(finished);
  configure(*solver, arguments.settings);
  solver->set_options({.threads = arguments.threads});
  choose_threads(solver->problem(), arguments.threads);

  Progress progress(report.sense == sgcut::Sense::maximise);
  run(*solver, arguments, job, progress);
  collect(*solver, report);
  job.add_notes(solver->notes());
  if (!report.bound && !report.program &&
      (report.status == sgcut::Status::optimal || report.status == sgcut::Status::stalled)) {
    if (const auto advice =
            advise_other_side(arguments, std::min(most_advice_seconds, job.remaining())))
      job.add_notes({*advice});
  }

  Chores chores;
  std::optional<sgcut::Lp> lp;
  chores.run(!arguments.certificate_file.empty(),
             [&] { solver->write_certificate(arguments.certificate_file); });
  chores.run(!arguments.solution_file.empty(),
             [&] { solver->write_solution(arguments.solution_file); });
  chores.run(!arguments.sdpa_file.empty(),
             [&] { solver->problem().write_sdpa(arguments.sdpa_file); });
  chores.run(!arguments.trace_file.empty(),
             [&] { write_file(arguments.trace_file, progress.csv()); });
  chores.run(!arguments.plot_file.empty(), [&] {
    write_file(arguments.plot_file, progress.svg(std::filesystem::path(arguments.file).filename()));
  });
  chores.run(arguments.solve_lp || !arguments.lp_file.empty(), [&] {
    lp.emplace(*solver);
    report.lp = {lp->row_count(), lp->column_count(), lp->cut_count()};
  });
  chores.run(lp && !arguments.lp_file.empty(), [&] {
    lp->write(arguments.lp_file);
    if (sgc::plain_name(arguments.lp_file).ends_with(".mps") &&
        report.sense == sgcut::Sense::maximise) {
      note(report.notes.emplace_back(
          "the MPS file says OBJSENSE MAX, which glpsol refuses and Clp ignores, so that it "
          "minimises; give glpsol an .lp file, and Clp the flag -max"));
    }
  });
  chores.run(lp && arguments.solve_lp && report.status != sgcut::Status::interrupted, [&] {
    report.lp->status = lp->solve(job.remaining());
    report.lp->value = lp->value();
  });
  return job.print(chores.exit_status());
}

}  // namespace cli
